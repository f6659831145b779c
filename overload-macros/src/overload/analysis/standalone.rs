//! An overload with a signature that needs no surroundings, so that it can stand in an impl's header.

use super::hidden_lifetimes::reveal_lifetimes;
use super::result::{self, Output};
use crate::calls::{Callable, param_types};
use crate::model::Context;
use crate::syntax::generics::mentioned;
use crate::syntax::guesses::hides_lifetime;
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Generics, Type};

/// The `impl` block or the trait that an overload is a member of. No lifetime of `ty` is elided.
pub struct Owner {
    pub generics: Generics,
    pub ty: Type,
    /// What goes before the name of a member.
    pub scope: TokenStream,
    pub is_trait: bool,
    /// Whether its members are public without saying so.
    pub is_public_trait: bool,
}

/// It has no `Self`, no elided lifetime and no `impl Trait` parameter, and the generics of its
/// owner are among its own.
pub struct Standalone<'a> {
    pub callable: &'a Callable,
    pub owner: Option<&'a Owner>,
    pub generics: Generics,
    pub this: Option<Type>,
    /// The types of the parameters as they look, for what goes by tokens.
    pub declared: Vec<Type>,
    /// The same types, with the lifetimes that they may hide if `reveals`.
    pub params: Vec<Type>,
    pub result: Type,
    pub output: Output,
    pub reveals: bool,
}

impl<'a> Standalone<'a> {
    /// With `reveals`, a lifetime may hide in a path, as in `Formatter`. That makes the types
    /// projections, which rustc is slower to compare.
    pub fn new(
        context: &Context,
        callable: &'a Callable,
        owner: Option<&'a Owner>,
        reveals: bool,
    ) -> Self {
        let mut function = callable.function.clone();
        let reveals = reveals
            || function.params().any(|param| hides_lifetime(&param.ty))
            || hides_lifetime(&function.output());
        types::name_impl_traits(&mut function.sig);
        types::name_elided_lifetimes(&mut function.sig);
        if let Some(Owner { generics, .. }) = owner {
            let own = &mut function.sig.generics;
            own.params.extend(generics.params.iter().cloned());
            let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
            own.make_where_clause().predicates.extend(predicates.cloned());
        }
        let (mut this, mut declared) = (function.receiver_type(), param_types(&function));
        if reveals {
            reveal_lifetimes(context, &mut function);
        }
        if let Some(Owner { ty, .. }) = owner {
            let mut substitute = types::Substitute { name: "Self", with: ty };
            substitute.visit_signature_mut(&mut function.sig);
            this.iter_mut().chain(&mut declared).for_each(|ty| substitute.visit_type_mut(ty));
        }
        let is_opaque = result::is_opaque(&callable.function);
        let output = if is_opaque { Output::Opaque } else { Output::of(&function.sig) };
        let (params, result) = (param_types(&function), function.output());
        let generics = function.sig.generics;
        Self { callable, owner, generics, this, declared, params, result, output, reveals }
    }

    /// The parts of the result that imply a bound, as `&'a T` does `T: 'a`. An impl gets those
    /// only from the types in its header.
    pub fn implied_by_result(&self) -> Vec<TokenStream> {
        struct Parts(Vec<Type>);
        impl VisitMut for Parts {
            fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

            fn visit_parenthesized_generic_arguments_mut(
                &mut self,
                _: &mut syn::ParenthesizedGenericArguments,
            ) {
            }

            fn visit_type_mut(&mut self, ty: &mut Type) {
                match mentions(ty, "impl") {
                    true => visit_mut::visit_type_mut(self, ty),
                    false => self.0.push(ty.clone()),
                }
            }
        }
        let (mut parts, mut result) = (Parts(Vec::new()), self.result.clone());
        parts.visit_type_mut(&mut result);
        let lifetimes = |ty: &Type| {
            self.generics
                .lifetimes()
                .filter(|it| mentions(ty, &it.lifetime.ident.to_string()))
                .count()
        };
        let implies = |ty: &Type| {
            lifetimes(ty) > 0 && lifetimes(ty) + mentioned(&self.generics, ty).len() > 1
        };
        parts.0.into_iter().filter(implies).map(|ty| quote!(*const #ty)).collect()
    }

    /// Whether it is a trait's, and returns `impl Future + Send`. Elsewhere `Send` shows by itself.
    pub fn promises_send(&self) -> bool {
        let Type::ImplTrait(opaque) = types::bare(&self.result) else { return false };
        let is_send = |bound| display(bound).rsplit("::").next() == Some("Send");
        self.owner.is_some_and(|owner| owner.is_trait)
            && matches!(self.output, Output::Future(_))
            && opaque.bounds.iter().any(is_send)
    }
}

pub fn is_mutable_reference(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Reference(reference) if reference.mutability.is_some())
}
