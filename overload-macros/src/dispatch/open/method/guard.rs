//! `when = condition`, as a closure that takes a reference to each parameter that it reads.
//!
//! ```text
//! #[register(f, when = *n > limit)] fn large(n: &u8, limit: u8, log: &mut Log)
//! // has the guard
//! |a: &u8, b: &u8| -> bool { /* see `front::guard` */ }
//! ```

use super::locals;
use super::site::Method;
use super::swap;
use crate::calls::list;
use crate::dispatch::front::guard::{GuardParameter, as_condition};
use crate::dispatch::object::Object;
use crate::dispatch::open::param_kind::Parameter;
use crate::model::names;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::replace_self;
use crate::syntax::walk::{Node, Step, walk};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{FnArg, Pat, Type, parse_quote};

/// What a guard sees behind a reference or a box. Of any other parameter it sees the value itself.
fn pointee_for_guard(parameter: &Parameter) -> Option<&Type> {
    let (pointer, pointee) = pointers::pointee(&parameter.ty)?;
    (parameter.borrows.is_some() || pointer == Pointer::Boxed).then_some(pointee)
}

impl Method<'_> {
    /// `aliases` gives the names of listed types their meaning.
    pub(super) fn guard_closure(
        &self,
        parameters: &[Parameter],
        aliases: &TokenStream,
    ) -> Option<TokenStream> {
        let mut condition = as_condition(self.guard?);
        let span = mixed_site_at(self.guard.span());
        let mut inputs = Vec::new();
        for (index, parameter) in self.guard_parameters(parameters) {
            let mut pattern = match &self.function.sig.inputs[index] {
                FnArg::Typed(param) => (*param.pat).clone(),
                FnArg::Receiver(_) => {
                    // A closure cannot have a parameter called `self`.
                    let this = names::local("this");
                    condition = replace_self(condition, &this.clone().into());
                    parse_quote!(#this)
                }
            };
            let bound_names = make_immutable(&mut pattern);

            let reference = names::local(&format!("value{index}"));
            let pointee = pointee_for_guard(parameter);
            let ty = self.shared_reference_to(pointee.unwrap_or(&parameter.ty));
            inputs.push(quote!(#reference: #ty));
            let is_by_value = pointee.is_none();
            let binding = GuardParameter { pattern, names: bound_names, reference, is_by_value };
            condition = binding.bind_around(&condition, span);
        }
        let capture = self.is_closure().then(|| quote!(move));
        Some(quote_spanned! {span=>
            #capture |#(#inputs),*| -> ::core::primitive::bool {
                #aliases
                #[allow(clippy::diverging_sub_expression)]
                { #condition }
            }
        })
    }

    /// The call of the guard. In scope are the [`locals`] `target`, each `key`, and each `argument`
    /// as a reference.
    pub(super) fn ask_guard(&self, parameters: &[Parameter]) -> TokenStream {
        let mut values = Vec::new();
        for (index, parameter) in self.guard_parameters(parameters) {
            let Parameter { ty, hint, outline, .. } = parameter;
            let span = ty.span();
            let argument = locals::argument(index, ty);
            let key = locals::key(index, ty);
            let pointee = Ident::new("pointee", mixed_site_at(span));
            let value = Ident::new("value", mixed_site_at(span));
            values.push(match pointee_for_guard(parameter) {
                Some(class) => quote!(#argument.#pointee::<#class, _>(#key)),
                None => quote!(&*#argument.#value::<#ty, #outline, _>(#hint, #key)),
            });
        }
        let target = locals::target();
        // An added closure is stored as a pair with its guard.
        let guard = if self.is_closure() {
            quote!(#target.captures().1)
        } else {
            quote!(#target.captures())
        };
        let question = quote!((#guard)(#(#values),*));
        let Some(symmetric) = self.symmetric else { return question };
        let arguments = parameters.iter().enumerate();
        let arguments = list(arguments.map(|(index, each)| locals::argument(index, &each.ty)));
        let is_swapped = quote!(#target.is_swapped());
        swap::around_guard(symmetric.dispatcher, &is_swapped, &arguments, &question)
    }

    /// Those `parameters` that the guard reads, each with its index.
    fn guard_parameters<'p>(&self, parameters: &'p [Parameter]) -> Vec<(usize, &'p Parameter)> {
        let is_read = self.read_by_guard();
        parameters.iter().enumerate().filter(|(index, _)| is_read[*index]).collect()
    }

    fn shared_reference_to(&self, ty: &Type) -> TokenStream {
        let Type::TraitObject(object) = ty else { return quote!(&#ty) };
        let object = Object::new(object).marked(self.paths);
        quote!(&(#object))
    }
}

/// Lets a parameter's pattern match a shared reference to what it matched, and returns its names.
fn make_immutable(pattern: &mut Pat) -> Vec<Ident> {
    let mut names = Vec::new();
    walk(Node::Pat(pattern), &mut |node| {
        match node {
            Node::Pat(Pat::Ident(name)) => {
                name.by_ref = None;
                name.mutability = None;
                names.push(name.ident.clone());
            }
            Node::Pat(Pat::Reference(reference)) => reference.mutability = None,
            _ => {}
        }
        Step::Enter
    });
    names
}
