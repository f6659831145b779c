//! What the syntax of a parameter says about it: its class, and its form in the runtime's terms.

use super::{Paths, is_one_of};
use crate::model::types::bare;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{
    GenericArgument, Generics, Lifetime, PathArguments, Type, TypeParamBound, TypeTraitObject,
    parse_quote,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Shared,
    Exclusive,
    Owned,
}

/// Splits `&T`, `&mut T` and `Box<T>`.
pub fn pointee(ty: &Type) -> Option<(Mode, &Type)> {
    match bare(ty) {
        Type::Reference(reference) => {
            let mode = if reference.mutability.is_some() { Mode::Exclusive } else { Mode::Shared };
            Some((mode, bare(&reference.elem)))
        }
        Type::Path(path) if is_one_of(&path.path, &["Box"]) => {
            let PathArguments::AngleBracketed(arguments) = &path.path.segments.last()?.arguments
            else {
                return None;
            };
            match Vec::from_iter(&arguments.args)[..] {
                [GenericArgument::Type(contents)] => Some((Mode::Owned, bare(contents))),
                _ => None,
            }
        }
        _ => None,
    }
}

/// The trait object behind `&dyn T`, `&mut dyn T` or `Box<dyn T>`.
pub fn dyn_pointee(ty: &Type) -> Option<(Mode, Object)> {
    match pointee(ty)? {
        (mode, Type::TraitObject(object)) => Some((mode, Object::new(object))),
        _ => None,
    }
}

/// A trait object. `Send` and `Sync` make no class of their own, so they are set apart.
pub struct Object {
    /// As written, but for its lifetime.
    pub whole: TypeTraitObject,
    pub bare: TypeTraitObject,
    pub is_send: bool,
    pub is_sync: bool,
}

impl Object {
    fn new(object: &TypeTraitObject) -> Self {
        let is = |bound: &TypeParamBound, names: &[&str]| matches!(bound, TypeParamBound::Trait(bound) if is_one_of(&bound.path, names));
        let keeping = |keep: &dyn Fn(&TypeParamBound) -> bool| TypeTraitObject {
            bounds: object.bounds.iter().filter(|bound| keep(bound)).cloned().collect(),
            ..object.clone()
        };
        let is_trait = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Trait(_));
        let whole = keeping(&is_trait);
        let bare = keeping(&|bound| is_trait(bound) && !is(bound, &["Send", "Sync"]));
        if bare.bounds.is_empty() {
            return Self { bare: whole.clone(), whole, is_send: false, is_sync: false };
        }
        let has = |name| object.bounds.iter().any(|bound| is(bound, &[name]));
        Self { whole, bare, is_send: has("Send"), is_sync: has("Sync") }
    }
}

/// A parameter of a method, whether or not its dispatcher dispatches on it.
pub struct Form {
    /// Its type, with lifetimes left to inference.
    pub ty: Type,
    /// The runtime's marker for how it is made from a dispatched argument.
    pub marker: TokenStream,
    pub class: TokenStream,
    /// The kind of reference, if it is one that borrows the argument.
    pub borrows: Option<Mode>,
}

impl Form {
    /// `generics` declares the lifetimes to leave to inference.
    pub fn new(paths: &Paths, ty: &Type, generics: &Generics) -> Self {
        let private = &paths.private;
        let mut ty = ty.clone();
        rename_lifetimes(&mut ty, generics, "'_");
        let is_static = matches!(bare(&ty), Type::Reference(reference)
            if reference.mutability.is_none()
                && reference.lifetime.as_ref().is_some_and(|it| it.ident == "static"));
        let Some((mode, pointee)) = pointee(&ty).filter(|_| !is_static) else {
            return Self { marker: quote!(#private::Value), class: quote!(#ty), borrows: None, ty };
        };
        let behind = |kind| quote!(#private::Behind<#private::#kind>);
        let (marker, class) = match pointee {
            Type::TraitObject(object) => {
                let Object { bare, is_send, is_sync, .. } = Object::new(object);
                (
                    behind(quote!(Object<#bare, #private::Threads<#is_send, #is_sync>>)),
                    quote!(#bare),
                )
            }
            Type::Path(path) if is_one_of(&path.path, &["str"]) => {
                (behind(quote!(Str)), quote!(#path))
            }
            // A box of a trait object is opened, so no argument ever has that class.
            _ if matches!(dyn_pointee(pointee), Some((Mode::Owned, _))) => {
                (quote!(#private::Unfit), quote!(()))
            }
            _ => (behind(quote!(Concrete)), pointee.to_token_stream()),
        };
        free_object_lifetime(&mut ty);
        Self { ty, marker, class, borrows: Some(mode).filter(|mode| *mode != Mode::Owned) }
    }
}

/// `&mut dyn T` ties the object's lifetime to the reference's, which a reborrow could not shorten.
fn free_object_lifetime(ty: &mut Type) {
    let Type::Reference(reference) = bare(ty) else { return };
    let Type::TraitObject(object) = bare(&reference.elem) else { return };
    if object.bounds.iter().all(|bound| matches!(bound, TypeParamBound::Trait(_))) {
        let (mut reference, mut object) = (reference.clone(), object.clone());
        object.bounds.push(parse_quote!('_));
        let parens = syn::token::Paren(super::pointing_at(syn::spanned::Spanned::span(&object)));
        let elem = Box::new(Type::TraitObject(object));
        *reference.elem =
            Type::Paren(syn::TypeParen { attrs: Vec::new(), paren_token: parens, elem });
        *ty = Type::Reference(reference);
    }
}

/// Replaces each lifetime that `generics` declares, for use where it is not in scope.
pub fn rename_lifetimes(ty: &mut Type, generics: &Generics, to: &str) {
    struct Rename<'a>(&'a Generics, &'a str);
    impl VisitMut for Rename<'_> {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
            if self.0.lifetimes().any(|declared| declared.lifetime.ident == lifetime.ident) {
                *lifetime = Lifetime::new(self.1, super::pointing_at(lifetime.span()));
            }
        }
    }
    Rename(generics, to).visit_type_mut(ty);
}
