//! Between the dispatcher's type parameters and a method's classes.
//!
//! In the arm for `T = u8`, rustc still takes `Vec<T>` and `Vec<u8>` for two types. So each value whose
//! type names a dispatched type parameter goes through the runtime's `retype`, which checks the cast.
//!
//! Trusted: a `borrowed` dispatcher has `retype_borrowed`, which cannot check lifetimes. So:
//!
//! 1. Each type parameter that is replaced is tested against a class that is `LifetimeFree`.
//! 2. The specialized type is the declared one with only that change. No macro is repeated in it.
//! 3. The value has the declared type on one side, and goes through `require_static` on the other.
//!    Otherwise the lifetime that `Box<dyn Trait<T>>` leaves out would be inferred anew for the method.

use super::arguments::parenthesized;
use crate::dispatch::sealed::model::{Candidate, Dispatcher};
use crate::model::names;
use crate::syntax::guesses::{WITHOUT_ASSOCIATED_TYPES, is_one_of};
use crate::syntax::spans::{call_site_at, respan};
use crate::syntax::tokens::{has_macro, mentions};
use crate::syntax::types::{EachLifetime, Substitute};
use crate::syntax::walk::{Node, for_each_type};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Path, PathSegment, Type, TypeParamBound, parse_quote};

/// Which way a value crosses between the dispatcher and a method.
#[derive(Clone, Copy)]
pub enum Direction {
    ToMethod,
    FromMethod,
}

impl Dispatcher<'_> {
    /// `ty` with the classes of `candidate` for the type parameters. `None` if that changes nothing.
    fn specialize(&self, candidate: &Candidate, ty: &Type) -> Option<Type> {
        let mut specialized = None;
        for (position, dispatched) in self.dispatched().iter().enumerate() {
            if let Some(name) = &dispatched.type_parameter
                && let Some(class) = candidate.classes[position]
                && mentions(ty, &name.to_string())
            {
                let (_, class) = self.class_type(position, class);
                let specialized = specialized.get_or_insert_with(|| ty.clone());
                let qualify =
                    QualifyAssociatedTypes { name, bounds: self.declaration.bounds(name) };
                for_each_type(Node::Type(specialized), &mut |part| qualify.apply(part));
                Substitute { name: &name.to_string(), with: &class }.visit_type_mut(specialized);
            }
        }
        specialized
    }

    /// The type of `class` at `position`, after the item that this needs. A macro may expand differently
    /// each time, so a `borrowed` dispatcher names it through an alias.
    fn class_type(&self, position: usize, class: usize) -> (Option<TokenStream>, Type) {
        let ty = self.classes[position][class].as_static();
        if !self.declaration.is_borrowed || !has_macro(&ty) {
            return (None, ty);
        }
        let alias = format_ident!("__Class{position}", span = call_site_at(ty.span()));
        (Some(quote!(type #alias = #ty;)), parse_quote!(#alias))
    }

    /// The test whether `type_parameter`, which is that of `position`, is `class`.
    pub(super) fn is_class(
        &self,
        type_parameter: &Ident,
        position: usize,
        class: usize,
    ) -> TokenStream {
        match self.class_type(position, class) {
            (None, ty) => self.is_type(type_parameter, &ty),
            (Some(alias), ty) => {
                let test = self.is_type(type_parameter, &ty);
                quote!(({ #alias #test }))
            }
        }
    }

    fn is_type(&self, type_parameter: &Ident, ty: &Type) -> TokenStream {
        let private = &self.scope.private;
        let is =
            if self.declaration.is_borrowed { quote!(is_lifetime_free_class) } else { quote!(is) };
        quote!(#private::#is::<#type_parameter, #ty>())
    }

    /// Casts `value` between the type `declared` and what that is for `candidate`. Errors show at `place`.
    pub(super) fn retype(
        &self,
        candidate: &Candidate,
        value: TokenStream,
        declared: &Type,
        direction: Direction,
        place: Span,
    ) -> TokenStream {
        let Some(specialized) = self.specialize(candidate, declared) else { return value };
        let private = &self.scope.private;
        let (from, to) = match direction {
            Direction::ToMethod => (declared, &specialized),
            Direction::FromMethod => (&specialized, declared),
        };
        let cast = function_type(from, to);
        let same = names::local("same");
        let call = |function: TokenStream, value: TokenStream| {
            let args = parenthesized(value, place);
            quote!(#function #args)
        };
        if !self.declaration.is_borrowed {
            let identity = function_type(from, from);
            let cast = quote!(#private::retype::<#identity, #cast>(|#same| #same));
            return call(respan(cast, place), value);
        }

        let mut aliases = TokenStream::new();
        let mut tests = Vec::new();
        for (position, dispatched) in self.dispatched().iter().enumerate() {
            if let Some(name) = &dispatched.type_parameter
                && let Some(class) = candidate.classes[position]
            {
                let (alias, ty) = self.class_type(position, class);
                aliases.extend(alias);
                tests.push(self.is_type(name, &ty));
            }
        }
        let identity = function_type(&specialized, &specialized);
        let require_static = quote!(#private::require_static::<#identity>(|#same| #same));
        let require_static = respan(require_static, place);
        let retype = respan(quote!(#private::retype_borrowed::<#identity, #cast>), place);
        let cast = quote!((unsafe { #retype(#(#tests)&&*, |#same| #same) }));
        let value = match direction {
            Direction::ToMethod => call(require_static, call(cast, value)),
            Direction::FromMethod => call(cast, call(require_static, value)),
        };
        if aliases.is_empty() { value } else { quote!({ #aliases #value }) }
    }
}

/// `for<'a> fn(from) -> to`, in which the lifetimes of the two types agree in their order.
fn function_type(from: &Type, to: &Type) -> TokenStream {
    let (from, lifetimes) = with_numbered_lifetimes(from);
    let (to, _) = with_numbered_lifetimes(to);
    quote!(for<#(#lifetimes),*> fn(#from) -> #to)
}

/// `ty` with a new name for each lifetime but `'static`, and those names.
fn with_numbered_lifetimes(ty: &Type) -> (Type, Vec<Lifetime>) {
    let mut ty = ty.clone();
    let mut names = Vec::new();
    let mut rename = |lifetime: &mut Lifetime| {
        if lifetime.ident != "static" {
            *lifetime = Lifetime::new(&format!("'__cast{}", names.len()), Span::call_site());
            names.push(lifetime.clone());
        }
    };
    EachLifetime(&mut rename).visit_type_mut(&mut ty);
    (ty, names)
}

/// Turns `T::Item` into `<T as Iterator>::Item`, as only that stays valid with a class for `T`. Where
/// several bounds could be meant, it changes nothing, and rustc asks the user.
struct QualifyAssociatedTypes<'a> {
    name: &'a Ident,
    bounds: Vec<TypeParamBound>,
}

impl QualifyAssociatedTypes<'_> {
    /// The bounds that may have an associated type.
    fn traits(&self) -> Vec<&Path> {
        let paths = self.bounds.iter().filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => Some(&bound.path),
            _ => None,
        });
        paths.filter(|path| !is_one_of(path, &WITHOUT_ASSOCIATED_TYPES)).collect()
    }

    fn apply(&self, ty: &mut Type) {
        let Type::Path(ty) = ty else { return };
        let segments: Vec<&PathSegment> = ty.path.segments.iter().collect();
        if ty.qself.is_none()
            && let [owner, item] = segments[..]
            && owner.ident == *self.name
            && let [only_trait] = self.traits()[..]
            && let Ok(qualified) = syn::parse2(quote!(<#owner as #only_trait>::#item))
        {
            *ty = qualified;
        }
    }
}
