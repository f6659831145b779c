//! Turns a body into one closure for each decorator.
//!
//! ```text
//! #[wraps(outer, inner(1))]
//! fn f(&mut self, x: u8) -> u8 { BODY }
//! // becomes, in outline
//! fn f(&mut self, x: u8) -> u8 {
//!     static SITE: Site = Site::new("f", ..);
//!     outer(make(&SITE, self, (x,), |input| {
//!         let (__self, (x,)) = input.open_input();
//!         inner(make(&SITE, __self, (x,), |input| {
//!             let (__self, (x,)) = input.open_input();
//!             BODY
//!         }), 1)
//!     }))
//! }
//! ```
//!
//! Unlike a second function, a closure can stand wherever the first does, and sees its generics.

use super::result_type::Results;
use super::{async_trait, nesting, passing, result_type};
use crate::calls;
use crate::decorator::protocol::support;
use crate::decorator::wraps::arguments::Arguments;
use crate::decorator::wraps::decorator_use::Entry;
use crate::decorator::wraps::scope::Bindings;
use crate::model::names::{self, local_at};
use crate::model::{Body, Context, Function, attributes, reading};
use crate::syntax::spans::relocate;
use crate::syntax::tokens::{is_word, mentions};
use crate::syntax::{future_types, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{PatType, Type, parse_quote};

const SITE: &str = "__WRAPPED_FUNCTION";

pub fn is_wrapped(body: &Body) -> bool {
    is_word(body.tokens.clone().into_iter().nth(1).as_ref(), SITE)
}

/// The decorators of a function, outermost first.
pub struct Stack {
    pub entries: Vec<Entry>,
    /// The parameters that they supply, each with its place.
    pub injected: Vec<(usize, PatType)>,
    /// Whether they wrap the work of the future that the function returns.
    pub awaits_result: bool,
}

struct Layers {
    runtime: syn::Path,
    support: TokenStream,
    /// The function with the signature of its body, less the injected parameters.
    signature: Function,
    bindings: Bindings,
    results: Results,
    is_async: bool,
}

/// `function` comes with the result of its body, and leaves with that of its callers.
pub fn wrap(context: &Context, mut stack: Stack, function: &mut Function) -> syn::Result<()> {
    let Some(mut body) = function.body.take() else { return Ok(()) };
    let (inner_attrs, braces) = (body.take_inner_attributes(), body.braces);
    let is_async_trait = function.is_from_async_trait() && async_trait::unbox(&mut body).is_some();
    let future = (is_async_trait || stack.awaits_result).then(|| function.output());
    if is_async_trait {
        stack.injected.iter_mut().for_each(|it| async_trait::forget_lifetimes(function, &mut it.1));
    }
    let body_result = future.as_ref().map_or_else(|| function.output(), result_type::awaited);
    let expressions: TokenStream = stack.entries.iter().map(Entry::expressions).collect();
    let site = site(context, function);
    let layers = Layers {
        runtime: context.runtime.clone(),
        support: support(context),
        signature: function.clone(),
        bindings: Bindings::take(support(context), function, stack.injected, &expressions),
        results: Results::new(&stack.entries, body_result),
        is_async: function.is_async() || future.is_some(),
    };
    let ignored = layers.bindings.given().filter(|_| is_async_trait).filter_map(|param| {
        async_trait::ignored_argument(context, function, &quote!(#body #expressions), param)
    });
    let ignored: TokenStream = ignored.collect();

    let made = future.as_ref().filter(|_| !is_async_trait);
    let mut code = layers.innermost(body, made, &expressions);
    for (depth, entry) in stack.entries.iter().enumerate().rev() {
        code = layers.layer(entry, depth, &code)?;
    }
    let (returns, injected) = (layers.results.declare(&layers.support), names::local("injected"));
    let marker = layers.is_async.then(|| nesting::hold_marker(&layers.support));
    code = quote!({ #returns #marker let #injected = (); #code });
    if let Some(future) = &future {
        code = quote!(async move #code);
        if !matches!(types::bare(future), Type::ImplTrait(_)) {
            code = quote!(#ignored extern crate alloc as __alloc; __alloc::boxed::Box::pin(#code));
        }
    }
    function.body = Some(Body { braces, tokens: quote!(#(#inner_attrs)* #site #code) });

    if let Some(arrow) = stack.entries.iter().find_map(|entry| entry.arrow.clone()) {
        // The decorator may well return a handle that can be awaited.
        function
            .attrs
            .extend(layers.is_async.then(|| parse_quote!(#[allow(clippy::async_yields_async)])));
        function.set_output(future_types::after_arrow(function.output(), arrow, future.is_some()));
    }
    Ok(())
}

fn site(context: &Context, function: &Function) -> TokenStream {
    let (support, site) = (support(context), Ident::new(SITE, Span::call_site()));
    let (name, labels) = (function.name(), function.param_labels());
    let doc = attributes::doc_lines(&function.attrs).join("\n");
    // These stand at the function's name, where `::core` would be a path of the user's edition.
    let place = quote_spanned!(function.sig.ident.span()=> __file!(), __line!());
    quote! {
        static #site: #support::Site = {
            use ::core::{file as __file, line as __line};
            #support::Site::new(#name, ::core::module_path!(), #doc, &[#(#labels),*], #place)
        };
    }
}

impl Layers {
    /// The user's body, after the user's own patterns. If it makes a `future`, that is awaited.
    fn innermost(
        &self,
        mut body: Body,
        future: Option<&Type>,
        expressions: &TokenStream,
    ) -> TokenStream {
        body.tokens = self.bindings.in_closure(body.tokens);
        let mut code = self.bindings.as_written(self.signature.sig.ident.span());
        for param in &self.bindings.params {
            code.extend(reading::mark_as_used(&param.written.pat, expressions));
        }
        code.extend(match future {
            Some(future) => self.results.await_body(future, &body),
            None => body.nested(),
        });
        code
    }

    /// Evaluates the arguments of the decorator at `depth`, and calls it with a closure around `inner`.
    fn layer(&self, entry: &Entry, depth: usize, inner: &TokenStream) -> syn::Result<TokenStream> {
        let (bindings, span) = (&self.bindings, entry.span());
        let in_scope = |code| if depth > 0 { bindings.in_closure(code) } else { code };
        let receiver = self.signature.receiver_type();
        let (callee, arguments) =
            Arguments::new(&self.support, entry, &bindings.params, receiver.as_ref())?;
        let holder = |name: &Ident| arguments.holder(name).clone();
        let (take_injected, return_injected) =
            bindings.lend_injected(&entry.expressions(), span, holder);

        let mut this = in_scope(bindings.receiver());
        if arguments.shares_receiver {
            this = quote!(::core::clone::Clone::clone(&#this));
        }
        let names = bindings.given().map(|param| holder(&param.name));
        let asks = arguments.early.iter().any(|(_, value)| mentions(value, "__whose"))
            || arguments.values.iter().any(|value| mentions(value, "__whose"));
        let whose = asks.then(|| local_at("whose", span));
        let given = quote!(#this, (#(#names,)*));
        let (prepare, parts) = self.parts(entry, depth, &given, whose.as_ref(), inner);
        let all_names: Vec<_> = bindings.params.iter().map(|param| &param.name).collect();
        let decorator = in_scope(callee.form(self.is_async, &all_names));
        let values = match &arguments.values[..] {
            // A constant, which is less to compile than binding nothing.
            [] => {
                let runtime = relocate(&self.runtime, span);
                quote_spanned!(span=> #runtime::__private::overload::Omit::OMITTED)
            }
            values => in_scope(calls::bind(&self.runtime, values, span)?),
        };
        let wait = self.is_async.then(|| quote_spanned!(span=> .await));
        let result = quote_spanned!(span=> #decorator(#parts, #values) #wait);
        let result = self.check_result(entry, depth, result);

        let Arguments { take_apart, early, put_back, .. } = &arguments;
        let mut code = quote!(#put_back #return_injected #prepare #result);
        if !early.is_empty() {
            let names = early.iter().map(|(name, _)| name);
            let values = early.iter().map(|(_, value)| in_scope(value.clone()));
            code = quote_spanned!(span=> match (#(#values,)*) { (#(#names,)*) => { #code } });
        }
        let bind = (depth > 0).then(|| bindings.by_name());
        let whose = whose.map(|whose| quote!(let #whose = ::core::marker::PhantomData;));
        Ok(quote!(#bind #take_injected #take_apart #whose #code))
    }

    /// Statements that must come first, and then the decorator's first argument: a call of `values`.
    /// The variable `whose` learns whether the decorator is a standard one.
    fn parts(
        &self,
        entry: &Entry,
        depth: usize,
        values: &TokenStream,
        whose: Option<&Ident>,
        inner: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let (span, own) = (entry.span(), self.results.outside(depth + 1));
        let (support, site) = (relocate(&self.support, span), Ident::new(SITE, Span::call_site()));
        let [returns, injected, vacancy, room, fits] =
            [&own.variable, "injected", "vacancy", "room", "fits"].map(|name| local_at(name, span));

        let (returns, place, make_room) = if self.is_async {
            // After an arrow the call is of another type than the one that has left the room.
            let is_vacated = depth > 0 && entry.arrow.is_none();
            let left = if is_vacated { quote!(#vacancy) } else { quote!(#support::NoFreeSlot) };
            let make_room = quote_spanned!(span=> let mut #room = #left.call_slot(););
            (quote!(#returns), quote_spanned!(span=> &mut #room), Some(make_room))
        } else {
            (own.marked_if_future(&support, span), quote!(()), None)
        };
        let marker = quote_spanned!(span=> ::core::marker::PhantomData);
        let shape = passing::of(&support, &self.signature, &own.ty);
        let shape = match entry.key_shape() {
            Some(key) => quote_spanned!(span=> #support::shape::<#shape, _>(#key)),
            None => quote_spanned!(span=> #marker::<(#shape, ())>),
        };
        let expected = match whose {
            Some(whose) => quote_spanned!(span=> #support::identify(#whose)),
            None => marker.clone(),
        };
        let closure = self.closure(span, depth, inner);
        let sealed = quote_spanned! {span=>
            #support::MakePendingCall::make(#returns, &#site, #values, #injected, #shape, #place, #fits, #expected, #closure)
        };
        (quote_spanned!(span=> #make_room let #fits = #marker;), sealed)
    }

    /// What the decorator at `depth` runs when it proceeds.
    fn closure(&self, span: Span, depth: usize, inner: &TokenStream) -> TokenStream {
        let [input, supplied, opened, injected, vacancy] =
            ["input", "supplied", "opened", "injected", "vacancy"].map(|name| local_at(name, span));
        // The runtime's `body` module has the argument for the `unsafe`. Each receiver has the very
        // type that its inherent method takes, so that no trait of the user's can capture the call.
        let storage = local_at("storage", span);
        let (declare_storage, receiver) = if self.is_async {
            (None, quote_spanned!(span=> (&mut #input)))
        } else {
            let declare = quote_spanned!(span=> let mut #storage = ::core::option::Option::None;);
            (Some(declare), quote_spanned!(span=> #input.into_receiver(&mut #storage)))
        };
        let statements = quote_spanned! {span=>
            #declare_storage
            let (#opened, #injected, #vacancy) = unsafe { #receiver.open_input() };
            let #injected = unsafe { (&mut #supplied).join_injected(#injected) };
            #inner
        };
        let mut body = quote_spanned!(span=> { #statements });
        if self.is_async {
            let pretend = self.results.outside(depth + 1).pretend(&self.support);
            body = quote_spanned!(span=> async move { #pretend #statements });
            if depth + 1 == self.results.layers() {
                body = nesting::name_innermost(&body);
            }
        }
        quote_spanned!(span=> move |mut #input, mut #supplied| #body)
    }

    /// Holds the `result` of the decorator at `depth` to the type that is expected outside it.
    fn check_result(&self, entry: &Entry, depth: usize, result: TokenStream) -> TokenStream {
        let (span, outer) = (entry.span(), self.results.outside(depth));
        let [returns, fits] = [&outer.variable, "fits"].map(|name| local_at(name, span));
        let may_coerce =
            |ty: &Type| matches!(types::bare(ty), Type::Reference(_)) || mentions(ty, "dyn");
        if entry.arrow.as_ref().is_some_and(may_coerce) {
            // In a tuple, or rustc would check the closure against the expected type first.
            quote_spanned!(span=> #returns.coerce((#result,).0))
        } else if types::is_never(&outer.ty) {
            result
        } else {
            let support = relocate(&self.support, span);
            quote_spanned!(span=> #support::Outcome(#result).check(#returns, #fits))
        }
    }
}
