//! The *adapter* of a function: it fills in the defaults, and calls the function that has the body.
//!
//! ```text
//! fn f(a: u8, #[default(a)] b: u8, #[variadic] rest: &[u8])
//! // gets
//! fn defaults_f<const TAIL: usize>(a: u8, given1: Option<u8>, given2: [u8; TAIL]) {
//!     let b: u8 = match given1 { None => a, Some(given1) => given1 };
//!     let rest: &[_] = &given2;
//!     Self::f(a, b, rest)
//! }
//! ```
//!
//! The statements follow the order of the parameters, as a default may read those before it. See
//! `tests/expansions/overload_defaults.expanded.rs`.
//!
//! Trusted: the adapter calls an `unsafe` function in an `unsafe` block, so it must be `unsafe`
//! itself, and the defaults of a safe function must stay outside that block.

use super::callable::{Callable, interface};
use super::generic_defaults::Fixed;
use super::needs::{ParamNeed, code_of_defaults};
use crate::calls::spelling::long_signature;
use crate::model::{Body, Context, Function, names, reading};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, FnArg, Pat, PatType, Type, Visibility, parse_quote};

/// What one adapter is made from.
pub struct Adapter<'a> {
    /// The user's function, and what its parameters ask.
    pub written: &'a Function,
    pub needs: &'a [ParamNeed],
    /// The name under which the user's body is emitted.
    pub holder: &'a Ident,
    /// How entry points see the adapter.
    pub callable: &'a Callable,
    /// The parameters that the adapter lacks, as their defaults fix a type.
    pub fixed: &'a Fixed,
}

impl Adapter<'_> {
    pub fn generate(&self, context: &Context) -> Function {
        let callable = self.callable;
        let (mut sig, this, _) = callable.forwarding(context, &callable.callee);
        sig.abi = None;
        let defaults = code_of_defaults(self.needs);
        let mut statements = TokenStream::new();
        let mut args = Vec::new();
        let mut borrows_tail = false;
        let receivers = usize::from(this.is_some());
        let mut inputs = sig.inputs.iter_mut().skip(receivers).zip(&callable.needs);
        for (position, written) in self.written.params().enumerate() {
            let variable = self.variable(written, position, &defaults);
            let mut arg = variable.to_token_stream();
            if let Some(default) = self.fixed.default_at(position) {
                let value = &default.value;
                if default.has_closure && !self.has_safe_defaults_in_unsafe_fn() {
                    // Only in the call itself does the bound tell rustc the closure's signature.
                    arg = value.clone();
                } else {
                    statements.extend(quote!(let #variable = #value;));
                }
            } else if let Some((FnArg::Typed(input), need)) = inputs.next() {
                borrows_tail |= need.is_variadic() && is_reference(&written.ty);
                statements.extend(receive(input, need, written, &variable, position));
            }
            statements.extend(reading::bind_parts(&written.pat, &variable, &defaults));
            args.push(arg);
        }
        drop(inputs);

        let holder = self.holder;
        let turbofish = &self.fixed.turbofish;
        let this = this.into_iter();
        let mut call = quote!(Self::#holder::<#(#turbofish),*>(#(#this,)* #(#args),*));
        if callable.is_unsafe() {
            call = quote!((unsafe { #call }));
        }
        // The body's future would outlive the tail that it borrows, so the adapter is `async` too,
        // and its own future keeps the tail.
        if borrows_tail && self.written.is_async() {
            sig.asyncness = Some(Default::default());
            sig.output = callable.function.sig.output.clone();
            call = quote!(#call.await);
        }
        let body = Some(Body::new(quote!(#statements #call)));
        Function { attrs: self.attributes(args.len()), vis: Visibility::Inherited, sig, body }
    }

    /// `#[target_feature]` makes the adapter `unsafe`, but the user's defaults are still safe code.
    fn has_safe_defaults_in_unsafe_fn(&self) -> bool {
        self.callable.is_unsafe() && !self.written.is_unsafe()
    }

    /// The variable for a parameter's value. It is the user's own token, so that later defaults can
    /// name it. Clippy objects to each use of a `_name`, so that is kept only if a default reads
    /// it.
    fn variable(&self, param: &PatType, position: usize, defaults: &TokenStream) -> Ident {
        if let Some(name) = names::binding(&param.pat) {
            let is_marked_unused = name.to_string().starts_with('_');
            if !is_marked_unused || !reading::names_read(&param.pat, defaults).is_empty() {
                return name.clone();
            }
        }
        names::argument(&param.pat, position, &self.written.sig.inputs)
    }

    fn attributes(&self, arity: usize) -> Vec<Attribute> {
        let mut attrs = interface(&self.written.attrs, &["allow", "track_caller"]);
        if let Some(allow) = long_signature(arity) {
            attrs.push(allow);
        }
        if self.has_safe_defaults_in_unsafe_fn() {
            attrs.push(parse_quote!(#[deny(unsafe_op_in_unsafe_fn)]));
        }
        attrs.push(parse_quote!(#[inline]));
        attrs
    }
}

/// Gives the adapter's parameter `input` its name and type, and returns the statement that makes
/// `variable` of it.
fn receive(
    input: &mut PatType,
    need: &ParamNeed,
    written: &PatType,
    variable: &Ident,
    position: usize,
) -> TokenStream {
    let given = names::local(&format!("given{position}"));
    let name = if need.is_required() { variable } else { &given };
    *input.pat = Pat::Verbatim(name.to_token_stream());
    match need {
        ParamNeed::Required => TokenStream::new(),
        ParamNeed::Default(default) => {
            let option = quote!(::core::option::Option);
            let ty = &input.ty;
            // `impl Trait` may not stand in the type of a `let`.
            let annotation = (!mentions(ty, "impl")).then(|| quote!(: #ty));
            *input.ty = Type::Verbatim(quote!(#option<#ty>));
            quote! {
                let #variable #annotation = match #given {
                    #option::None => #default,
                    #option::Some(#given) => #given,
                };
            }
        }
        ParamNeed::Variadic if is_reference(&written.ty) => quote!(let #variable: &[_] = &#given;),
        ParamNeed::Variadic => quote!(let #variable = ::core::convert::From::from(#given);),
    }
}

fn is_reference(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Reference(_))
}
