//! A function that keeps the plain name for itself, with all that `call!` needs of it.
//!
//! ```text
//! fn f(a: u8, #[default(1)] b: u8) -> R { BODY }
//! // becomes, in outline
//! #[cfg(not(doc))] fn f(a: u8) -> R { f::defaults_f(a, None) }     // the plain call
//! #[cfg(doc)] fn f(a: u8, b: u8) -> R { loop {} }                  // the stub for rustdoc
//! const _: () = {
//!     pub mod parameter { pub enum a {} }                          // labels for errors
//!     impl f {
//!         fn body_f(a: u8, b: u8) -> R { BODY }
//!         fn defaults_f(a: u8, given1: Option<u8>) -> R { .. }     // the adapter
//!         fn call_with_1_argument(..) -> Returns<R> { .. }         // the entry points
//!         fn call_with_2_arguments(..) -> Returns<R> { .. }
//!         fn call_with_keywords(..) -> Returns<R> { .. }
//!     }
//! };
//! ```
//!
//! For a member of an `impl` block, all these functions stand side by side in that block.
//! `tests/expansions/dispatch_single.expanded.rs` has the entry points of a free function, and
//! `dispatch_in_impl.expanded.rs` those of a member.

use super::direct::{DirectEntries, FunctionKind};
use super::forwarders::plain_call;
use super::slots::{self, Labels};
use super::turbofish::turbofish_functions;
use crate::calls::functions::callable::Callable;
use crate::calls::functions::definition::Definition;
use crate::calls::functions::rustdoc;
use crate::model::neighbours::exports;
use crate::model::{Context, Function, attributes, names};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

/// Emits a function that has no other overloads, and perhaps `#[default]` parameters. The plain
/// call takes the required parameters; `call!` takes any number, and keywords. All keep the
/// declared types and `#[track_caller]`. Without defaults, the function itself is left as it is.
///
/// For [`FunctionKind::Member`] the output is associated functions. For [`FunctionKind::Free`] it
/// is the function and an `impl` of a type of the same name, which **the caller declares**.
pub fn single(context: &mut Context, function: Function, kind: FunctionKind) -> TokenStream {
    let definition = Definition::with_body(context, function);
    let function = PlainFunction::new(context, &definition, kind);
    if let Some(tail) = function.callables[0].tail() {
        let message =
            "only `#[overload]` on a free function or on a whole block makes a parameter variadic";
        context.error(definition.function.params().nth(tail), message);
    }
    function.with_entries(context, kind)
}

/// The entry points that [`single`] gives the member `function`, which has no defaults, without that
/// function itself. They call the member `callee`, with `leading_argument` before the others.
pub fn entries_of_another(
    context: &mut Context,
    function: Function,
    callee: &Ident,
    leading_argument: TokenStream,
) -> TokenStream {
    let mut callable = Definition::new(context, function).callable(callee);
    callable.leading_argument = Some(leading_argument);
    let function = PlainFunction {
        plain: TokenStream::new(),
        hidden: Vec::new(),
        callables: vec![callable],
        scope: quote!(Self::),
    };
    function.with_entries(context, FunctionKind::Member)
}

/// A function that takes the required parameters of `definition`, and calls `callable`. The caller adds
/// the attributes that callers see.
pub fn required_only(
    context: &Context,
    definition: &Definition,
    callable: &Callable,
    scope: &TokenStream,
) -> Function {
    let written = &definition.function;
    let mut function = plain_call(context, callable, definition.required(), scope);
    if exports::is_exported(written) {
        exports::make_like_written(&mut function, written);
    }
    if written.attrs.iter().any(attributes::is_binding) {
        exports::restore_async(&mut function, written);
    }
    function
}

/// A function that keeps the plain name for itself.
pub struct PlainFunction {
    /// The item that has that name, and its stub for rustdoc.
    pub plain: TokenStream,
    /// The body and the adapters: members of the block, or of a free function's type.
    pub hidden: Vec<Function>,
    pub callables: Vec<Callable>,
    /// What goes before the name of a callable's callee.
    pub scope: TokenStream,
}

impl PlainFunction {
    pub fn new(context: &mut Context, definition: &Definition, kind: FunctionKind) -> Self {
        Self::documented(context, definition, kind, &rustdoc::how_to_call(definition, None))
    }

    /// Like [`Self::new`], with `note` after the function's documentation.
    pub fn documented(
        context: &mut Context,
        definition: &Definition,
        kind: FunctionKind,
        note: &TokenStream,
    ) -> Self {
        let name = definition.name();
        let scope = match kind {
            FunctionKind::Member => quote!(Self::),
            FunctionKind::Free if definition.is_plain() => TokenStream::new(),
            FunctionKind::Free => quote!(#name::),
        };
        if definition.is_plain() {
            let mut written = definition.written();
            written.attrs.extend(rustdoc::only_for_rustdoc(note));
            let plain = written.into_token_stream();
            let callables = vec![definition.callable(name)];
            return Self { plain, hidden: Vec::new(), callables, scope };
        }
        let (hidden, callables) = definition.implement(context, &names::hidden("body", name));
        let attrs = attributes::share(&definition.function.attrs).interface;
        let real = required_only(context, definition, &callables[0], &scope);
        // A binding or a registry would pass the note on as part of the user's documentation.
        let real_note = if exports::is_exported(&definition.function) {
            rustdoc::only_for_rustdoc(note).iter().map(ToTokens::to_token_stream).collect()
        } else {
            note.clone()
        };
        let plain = if rustdoc::needs_real_function(definition) {
            quote!(#(#attrs)* #real_note #real)
        } else {
            let stub = rustdoc::stub(definition, note);
            quote!(#[cfg(not(doc))] #(#attrs)* #real_note #real #[cfg(doc)] #stub)
        };
        Self { plain, hidden, callables, scope }
    }

    /// All that [`single`] emits.
    pub fn with_entries(&self, context: &Context, kind: FunctionKind) -> TokenStream {
        let Self { plain, hidden, callables, .. } = self;
        let function = &callables[0].function;
        if kind == FunctionKind::Member {
            // An `impl` block cannot declare the types of labels.
            let entries = self.entries(context, kind, &mut Labels::Spelled);
            return quote!(#(#hidden)* #plain #(#entries)*);
        }
        let sig = &function.sig;
        let mut labels = Labels::declared(&quote!(#sig #(#hidden)*));
        let entries = self.entries(context, kind, &mut labels);
        let name = &function.sig.ident;
        let lints = attributes::allow_deprecated(&function.attrs);
        let turbofish = turbofish_functions(context, callables.iter());
        quote! {
            #plain
            #lints
            const _: () = { #labels impl #name { #(#hidden)* #turbofish #(#entries)* } };
        }
    }

    /// The entry points for each number of arguments, and for keywords.
    fn entries(&self, context: &Context, kind: FunctionKind, labels: &mut Labels) -> Vec<Function> {
        let direct = DirectEntries { context, scope: &self.scope, place: kind };
        let mut entries = Vec::new();
        for callable in self.callables.iter().filter(|callable| callable.tail().is_none()) {
            for arity in callable.arities() {
                entries.extend(direct.positional(callable, arity));
            }
        }
        // The last callable is the one that takes every parameter.
        if let Some(complete) = self.callables.last()
            && slots::has_names(complete)
            && complete.tail().is_none()
        {
            entries.extend(direct.by_keyword(complete, labels));
        }
        entries
    }
}
