//! Between the dispatcher's type parameters and a method's classes.
//!
//! In the arm for `T = u8`, rustc still takes `Vec<T>` and `Vec<u8>` for two types. So each value whose
//! type names a dispatched type parameter goes through the runtime's `retype`, which checks the cast.

use super::arguments::parenthesized;
use crate::dispatch::sealed::model::{Candidate, Dispatcher};
use crate::model::names;
use crate::syntax::guesses::{WITHOUT_ASSOCIATED_TYPES, is_one_of};
use crate::syntax::spans::respan;
use crate::syntax::tokens::mentions;
use crate::syntax::types::{EachLifetime, Substitute};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Path, PathSegment, Type, TypeParamBound, TypePath};

impl Dispatcher<'_> {
    /// `ty` with the classes of `candidate` for the type parameters. `None` if that changes nothing.
    pub(super) fn specialize(&self, candidate: &Candidate, ty: &Type) -> Option<Type> {
        let mut specialized = None;
        for (position, dispatched) in self.dispatched().iter().enumerate() {
            if let Some(name) = &dispatched.type_parameter
                && let Some(class) = candidate.classes[position]
                && mentions(ty, &name.to_string())
            {
                let class = self.classes[position][class].as_static();
                let specialized = specialized.get_or_insert_with(|| ty.clone());
                QualifyAssociatedTypes { name, bounds: self.declaration.bounds(name) }
                    .visit_type_mut(specialized);
                Substitute { name: &name.to_string(), with: &class }.visit_type_mut(specialized);
            }
        }
        specialized
    }

    /// Casts `value` between two spellings of one type. Errors show at `place`.
    pub(super) fn retype(
        &self,
        value: TokenStream,
        from: &Type,
        to: &Type,
        place: Span,
    ) -> TokenStream {
        let private = &self.scope.private;
        let (from, lifetimes) = with_numbered_lifetimes(from);
        let (to, _) = with_numbered_lifetimes(to);
        let function = quote!(for<#(#lifetimes),*> fn(#from));
        let same = names::local("same");
        let cast = quote!(#private::retype::<#function -> #from, #function -> #to>(|#same| #same));
        let cast = respan(cast, place);
        let args = parenthesized(value, place);
        quote!(#cast #args)
    }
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
}

impl VisitMut for QualifyAssociatedTypes<'_> {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        visit_mut::visit_type_path_mut(self, ty);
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
