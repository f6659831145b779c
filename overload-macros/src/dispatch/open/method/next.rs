//! `next_method!()` in the body of a method.
//!
//! ```text
//! fn tile(a: &Tile) -> String { next_method!() }
//! // becomes
//! fn tile(a: &Tile) -> String {
//!     let frame = handle.frame(SITE, witness);
//!     macro_rules! __overload_next {
//!         () => {
//!             match frame.select_next((frame.widen(a, ..), ())) {
//!                 ((argument0, ()), thunk, target) => thunk(argument0, target),
//!             }
//!         };
//!     }
//!     next_method!(@ __overload_next)
//! }
//! ```
//!
//! To *widen* a parameter is to make an erased argument of it again. The local macro is defined
//! first, so it sees the parameters even where a later variable shadows them.
//!
//! Trusted: through the frame, the runtime reaches the whole argument that a parameter is a part of.
//! So the frame must be taken before any code of the user's runs, and a value in
//! `next_method!(value)` must have the parameter's very type, lifetimes included.

use super::site::Method;
use super::static_classes::make_classes_static;
use super::{locals, swap};
use crate::calls::list;
use crate::dispatch::front::next_calls::NextCalls;
use crate::dispatch::open::param_kind::Parameter;
use crate::model::{Function, names};
use crate::syntax::guesses::may_hide_a_lifetime;
use crate::syntax::pointers::Pointer;
use crate::syntax::print::display;
use crate::syntax::spans::respan;
use crate::syntax::tokens::{is_word, mentions};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Pat, PatIdent, Type, parse_quote};

/// Whether another `#[register]` has already given the function its `next_method!()`.
pub fn is_prepared(function: &Function) -> bool {
    let Some(body) = &function.body else { return false };
    body.tokens.clone().into_iter().any(|token| is_word(Some(&token), "__overload_next"))
}

