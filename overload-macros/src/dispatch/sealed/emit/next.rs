//! `next_method!` in the body of a sealed method. `next_signature` has widened its parameters.
//!
//! ```text
//! fn circle(c: &Circle) -> u32 { c.0 + next_method!() }
//! // becomes
//! fn __overload_going_circle(__arg0: &Shape) -> u32 {
//!     let c: &Circle = Holds::get(__arg0);
//!     macro_rules! __overload_next { (0) => { __overload_below0_area(__arg0) } }
//!     c.0 + next_method!(@ __overload_next 0)
//! }
//! ```
//!
//! A macro that is defined first sees the parameters, even where a local shadows them.

use super::arguments::{reborrowed, receiver};
use super::call::{Call, moved_body_name};
use super::next_signature::{Parameter, Part, Widened, add_declared_bounds};
use crate::dispatch::front::next_calls::macro_name;
use crate::dispatch::sealed::model::{Candidate, Dispatcher, Method, PassMode};
use crate::model::{Body, Forwarding, Function, attributes, names, reading};
use crate::syntax::tokens::{is_punct, is_word, mentions, regroup};
use crate::syntax::types;
use proc_macro2::{Delimiter, Group, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Expr, PatIdent, Token, Type, Visibility};

/// Points each `next_method!` of one body at an arm of the local macro.
struct Redirector<'a> {
    dispatcher: &'a Dispatcher<'a>,
    /// A candidate of the method in its written order.
    written: &'a Candidate,
    /// One in the other order, if the method is `symmetric`.
    swapped: Option<&'a Candidate>,
    widened: &'a Widened,
    /// In a loop, even the code before a call may run after it.
    has_loop: bool,
    /// Whether the tokens at hand stand in an `unsafe` block of the user's.
    is_in_unsafe_block: bool,
    /// The local macro has an arm for each call.
    arms: Vec<TokenStream>,
}

/// The parts of one arm of the local macro.
#[derive(Default)]
struct Arm {
    /// `$given0:expr` and so on, if the call has arguments.
    matchers: Vec<TokenStream>,
    before_call: TokenStream,
    /// The arguments of the next method.
    values: Vec<TokenStream>,
    after_call: TokenStream,
}

