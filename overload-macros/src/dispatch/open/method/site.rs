//! A function as a method, and the small expressions that all code about it shares.
//!
//! Trusted: [`Method::checked_handle`] must say truly whether the function is `unsafe`, or a safe
//! dispatcher could call it. [`Method::witness`] must call the thunk with exactly its list of arguments.
//! [`Method::plain_objects`] must name only parameters that are written `&dyn Trait`.

use super::{locals, swap};
use crate::calls::list;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::method_options::{MethodOptions, Role};
use crate::dispatch::open::param_kind::is_plain_object;
use crate::dispatch::paths::Paths;
use crate::model::{Function, names, reading};
use crate::syntax::spans::{mixed_site_at, respan};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, FnArg};

/// The name of the function that stands for a closure.
pub const CLOSURE: &str = "__overload_closure";

/// A function, or a closure that is treated as one, as a method.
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
    /// The condition after `when =`.
    pub guard: Option<&'a Expr>,
    pub symmetric: Option<Symmetric<'a>>,
}

/// What the code of a `symmetric` method needs.
#[derive(Clone, Copy)]
pub struct Symmetric<'a> {
    /// The word among the options, for errors to point at.
    pub keyword: &'a Ident,
    /// It may have a `swap`.
    pub dispatcher: &'a DispatcherPath,
}

/// The first 64 `flags` as the bits of a number, from the lowest up.
pub fn bits(flags: impl IntoIterator<Item = bool>) -> u64 {
    flags.into_iter().take(64).enumerate().map(|(index, flag)| u64::from(flag) << index).sum()
}

impl<'a> Method<'a> {
    /// A method with the `options` of its `#[register]` or `add_method!`.
    pub fn registered(
        paths: &'a Paths,
        function: &'a Function,
        handle: TokenStream,
        options: &'a MethodOptions,
        calls_next_method: bool,
    ) -> Self {
        // There is no `..`, so that a new option does not compile until open dispatch handles it.
        // `registration` reads the dispatcher and the precedence. `Self::site` tells the runtime the rest.
        let MethodOptions { dispatcher, precedence: _, lists, role, guard, symmetric } = options;
        Self {
            paths,
            function,
            handle,
            role: *role,
            calls_next_method,
            listed: bits(function.parameter_types().iter().map(|ty| lists.occur_in(ty))),
            guard: guard.as_ref(),
            symmetric: symmetric.as_ref().map(|keyword| Symmetric { keyword, dispatcher }),
        }
    }

    /// A method without options.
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

    /// The indices of the parameters for whose sake the thunk has code that deals with accessors.
    pub fn plain_objects(&self) -> Vec<usize> {
        let types = self.function.parameter_types();
        let is_plain =
            |index: &usize| self.role != Role::Fallback && is_plain_object(&types[*index]);
        (0..types.len().min(64)).filter(is_plain).collect()
    }

    /// The expression of its `&'static Site`: the record of its name, its place and its options.
    pub fn site(&self) -> TokenStream {
        let Paths { runtime, private } = self.paths;
        let name = if self.is_closure() { "{closure}".to_owned() } else { self.function.name() };
        // With this span, `line!` gives the line of the function's name, and not of the attribute.
        let mut fields = quote_spanned! {self.function.sig.ident.span()=>
            file: ::core::file!(), line: ::core::line!(),
        };
        if self.role != Role::Primary {
            let role = self.role.variant();
            fields.extend(quote!(role: #runtime::MethodRole::#role,));
        }
        if self.calls_next_method {
            fields.extend(quote!(calls_next_method: true,));
        }
        if self.listed != 0 {
            let listed = self.listed;
            fields.extend(quote!(listed: #listed,));
        }
        let objects: u64 = self.plain_objects().iter().map(|index| 1 << index).sum();
        if objects != 0 {
            fields.extend(quote!(objects: #objects,));
        }
        if self.symmetric.is_some() {
            fields.extend(quote!(is_symmetric: true,));
        }
        if let Some(guard) = self.guard {
            fields.extend(quote!(guard: ::core::option::Option::Some(::core::stringify!(#guard)),));
        }
        quote!(&#private::Site { module: ::core::module_path!(), name: #name, #fields ..#private::Site::PLAIN })
    }

    /// The handle, after a check that the method's number of parameters, `async` and `unsafe` fit the
    /// declaration. A misfit gives one error, at the method's name.
    pub fn checked_handle(&self) -> TokenStream {
        let Self { function, handle, calls_next_method, .. } = self;
        let arity = function.sig.inputs.len();
        let is_async = function.is_async();
        let is_unsafe = function.is_unsafe();
        let outline = quote!(outline::<#arity, #is_async, #is_unsafe, #calls_next_method>());
        let outline = respan(outline, mixed_site_at(function.sig.ident.span()));
        quote!(#handle.#outline)
    }

    /// The *witness*: `|thunk, target, (a, (b, ()))| thunk(a, b, target)`, which never runs.
    ///
    /// No bound can name the parameters of a thunk, so rustc learns the list's types from this call.
    pub fn witness(&self) -> TokenStream {
        let thunk = locals::thunk();
        let target = locals::target();
        let arguments = names::numbered("argument", self.function.sig.inputs.len());
        let argument_list = list(&arguments);
        let call = self.call_thunk(&arguments, &target);
        quote!(|#thunk, #target, #argument_list| #call)
    }

    /// Calls the local `thunk` with `arguments` and `target`. An async one's future is not awaited.
    pub fn call_thunk(&self, arguments: &[impl ToTokens], target: &Ident) -> TokenStream {
        let thunk = locals::thunk();
        let future_lifetime = self.future_lifetime();
        quote!(#thunk(#(#arguments,)* #target, #future_lifetime))
    }

    /// The same, but a symmetric method applies its dispatcher's `swap` around the call if `is_swapped`.
    pub(super) fn call_swapping(
        &self,
        is_swapped: &TokenStream,
        arguments: &[Ident],
        target: &Ident,
    ) -> TokenStream {
        let Some(symmetric) = self.symmetric else { return self.call_thunk(arguments, target) };
        let values = arguments.iter().chain([target]).map(ToTokens::to_token_stream);
        let values: Vec<TokenStream> = values.chain(self.future_lifetime()).collect();
        swap::call_thunk(symmetric.dispatcher, is_swapped, &values)
    }

    /// The last argument of an async thunk.
    pub(super) fn future_lifetime(&self) -> Option<TokenStream> {
        self.function.is_async().then(|| quote!(::core::marker::PhantomData))
    }
}
