//! Lists of generics, in the forms that generated items need.

use super::print::display;
use super::spans::mixed_site_at;
use super::tokens::mentions;
use super::types;
use super::walk::{Node, Step, walk};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Generics, Lifetime, LifetimeParam, Type, WherePredicate, parse_quote};

/// `params` for an impl's header, each with a comma after it. Lifetimes come first.
pub fn in_header<'a>(params: impl Iterator<Item = &'a GenericParam> + Clone) -> TokenStream {
    let lifetimes = params.clone().filter(|param| name_of(param).is_none());
    let others = params.filter(|param| name_of(param).is_some());
    quote!(#(#lifetimes,)* #(#others,)*)
}

/// `params` as the arguments of a type that [`in_header`] declared.
pub fn as_arguments<'a>(params: impl Iterator<Item = &'a GenericParam> + Clone) -> TokenStream {
    let lifetimes = params.clone().filter_map(|param| match param {
        GenericParam::Lifetime(param) => Some(&param.lifetime),
        _ => None,
    });
    let others = params.filter_map(name_of);
    quote!(#(#lifetimes,)* #(#others,)*)
}

/// The name of a type or const parameter. A lifetime has none.
pub fn name_of(param: &GenericParam) -> Option<&Ident> {
    match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    }
}

/// The type and const parameters.
pub fn names_of(generics: &Generics) -> impl Iterator<Item = &Ident> {
    generics.params.iter().filter_map(name_of)
}

/// The type and const parameters that `tokens` mention.
pub fn mentioned<'a>(generics: &'a Generics, tokens: &impl ToTokens) -> Vec<&'a Ident> {
    names_of(generics).filter(|name| mentions(tokens, &name.to_string())).collect()
}

/// `param` without its bounds or its default.
pub fn unbounded(param: &GenericParam) -> GenericParam {
    match param {
        GenericParam::Lifetime(syn::LifetimeParam { lifetime, .. }) => parse_quote!(#lifetime),
        GenericParam::Type(syn::TypeParam { ident, .. }) => {
            parse_quote!(#ident: ?::core::marker::Sized)
        }
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => parse_quote!(const #ident: #ty),
    }
}

/// Replaces each lifetime that `ty` elides with the one that `name` returns for it.
pub fn name_elided(ty: &mut Type, name: &mut dyn FnMut(&Lifetime) -> Lifetime) {
    let mut fill = |lifetime: &mut Lifetime| {
        if lifetime.ident == "_" {
            *lifetime = name(lifetime);
        }
    };
    types::EachLifetime(&mut fill).visit_type_mut(ty);
}

/// A sized type that mentions `param`, for a `PhantomData`. A const parameter needs none.
pub fn marker(param: &GenericParam) -> Option<TokenStream> {
    match param {
        GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(_) => None,
    }
}

/// Declares the marker type `name`, which has `params` without their bounds, and holds no data.
pub fn phantom_type(vis: &TokenStream, name: &Ident, params: &[&GenericParam]) -> TokenStream {
    if params.is_empty() {
        return quote!(#vis enum #name {});
    }
    let unbounded = params.iter().map(|param| unbounded(param)).collect::<Vec<_>>();
    let header = in_header(unbounded.iter());
    let markers = unbounded.iter().filter_map(marker);
    quote!(#vis struct #name<#header>(::core::marker::PhantomData<fn() -> (#(#markers,)*)>);)
}

/// Puts the lifetime `to` for each one that `generics` declares, for use where those are not in scope.
pub fn rename_lifetimes(ty: &mut Type, generics: &Generics, to: &str) {
    walk(Node::Type(ty), &mut |node| {
        if let Node::Lifetime(lifetime) = node
            && generics.lifetimes().any(|declared| declared.lifetime.ident == lifetime.ident)
        {
            *lifetime = Lifetime::new(to, mixed_site_at(lifetime.span()));
        }
        Step::Enter
    });
}

/// Makes each type parameter `'static`.
pub fn make_static(generics: &mut Generics) {
    let names: Vec<Ident> = generics.type_params().map(|param| param.ident.clone()).collect();
    for name in &names {
        make_param_static(generics, name);
    }
}

/// Makes the type parameter `name` `'static`, if `generics` declare it.
///
/// The bound joins the parameter's others, as clippy warns of bounds in two places.
pub fn make_param_static(generics: &mut Generics, name: &Ident) {
    let Generics { params, where_clause, .. } = generics;
    let inline = params.iter_mut().find_map(|param| match param {
        GenericParam::Type(param) if param.ident == *name => Some(&mut param.bounds),
        _ => None,
    });
    let Some(inline) = inline else { return };
    let mut predicates = where_clause.iter_mut().flat_map(|clause| &mut clause.predicates);
    let in_where_clause = predicates.find_map(|predicate| match predicate {
        WherePredicate::Type(predicate) if *name == display(&predicate.bounded_ty) => {
            Some(&mut predicate.bounds)
        }
        _ => None,
    });
    in_where_clause.unwrap_or(inline).push(parse_quote!('static));
}
