//! `when = condition`, as a closure that takes a reference to each parameter that it reads.
//!
//! ```text
//! #[register(f, when = *n > limit)] fn large(n: &u8, limit: u8, log: &mut Log)
//! // has the guard
//! |a: &u8, b: &u8| -> bool { match *b { limit if true && return { let n = a; *n > limit } => .. } }
//! ```

use super::site::Method;
use crate::dispatch::front::guard::as_condition;
use crate::dispatch::object::Object;
use crate::dispatch::open::param_kind::Parameter;
use crate::model::names;
use crate::model::names::local_at;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::replace_self;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, FnArg, Pat, Type, parse_quote};

/// What a guard sees behind a reference or a box. Of any other parameter it sees the value itself.
fn seen_through(parameter: &Parameter) -> Option<&Type> {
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
        let (mut condition, mut inputs) = (as_condition(self.guard?), Vec::new());
        let span = mixed_site_at(self.guard.span());
        let read = self.function.sig.inputs.iter().zip(parameters).zip(self.read_by_guard());
        for (index, ((input, parameter), _)) in
            read.enumerate().filter(|(_, (_, is_read))| *is_read)
        {
            let (seen, value) = (seen_through(parameter), names::local(&format!("value{index}")));
            let mut pattern = match input {
                FnArg::Typed(param) => (*param.pat).clone(),
                FnArg::Receiver(_) => {
                    let this = names::local("this");
                    // A closure has no `self`.
                    condition = replace_self(condition, &this.clone().into());
                    parse_quote!(#this)
                }
            };
            let mut shared = Immutable { names: Vec::new() };
            shared.visit_pat_mut(&mut pattern);
            // The guard may read only some of the names, and an `allow` would clash with a `forbid`.
            let bound = shared.names;
            condition = quote_spanned!(span=> { #(let _ = &#bound;)* #condition });
            condition = match seen {
                Some(_) => quote_spanned!(span=> { let #pattern = #value; #condition }),
                // A `match` guard sees what its pattern would move, without moving it, and the
                // `return` keeps the arm from moving it. After `&&`, that is no `unreachable_code`.
                None => {
                    quote_spanned!(span=> match *#value { #pattern if true && return #condition => false, _ => false })
                }
            };
            let ty = seen.unwrap_or(&parameter.ty);
            inputs.push(if let Type::TraitObject(object) = ty {
                let object = Object::new(object).marked(self.paths);
                quote!(#value: &(#object))
            } else {
                quote!(#value: &#ty)
            });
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

    /// Asks the guard, where the locals are references to the arguments, their keys and `target`.
    pub(super) fn ask_guard(&self, parameters: &[Parameter]) -> TokenStream {
        let read =
            parameters.iter().enumerate().zip(self.read_by_guard()).filter(|(_, is_read)| *is_read);
        let values = read.map(|((index, parameter), _)| {
            let (Parameter { ty, hint, outline, .. }, span) = (parameter, parameter.ty.span());
            let [argument, at] =
                ["argument", "at"].map(|name| local_at(&format!("{name}{index}"), span));
            let [pointee, value] =
                ["pointee", "value"].map(|name| Ident::new(name, mixed_site_at(span)));
            match seen_through(parameter) {
                Some(class) => quote!(#argument.#pointee::<#class, _>(#at)),
                None => quote!(&*#argument.#value::<#ty, #outline, _>(#hint, #at)),
            }
        });
        let step = names::local("target");
        let guard =
            if self.is_closure() { quote!(#step.captures().1) } else { quote!(#step.captures()) };
        quote!((#guard)(#(#values),*))
    }
}

/// Lets a parameter's pattern match a shared reference to what it matched.
struct Immutable {
    /// The names that the pattern binds.
    names: Vec<Ident>,
}

impl VisitMut for Immutable {
    fn visit_expr_mut(&mut self, _: &mut Expr) {}

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        match pattern {
            Pat::Ident(name) => {
                name.by_ref = None;
                name.mutability = None;
                self.names.push(name.ident.clone());
            }
            Pat::Reference(reference) => reference.mutability = None,
            _ => {}
        }
        visit_mut::visit_pat_mut(self, pattern);
    }
}
