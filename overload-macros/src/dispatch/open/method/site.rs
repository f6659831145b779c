//! A function as a method: the record of where it stands, and the checks of its outline.

use crate::calls::list;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::paths::Paths;
use crate::model::{Function, names, reading};
use crate::syntax::spans::{mixed_site_at, respan};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, FnArg};

/// The name of the function that stands for a closure.
pub const CLOSURE: &str = "__overload_closure";

/// A function, or a closure in the guise of one, as a method.
pub struct Method<'a> {
    pub paths: &'a Paths,
    /// With the signature that the user wrote.
    pub function: &'a Function,
    /// The expression of its dispatcher's `Handle`.
    pub handle: TokenStream,
    pub role: Role,
    pub calls_next_method: bool,
    /// One bit for each parameter whose type comes from a list.
    pub listed: u64,
    pub guard: Option<&'a Expr>,
    pub symmetric: Option<&'a Ident>,
}

/// One bit for each of the first 64 parameters that is true.
pub fn bits(flags: impl IntoIterator<Item = bool>) -> u64 {
    flags.into_iter().take(64).enumerate().map(|(index, flag)| u64::from(flag) << index).sum()
}

impl<'a> Method<'a> {
    /// One without options.
    pub fn plain(
        paths: &'a Paths,
        function: &'a Function,
        handle: TokenStream,
        role: Role,
    ) -> Self {
        Self {
            paths,
            function,
            handle,
            role,
            calls_next_method: false,
            listed: 0,
            guard: None,
            symmetric: None,
        }
    }

    pub fn is_closure(&self) -> bool {
        self.function.sig.ident == CLOSURE
    }

    /// Whether the guard reads each parameter.
    pub fn read_by_guard(&self) -> Vec<bool> {
        let guard = self.guard.to_token_stream();
        let is_read = |input: &FnArg| match input {
            FnArg::Receiver(_) => mentions(&guard, "self"),
            FnArg::Typed(param) => !reading::names_read(&param.pat, &guard).is_empty(),
        };
        self.function.sig.inputs.iter().map(is_read).collect()
    }

    pub fn site(&self) -> TokenStream {
        let Self { paths: Paths { runtime, private }, listed, .. } = self;
        let name = if self.is_closure() { "{closure}".to_owned() } else { self.function.name() };
        let mut fields = quote_spanned! {self.function.sig.ident.span()=>
            file: ::core::file!(), line: ::core::line!(),
        };
        let role = self.role.variant();
        fields.extend(
            (self.role != Role::Primary).then(|| quote!(role: #runtime::MethodRole::#role,)),
        );
        fields.extend(self.calls_next_method.then(|| quote!(calls_next_method: true,)));
        fields.extend((*listed != 0).then(|| quote!(listed: #listed,)));
        fields.extend(self.symmetric.map(|_| quote!(is_symmetric: true,)));
        fields.extend(
            self.guard.map(
                |guard| quote!(guard: ::core::option::Option::Some(::core::stringify!(#guard)),),
            ),
        );
        quote!(&#private::Site { module: ::core::module_path!(), name: #name, #fields ..#private::Site::PLAIN })
    }

    /// The handle, once the method's outline is known to fit it.
    pub fn checked_handle(&self) -> TokenStream {
        let (sig, calls_next_method, handle) =
            (&self.function.sig, self.calls_next_method, &self.handle);
        let (arity, is_async, is_unsafe) =
            (sig.inputs.len(), self.function.is_async(), self.function.is_unsafe());
        let outline = quote!(outline::<#arity, #is_async, #is_unsafe, #calls_next_method>());
        let outline = respan(outline, mixed_site_at(sig.ident.span()));
        quote!(#handle.#outline)
    }

    /// The closure from which rustc learns the types of the list of arguments.
    pub fn witness(&self) -> TokenStream {
        let [thunk, step] = ["thunk", "target"].map(names::local);
        let arguments = names::numbered("argument", self.function.sig.inputs.len());
        let (all, call) = (list(&arguments), self.call_thunk(&arguments, &step));
        quote!(|#thunk, #step, #all| #call)
    }

    /// Calls the thunk in the local `thunk` with the local `step`. An async one's future is not awaited.
    pub fn call_thunk(&self, args: &[impl ToTokens], step: &Ident) -> TokenStream {
        let thunk = names::local("thunk");
        let outlives = self.function.is_async().then(|| quote!(::core::marker::PhantomData));
        quote!(#thunk(#(#args,)* #step, #outlives))
    }
}
