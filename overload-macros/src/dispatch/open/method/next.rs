//! `next_method!()` in the body of a method.
//!
//! ```text
//! fn tile(a: &Tile) -> String { next_method!() }
//! // becomes
//! fn tile(a: &Tile) -> String {
//!     let __frame = handle.frame(SITE);
//!     macro_rules! __overload_next { () => { /* widen `a`, look up the next step, call it */ } }
//!     next_method!(@ __overload_next)
//! }
//! ```
//!
//! A macro that is defined first sees the parameters, even where a local shadows them.

use super::site::Method;
use crate::calls::list;
use crate::dispatch::front::next_calls::NextCalls;
use crate::dispatch::object::{dyn_pointee, make_object_static};
use crate::dispatch::open::param_kind::Parameter;
use crate::model::names::local_at;
use crate::model::{Function, names};
use crate::syntax::generics::make_static;
use crate::syntax::guesses::may_hide_a_lifetime;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::print::display;
use crate::syntax::spans::respan;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Pat, PatIdent, Type, parse_quote};

/// Whether another `#[register]` has already given the function its `next_method!()`.
pub fn is_prepared(function: &Function) -> bool {
    let mut tokens = function.body.iter().flat_map(|body| body.tokens.clone());
    tokens.any(|token| matches!(token, TokenTree::Ident(name) if name == "__overload_next"))
}

