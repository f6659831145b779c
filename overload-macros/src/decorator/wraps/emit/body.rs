//! Replaces the body of a function with its layers, nested around the user's code.

use super::layer::Layer;
use super::result_type::{self, ResultTypes};
use super::wrapped_function::WrappedFunction;
use super::{async_trait, nesting, site};
use crate::decorator::protocol::support;
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::decorator::wraps::scope::Bindings;
use crate::model::{Body, Context, Function, names, reading};
use crate::syntax::{future_types, types};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{PatType, Type, parse_quote};

/// The decorators that are applied to a function in one pass.
pub struct Stack {
    /// Outermost first.
    pub decorators: Vec<DecoratorUse>,
    /// The parameters that they supply, each with its position.
    pub injected: Vec<(usize, PatType)>,
    /// Whether they follow `async` in the list, and so wrap the work of the future that the
    /// function returns.
    pub awaits_result: bool,
}

/// Wraps `function`. It comes with the result type of its body, and leaves with that of its
/// callers.
pub fn wrap(context: &Context, stack: Stack, function: &mut Function) -> syn::Result<()> {
    let Stack { decorators, mut injected, awaits_result } = stack;
    let Some(mut body) = function.body.take() else { return Ok(()) };
    let braces = body.braces;
    let inner_attrs = body.take_inner_attributes();

    let is_async_trait = function.is_from_async_trait() && async_trait::unbox(&mut body);
    if is_async_trait {
        for (_, param) in &mut injected {
            async_trait::forget_lifetimes(&mut function.sig.generics, param);
        }
    }
    // The result of a function that is not an `async fn`, but whose decorators wrap a future's
    // work.
    let returned_future = (is_async_trait || awaits_result).then(|| function.output());
    let body_result = match &returned_future {
        Some(future) => result_type::output_of(future),
        None => function.output(),
    };

    let expressions: TokenStream = decorators.iter().map(DecoratorUse::expressions).collect();
    // `Bindings::take` changes the signature, so `written` is cloned before it.
    let written = function.clone();
    let wrapped = WrappedFunction {
        runtime: context.runtime.clone(),
        support: support(context),
        written,
        bindings: Bindings::take(support(context), function, injected, &expressions),
        results: ResultTypes::new(&decorators, body_result),
        decorators,
        is_async: function.is_async() || returned_future.is_some(),
    };

    let mut before_future = TokenStream::new();
    let mut future_of_body = returned_future.as_ref();
    if is_async_trait {
        let params = wrapped.bindings.caller_params();
        let code = quote!(#body #expressions);
        before_future =
            async_trait::replace_ignored_arguments(&wrapped.support, function, params, &code);
        // The unboxed body does the work itself.
        future_of_body = None;
    }
    let innermost = innermost_code(&wrapped, body, future_of_body, &expressions);
    let mut code = nest_in_layers(&wrapped, innermost)?;
    if let Some(future) = &returned_future {
        code = make_future(future, &before_future, &code);
    }
    let site = site::declare(&wrapped.support, &wrapped.written);
    function.body = Some(Body { braces, tokens: quote!(#(#inner_attrs)* #site #code) });
    apply_arrow(&wrapped, function, returned_future.is_some());
    Ok(())
}

/// The user's patterns, and then the user's `body`. If that makes a `future`, the future is
/// awaited. The decorators evaluate `expressions`.
fn innermost_code(
    function: &WrappedFunction,
    mut body: Body,
    future: Option<&Type>,
    expressions: &TokenStream,
) -> TokenStream {
    let bindings = &function.bindings;
    let mut code = bindings.bind_for_body(function.written.sig.ident.span());
    // A parameter that only a decorator reads must not be reported as unused.
    for param in &bindings.params {
        code.extend(reading::mark_as_used(&param.written.pat, expressions));
    }
    body.tokens = bindings.in_closure(body.tokens);
    code.extend(match future {
        Some(future) => result_type::run_and_await(&body, future),
        None => body.nested(),
    });
    code
}

/// A block that calls the outermost decorator, and so in the end runs `innermost`.
fn nest_in_layers(function: &WrappedFunction, innermost: TokenStream) -> syn::Result<TokenStream> {
    let mut code = innermost;
    for depth in (0..function.decorators.len()).rev() {
        code = Layer::new(function, depth).around(&code)?;
    }
    let declare_results = function.results.declare(&function.support);
    let marker = function.is_async.then(|| nesting::hold_marker(&function.support));
    let injected = names::local("injected");
    Ok(quote!({ #declare_results #marker let #injected = (); #code }))
}

/// A value of the type `future` that runs `block`. Any future but an `impl Trait` is taken to be a
/// pinned box, and only that has `statements` before it.
fn make_future(future: &Type, statements: &TokenStream, block: &TokenStream) -> TokenStream {
    if matches!(types::bare(future), Type::ImplTrait(_)) {
        return quote!(async move #block);
    }
    // The name `Box` may be missing, in a crate without `std`, or may be the user's own.
    quote! {
        #statements
        extern crate alloc as __alloc;
        __alloc::boxed::Box::pin(async move #block)
    }
}

/// Gives `function` the result type of the outermost arrow, if there is one. Where the decorators
/// wrap the work of a returned future, that type replaces only its output.
fn apply_arrow(wrapped: &WrappedFunction, function: &mut Function, returns_future: bool) {
    let Some(arrow) = wrapped.decorators.iter().find_map(|decorator| decorator.arrow.clone())
    else {
        return;
    };
    if wrapped.is_async {
        // The decorator may well return a handle that can be awaited, which clippy takes for a
        // mistake.
        function.attrs.push(parse_quote!(#[allow(clippy::async_yields_async)]));
    }
    function.set_output(future_types::after_arrow(function.output(), arrow, returns_future));
}
