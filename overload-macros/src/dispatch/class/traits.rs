//! `#[class]` on a trait, and on an impl of one.
//!
//! ```text
//! #[class] trait Polygon: Shape {}      // registers `dyn Polygon` under `dyn Shape`
//! #[class] impl Polygon for Square {}   // registers `Square` under `dyn Polygon`
//! ```
//!
//! An impl without the attribute would silently lack its edge. So the trait gets a required method,
//! the *witness*, which only a `#[class]` impl supplies.

use super::edges;
use super::options::ClassOptions;
use crate::dispatch::object::Object;
use crate::dispatch::paths::Paths;
use crate::model::{Block, Member, names};
use crate::syntax::guesses::{MARKERS, is_one_of};
use crate::syntax::print::display;
use crate::syntax::tokens::is_word;
use crate::syntax::types::Substitute;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{
    Error, ImplItemType, ItemImpl, ItemTrait, Path, PathArguments, Type, TypeParamBound,
    WherePredicate, parse_quote,
};

/// The name of the witness. rustc quotes it when either attribute is missing.
pub const WITNESS: &str = "class_attribute_on_both_trait_and_impl";

pub fn require_witness(block: &mut Block<ItemTrait>) {
    let name = Ident::new(WITNESS, Span::call_site());
    block.append(
        quote!(#[doc(hidden)] #[allow(dead_code)] fn #name() where Self: ::core::marker::Sized;),
    );
}

/// If the trait has no witness, the error points at `trait_path`.
pub fn supply_witness(block: &mut Block<ItemImpl>, trait_path: &Path) {
    let name = Ident::new(WITNESS, trait_path.span());
    block.append(quote!(fn #name() {}));
}

/// Registers `dyn Trait`, with an edge to each supertrait.
pub fn register_trait(
    paths: &Paths,
    options: &ClassOptions,
    block: &Block<ItemTrait>,
) -> syn::Result<TokenStream> {
    if let Some(first) = associated_types(&block.members).next()
        && options.skip.is_none()
    {
        let message = "a class has no open associated type: write `#[class(skip)]` on this trait, \
                       and each `#[class]` impl still puts its type under `dyn Trait<Item = ..>`";
        return Err(Error::new_spanned(first, message));
    }
    let ItemTrait { ident, generics, .. } = &block.head;
    let (_, arguments, _) = generics.split_for_impl();
    let class = edges::object_of(&quote!(#ident #arguments));
    let parents = parents(&block.head);
    let state = names::local("state");
    options.register_instances(paths, generics, &|concrete| {
        let class = concrete(&class);
        let with_auto_traits = add_with_auto_traits(paths, &class);
        let edges = parents.iter().map(|parent| edges::add_edge(paths, &class, &concrete(parent)));
        quote!(#state.add_trait::<#class>(); #with_auto_traits #(#edges)*)
    })
}

/// `dyn Parent` for each supertrait that is a class, also for those in `where Self: Parent`.
fn parents(head: &ItemTrait) -> Vec<Type> {
    let mut bounds: Vec<&TypeParamBound> = head.supertraits.iter().collect();
    for predicate in head.generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(predicate) = predicate
            && display(&predicate.bounded_ty) == "Self"
        {
            bounds.extend(&predicate.bounds);
        }
    }
    let as_class = |bound: &TypeParamBound| match bound {
        TypeParamBound::Trait(bound) if !is_one_of(&bound.path, &MARKERS) => {
            Some(edges::object_of(bound))
        }
        _ => None,
    };
    bounds.into_iter().filter_map(as_class).collect()
}

/// `dyn Trait + Send` and its like are types of their own. These statements tie them to `class`.
fn add_with_auto_traits(paths: &Paths, class: &Type) -> TokenStream {
    let Type::TraitObject(bare) = class else { return TokenStream::new() };
    let private = &paths.private;
    let state = names::local("state");
    let mut statements = TokenStream::new();
    for (is_send, is_sync) in [(true, false), (false, true), (true, true)] {
        let hint = Object { bare: bare.clone(), is_send, is_sync }.hint(paths);
        statements.extend(quote!(#private::DispatchState::add_with_auto_traits(#state, #hint);));
    }
    statements
}

/// Registers the edge from the impl's type to `dyn Trait`.
pub fn register_impl(
    paths: &Paths,
    options: &ClassOptions,
    block: &Block<ItemImpl>,
    trait_path: &Path,
) -> syn::Result<TokenStream> {
    let ItemImpl { generics, self_ty, .. } = &block.head;
    let mut parent = edges::object_of(&with_associated_types(trait_path, &block.members));
    Substitute { name: "Self", with: self_ty }.visit_type_mut(&mut parent);
    options.register_instances(paths, generics, &|concrete| {
        edges::add_edge(paths, &concrete(self_ty), &concrete(&parent))
    })
}

/// `Trait<Item = T>`, for an impl of `Trait` whose `members` have `type Item = T;`.
fn with_associated_types(trait_path: &Path, members: &[Member]) -> Path {
    let mut path = trait_path.clone();
    let Some(last) = path.segments.last_mut() else { return path };
    for tokens in associated_types(members) {
        let Ok(ImplItemType { ident, ty, .. }) = syn::parse2(tokens.clone()) else { continue };
        match &mut last.arguments {
            PathArguments::AngleBracketed(list) => list.args.push(parse_quote!(#ident = #ty)),
            none => *none = PathArguments::AngleBracketed(parse_quote!(<#ident = #ty>)),
        }
    }
    path
}

/// The `type` items that a trait object has to fix: all but those with `where Self: Sized`.
fn associated_types(members: &[Member]) -> impl Iterator<Item = &TokenStream> {
    members.iter().filter_map(|member| {
        let Member::Other(_, tokens) = member else { return None };
        let is_type = is_word(tokens.clone().into_iter().next().as_ref(), "type");
        let needs_size = display(tokens).contains("Self: Sized");
        (is_type && !needs_size).then_some(tokens)
    })
}
