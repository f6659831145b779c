//! `next_method!()` in the body of a method.
//!
//! ```text
//! fn tile(a: &Tile) -> String { next_method!() }
//! // becomes
//! fn tile(a: &Tile) -> String {
//!     let __frame = Frame::take(SITE);
//!     macro_rules! __overload_next { () => { /* widen `a`, look up the next step, call it */ } }
//!     next_method!(@ __overload_next)
//! }
//! ```
//!
//! A macro that is defined first sees the parameters, even where a local shadows them.

use super::form::{Form, Mode};
use super::thunk::{self, Method, respan};
use crate::model::{Function, attributes, names};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Pat, PatIdent, parse_quote};

/// Whether another `#[register]` has already given the function its `next_method!()`.
pub fn is_prepared(function: &Function) -> bool {
    let mut tokens = function.body.iter().flat_map(|body| body.tokens.clone());
    tokens.any(|token| matches!(token, TokenTree::Ident(name) if name == "__overload_next"))
}

/// Points each `next_method!()` in the body at the local macro, and returns the place of the first.
pub fn redirect_calls(function: &mut Function) -> Option<Span> {
    let (body, mut first) = (function.body.as_mut()?, None);
    let redirected = redirect(body.tokens.clone(), &mut first);
    if first.is_some() {
        body.tokens = redirected;
    }
    first
}

fn redirect(tokens: TokenStream, first: &mut Option<Span>) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let TokenTree::Group(group) = token else {
            output.push(token);
            continue;
        };
        let contents = match &output[..] {
            [.., TokenTree::Ident(name), TokenTree::Punct(bang)]
                if name == "next_method" && bang.as_char() == '!' && group.stream().is_empty() =>
            {
                first.get_or_insert(name.span());
                quote!(@ __overload_next)
            }
            // A nested method or an added closure has a next method of its own.
            [.., TokenTree::Ident(name), TokenTree::Punct(_)] if name == "add_method" => {
                group.stream()
            }
            _ => redirect(group.stream(), first),
        };
        let mut redirected = Group::new(group.delimiter(), contents);
        redirected.set_span(group.span());
        output.push(redirected.into());
    }
    output.into_iter().collect()
}

/// `method.function` with what its `next_method!()` needs.
pub fn prepare(method: &Method) -> Function {
    let (private, handle, site) = (&method.paths.private, &method.handle, method.site());
    let mut function = method.function.clone();
    let (values, patterns) = name_parameters(&mut function);
    let [frame, onward, step, thunk] = ["frame", "onward", "step", "thunk"].map(names::local);
    let (role, arity) = (method.role.variant(), values.len());

    let types = thunk::parameter_types(&function);
    let widened = values.iter().zip(&types).map(|(value, ty)| {
        let Form { ty, marker, borrows, .. } = Form::new(method.paths, ty, &function.sig.generics);
        let reborrow = (borrows == Some(Mode::Exclusive)).then(|| quote!(&mut *));
        let widen = quote!(#private::Widen::<#ty, #marker, #private::#role, _>::widen);
        respan(quote!(#widen(#reborrow #value, &mut #onward)), ty.span())
    });
    let args: Vec<TokenStream> =
        (0..arity).map(|index| names::local(&format!("a{index}")).into_token_stream()).collect();
    let call = method.call_thunk(&args, &step);
    let definition = quote! {
        macro_rules! __overload_next {
            () => {{
                let mut #onward = #frame.onward();
                #(let #args = #widened;)*
                let (#thunk, #step) = #handle.go_on(#site, #onward);
                #call
            }};
        }
    };

    // The frame must be taken before any code that another attribute puts around the body.
    let mut take = Some(quote!(let #frame = #private::Frame::<#arity>::take(#site);));
    if let Some(take) = take.take_if(|_| function.attrs.iter().any(attributes::may_be_macro)) {
        function.attrs.push(parse_quote!(#[#private::__first_statement(#take)]));
    }
    if let Some(body) = &mut function.body {
        body.prepend(quote!(#take #definition #(#patterns)*));
    }
    function
}

/// Gives every parameter a name. Returns the names, and statements that bind the old patterns.
fn name_parameters(function: &mut Function) -> (Vec<TokenStream>, Vec<TokenStream>) {
    let mut values = Vec::from_iter(function.receiver().map(|it| it.self_token.to_token_stream()));
    let mut patterns = Vec::new();
    for (position, param) in function.params_mut().enumerate() {
        if let Pat::Ident(PatIdent { by_ref: None, subpat: None, ident, .. }) = &*param.pat {
            values.push(quote!(#ident));
            continue;
        }
        let name: Ident = thunk::local_at(&format!("argument{position}"), param.pat.span());
        let pattern = std::mem::replace(&mut *param.pat, parse_quote!(#name));
        patterns.push(quote!(let #pattern = #name;));
        values.push(quote!(#name));
    }
    (values, patterns)
}

/// The hidden attribute that runs after all others, and puts `statement` first in the body.
pub fn first_statement(statement: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(mut function) = syn::parse2::<Function>(item.clone()) else { return item };
    if let Some(body) = &mut function.body {
        body.prepend(statement);
    }
    function.into_token_stream()
}
