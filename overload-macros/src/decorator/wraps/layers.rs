//! Turns a body into one closure for each decorator.
//!
//! ```text
//! #[wraps(outer, inner(1))]
//! fn f(&mut self, x: u8) -> u8 { BODY }
//! // becomes, in outline
//! fn f(&mut self, x: u8) -> u8 {
//!     static SITE: Site = Site::new("f", ..);
//!     outer((call(&SITE, self, (x,)), SHAPE, |input| {
//!         let (__self, (x,)) = input.open();
//!         inner((call(&SITE, __self, (x,)), SHAPE, |input| {
//!             let (__self, (x,)) = input.open();
//!             BODY
//!         }), 1)
//!     }))
//! }
//! ```
//!
//! Unlike a second function, a closure can stand wherever the first does, and sees its generics.

use super::entry::Entry;
use super::{passing, result_type, self_renaming};
use crate::decorator::protocol::support;
use crate::model::reading::{self, reads};
use crate::model::tokens::is_word;
use crate::model::{Body, Context, Function, attributes, names, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, FnArg, Pat, PatType, ReceiverKind, Token, parse_quote};

const SITE: &str = "__WRAPPED_FUNCTION";

pub fn is_wrapped(body: &Body) -> bool {
    is_word(body.tokens.clone().into_iter().nth(1).as_ref(), SITE)
}

/// How the receiver comes back into scope inside a closure.
enum This {
    None,
    /// A `&self` is `Copy`, so each closure can hold the real `self`, and macros see that name.
    Captured(Token![self]),
    Renamed(Token![self], Option<Token![mut]>),
}

struct Layers {
    this: This,
    /// The parameters as the user wrote them, each with a name for the whole argument.
    params: Vec<(Ident, PatType)>,
    shape: TokenStream,
    /// What starts each layer's `async` block, if the function is async.
    async_prologue: Option<TokenStream>,
    diverges: bool,
}