/// `method.function` with what its `next_method!()` needs. `mask` is a constant with a bit for each
/// dispatched parameter.
pub fn prepare(method: &Method, calls: &NextCalls, mask: &TokenStream) -> Function {
    let (private, handle, site) = (&method.paths.private, &method.handle, method.site());
    let (mut function, frame) = (method.function.clone(), names::local("frame"));
    let parameters = Parameter::all(method.paths, &function, &Type::clone);
    let (names, patterns) = name_parameters(&mut function);
    let present = names.iter().zip(&parameters).map(|(name, parameter)| match parameter.borrows {
        Some(Pointer::Exclusive) => quote!(&mut *#name),
        _ => name.clone(),
    });
    let present: Vec<TokenStream> = present.collect();
    let plain = go_on(method, &parameters, &present, &[]);
    let (likes, other_arms) =
        calls.have_arguments.then(|| with_arguments(method, &parameters, &names, &present)).unzip();
    let definition = quote!(#likes macro_rules! __overload_next { () => { #plain }; #other_arms });

    // The frame must be taken before any code that another attribute puts around the body.
    let (count, witness) = (names.len(), method.witness());
    let mut take = Some(quote!(let #frame = #handle.frame::<_, _, #count>(#site, #witness);));
    if let Some(take) = take.take_if(|_| function.may_be_wrapped()) {
        function.attrs.push(parse_quote!(#[#private::__first_statement(#take)]));
    }
    if let Some(body) = &mut function.body {
        body.prepend(quote!(#take #definition #(#patterns)*));
    }
    make_classes_static(method, &mut function, mask);
    function
}

/// The expression that calls the next method with `values`. As a `match`, it lets their temporaries
/// last until a future has been awaited. `texts` has the positions of the `&str`s that may be copied.
fn go_on(
    method: &Method,
    parameters: &[Parameter],
    values: &[TokenStream],
    texts: &[usize],
) -> TokenStream {
    let (private, role) = (&method.paths.private, method.role.variant());
    let [frame, step, thunk] = ["frame", "target", "thunk"].map(names::local);
    let none = quote!(&mut ::core::option::Option::None);
    let widened = values.iter().zip(parameters).enumerate().map(|(index, (value, parameter))| {
        let Parameter { ty, hint, outline, .. } = parameter;
        let (how, hint) = match texts.contains(&index) {
            true => (quote!(widen_text::<#ty, #private::#role, _, _>), text_hint(method)),
            false => (quote!(widen::<#ty, #private::#role, #outline, _>), hint.clone()),
        };
        let widen = respan(quote!(#frame.#how), ty.span());
        quote!(#widen(#value, #hint, #none))
    });
    let locals = names::numbered("argument", values.len());
    let (widened, all, call) = (list(widened), list(&locals), method.call_thunk(&locals, &step));
    let how = method
        .symmetric
        .map_or(quote!(select_next), |word| respan(quote!(select_next_in_call_order), word.span()));
    quote!(match #frame.#how(#widened) { (#all, #thunk, #step) => #call })
}

/// Statements that note the parameters' types, and the macro's arms for `next_method!(a, b)`.
fn with_arguments(
    method: &Method,
    parameters: &[Parameter],
    names: &[TokenStream],
    present: &[TokenStream],
) -> (TokenStream, TokenStream) {
    let private = &method.paths.private;
    let likes = names::numbered("like", names.len());
    let texts = passing_texts(method.function);
    // As in a method call, `self` may be left out.
    let implied = usize::from(method.function.receiver().is_some());
    let arms = (0..=implied).filter(|skipped| *skipped < names.len()).map(|skipped| {
        let given: Vec<Ident> =
            (skipped..names.len()).map(|index| format_ident!("value{index}")).collect();
        let values = likes[skipped..]
            .iter()
            .zip(&given)
            .map(|(like, value)| quote!(#like.same_type($#value)));
        let values: Vec<TokenStream> = present[..skipped].iter().cloned().chain(values).collect();
        let call = go_on(method, parameters, &values, &texts);
        quote!((#($#given:expr),* $(,)?) => { #call };)
    });
    let count = names.len() - implied;
    let message = format!(
        "`next_method!` takes no arguments, or one for each of the {count} parameters of this method"
    );
    let arms = quote!(#(#arms)* ($($other:tt)*) => { ::core::compile_error!(#message) };);
    (quote!(#(let #likes = #private::ParameterType::new(&#names);)*), arms)
}

/// The positions of the `&str` parameters whose lifetime the signature shows nowhere else.
fn passing_texts(function: &Function) -> Vec<usize> {
    let mut named = function.clone();
    types::name_elided_lifetimes(&mut named.sig);
    let (all, output) = (named.parameter_types(), named.output());
    let is_passing = |ty: &Type| {
        let Type::Reference(text) = types::bare(ty) else { return false };
        let Some(name) = text.lifetime.as_ref().map(|it| it.ident.to_string()) else {
            return false;
        };
        let uses = all.iter().chain([&output]).filter(|it| mentions(it, &name)).count();
        text.mutability.is_none() && display(&text.elem) == "str" && name != "static" && uses == 1
    };
    (0..all.len()).filter(|index| is_passing(&all[*index])).collect()
}

/// The runtime's hint at whether the result borrows from such a text through a hidden lifetime, as
/// `Chars` does. Only rustc can tell.
fn text_hint(method: &Method) -> TokenStream {
    let output = method.function.output();
    let borrows_from_self = method.function.receiver_type().is_some_and(|it| types::borrows(&it));
    // A lifetime that the result shows to be elided is not the text's, so a hidden one is not either.
    if borrows_from_self || types::elides_lifetime(&output) || !may_hide_a_lifetime(&output) {
        let private = &method.paths.private;
        return quote!(#private::CopiedText);
    }
    method.paths.probe(&quote!(fn(&()) -> #output), quote!(TEXT))
}

/// The next method may rely on a class being `'static`, so a direct call must not pass one that is not.
fn make_classes_static(method: &Method, function: &mut Function, mask: &TokenStream) {
    make_static(&mut function.sig.generics);
    let may_borrow = |ty: &Type| {
        matches!(dyn_pointee(ty), Some((Pointer::Shared | Pointer::Exclusive, object)) if !object.has_trait(|name| name == "Any"))
            && pointers::object_lifetime(ty)
                .flatten()
                .is_none_or(|lifetime| lifetime.ident != "static")
    };
    let (is_only, offset) =
        (function.sig.inputs.len() == 1, usize::from(function.receiver().is_some()));
    if !is_only && !method.is_closure() && function.params().any(|param| may_borrow(&param.ty)) {
        types::name_elided_lifetimes(&mut function.sig);
    }
    let output = function.output();
    for (position, param) in
        function.params_mut().enumerate().filter(|(_, param)| may_borrow(&param.ty))
    {
        let (written, index) = (&param.ty, (position + offset).min(63));
        match (types::bare(written).clone(), pointers::object_without_lifetime(written)) {
            // Of several parameters, only the declaration knows which are dispatched.
            (Type::Reference(mut reference), Some(object)) if !is_only => {
                let private = &method.paths.private;
                let pointee =
                    quote!(#private::StaticIf<{ #mask >> #index & 1 == 1 }, #written, #object>);
                *reference.elem = syn::parse2(pointee.clone()).unwrap_or(Type::Verbatim(pointee));
                *param.ty = Type::Reference(reference);
            }
            _ => make_object_static(method.paths, &mut param.ty, &output),
        }
    }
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
        let name: Ident = local_at(&format!("argument{position}"), param.pat.span());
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
