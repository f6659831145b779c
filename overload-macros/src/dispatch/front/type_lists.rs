//! `T = [A, B]`: the types that a generic function, impl or struct is registered for.

use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types::Substitute;
use crate::syntax::walk::{Node, Step, walk_with_code};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::visit_mut::VisitMut;
use syn::{
    ConstParam, Error, Expr, GenericArgument, Generics, Token, Type, bracketed, parse_quote, token,
};

/// Each combination is compiled by itself, so their number has a limit.
const MOST_COMBINATIONS: usize = 1024;

/// All the lists of one attribute.
#[derive(Clone, Default)]
pub struct TypeLists(Vec<TypeList>);

#[derive(Clone)]
struct TypeList {
    param: Ident,
    /// The value of a const parameter is a `Type::Verbatim`.
    types: Vec<Type>,
}

/// One combination: the name of each generic parameter with one of its types, in the order of the
/// parameters.
#[derive(Clone, Default)]
pub struct Instance(Vec<(String, Type)>);

impl TypeLists {
    pub fn comes_next(input: ParseStream) -> bool {
        input.peek(syn::Ident) && input.peek2(Token![=]) && input.peek3(token::Bracket)
    }

    /// Parses one `T = [A, B]`, and adds it.
    pub fn parse_one(&mut self, input: ParseStream) -> syn::Result<()> {
        let param: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let types = parse_types(input)?;
        if self.list_of(&param).is_some() {
            return Err(Error::new(param.span(), format!("`{param}` is given twice")));
        }
        self.0.push(TypeList { param, types });
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `tokens` name a parameter that has a list.
    pub fn occur_in(&self, tokens: &impl ToTokens) -> bool {
        self.0.iter().any(|list| mentions(tokens, &list.param.to_string()))
    }

    /// Every combination for `generics`. `unlisted` words the error for a parameter with no list.
    pub fn instances(
        &self,
        generics: &Generics,
        unlisted: impl Fn(&Ident) -> String,
    ) -> syn::Result<Vec<Instance>> {
        for TypeList { param, .. } in &self.0 {
            if names_of(generics).all(|declared| declared != param) {
                let message =
                    format!("`{param}` is not a generic parameter of this item: add `<{param}>`");
                return Err(Error::new(param.span(), message));
            }
        }
        let mut instances = vec![Instance::default()];
        for param in names_of(generics) {
            let Some(list) = self.list_of(param) else {
                return Err(Error::new(param.span(), unlisted(param)));
            };
            if instances.len() * list.types.len() > MOST_COMBINATIONS {
                let message = format!("the lists give more than {MOST_COMBINATIONS} combinations");
                return Err(Error::new(list.param.span(), message));
            }
            let mut longer = Vec::new();
            for instance in &instances {
                longer.extend(list.types.iter().map(|ty| instance.with(param, ty)));
            }
            instances = longer;
        }
        Ok(instances)
    }

    fn list_of(&self, param: &Ident) -> Option<&TypeList> {
        self.0.iter().find(|list| list.param == *param)
    }
}

/// Parses `[A, B]`.
fn parse_types(input: ParseStream) -> syn::Result<Vec<Type>> {
    let content;
    let brackets = bracketed!(content in input);
    let mut types: Vec<Type> = Vec::new();
    for argument in content.parse_terminated(GenericArgument::parse, Token![,])? {
        let ty = match argument {
            // Without the parentheses, `&T` could become `&dyn A + B`, which does not parse.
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
    Ok(types)
}

impl Instance {
    fn with(&self, param: &Ident, ty: &Type) -> Self {
        let mut longer = self.clone();
        longer.0.push((param.to_string(), ty.clone()));
        longer
    }

    pub fn turbofish(&self) -> Option<TokenStream> {
        let types = self.0.iter().map(|(_, ty)| ty);
        (!self.0.is_empty()).then(|| quote!(::<#(#types),*>))
    }

    /// Items such as `type T = A;` for the parameters that `code` names. With them, `code` can stand
    /// outside the function that has `generics`.
    pub fn aliases(&self, generics: &Generics, code: &impl ToTokens) -> TokenStream {
        let mut aliases = TokenStream::new();
        for (name, with) in self.0.iter().filter(|(name, _)| mentions(code, name)) {
            let constant = generics.const_params().find(|param| param.ident == name);
            aliases.extend(match constant {
                Some(ConstParam { ident, ty, .. }) => quote!(const #ident: #ty = #with;),
                None => {
                    let ident = names_of(generics).find(|ident| *ident == name);
                    quote!(type #ident = #with;)
                }
            });
        }
        aliases
    }

    /// `ty` with this combination's types in place of the parameters.
    pub fn apply(&self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        for (name, with) in &self.0 {
            Substitute { name, with }.visit_type_mut(&mut ty);
            substitute_length(&mut ty, name, with);
        }
        ty
    }
}

/// Replaces a const parameter where it is an expression: `[u8; N]`.
fn substitute_length(ty: &mut Type, name: &str, with: &Type) {
    walk_with_code(Node::Type(ty), &mut |node| match node {
        Node::Item(_) => Step::Skip,
        Node::Expr(expr) if matches!(&*expr, Expr::Path(path) if path.path.is_ident(name)) => {
            *expr = Expr::Verbatim(with.to_token_stream());
            Step::Skip
        }
        _ => Step::Enter,
    });
}
