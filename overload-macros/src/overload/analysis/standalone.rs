//! Rewrites an overload's signature so that its types can stand in the header of an impl.
//!
//! ```text
//! impl<T> Stack<T> { fn push(&mut self, item: impl Into<T>) -> &Self }
//! // becomes, in effect
//! fn push<'__0, __Impl0: Into<T>, T>(&'__0 mut Stack<T>, __Impl0) -> &'__0 Stack<T>
//! ```

use super::hidden_lifetimes::reveal_lifetimes;
use super::result::{self, ResultKind};
use crate::calls::{Callable, ParamNeed, param_types, tail_length};
use crate::model::Context;
use crate::syntax::generics::mentioned;
use crate::syntax::guesses::{self, hides_lifetime};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use crate::syntax::walk::{Node, Step, walk};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Generics, Type};

/// The `impl` block or the trait that an overload is a member of.
pub struct Owner {
    pub generics: Generics,
    /// What `Self` stands for, with no lifetime elided.
    pub ty: Type,
    /// What goes before the name of a member, as in `<Stack<T>>::`.
    pub scope: TokenStream,
    pub is_trait: bool,
    /// Whether its members are public without saying so.
    pub is_public_trait: bool,
}

/// A signature with no `Self`, no elided lifetime and no `impl Trait` parameter. The generics of its
/// owner are among its own.
pub struct StandaloneSignature<'a> {
    pub callable: &'a Callable,
    pub owner: Option<&'a Owner>,
    pub generics: Generics,
    /// The type of `self`.
    pub receiver: Option<Type>,
    /// The types of the parameters, for generated code.
    pub params: Vec<Type>,
    /// `params` before hidden lifetimes were revealed, for tests that go by how a type looks.
    pub written_params: Vec<Type>,
    pub result: Type,
    pub result_kind: ResultKind,
    /// Whether `params` and `result` name the lifetimes that a path may hide, as `Formatter` does.
    pub reveals_lifetimes: bool,
}

impl<'a> StandaloneSignature<'a> {
    /// Revealing lifetimes turns types into projections, which rustc is slower to compare. So without
    /// `always_reveal` it is done only where a type is known to hide one.
    pub fn new(
        context: &Context,
        callable: &'a Callable,
        owner: Option<&'a Owner>,
        always_reveal: bool,
    ) -> Self {
        let mut function = callable.function.clone();
        let reveals_lifetimes = always_reveal
            || function.params().any(|param| hides_lifetime(&param.ty))
            || hides_lifetime(&function.output());
        types::name_impl_traits(&mut function.sig);
        types::name_elided_lifetimes(&mut function.sig);
        if let Some(owner) = owner {
            add_generics(&mut function.sig.generics, &owner.generics);
        }

        let mut receiver = function.receiver_type();
        let mut written_params = param_types(&function);
        if reveals_lifetimes {
            reveal_lifetimes(context, &mut function);
        }
        if let Some(owner) = owner {
            let mut replace_self = types::Substitute { name: "Self", with: &owner.ty };
            replace_self.visit_signature_mut(&mut function.sig);
            for ty in receiver.iter_mut().chain(&mut written_params) {
                replace_self.visit_type_mut(ty);
            }
        }

        let result_kind = if result::is_opaque(&callable.function) {
            ResultKind::Opaque
        } else {
            ResultKind::of(&function.sig)
        };
        Self {
            callable,
            owner,
            receiver,
            params: param_types(&function),
            written_params,
            result: function.output(),
            result_kind,
            reveals_lifetimes,
            generics: function.sig.generics,
        }
    }

    /// The type of an argument for the parameter at `position`: that of an item, if it is variadic.
    /// `params` is [`Self::params`] or [`Self::written_params`].
    pub fn item_type<'t>(&self, params: &'t [Type], position: usize) -> &'t Type {
        match (&self.callable.needs[position], &params[position]) {
            (ParamNeed::Variadic, Type::Array(tail)) => &tail.elem,
            (_, ty) => ty,
        }
    }

    /// The type and const generics that the parameters mention, but for the length of a variadic tail.
    pub fn generics_of_params(&self) -> Vec<&Ident> {
        let params = &self.written_params;
        let mut names = mentioned(&self.generics, &quote!(#(#params)*));
        names.retain(|name| **name != tail_length());
        names
    }

    /// The parts of the result that imply a bound, as `&'a T` implies `T: 'a`. A function gets those
    /// bounds from its result, but an impl only from its header, so the header must repeat these.
    pub fn types_with_implied_bounds(&self) -> Vec<TokenStream> {
        let implying =
            nameable_parts(&self.result).into_iter().filter(|ty| self.may_imply_bound(ty));
        implying.map(|ty| quote!(*const #ty)).collect()
    }

    /// Whether `ty` has a lifetime parameter, and another generic that may have to outlive it.
    fn may_imply_bound(&self, ty: &Type) -> bool {
        let lifetimes = self.generics.lifetimes();
        let lifetime_count =
            lifetimes.filter(|param| mentions(ty, &param.lifetime.ident.to_string())).count();
        lifetime_count > 0 && lifetime_count + mentioned(&self.generics, ty).len() > 1
    }

    /// Whether this is a trait's method that returns `impl Future + Send`. A caller of a trait's method
    /// knows only the declared bounds, so its selector must repeat `Send`.
    pub fn promises_send(&self) -> bool {
        let Type::ImplTrait(opaque) = types::bare(&self.result) else { return false };
        self.owner.is_some_and(|owner| owner.is_trait)
            && matches!(self.result_kind, ResultKind::Future(_))
            && opaque.bounds.iter().any(guesses::is_send_bound)
    }
}

fn add_generics(generics: &mut Generics, more: &Generics) {
    generics.params.extend(more.params.iter().cloned());
    let predicates = more.where_clause.iter().flat_map(|clause| &clause.predicates);
    generics.make_where_clause().predicates.extend(predicates.cloned());
}

/// The largest parts of `ty` that have no `impl Trait`, which a header cannot contain.
fn nameable_parts(ty: &Type) -> Vec<Type> {
    let mut parts = Vec::new();
    walk(Node::Type(&mut ty.clone()), &mut |node| match node {
        Node::ParenthesizedGenericArguments(_) => Step::Skip,
        Node::Type(part) if !mentions(part, "impl") => {
            parts.push(part.clone());
            Step::Skip
        }
        _ => Step::Enter,
    });
    parts
}

pub fn is_mutable_reference(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Reference(reference) if reference.mutability.is_some())
}