/// The functions that stand for the method with the index `number`, which calls `next_method!`.
pub fn functions(dispatcher: &Dispatcher, number: usize) -> syn::Result<Vec<Function>> {
    let method = &dispatcher.methods[number];
    let candidates: Vec<&Candidate> = dispatcher.candidates_of(number).collect();
    let call = Call { dispatcher, candidate: candidates[0] };
    let widened = Widened::new(&call);

    let mut function = widened.function.clone();
    if let Some(body) = &mut function.body {
        let mut redirector = Redirector {
            dispatcher,
            written: candidates[0],
            swapped: candidates.iter().copied().find(|candidate| candidate.is_swapped),
            widened: &widened,
            has_loop: ["for", "loop", "while"].iter().any(|word| mentions(&body.tokens, word)),
            is_in_unsafe_block: false,
            arms: Vec::new(),
        };
        body.tokens = redirector.redirect(body.tokens.clone(), &TokenStream::new())?;
        let bindings = &widened.bindings;
        let arms = redirector.arms;
        body.prepend(quote!(#bindings macro_rules! __overload_next { #(#arms)* }));
    }
    if !call.has_moved_body() {
        return Ok(vec![function]);
    }
    let shares = attributes::share(&function.attrs);
    function.attrs = shares.implementation;
    function.vis = Visibility::Inherited;
    function.sig.ident = moved_body_name(&function.sig.ident);
    // A direct call could not supply the whole of a part, so then the method's own name is gone.
    if call.partial_positions().next().is_some() {
        return Ok(vec![function]);
    }
    let direct = direct_function(dispatcher, method, &function.sig.ident, shares.interface);
    Ok(vec![function, direct])
}

/// The function under the own name of a `symmetric` method, which runs `moved_body` in the written order.
fn direct_function(
    dispatcher: &Dispatcher,
    method: &Method,
    moved_body: &Ident,
    attrs: Vec<Attribute>,
) -> Function {
    let mut direct = Function { attrs, ..method.function.clone() };
    add_declared_bounds(dispatcher, method, &mut direct);
    let Forwarding { sig, this, args } = direct.forwarding();
    let this = this.iter();
    let path = dispatcher.scope.path(moved_body);
    let generics = direct.generic_arguments();
    let body = direct.complete_call(quote!(#path::<#(#generics,)* false>(#(#this,)* #(#args),*)));
    Function { sig, body: Some(Body::new(body)), ..direct }
}

impl Redirector<'_> {
    /// `tokens` with each call redirected. `later` is the code that may run after them.
    fn redirect(&mut self, tokens: TokenStream, later: &TokenStream) -> syn::Result<TokenStream> {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut output = Vec::new();
        let mut next = 0;
        while let Some(token) = tokens.get(next) {
            let before = &tokens[..next];
            next += 1;
            let TokenTree::Group(group) = token else {
                output.push(token.clone());
                continue;
            };
            let contents = if is_word(macro_name(before), "next_method") {
                // The arm takes over an `.await`, as it may have more to do after that.
                let is_awaited =
                    is_punct(tokens.get(next), '.') && is_word(tokens.get(next + 1), "await");
                if is_awaited {
                    next += 2;
                }
                let before_name = &before[..before.len() - 2];
                self.add_arm(group, is_awaited, &runs_after(before_name, &tokens[next..], later))?
            } else if is_word(macro_name(before), "add_method") || !mentions(group, "next_method") {
                // An added closure has a next method of its own.
                group.stream()
            } else {
                let was_in_unsafe_block = self.is_in_unsafe_block;
                self.is_in_unsafe_block |= is_word(before.last(), "unsafe");
                let later = runs_after(before, &tokens[next..], later);
                let contents = self.redirect(group.stream(), &later)?;
                self.is_in_unsafe_block = was_in_unsafe_block;
                contents
            };
            output.push(regroup(group, contents));
        }
        Ok(output.into_iter().collect())
    }

    /// Adds the arm for a call with `arguments`. Returns what that passes to `next_method!` instead.
    fn add_arm(
        &mut self,
        arguments: &Group,
        is_awaited: bool,
        later: &TokenStream,
    ) -> syn::Result<TokenStream> {
        let given = self.parse_arguments(arguments, later)?;
        let mut arm = Arm::default();
        for index in 0..self.widened.parameters.len() {
            self.add_argument(&mut arm, index, given.get(index), later);
        }
        let Arm { matchers, before_call, values, after_call } = arm;
        let mut call = self.call_next(values, is_awaited);
        if !after_call.is_empty() {
            let result = names::local("result");
            call = quote!(let #result = #call; #after_call #result);
        }
        let number = Literal::usize_unsuffixed(self.arms.len());
        self.arms.push(quote!((#number #(, #matchers)*) => {{ #before_call #call }};));
        Ok(quote!(@ __overload_next #number #(, #given)*))
    }

    /// The arguments of a call after `self`: none, or one for each parameter.
    fn parse_arguments(
        &mut self,
        arguments: &Group,
        later: &TokenStream,
    ) -> syn::Result<Vec<Expr>> {
        let tokens = self.redirect(arguments.stream(), later)?;
        let given = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(tokens)?;
        let mut given: Vec<Expr> = given.into_iter().collect();
        let count = self.widened.parameters.len();
        // As in a method call, `self` may be left out.
        let starts_with_self =
            matches!(given.first(), Some(Expr::Path(first)) if first.path.is_ident("self"));
        if starts_with_self && given.len() > count {
            given.remove(0);
        }
        if !given.is_empty() && given.len() != count {
            let labels = self.dispatcher.declared().param_labels().join(", ");
            let message = format!("`next_method!` takes all of the arguments ({labels}), or none");
            return Err(Error::new(arguments.span(), message));
        }
        Ok(given)
    }

    /// Adds to `arm` what passes on the parameter at `index`, for which the user wrote `given`.
    fn add_argument(&self, arm: &mut Arm, index: usize, given: Option<&Expr>, later: &TokenStream) {
        let Parameter { whole, ty, part, moved_payload } = &self.widened.parameters[index];
        let whole = reborrowed(whole, ty);
        let mut value = whole.clone();
        if given.is_some() {
            let fragment = format_ident!("given{index}");
            arm.matchers.push(quote!($#fragment:expr));
            value = quote!($#fragment);
        }
        if let Some(payload) = moved_payload {
            let private = &self.dispatcher.scope.private;
            arm.values.push(match given {
                None => quote!(#private::Emptied::refill(#whole, #payload)),
                Some(given) if is_name(given, payload) => {
                    quote!(#private::Emptied::refill(#whole, #value))
                }
                Some(_) => value,
            });
            return;
        }
        let Some(Part { name: Some(PatIdent { ident, mutability, .. }), projection }) = part else {
            arm.values.push(value);
            return;
        };

        // The name of a part stands for the whole argument. But the user may have shadowed it or
        // assigned to it, and passing the whole would then silently drop that value.
        let is_given_by_name = given.is_some_and(|given| is_name(given, ident));
        if is_given_by_name || (given.is_none() && mutability.is_some()) {
            let private = &self.dispatcher.scope.private;
            let current = if is_given_by_name { value.clone() } else { quote!(#ident) };
            arm.before_call.extend(quote! {
                #private::assert_unchanged(&raw const *#current, &raw const *#projection);
            });
        }
        // A part that is only passed on is not an unused variable.
        if given.is_none() {
            arm.before_call.extend(quote!(let _ = #ident;));
        }
        if given.is_some() && !is_given_by_name {
            arm.values.push(value);
            return;
        }
        arm.values.push(whole);

        // Lending a `&mut` whole ends the borrow of its part, so code that follows needs a new one.
        if PassMode::of(ty) == PassMode::Exclusive
            && !types::is_never(&self.widened.function.output())
            && (self.has_loop || reading::reads(later, ident))
        {
            arm.after_call.extend(quote!(#ident = #projection; let _ = &#ident;));
        }
    }

    /// The call of what comes next, with `values` in the order of the method's parameters.
    fn call_next(&self, mut values: Vec<TokenStream>, is_awaited: bool) -> TokenStream {
        let as_written = self.call_continuation(self.written, &values, is_awaited);
        let Some(swapped) = self.swapped else { return as_written };
        let [first, second] = self.dispatcher.dispatched() else { return as_written };
        // The next method gets the arguments in the order of the call.
        values.swap(first.index, second.index);
        let as_swapped = self.call_continuation(swapped, &values, is_awaited);
        quote!(if __SWAPPED { #as_swapped } else { #as_written })
    }

    fn call_continuation(
        &self,
        candidate: &Candidate,
        values: &[TokenStream],
        is_awaited: bool,
    ) -> TokenStream {
        let dispatcher = self.dispatcher;
        let function = &self.widened.function;
        let in_scope = function.generic_arguments();
        let call = Call { dispatcher, candidate };
        let generics = dispatcher.declared().generic_arguments().into_iter().map(|name| {
            if let Some((_, class)) = call.nested_classes().find(|(nested, _)| *nested == name)
                && !matches!(class, Type::ImplTrait(_) | Type::TraitObject(_))
            {
                return quote!(#class);
            }
            let is_known = dispatcher.declaration.passes_through(name) && in_scope.contains(&name);
            if is_known { quote!(#name) } else { quote!(_) }
        });
        let path = dispatcher.scope.path(&dispatcher.next_function_name(candidate));
        let this = receiver(function).map(|(this, ty)| reborrowed(this, &ty)).into_iter();
        let call = quote!(#path::<#(#generics),*>(#(#this,)* #(#values),*));
        // The two orders have futures of different types, so each awaits its own.
        let call = if is_awaited { quote!(#call.await) } else { call };
        // Inside the user's own block, ours would be `unused_unsafe`.
        let needs_block = function.is_unsafe() && !self.is_in_unsafe_block;
        if needs_block { quote!(unsafe { #call }) } else { call }
    }
}

fn is_name(expr: &Expr, name: &Ident) -> bool {
    matches!(expr, Expr::Path(path) if path.path.is_ident(name))
}

/// The code that may run after an expression between `before` and `after`, where `later` follows
/// their group. Other arms of its `match` and the `else` of its `if` do not.
fn runs_after(before: &[TokenTree], mut after: &[TokenTree], later: &TokenStream) -> TokenStream {
    if is_word(before.last(), "return") {
        return up_to(after, ';').iter().cloned().collect();
    }
    let starts_match_arm = is_punct(before.last(), '>') && is_punct(before.iter().nth_back(1), '=');
    if starts_match_arm {
        // Without an operator or a comma after it, the expression was a block and the whole arm.
        let arm_goes_on = matches!(after.first(), Some(TokenTree::Punct(_)));
        after = if arm_goes_on { up_to(after, ',') } else { &[] };
    }
    while is_word(after.first(), "else") {
        after = match after.iter().position(is_in_braces) {
            Some(block) => &after[block + 1..],
            None => &[],
        };
    }
    quote!(#(#after)* #later)
}

/// The `tokens` before the first `mark`.
fn up_to(tokens: &[TokenTree], mark: char) -> &[TokenTree] {
    let end = tokens.iter().position(|token| is_punct(Some(token), mark));
    &tokens[..end.unwrap_or(tokens.len())]
}

fn is_in_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