/// `method.function` with what its `next_method!()` needs. `mask` is a constant with a bit for each
/// dispatched parameter.
pub fn prepare(method: &Method, calls: &NextCalls, mask: &TokenStream) -> Function {
    let mut function = method.function.clone();
    let parameters = Parameter::all(method.paths, &function, &Type::clone);
    let (names, bind_patterns) = name_parameters(&mut function);
    let definition = LocalMacro { method, parameters, names }.definition(calls);

    let mut statements = TokenStream::new();
    let take_frame = take_frame(method);
    if function.may_be_wrapped() {
        // Another attribute may put code around the body, and the frame must be taken before that.
        let private = &method.paths.private;
        function.attrs.push(parse_quote!(#[#private::__first_statement(#take_frame)]));
    } else {
        statements.extend(take_frame);
    }
    statements.extend([definition, bind_patterns]);
    if let Some(body) = &mut function.body {
        body.prepend(statements);
    }
    make_classes_static(method, &mut function, mask);
    function
}

/// The statement that picks up the `NextMethodContext` which the thunk has left for this method.
fn take_frame(method: &Method) -> TokenStream {
    let frame = locals::frame();
    let handle = &method.handle;
    let count = method.function.sig.inputs.len();
    let site = method.site();
    let witness = method.witness();
    quote!(let #frame = #handle.frame::<_, _, #count>(#site, #witness);)
}

/// Gives every parameter a name. Returns the names, and statements that bind the old patterns.
fn name_parameters(function: &mut Function) -> (Vec<TokenStream>, TokenStream) {
    let mut names = Vec::new();
    let mut bind_patterns = TokenStream::new();
    if let Some(receiver) = function.receiver() {
        names.push(receiver.self_token.to_token_stream());
    }
    for (position, param) in function.params_mut().enumerate() {
        if let Pat::Ident(PatIdent { by_ref: None, subpat: None, ident, .. }) = &*param.pat {
            names.push(quote!(#ident));
            continue;
        }
        let name = names::local_at(&format!("argument{position}"), param.pat.span());
        let pattern = std::mem::replace(&mut *param.pat, parse_quote!(#name));
        bind_patterns.extend(quote!(let #pattern = #name;));
        names.push(quote!(#name));
    }
    (names, bind_patterns)
}

/// The parts of `macro_rules! __overload_next`.
struct LocalMacro<'a> {
    method: &'a Method<'a>,
    parameters: Vec<Parameter>,
    /// The name of each parameter, `self` included.
    names: Vec<TokenStream>,
}

impl LocalMacro<'_> {
    fn definition(&self, calls: &NextCalls) -> TokenStream {
        let own_values: Vec<TokenStream> =
            (0..self.names.len()).map(|index| self.own_value(index)).collect();
        let plain_call = self.call_next(&own_values, &[]);
        if !calls.have_arguments {
            return quote!(
                macro_rules! __overload_next { () => { #plain_call }; }
            );
        }
        // A parameter's type is noted at the start, as the parameter may have moved by the call.
        let private = &self.method.paths.private;
        let names = &self.names;
        let type_notes = names::numbered("type_of", names.len());
        let arms = self.arms_with_arguments(&type_notes);
        quote! {
            #(let #type_notes = #private::ParameterType::new(&#names);)*
            macro_rules! __overload_next { () => { #plain_call }; #arms }
        }
    }

    /// The parameter at `index`, to pass on. A `&mut` is reborrowed, so that the body can still use it.
    fn own_value(&self, index: usize) -> TokenStream {
        let name = &self.names[index];
        match self.parameters[index].borrows {
            Some(Pointer::Exclusive) => quote!(&mut *#name),
            _ => name.clone(),
        }
    }

    /// The arms for `next_method!(a, b)`, and one that refuses any other number of arguments.
    fn arms_with_arguments(&self, type_notes: &[Ident]) -> TokenStream {
        let has_receiver = self.method.function.receiver().is_some();
        let count = self.method.function.params().count();
        let mut arms = TokenStream::new();
        if !self.names.is_empty() {
            arms.extend(self.arm(0, type_notes));
        }
        // As in a method call, `self` may be left out.
        if has_receiver && count > 0 {
            arms.extend(self.arm(1, type_notes));
        }
        let message = format!(
            "`next_method!` takes no arguments, or one for each of the {count} parameters of this method"
        );
        quote!(#arms ($($other:tt)*) => { ::core::compile_error!(#message) };)
    }

    /// The arm that takes an argument for each parameter from `first_given` on.
    fn arm(&self, first_given: usize, type_notes: &[Ident]) -> TokenStream {
        let mut given = Vec::new();
        let mut values = Vec::new();
        for (index, type_note) in type_notes.iter().enumerate() {
            if index < first_given {
                values.push(self.own_value(index));
                continue;
            }
            let value = format_ident!("value{index}");
            values.push(quote!(#type_note.same_type($#value)));
            given.push(value);
        }
        let call = self.call_next(&values, &copyable_texts(self.method.function));
        quote!((#($#given:expr),* $(,)?) => { #call };)
    }

    /// The expression that calls the next method with `values`. `texts` has the positions of the
    /// `&str`s that may be copied.
    fn call_next(&self, values: &[TokenStream], texts: &[usize]) -> TokenStream {
        let frame = locals::frame();
        let thunk = locals::thunk();
        let target = locals::target();
        let widen = |(index, value)| self.widen(index, value, texts.contains(&index));
        let widened = list(values.iter().enumerate().map(widen));
        let arguments = names::numbered("argument", values.len());
        let argument_list = list(&arguments);
        // With a `let`, the temporaries of `values` would drop before a future has been awaited.
        let Some(symmetric) = self.method.symmetric else {
            let call = self.method.call_thunk(&arguments, &target);
            return quote! {
                match #frame.select_next(#widened) { (#argument_list, #thunk, #target) => #call }
            };
        };
        let in_call_order = respan(quote!(next_in_call_order), symmetric.keyword.span());
        let next = locals::next_call();
        let call = swap::call_next(
            &self.method.paths.private,
            symmetric.dispatcher,
            &quote!(#frame.is_swapped()),
            &arguments,
            self.method.future_lifetime(),
        );
        quote!(match #frame.#in_call_order(#widened) { (#argument_list, #next) => #call })
    }

    /// Makes an erased argument of `value`, which stands for the parameter at `index`.
    fn widen(&self, index: usize, value: &TokenStream, is_text: bool) -> TokenStream {
        let Parameter { ty, hint, outline, .. } = &self.parameters[index];
        let private = &self.method.paths.private;
        let role = self.method.role.variant();
        let frame = locals::frame();
        let widen = if is_text {
            quote!(#frame.widen_text::<#ty, #private::#role, _, _>)
        } else {
            quote!(#frame.widen::<#ty, #private::#role, #outline, _>)
        };
        let widen = respan(widen, ty.span());
        let hint = if is_text { text_hint(self.method) } else { hint.clone() };
        quote!(#widen(#value, #hint, &mut ::core::option::Option::None))
    }
}

/// The positions of the `&str` parameters whose lifetime the signature shows nowhere else.
///
/// A method on `dyn Any` cannot see a `str`, so a new text goes on as a temporary `String`. That
/// compiles only if nothing else, such as the result, borrows from the text.
fn copyable_texts(function: &Function) -> Vec<usize> {
    let mut named = function.clone();
    types::name_elided_lifetimes(&mut named.sig);
    let inputs = named.parameter_types();
    let output = named.output();
    let is_copyable = |ty: &Type| {
        let Type::Reference(reference) = types::bare(ty) else { return false };
        let Some(lifetime) = &reference.lifetime else { return false };
        let lifetime = lifetime.ident.to_string();
        let is_text = reference.mutability.is_none() && display(&reference.elem) == "str";
        let uses = inputs.iter().chain([&output]).filter(|ty| mentions(ty, &lifetime)).count();
        is_text && lifetime != "static" && uses == 1
    };
    (0..inputs.len()).filter(|index| is_copyable(&inputs[*index])).collect()
}

/// The hint at whether such a text can be copied after all. The result may borrow from it through a
/// hidden lifetime, as `Chars` does, and only rustc can tell.
fn text_hint(method: &Method) -> TokenStream {
    let output = method.function.output();
    let borrows_from_self = method.function.receiver_type().is_some_and(|ty| types::borrows(&ty));
    // A lifetime that the result shows to be elided is not the text's, so a hidden one is not either.
    if borrows_from_self || types::elides_lifetime(&output) || !may_hide_a_lifetime(&output) {
        let private = &method.paths.private;
        return quote!(#private::CopiedText);
    }
    method.paths.probe(&quote!(fn(&()) -> #output), quote!(TEXT))
}

/// The hidden attribute that runs after all others, and puts `statement` first in the body.
pub fn first_statement(statement: TokenStream, item: TokenStream) -> TokenStream {
    let Ok(mut function) = syn::parse2::<Function>(item.clone()) else { return item };
    if let Some(body) = &mut function.body {
        body.prepend(statement);
    }
    function.into_token_stream()
}
