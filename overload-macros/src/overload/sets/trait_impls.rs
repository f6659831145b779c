//! `#[overload]` on an impl of an overloaded trait: gives each function its hidden name.
//!
//! ```text
//! #[overload] impl Sink for T { .. }
//! // goes through the macro that the trait declared
//! Sink! { [overloaded_impl] impl Sink for T { .. } }
//! // which adds the trait's signatures
//! overloaded_impl! { [trait Sink { #[holder] fn put(..); }] impl Sink for T { .. } }
//! ```

use super::forwarding;
use crate::calls::private;
use crate::model::{Block, Body, Context, Function, Item, Member, attributes};
use crate::overload::parse::overlap::anonymous;
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{
    Error, GenericArgument, ItemImpl, ItemTrait, PathArguments, Type, Visibility, parse_quote,
};

/// A required method that the attribute provides, so that rustc names it where that is missing.
pub const MARK: &str = "overload_attribute_on_the_impl";

/// The macro that knows the functions of a trait, each with the name under which an impl provides it.
pub fn directory(head: &ItemTrait, declared: &[(Ident, Function)]) -> TokenStream {
    let (name, generics, vis) = (&head.ident, &head.generics, &head.vis);
    let functions = declared.iter().map(|(holder, function)| {
        let mut sig = function.forwarding().sig;
        sig.generics.where_clause = function.sig.generics.where_clause.clone();
        let body = if function.body.is_some() { quote!({}) } else { quote!(;) };
        quote!(#[#holder] #sig #body)
    });
    let signatures = quote!(trait #name #generics { #(#functions)* });
    // An exported macro needs a name of its own in the whole crate.
    let place = proc_macro::is_available().then(|| name.span().unwrap());
    let place = place.map(|span| (span.file(), span.line(), span.column()));
    let mut hasher = std::hash::DefaultHasher::new();
    std::hash::Hash::hash(&(place, signatures.to_string()), &mut hasher);
    let unique = format_ident!(
        "__overload_{name}_{:x}",
        std::hash::Hasher::finish(&hasher),
        span = Span::call_site()
    );
    // rustc warns of an exported macro in a function's body, also if it is generated.
    let export = matches!(vis, Visibility::Public(_))
        .then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    let name = generated(name);
    quote! {
        #[doc(hidden)] #export
        macro_rules! #unique {
            ([$($next:tt)*] $($item:tt)*) => { $($next)*! { [#signatures] $($item)* } };
        }
        #[doc(hidden)]
        #vis use #unique as #name;
    }
}

/// Hands `block` to the macro of its trait.
pub fn ask_trait(context: &Context, block: &Block<ItemImpl>) -> TokenStream {
    let mut path = block.head.trait_.as_ref().map(|(path, _)| path.clone());
    path.iter_mut()
        .flat_map(|path| &mut path.segments)
        .for_each(|it| it.arguments = PathArguments::None);
    let private = private(context);
    quote!(#path! { [#private::overloaded_impl] #block })
}

pub fn overloaded_impl(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let Some(TokenTree::Group(declared)) = tokens.next() else { return TokenStream::new() };
    let (Ok(Item::Trait(declared)), Ok(Item::Impl(mut block))) =
        (Item::parse(declared.stream()), Item::parse(tokens.collect()))
    else {
        return TokenStream::new();
    };
    let errors = rename(&declared, &mut block).into_iter().map(Error::into_compile_error);
    quote!(#block #(#errors)*)
}

/// An overload of the trait, with the impl's types in place of the trait's generics.
struct Declared {
    holder: Ident,
    function: Function,
    spelling: Vec<String>,
    is_given: bool,
}

fn rename(head: &Block<ItemTrait>, block: &mut Block<ItemImpl>) -> Vec<Error> {
    let (spelling, mut errors) = (Spelling::new(&head.head, block), Vec::new());
    let declare = |function: &Function| {
        let holder = function.attrs.first()?.path().get_ident()?.clone();
        let mut function = Function { attrs: Vec::new(), ..function.clone() };
        spelling.fill_generics(&mut function);
        Some(Declared { holder, spelling: spelling.of(&function), function, is_given: false })
    };
    let mut all: Vec<Declared> = head.functions().filter_map(declare).collect();
    let (name, is_unsized) = (
        &head.head.ident,
        display(&block.head.generics).contains('?')
            || display(&block.head.generics.where_clause).contains('?'),
    );
    let last = block.head.trait_.as_ref().and_then(|(path, _)| path.segments.last());
    let (trait_name, mut misspelt) =
        (last.map(|it| it.ident.to_string()).unwrap_or_default(), Vec::new());
    block.members.retain_mut(|member| {
        let Member::Function(function) = member else { return true };
        attributes::take(&mut function.attrs, "primary");
        let mut marks = function.take_param_attributes("default");
        marks.extend(function.take_param_attributes("variadic"));
        if let Some(mark) = marks.iter().flatten().next() {
            let message =
                format!("this belongs in the trait `{name}` alone, and holds for each impl");
            errors.push(Error::new_spanned(mark, message));
        }
        let own = spelling.of(function);
        let mut namesakes: Vec<_> =
            all.iter_mut().filter(|it| it.function.name() == function.name()).collect();
        let is_alone = namesakes.len() == 1;
        let listed = namesakes
            .iter()
            .map(|it| format!("\n    {}", display(&it.function.sig)))
            .collect::<String>();
        let Some(declared) = namesakes.iter_mut().find(|it| is_alone || it.spelling == own) else {
            if !listed.is_empty() {
                let message = format!(
                    "`{name}` has no overload of `{}` with these types; spell them as the trait \
                     does:{listed}",
                    function.name()
                );
                errors.push(Error::new_spanned(&function.sig, message));
                misspelt.push(function.name());
            }
            return listed.is_empty();
        };
        if std::mem::replace(&mut declared.is_given, true) {
            errors.push(Error::new_spanned(&function.sig, "this overload is implemented twice"));
            return false;
        }
        let mut holder = declared.holder.clone();
        holder.set_span(function.sig.ident.span());
        forwarding::rename(function, holder, &trait_name, is_unsized);
        true
    });
    let is_renamed = |it: &&Declared| it.holder != it.function.sig.ident;
    let missing: Vec<_> = all
        .iter()
        .filter(is_renamed)
        .filter(|it| !it.is_given && it.function.body.is_none())
        .collect();
    let unexplained = missing.iter().filter(|it| !misspelt.contains(&it.function.name()));
    let listed: String =
        unexplained.map(|it| format!("\n    {}", display(&it.function.sig))).collect();
    if !listed.is_empty() {
        let (keyword, ty) = (block.head.impl_token, &block.head.self_ty);
        errors.push(Error::new_spanned(
            quote!(#keyword #ty),
            format!("this impl lacks overloads that `{name}` requires:{listed}"),
        ));
    }
    for Declared { holder, function, .. } in missing {
        let mut stub =
            Function { body: Some(Body::new(quote!(::core::unreachable!()))), ..function.clone() };
        stub.sig.ident = holder.clone();
        block.append(quote!(#[allow(unused)] #stub));
    }
    if all.iter().any(|it| is_renamed(&it)) {
        let mark = Ident::new(MARK, Span::call_site());
        block.append(quote!(#[doc(hidden)] fn #mark(&self) {}));
    }
    errors
}

/// Spells the types of a signature so that the trait's and the impl's can be compared.
struct Spelling {
    this: Type,
    /// The trait's type parameters, and what the impl gives them.
    generics: Vec<(String, Type)>,
    associated: Vec<(Ident, Type)>,
}

impl Spelling {
    fn new(head: &ItemTrait, block: &Block<ItemImpl>) -> Self {
        let last = block.head.trait_.as_ref().and_then(|(path, _)| path.segments.last());
        let arguments = last.into_iter().flat_map(|last| match &last.arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().collect(),
            _ => Vec::new(),
        });
        let mut arguments = arguments.filter(|it| !matches!(it, GenericArgument::Lifetime(_)));
        let generics = head.generics.params.iter().filter_map(|param| match param {
            syn::GenericParam::Lifetime(_) => None,
            syn::GenericParam::Const(_) => arguments.next().and(None),
            syn::GenericParam::Type(param) => {
                let given = arguments.next().map(ToTokens::to_token_stream);
                let default = || param.default.as_ref().map(|(_, ty)| ty.to_token_stream());
                Some((param.ident.to_string(), syn::parse2(given.or_else(default)?).ok()?))
            }
        });
        let associated = block.members.iter().filter_map(|member| {
            let Member::Other(_, tokens) = member else { return None };
            syn::parse2::<syn::ImplItemType>(tokens.clone()).ok().map(|item| (item.ident, item.ty))
        });
        Self {
            this: (*block.head.self_ty).clone(),
            generics: generics.collect(),
            associated: associated.collect(),
        }
    }

    fn fill_generics(&self, function: &mut Function) {
        // In two rounds, as an argument may have the name of another parameter.
        let stand_in = |name: &str| format_ident!("__Trait{name}");
        for (name, _) in &self.generics {
            let with = stand_in(name);
            types::Substitute { name, with: &parse_quote!(#with) }
                .visit_signature_mut(&mut function.sig);
        }
        for (name, with) in &self.generics {
            types::Substitute { name: &stand_in(name).to_string(), with }
                .visit_signature_mut(&mut function.sig);
        }
    }

    fn of(&self, function: &Function) -> Vec<String> {
        let mut function = function.clone();
        let mut normal = Normal(self);
        function.params_mut().for_each(|param| normal.visit_type_mut(&mut param.ty));
        let generics = &function.sig.generics;
        let spell = |param: &syn::PatType| {
            // Two overloads may differ only in their bounds.
            let bounds = crate::calls::bounds_of(generics, &param.ty);
            let bounds: Type = parse_quote!(__Bounds<dyn #(#bounds +)* __End>);
            anonymous(&function, &param.ty) + &anonymous(&function, &bounds)
        };
        function.params().map(spell).collect()
    }
}

/// Spells out `Self` and the impl's associated types.
struct Normal<'a>(&'a Spelling);

impl VisitMut for Normal<'_> {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let text = display(ty);
        let associated =
            self.0.associated.iter().find(|(name, _)| text == format!("Self::{}", name.unraw()));
        if let Some(spelled) =
            associated.map(|(_, ty)| ty).or((text == "Self").then_some(&self.0.this))
        {
            *ty = spelled.clone();
        }
    }
}
