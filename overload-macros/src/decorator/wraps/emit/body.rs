//! Replaces the body of a function with its layers, nested around the user's code.

use super::layer::Layer;
use super::result_type::{self, ResultTypes};
use super::wrapped_function::WrappedFunction;
use super::{async_trait, nesting};
use crate::decorator::protocol::support;
use crate::decorator::site;
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::decorator::wraps::outer::{self, OuterPassing, OuterVariable};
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
    /// The positions of the `#[outer]` parameters in the signature.
    pub outer: Vec<usize>,
    /// The arguments of the decorators of an earlier pass, if there was one. They are in the body now.
    pub earlier_expressions: Option<TokenStream>,
    /// Whether they follow `async` in the list, and so wrap the work of the future that the
    /// function returns.
    pub awaits_result: bool,
}

/// Wraps `function`. It comes with the result type of its body, and leaves with that of its
/// callers.
pub fn wrap(context: &Context, stack: Stack, function: &mut Function) -> syn::Result<()> {
    let Stack { mut decorators, mut injected, outer, earlier_expressions, awaits_result } = stack;
    let Some(mut body) = function.body.take() else { return Ok(()) };
    let braces = body.braces;
    let inner_attrs = body.take_inner_attributes();

    let is_async_trait = function.is_from_async_trait() && async_trait::unbox(&mut body);
    if is_async_trait {
        for (_, param) in &mut injected {
            async_trait::forget_lifetimes(&mut function.sig.generics, param);
        }
        async_trait::restore_patterns(function, &outer, &mut body);
    }
    // The result of a function that is not an `async fn`, but whose decorators wrap a future's
    // work.
    let returned_future = (is_async_trait || awaits_result).then(|| function.output());
    let body_result = match &returned_future {
        Some(future) => result_type::output_of(future),
        None => function.output(),
    };

    let outer_variables = outer::take_variables(function, &outer);
    // Only the first pass has the user's own body.
    let hidden = if earlier_expressions.is_none() { &outer_variables[..] } else { &[] };
    let in_body = earlier_expressions.unwrap_or_default();
    let outer_passing =
        OuterPassing::new(support(context), &outer_variables, &mut decorators, &in_body);

    let expressions: TokenStream = decorators.iter().map(DecoratorUse::expressions).collect();
    // `Bindings::take` changes the signature, so `written` is cloned before it.
    let written = without_params(function, &outer);
    let wrapped = WrappedFunction {
        runtime: context.runtime.clone(),
        support: support(context),
        written,
        bindings: Bindings::take(support(context), function, injected, &outer, &expressions),
        outer: outer_passing,
        results: ResultTypes::new(&decorators, body_result),
        decorators,
        is_async: function.is_async() || returned_future.is_some(),
    };

    let mut before_future = TokenStream::new();
    let mut start_of_future = TokenStream::new();
    let mut future_of_body = returned_future.as_ref();
    if is_async_trait {
        let params = wrapped.bindings.caller_params();
        let code = quote!(#body #expressions);
        before_future =
            async_trait::replace_ignored_arguments(&wrapped.support, function, params, &code);
        start_of_future = wrapped.outer.hold_unread();
        // The unboxed body does the work itself.
        future_of_body = None;
    }
    let innermost = innermost_code(&wrapped, body, future_of_body, hidden, &expressions);
    let mut code = nest_in_layers(&wrapped, &start_of_future, innermost)?;
    if let Some(future) = &returned_future {
        code = make_future(future, &before_future, &code);
    }
    let site = site::declare(&wrapped.support, &wrapped.written);
    function.body = Some(Body { braces, tokens: quote!(#(#inner_attrs)* #site #code) });
    apply_arrow(&wrapped, function, returned_future.is_some());
    Ok(())
}

/// `function` without the parameters at `positions`, which are counted after `self`.
fn without_params(function: &Function, positions: &[usize]) -> Function {
    let mut shortened = function.clone();
    let first = usize::from(function.receiver().is_some());
    shortened.sig.inputs.clear();
    for (index, input) in function.sig.inputs.iter().enumerate() {
        if !positions.iter().any(|position| first + position == index) {
            shortened.sig.inputs.push(input.clone());
        }
    }
    shortened
}

/// The user's patterns, and then the user's `body`. If that makes a `future`, the future is
/// awaited. The body must not see the `hidden` variables. The decorators evaluate `expressions`.
fn innermost_code(
    function: &WrappedFunction,
    mut body: Body,
    future: Option<&Type>,
    hidden: &[OuterVariable],
    expressions: &TokenStream,
) -> TokenStream {
    let bindings = &function.bindings;
    let mut code = function.outer.receive(function.decorators.len());
    code.extend(bindings.bind_for_body(function.written.sig.ident.span()));
    // A parameter that only a decorator reads must not be reported as unused.
    for param in &bindings.params {
        code.extend(reading::mark_as_used(&param.written.pat, expressions));
    }
    code.extend(outer::hide_from_body(&function.support, hidden, &bindings.params, &body.tokens));
    body.tokens = bindings.in_closure(body.tokens);
    code.extend(match future {
        Some(future) => result_type::run_and_await(&body, future),
        None => body.nested(),
    });
    code
}

/// A block that runs `start`, calls the outermost decorator, and so in the end runs `innermost`.
fn nest_in_layers(
    function: &WrappedFunction,
    start: &TokenStream,
    innermost: TokenStream,
) -> syn::Result<TokenStream> {
    let mut code = innermost;
    for depth in (0..function.decorators.len()).rev() {
        code = Layer::new(function, depth).around(&code)?;
    }
    let declare_results = function.results.declare(&function.support);
    let marker = function.is_async.then(|| nesting::hold_marker(&function.support));
    let injected = names::local("injected");
    Ok(quote!({ #start #declare_results #marker let #injected = (); #code }))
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
