//! Turns a body into one closure for each decorator.
//!
//! ```text
//! #[wraps(outer, inner(1))]
//! fn f(&mut self, x: u8) -> u8 { BODY }
//! // becomes, in outline
//! fn f(&mut self, x: u8) -> u8 {
//!     static SITE: Site = Site::new("f", ..);
//!     outer(seal(offer(call(&SITE, self, (x,))), |input| {
//!         let (__self, (x,)) = input.open();
//!         inner(seal(offer(call(&SITE, __self, (x,))), |input| {
//!             let (__self, (x,)) = input.open();
//!             BODY
//!         }), 1)
//!     }))
//! }
//! ```
//!
//! Unlike a second function, a closure can stand wherever the first does, and sees its generics.

use super::arguments::{Arguments, Param};
use super::entry::Entry;
use super::result_type::Results;
use super::{async_trait, nesting, passing, result_type, self_renaming};
use crate::calls;
use crate::decorator::protocol::support;
use crate::model::reading::{self, reads};
use crate::model::tokens::is_word;
use crate::model::{Body, Context, Function, attributes, future_types, names, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{FnArg, Pat, PatType, ReceiverKind, Token, Type, parse_quote};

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

/// How the receiver comes back into scope inside a closure.
enum This {
    None,
    /// A `&self` is `Copy`, so each closure can hold the real `self`, and macros see that name.
    Captured(Token![self]),
    Renamed(Token![self], Option<Token![mut]>),
}

struct Layers {
    runtime: syn::Path,
    support: TokenStream,
    /// The function with the signature of its body, less the injected parameters.
    signature: Function,
    this: This,
    params: Vec<Param>,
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
        this: take_receiver(function),
        params: take_params(function, stack.injected, &expressions),
        results: Results::new(&stack.entries, body_result),
        is_async: function.is_async() || future.is_some(),
    };
    let ignored = layers.given().filter(|_| is_async_trait).filter_map(|param| {
        async_trait::ignored_argument(context, function, &quote!(#body #expressions), param)
    });
    let ignored: TokenStream = ignored.collect();

    let made = future.as_ref().filter(|_| !is_async_trait);
    let mut code = layers.innermost(body, made, &expressions, function.sig.ident.span());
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
        let mut result = function.output();
        match future_types::output_mut(&mut result).filter(|_| future.is_some()) {
            Some(output) => *output = arrow,
            None => result = arrow,
        }
        function.set_output(result);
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

fn take_receiver(function: &mut Function) -> This {
    let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() else {
        return This::None;
    };
    if let (ReceiverKind::Typed(_, ty), Some(_)) = (&receiver.kind, receiver.mutability)
        && matches!(&**ty, Type::Reference(reference) if reference.mutability.is_none())
    {
        return This::Captured(receiver.self_token);
    }
    let ReceiverKind::Reference(_, lifetime, None) = &receiver.kind else {
        return This::Renamed(receiver.self_token, receiver.mutability.take());
    };
    // `mut self: &Self`, since a decorator may put another receiver in its place.
    receiver.kind = ReceiverKind::Typed(Default::default(), parse_quote!(&#lifetime Self));
    receiver.mutability = Some(Default::default());
    This::Captured(receiver.self_token)
}

/// Leaves a plain name in the place of each pattern, and the attributes that others will read.
fn take_params(
    function: &mut Function,
    injected: Vec<(usize, PatType)>,
    expressions: &TokenStream,
) -> Vec<Param> {
    let attrs = &function.attrs;
    let readers = quote!(#expressions #(#attrs)*);
    let mut position = 0;
    let mut take = |param: &mut PatType, is_injected| {
        let name = match names::binding(&param.pat) {
            Some(name) if !name.to_string().starts_with('_') || reads(&readers, name) => {
                name.clone()
            }
            _ => names::argument(&param.pat, position),
        };
        position += 1;
        let mut written = param.clone();
        written.attrs.retain(|attr| {
            ["allow", "expect", "warn", "deny"].iter().any(|level| attr.path().is_ident(level))
        });
        attributes::take(&mut param.attrs, "expect");
        *param.pat = Pat::Verbatim(name.to_token_stream());
        Param { name, written, is_injected }
    };
    let mut params: Vec<Param> = function.params_mut().map(|param| take(param, false)).collect();
    for (place, mut param) in injected {
        params.insert(place.min(params.len()), take(&mut param, true));
    }
    params
}

fn takes_whole(pattern: &Pat) -> bool {
    matches!(pattern, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none())
}

/// A generated variable whose errors point at `span`.
fn local_at(name: &str, span: Span) -> Ident {
    let mut local = names::local(name);
    local.set_span(Span::mixed_site().located_at(span));
    local
}

impl Layers {
    /// The parameters that callers give.
    fn given(&self) -> impl Iterator<Item = &Param> {
        self.params.iter().filter(|param| !param.is_injected)
    }

    /// The path of the runtime's support, for a call whose errors should point at `span`.
    fn support_at(&self, span: Span) -> TokenStream {
        calls::relocate(&self.support, span)
    }

    /// Calls the decorator at `depth` with a closure around `inner`.
    fn layer(&self, entry: &Entry, depth: usize, inner: &TokenStream) -> syn::Result<TokenStream> {
        let span = Span::mixed_site().located_at(entry.callee.span());
        let support = self.support_at(span);
        let [call, input, supplied, opened, injected, vacancy, room, seal, fits] =
            ["call", "input", "supplied", "opened", "injected", "vacancy", "room", "seal", "fits"]
                .map(|name| local_at(name, span));
        let in_scope = |tokens: TokenStream| match self.this {
            This::Renamed(..) if depth > 0 => self_renaming::rename(tokens),
            _ => tokens,
        };
        let this = match &self.this {
            This::None => quote!(()),
            This::Captured(this) | This::Renamed(this, _) => in_scope(this.to_token_stream()),
        };
        let (outer, own) = (self.results.outside(depth), self.results.outside(depth + 1));
        let [outer_returns, returns] = [outer, own].map(|it| local_at(&it.variable, span));

        // The runtime's `lending` module has the argument for the `unsafe`.
        let mut closure = quote_spanned! {span=>
            let (#opened, #injected, #vacancy) = unsafe { #input.open() };
            let #injected = unsafe { #supplied.join(#injected) };
            #inner
        };
        let (mut mode, mut place, mut make_room) = (quote!(()), quote!(()), None);
        closure = if self.is_async {
            let left = match entry.arrow {
                None if depth > 0 => quote!(#vacancy),
                _ => quote!(#support::Occupied),
            };
            make_room = Some(quote_spanned!(span=> let mut #room = #left.room();));
            (mode, place) = (quote!([_; 1]), quote_spanned!(span=> &mut #room));
            let pretend = own.pretend();
            let future = quote_spanned!(span=> async move { #pretend #closure });
            if depth + 1 == self.results.layers() {
                nesting::name_innermost(&future)
            } else {
                future
            }
        } else {
            quote_spanned!(span=> { #closure })
        };

        let shape = passing::of(&self.signature, &own.ty);
        let key = entry.key_shape();
        let mut offer = quote_spanned! {span=>
            #support::offer(#call, #injected, #support::shape::<#shape, _>(#key), #place, #fits)
        };
        if !self.is_async && future_types::looks_like_future(&own.ty) {
            offer = quote_spanned!(span=> #offer.of_a_future());
        }
        let arguments =
            Arguments::new(entry, &self.params, self.signature.receiver_type().as_ref())?;
        let all_names: Vec<_> = self.params.iter().map(|param| &param.name).collect();
        let decorator = in_scope(entry.callee.form(self.is_async, &all_names));
        let values = in_scope(calls::bind(&self.runtime, &arguments.values, entry.callee.span())?);
        let wait = self.is_async.then(|| quote_spanned!(span=> .await));
        let mut result = quote_spanned! {span=>
            #decorator(
                #seal(#offer, move |mut #input, mut #supplied| #closure),
                #values
            ) #wait
        };
        let may_coerce =
            |ty: &Type| matches!(types::bare(ty), Type::Reference(_)) || types::mentions(ty, "dyn");
        if entry.arrow.as_ref().is_some_and(may_coerce) {
            // In a tuple, or rustc would check the closure against the expected type first.
            result = quote_spanned!(span=> #outer_returns.coerce((#result,).0));
        } else if !types::is_never(&outer.ty) {
            result = quote_spanned!(span=> #outer_returns.result(#fits, #result));
        }

        let (take_injected, return_injected) = self.lend_injected(entry, &arguments);
        let (site, Arguments { take_apart, put_back, .. }) =
            (Ident::new(SITE, Span::call_site()), &arguments);
        let names = self.given().map(|param| arguments.holder(&param.name));
        let mut code = quote_spanned! {span=>
            #put_back #return_injected #make_room
            let (#seal, #fits) = (#support::seal::<#mode, _, _>, ::core::marker::PhantomData);
            let #call = #returns.call(&#site, #this, (#(#names,)*));
            #result
        };
        if !arguments.early.is_empty() {
            let names = arguments.early.iter().map(|(name, _)| name);
            let values = arguments.early.iter().map(|(_, value)| in_scope(value.clone()));
            code = quote_spanned!(span=> match (#(#values,)*) { (#(#names,)*) => { #code } });
        }
        let bind = (depth > 0).then(|| self.bind(self.given().map(|param| &param.name), None));
        Ok(quote!(#bind #take_injected #take_apart #code))
    }

    /// Statements that bind the injected parameters that `entry` reads, and those that list them again.
    fn lend_injected(&self, entry: &Entry, arguments: &Arguments) -> (TokenStream, TokenStream) {
        let (code, list) = (entry.expressions(), names::local("injected"));
        let mut params: Vec<_> = self.params.iter().filter(|param| param.is_injected).collect();
        while params.pop_if(|it| reading::names_read(&it.written.pat, &code).is_empty()).is_some() {
        }
        let (mut take, mut put_back) = (TokenStream::new(), TokenStream::new());
        for (position, param) in params.into_iter().enumerate() {
            let (name, shape) = (&param.name, names::local(&format!("shape{position}")));
            let (next, holder) = (self.next_injected(entry.callee.span()), arguments.holder(name));
            take.extend(quote!(let ((#name, #shape), #list) = #next;));
            put_back = quote!(let #list = ((#holder, #shape), #list); #put_back);
        }
        (take, put_back)
    }

    fn next_injected(&self, span: Span) -> TokenStream {
        let (support, list) = (self.support_at(span), local_at("injected", span));
        quote_spanned!(list.span()=> #support::next_injected(#list))
    }

    /// Binds the receiver and the arguments inside a closure.
    fn bind(
        &self,
        patterns: impl Iterator<Item: ToTokens>,
        mutability: Option<Token![mut]>,
    ) -> TokenStream {
        let (opened, patterns) = (names::local("opened"), quote!(#(#patterns,)*));
        let bind = |this: TokenStream| quote!(let (#this, (#patterns)) = #opened;);
        match &self.this {
            This::None => bind(quote!(_)),
            This::Captured(this) => {
                let given = names::local("this");
                let bind = bind(given.to_token_stream());
                quote!(#bind *&mut #this = #given;)
            }
            This::Renamed(this, _) => {
                let name = self_renaming::stand_in(this.span);
                bind(quote!(#mutability #name))
            }
        }
    }

    /// The user's body, after the user's own patterns. If it makes a `future`, that is awaited.
    fn innermost(
        &self,
        mut body: Body,
        future: Option<&Type>,
        expressions: &TokenStream,
        name: Span,
    ) -> TokenStream {
        let mut mutability = None;
        if let This::Renamed(_, written) = self.this {
            body.tokens = self_renaming::rename(body.tokens);
            mutability = written;
        }
        let is_simple = |param: &Param| {
            takes_whole(&param.written.pat) && param.written.attrs.is_empty() && !param.is_injected
        };
        let mut code = if self.params.iter().all(is_simple) {
            self.bind(self.params.iter().map(|param| &param.written.pat), mutability)
        } else {
            self.bind_one_by_one(mutability)
        };
        let (support, list) = (self.support_at(name), local_at("injected", name));
        code.extend(quote_spanned!(list.span()=> #support::no_more_injected(#list);));
        for param in &self.params {
            code.extend(reading::mark_as_used(&param.written.pat, expressions));
        }
        code.extend(match future {
            Some(future) => self.results.await_body(future, &body),
            None => body.nested(),
        });
        code
    }

    /// As in any function, each argument drops right after what its pattern took from it.
    fn bind_one_by_one(&self, mutability: Option<Token![mut]>) -> TokenStream {
        let wholes = (0..).map(|at| names::local(&format!("whole{at}")));
        let params: Vec<(Ident, &Param)> = wholes.zip(&self.params).collect();
        let given = params.iter().filter(|(_, param)| !param.is_injected);
        let mut code = self.bind(given.map(|(whole, _)| whole), mutability);
        for (whole, param) in &params {
            let PatType { mut attrs, pat, ty, .. } = param.written.clone();
            if param.is_injected {
                // The body sees the real type, which may be a `&mut` that needs no `mut`.
                attrs.extend(
                    types::mentions(&ty, "impl").then(|| parse_quote!(#[allow(unused_mut)])),
                );
                let (next, list) = (self.next_injected(pat.span()), names::local("injected"));
                let (value, ty) = (local_at("value", ty.span()), result_type::inferable(&ty));
                code.extend(quote!(let ((#value, _), #list) = #next; let #whole: #ty = #value;));
            }
            code.extend(if takes_whole(&pat) {
                // In a tuple, since clippy objects to `let _name = value;`.
                quote!(#(#attrs)* let (#pat,) = (#whole,);)
            } else {
                quote!(let mut #whole = #whole; #(#attrs)* let #pat = #whole;)
            });
        }
        code
    }
}
