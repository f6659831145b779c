//! `T = [A, B]`: the types that a generic function, impl or struct is registered for.

use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types::Substitute;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Expr, GenericArgument, Generics, Token, Type, bracketed, parse_quote, token};

/// Each combination is compiled by itself, so their number has a limit.
const MOST_COMBINATIONS: usize = 1024;

#[derive(Clone, Default)]
pub struct TypeLists(Vec<(Ident, Vec<Type>)>);

/// One type for each generic parameter, in the order of the parameters.
#[derive(Clone, Default)]
pub struct Instance(Vec<(String, Type)>);

impl TypeLists {
    pub fn comes_next(input: ParseStream) -> bool {
        input.peek(syn::Ident) && input.peek2(Token![=]) && input.peek3(token::Bracket)
    }

    pub fn parse_one(&mut self, input: ParseStream) -> syn::Result<()> {
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let content;
        let brackets = bracketed!(content in input);
        let mut types: Vec<Type> = Vec::new();
        for argument in content.parse_terminated(GenericArgument::parse, Token![,])? {
            let ty = match argument {
                GenericArgument::Type(Type::TraitObject(object)) => parse_quote!((#object)),
                GenericArgument::Type(ty) => ty,
                GenericArgument::Const(value) => Type::Verbatim(value.into_token_stream()),
                other => return Err(Error::new_spanned(other, "expected a type")),
            };
            if types.iter().any(|earlier| display(earlier) == display(&ty)) {
                return Err(Error::new_spanned(ty, "this type is in the list twice"));
            }
            types.push(ty);
        }
        if types.is_empty() {
            return Err(Error::new(brackets.span.join(), "list at least one type"));
        }
        if self.0.iter().any(|(earlier, _)| *earlier == name) {
            return Err(Error::new(name.span(), format!("`{name}` is given twice")));
        }
        self.0.push((name, types));
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `tokens` name a parameter that has a list.
    pub fn occur_in(&self, tokens: &impl ToTokens) -> bool {
        self.0.iter().any(|(name, _)| mentions(tokens, &name.to_string()))
    }

    /// Every combination for `generics`. `unlisted` words the error for a parameter with no list.
    pub fn instances(
        &self,
        generics: &Generics,
        unlisted: impl Fn(&Ident) -> String,
    ) -> syn::Result<Vec<Instance>> {
        if let Some((name, _)) =
            self.0.iter().find(|(name, _)| names_of(generics).all(|it| it != name))
        {
            let message =
                format!("`{name}` is not a generic parameter of this item: add `<{name}>`");
            return Err(Error::new(name.span(), message));
        }
        let mut instances = vec![Instance::default()];
        for param in names_of(generics) {
            let Some((name, types)) = self.0.iter().find(|(name, _)| name == param) else {
                return Err(Error::new(param.span(), unlisted(param)));
            };
            if instances.len() * types.len() > MOST_COMBINATIONS {
                let message = format!("the lists give more than {MOST_COMBINATIONS} combinations");
                return Err(Error::new(name.span(), message));
            }
            let with = |earlier: &Instance, ty: &Type| {
                Instance([&earlier.0[..], &[(name.to_string(), ty.clone())]].concat())
            };
            let longer = instances.iter().flat_map(|it| types.iter().map(move |ty| with(it, ty)));
            instances = longer.collect();
        }
        Ok(instances)
    }
}

impl Instance {
    pub fn turbofish(&self) -> Option<TokenStream> {
        let types = self.0.iter().map(|(_, ty)| ty);
        (!self.0.is_empty()).then(|| quote!(::<#(#types),*>))
    }

    /// Items that give the listed parameters that `code` names their meaning, outside their function.
    pub fn aliases(&self, generics: &Generics, code: &impl ToTokens) -> TokenStream {
        let named = self.0.iter().filter(|(name, _)| mentions(code, name));
        let alias = |(name, with): &(String, Type)| match generics
            .const_params()
            .find(|it| it.ident == name)
        {
            Some(syn::ConstParam { ident, ty, .. }) => quote!(const #ident: #ty = #with;),
            None => {
                let ident =
                    generics.type_params().map(|param| &param.ident).find(|ident| *ident == name);
                quote!(type #ident = #with;)
            }
        };
        named.map(alias).collect()
    }

    pub fn apply(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        for (name, with) in &self.0 {
            Substitute { name, with }.visit_type_mut(&mut ty);
            Lengths { name, with }.visit_type_mut(&mut ty);
        }
        ty
    }
}

/// Replaces a const parameter where it is an expression: `[u8; N]`.
struct Lengths<'a> {
    name: &'a str,
    with: &'a Type,
}

impl VisitMut for Lengths<'_> {
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Path(path) if path.path.is_ident(self.name) => {
                *expr = Expr::Verbatim(self.with.to_token_stream());
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }
}