pub fn wrap(context: &Context, entries: &[Entry], mut function: Function) -> TokenStream {
    let Some(mut body) = function.body.take() else { return function.into_token_stream() };
    let inner_attrs = body.take_inner_attributes();
    let braces = body.braces;
    let boxed = result_type::unbox_async_trait(&function, &mut body);
    let output = boxed.clone().unwrap_or_else(|| function.output());
    let site = site(context, &function);
    let expressions: TokenStream = entries.iter().map(Entry::expressions).collect();
    let layers = Layers {
        shape: passing::of(&function),
        async_prologue: (function.is_async() || boxed.is_some())
            .then(|| result_type::pretend(&output)),
        diverges: types::is_never(&output),
        this: take_receiver(&mut function),
        params: take_params(&mut function, &expressions),
    };

    let mut code = layers.innermost(body, &expressions);
    for (depth, entry) in entries.iter().enumerate().rev() {
        code = layers.layer(entry, depth == 0, &code);
    }
    let returns = result_type::declare(context, &output);
    let code = match boxed {
        Some(_) => quote!(Box::pin(async move { #returns #code })),
        None => quote!(#returns #code),
    };
    function.body = Some(Body { braces, tokens: quote!(#(#inner_attrs)* #site #code) });
    function.into_token_stream()
}

fn site(context: &Context, function: &Function) -> TokenStream {
    let (support, site) = (support(context), Ident::new(SITE, Span::call_site()));
    let (name, labels) = (function.name(), function.param_labels());
    let doc = attributes::doc_lines(&function.attrs).join("\n");
    let place = quote_spanned!(function.sig.ident.span()=> ::core::file!(), ::core::line!());
    quote! {
        static #site: #support::Site =
            #support::Site::new(#name, ::core::module_path!(), #doc, &[#(#labels),*], #place);
    }
}

fn take_receiver(function: &mut Function) -> This {
    let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() else {
        return This::None;
    };
    let ReceiverKind::Reference(_, lifetime, None) = &receiver.kind else {
        return This::Renamed(receiver.self_token, receiver.mutability.take());
    };
    // `mut self: &Self`, since a decorator may put another receiver in its place.
    receiver.kind = ReceiverKind::Typed(Default::default(), parse_quote!(&#lifetime Self));
    receiver.mutability = Some(Default::default());
    This::Captured(receiver.self_token)
}

/// Leaves a plain name in the place of each pattern, and the attributes that others will read.
fn take_params(function: &mut Function, expressions: &TokenStream) -> Vec<(Ident, PatType)> {
    let attrs = &function.attrs;
    let readers = quote!(#expressions #(#attrs)*);
    let take = |(position, param): (usize, &mut PatType)| {
        let name = match names::binding(&param.pat) {
            Some(name) if !name.to_string().starts_with('_') || reads(&readers, name) => {
                name.clone()
            }
            _ => names::argument(&param.pat, position),
        };
        let mut original = param.clone();
        original.attrs.retain(|attr| {
            ["allow", "expect", "warn", "deny"].iter().any(|level| attr.path().is_ident(level))
        });
        attributes::take(&mut param.attrs, "expect");
        *param.pat = Pat::Verbatim(name.to_token_stream());
        (name, original)
    };
    function.params_mut().enumerate().map(take).collect()
}

fn takes_whole(pattern: &Pat) -> bool {
    matches!(pattern, Pat::Ident(name) if name.by_ref.is_none() && name.subpat.is_none())
}

impl Layers {
    /// Calls one decorator with a closure around `inner`.
    fn layer(&self, entry: &Entry, is_outermost: bool, inner: &TokenStream) -> TokenStream {
        let span = Span::mixed_site().located_at(entry.callee.span());
        let [returns, call, input] = ["returns", "call", "input"].map(|name| {
            let mut local = names::local(name);
            local.set_span(span);
            local
        });
        let in_scope = |tokens: TokenStream| match self.this {
            This::Renamed(..) if !is_outermost => self_renaming::rename(tokens),
            _ => tokens,
        };
        let (names, shape): (Vec<_>, _) =
            (self.params.iter().map(|(name, _)| name).collect(), &self.shape);
        let this = match &self.this {
            This::None => quote!(()),
            This::Captured(this) | This::Renamed(this, _) => in_scope(this.to_token_stream()),
        };

        // What reads the receiver or a parameter is evaluated before those move into the call. The
        // rest stays in place, where the decorator's signature guides inference.
        let (mut early_names, mut early_values, mut args) = (Vec::new(), Vec::new(), Vec::new());
        let self_word = Ident::new("self", span);
        for arg in &entry.args {
            let tokens = arg.to_token_stream();
            let is_early = !matches!(arg, Expr::Closure(_))
                && (reads(&tokens, &self_word) || names.iter().any(|name| reads(&tokens, name)));
            if is_early {
                let mut name = names::local(&format!("extra{}", early_names.len()));
                name.set_span(Span::mixed_site().located_at(syn::spanned::Spanned::span(arg)));
                args.push(name.to_token_stream());
                early_names.push(name);
                early_values.push(in_scope(tokens));
            } else {
                args.push(in_scope(tokens));
            }
        }

        let opened = names::local("opened");
        let open = quote_spanned!(span=> let #opened = #input.open(););
        let closure = match &self.async_prologue {
            Some(prologue) => quote_spanned!(span=> async move { #prologue #open #inner }),
            None => quote_spanned!(span=> { #open #inner }),
        };
        let is_async = self.async_prologue.is_some();
        let (site, decorator) =
            (Ident::new(SITE, Span::call_site()), in_scope(entry.callee.form(is_async, &names)));
        let wait = is_async.then(|| quote_spanned!(span=> .await));
        let mut result = quote_spanned! {span=>
            #decorator((#call, ::core::marker::PhantomData::<#shape>, move |mut #input| #closure), #(#args),*) #wait
        };
        // Where rustc expects a type of this call, it checks the closure before it knows the result.
        if !self.diverges {
            result = quote_spanned!(span=> (#result,).0);
        }
        let mut code = quote_spanned! {span=>
            let #call = #returns.call(&#site, #this, (#(#names,)*));
            #result
        };
        if !early_names.is_empty() {
            code = quote_spanned!(span=> match (#(#early_values,)*) { (#(#early_names,)*) => { #code } });
        }
        let expressions = entry.expressions();
        for (name, param) in &self.params {
            let parts = reading::bind_parts(&param.pat, name, &expressions);
            code = quote!(#parts #code);
        }
        if is_outermost {
            return code;
        }
        let bind = self.bind(&names, None);
        quote!(#bind #code)
    }

    /// Binds the receiver and the arguments inside a closure.
    fn bind(&self, patterns: &[impl ToTokens], mutability: Option<Token![mut]>) -> TokenStream {
        let opened = names::local("opened");
        let bind = |this: TokenStream| quote!(let (#this, (#(#patterns,)*)) = #opened;);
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

    /// The user's body, after the user's own patterns.
    fn innermost(&self, mut body: Body, expressions: &TokenStream) -> TokenStream {
        let mut mutability = None;
        if let This::Renamed(_, written) = self.this {
            body.tokens = self_renaming::rename(body.tokens);
            mutability = written;
        }
        let is_simple =
            self.params.iter().all(|(_, param)| takes_whole(&param.pat) && param.attrs.is_empty());
        let mut code = if is_simple {
            self.bind(
                &self.params.iter().map(|(_, param)| &param.pat).collect::<Vec<_>>(),
                mutability,
            )
        } else {
            // As in any function, each argument drops right after what its pattern took from it.
            let wholes: Vec<_> =
                (0..self.params.len()).map(|at| names::local(&format!("whole{at}"))).collect();
            let mut code = self.bind(&wholes, mutability);
            for (whole, (_, PatType { attrs, pat, .. })) in wholes.iter().zip(&self.params) {
                code.extend(if takes_whole(pat) {
                    // In a tuple, since clippy objects to `let _name = value;`.
                    quote!(#(#attrs)* let (#pat,) = (#whole,);)
                } else {
                    quote!(let mut #whole = #whole; #(#attrs)* let #pat = #whole;)
                });
            }
            code
        };

        for (_, param) in &self.params {
            code.extend(reading::mark_as_used(&param.pat, expressions));
        }
        code.extend(body.nested());
        code
    }
}
