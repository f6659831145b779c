//! `next_method!` in a method of a sealed dispatcher.
//!
//! The next method may need the enum, which cannot be had back from a payload. So the body moves to
//! a function that gets the enum:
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

use super::arguments::{Call, argument, reborrowed};
use super::declaration::{Mode, Position};
use super::home;
use super::method::Method;
use super::set::{Entry, Set};
use crate::model::{Body, Function, attributes, names, reading};
use crate::syntax::generics::mentioned;
use crate::syntax::tokens::{is_punct, is_word, mentions, regroup};
use crate::syntax::types::{self, EachLifetime, Substitute};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, Lifetime, Pat, PatIdent, Token, Type, Visibility, parse_quote};

/// A parameter of the method.
struct Parameter {
    /// The variable that holds all of the argument.
    whole: Ident,
    ty: Type,
    part: Option<Part>,
}

/// A parameter that the method sees only a part of.
struct Part {
    /// The method's name for it.
    name: Option<PatIdent>,
    /// The expression that takes the part from the whole.
    projection: TokenStream,
}

struct Rewriter<'a> {
    set: &'a Set<'a>,
    entries: Vec<&'a Entry>,
    function: Function,
    parameters: Vec<Parameter>,
    has_loop: bool,
    /// Whether the tokens being redirected stand in an `unsafe` block of the user's.
    is_in_unsafe_block: bool,
    /// The local macro has an arm for each call.
    arms: Vec<TokenStream>,
}

/// The functions that stand for the method `number`, which calls `next_method!`.
pub fn prepare(set: &Set, number: usize) -> syn::Result<TokenStream> {
    let method = &set.methods[number];
    let mut entries: Vec<&Entry> = set.entries_of(number).collect();
    entries.dedup_by_key(|entry| entry.is_swapped);
    let call = Call { set, entry: entries[0] };
    let body = method.function.body.iter().flat_map(|body| body.tokens.clone()).collect();
    let mut rewriter = Rewriter {
        set,
        entries,
        function: method.function.clone(),
        parameters: Vec::new(),
        has_loop: ["for", "loop", "while"].iter().any(|word| mentions(&body, word)),
        is_in_unsafe_block: false,
        arms: Vec::new(),
    };
    let bindings = rewriter.widen_signature(method, &call);
    let body = rewriter.redirect(body, &TokenStream::new())?;
    let Rewriter { mut function, arms, parameters, .. } = rewriter;
    if let Some(old) = &mut function.body {
        old.tokens = body;
        old.prepend(quote!(#bindings macro_rules! __overload_next { #(#arms)* }));
    }
    if !call.is_rehoused() {
        return Ok(function.into_token_stream());
    }
    let shares = attributes::share(&function.attrs);
    (function.attrs, function.vis) = (shares.implementation, Visibility::Inherited);
    function.sig.ident = names::hidden("going", &function.sig.ident);
    if parameters.iter().any(|parameter| parameter.part.is_some()) {
        return Ok(function.into_token_stream());
    }
    // It is only `symmetric`, so a direct call has all that it needs.
    let mut direct = Function { attrs: shares.interface, ..method.function.clone() };
    bound_as_declared(set, method, &mut direct);
    let (forwarding, generics) = (direct.forwarding(), direct.generic_arguments());
    let (path, this, args) =
        (set.home.path(&function.sig.ident), forwarding.this.iter(), forwarding.args);
    let body = direct.complete_call(quote!(#path::<#(#generics,)* false>(#(#this,)* #(#args),*)));
    let direct = Function { sig: forwarding.sig, body: Some(Body::new(body)), ..direct };
    Ok(quote!(#function #direct))
}

/// The bounds of the dispatcher's type parameter at `position`, for `with` in its place. Those that
/// name other generics are the method's to write.
fn declared_bounds(set: &Set, position: &Position, with: Option<&Type>) -> TokenStream {
    let generics = set.declaration.function.generic_arguments();
    let mut bounds = TokenStream::new();
    if let Some(name) = &position.parameter {
        for mut bound in set.declaration.bounds(name) {
            let is_unknown =
                |it: &&Ident| (*it != name || with.is_none()) && mentions(&bound, &it.to_string());
            if !generics.iter().any(is_unknown) {
                let name = &name.to_string();
                with.iter().for_each(|with| {
                    Substitute { name, with }.visit_type_param_bound_mut(&mut bound)
                });
                bounds.extend(quote!(#bound +));
            }
        }
    }
    quote!(#bounds 'static)
}

/// A generic method goes on in the dispatcher, so its classes need the dispatcher's bounds.
fn bound_as_declared(set: &Set, method: &Method, function: &mut Function) {
    for position in set.declaration.positions.iter().filter(|it| it.parameter.is_some()) {
        let class = position.class_in(method);
        if let (Type::ImplTrait(_), Some(param)) =
            (class, function.params_mut().nth(position.index))
        {
            home::add_bounds(&mut param.ty, &declared_bounds(set, position, None));
        }
        if !mentioned(&method.function.sig.generics, class).is_empty() {
            let class = home::with_lifetimes(class.clone(), "'static");
            let bounds = declared_bounds(set, position, Some(&class));
            function
                .sig
                .generics
                .make_where_clause()
                .predicates
                .push(parse_quote!(#class: #bounds));
            function.attrs.push(parse_quote! {
                #[allow(clippy::multiple_bound_locations, clippy::trait_duplication_in_bounds)]
            });
        }
    }
}

impl Rewriter<'_> {
    /// Gives each parameter a name and its whole argument. Returns statements that bind the old patterns.
    fn widen_signature(&mut self, method: &Method, call: &Call) -> TokenStream {
        let (set, function) = (self.set, &mut self.function);
        bound_as_declared(set, method, function);
        let positions = set.declaration.positions.iter().enumerate();
        let parts: Vec<&Position> =
            positions.filter(|(it, _)| call.takes_a_part(*it)).map(|it| it.1).collect();
        if !parts.is_empty() {
            types::name_elided_lifetimes(&mut function.sig);
        }
        let (mut generics, mut bindings) = (function.sig.generics.clone(), TokenStream::new());
        for (index, param) in function.params_mut().enumerate() {
            let (pattern, ty, mut whole) =
                ((*param.pat).clone(), (*param.ty).clone(), argument(index));
            let name = match &pattern {
                Pat::Ident(name @ PatIdent { by_ref: None, subpat: None, .. }) => {
                    Some(name.clone())
                }
                _ => None,
            };
            let position = parts.iter().find(|position| position.index == index);
            let part = position.map(|position| {
                let projection = widen(set, position, &mut param.ty, &mut generics);
                Part { name: name.clone(), projection }
            });
            match (&part, name) {
                (Some(Part { projection, .. }), name) => {
                    let ty = home::with_lifetimes(ty, "'_");
                    // A `&mut` part is taken anew after `next_method!`. The borrow counts as a use
                    // of `mut`, and of the first value, where it never is.
                    let is_exclusive = Mode::of(&param.ty).0 == Mode::Exclusive;
                    bindings.extend(match name {
                        Some(PatIdent { ident, mutability, .. })
                            if is_exclusive || mutability.is_some() =>
                        {
                            quote!(let mut #ident: #ty = #projection; let _ = &mut #ident;)
                        }
                        _ => quote!(let #pattern: #ty = #projection;),
                    });
                }
                (None, Some(name)) => whole = name.ident,
                (None, None) => bindings.extend(quote!(let #pattern = #whole;)),
            }
            if whole == argument(index) {
                *param.pat = parse_quote!(#whole);
            }
            self.parameters.push(Parameter { whole, ty: (*param.ty).clone(), part });
        }
        if method.options.symmetric.is_some() {
            generics.params.push(parse_quote!(const __SWAPPED: ::core::primitive::bool));
        }
        function.sig.generics = generics;
        bindings
    }

    /// Points each call in `tokens` at an arm of its own. `later` is the code that may run after them.
    fn redirect(&mut self, tokens: TokenStream, later: &TokenStream) -> syn::Result<TokenStream> {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let (mut output, mut place) = (Vec::new(), 0);
        while let Some(token) = tokens.get(place) {
            let (before, mut after) = (&tokens[..place], &tokens[place + 1..]);
            place += 1;
            let TokenTree::Group(group) = token else {
                output.push(token.clone());
                continue;
            };
            let contents = if is_call_of(before, "next_method") {
                let is_awaited = is_punct(after.first(), '.') && is_word(after.get(1), "await");
                if is_awaited {
                    (after, place) = (&after[2..], place + 2);
                }
                self.add_arm(
                    group,
                    is_awaited,
                    &runs_after(&before[..before.len() - 2], after, later),
                )?
            } else if is_call_of(before, "add_method") || !mentions(group, "next_method") {
                group.stream()
            } else {
                let was_in_unsafe_block = self.is_in_unsafe_block;
                self.is_in_unsafe_block |= is_word(before.last(), "unsafe");
                let contents = self.redirect(group.stream(), &runs_after(before, after, later))?;
                self.is_in_unsafe_block = was_in_unsafe_block;
                contents
            };
            output.push(regroup(group, contents));
        }
        Ok(output.into_iter().collect())
    }

    /// Returns what the call, whose arguments are `given`, passes to `next_method!` instead.
    fn add_arm(
        &mut self,
        given: &Group,
        is_awaited: bool,
        later: &TokenStream,
    ) -> syn::Result<TokenStream> {
        let stream = self.redirect(given.stream(), later)?;
        let mut explicit =
            Vec::from_iter(Punctuated::<Expr, Token![,]>::parse_terminated.parse2(stream)?);
        // As in a method call, `self` may be left out.
        let starts_with_self =
            matches!(explicit.first(), Some(Expr::Path(it)) if it.path.is_ident("self"));
        if starts_with_self && explicit.len() > self.parameters.len() {
            explicit.remove(0);
        }
        if !explicit.is_empty() && explicit.len() != self.parameters.len() {
            let labels = self.set.declaration.function.param_labels().join(", ");
            let message = format!("`next_method!` takes all of the arguments ({labels}), or none");
            return Err(Error::new(given.span(), message));
        }
        let private = &self.set.home.private;
        let (mut matchers, mut values, mut checks, mut renewals) =
            (vec![], vec![], quote!(), quote!());
        for (index, Parameter { whole, ty, part }) in self.parameters.iter().enumerate() {
            let fragment = format_ident!("given{index}");
            let given = explicit.get(index);
            matchers.extend(given.map(|_| quote!($#fragment:expr)));
            let mut value = given.map_or_else(|| reborrowed(whole, ty), |_| quote!($#fragment));
            if let Some(Part { name: Some(PatIdent { ident, mutability, .. }), projection }) = part
            {
                // The parameter's name stands for the whole argument, as long as it is a part of that.
                let present = match given {
                    Some(Expr::Path(path)) if path.path.is_ident(ident) => Some(value.clone()),
                    None if mutability.is_some() => Some(quote!(#ident)),
                    _ => None,
                };
                if let Some(present) = present {
                    checks.extend(quote! {
                        #private::assert_unchanged(&raw const *#present, &raw const *#projection);
                    });
                    value = reborrowed(whole, ty);
                }
                checks.extend(given.is_none().then(|| quote!(let _ = #ident;)));
                // Lending the whole ends the loan of the part.
                let is_lent = value.to_string() == reborrowed(whole, ty).to_string();
                if is_lent
                    && !types::is_never(&self.function.output())
                    && Mode::of(ty).0 == Mode::Exclusive
                    && (self.has_loop || reading::reads(later, ident))
                {
                    renewals.extend(quote!(#ident = #projection; let _ = &#ident;));
                }
            }
            values.push(value);
        }
        let (call, result) = (self.go_on(values, is_awaited), names::local("result"));
        let (arm, explicit) = (Literal::usize_unsuffixed(self.arms.len()), explicit.iter());
        let call =
            if renewals.is_empty() { call } else { quote!(let #result = #call; #renewals #result) };
        self.arms.push(quote!((#arm #(, #matchers)*) => {{ #checks #call }};));
        Ok(quote!(@ __overload_next #arm #(, #explicit)*))
    }

    /// The call of what comes next, with `values` in the order of the method's parameters.
    fn go_on(&self, mut values: Vec<TokenStream>, is_awaited: bool) -> TokenStream {
        let (set, declaration) = (self.set, &self.set.declaration);
        let this = self.function.receiver().zip(self.function.receiver_type());
        let this = Vec::from_iter(this.map(|(receiver, ty)| reborrowed(receiver.self_token, &ty)));
        let own = self.function.generic_arguments();
        let generics = declaration.function.generic_arguments().into_iter().map(|name| {
            if declaration.passes_through(name) && own.contains(&name) {
                quote!(#name)
            } else {
                quote!(_)
            }
        });
        let generics: Vec<TokenStream> = generics.collect();
        let call = |entry: &Entry, values: &[TokenStream]| {
            let path = set.home.path(&set.continuation(entry));
            let call = quote!(#path::<#(#generics),*>(#(#this,)* #(#values),*));
            // The two orders have futures of different types.
            let call = if is_awaited { quote!(#call.await) } else { call };
            let needs_block = self.function.is_unsafe() && !self.is_in_unsafe_block;
            if needs_block { quote!(unsafe { #call }) } else { call }
        };
        let written = call(self.entries[0], &values);
        let ([_, entry], [one, other]) = (&self.entries[..], &declaration.positions[..]) else {
            return written;
        };
        values.swap(one.index, other.index);
        let swapped = call(entry, &values);
        quote!(if __SWAPPED { #swapped } else { #written })
    }
}

/// Changes `ty`, the type of a part, to that of the whole argument at `position`, with one more type
/// parameter in `generics`. Returns the expression for the part.
fn widen(
    set: &Set,
    position: &Position,
    ty: &mut Type,
    generics: &mut syn::Generics,
) -> TokenStream {
    let (private, value) = (&set.home.private, argument(position.index));
    let (extra, (mode, class)) = (format_ident!("__Whole{}", position.index), Mode::of(ty));
    generics.params.push(parse_quote!(#extra));
    let mut whole: Type =
        if position.parameter.is_some() { parse_quote!(#extra) } else { position.ty.clone() };
    let mut declare = |lifetime: &mut Lifetime| {
        if lifetime.ident == "_" {
            *lifetime =
                Lifetime::new(&format!("'__whole{}", generics.params.len()), Span::call_site());
        }
        let outer = set.home.head.iter().flat_map(|head| head.generics.lifetimes());
        if lifetime.ident != "static"
            && !generics.lifetimes().chain(outer).any(|it| it.lifetime == *lifetime)
        {
            generics.params.insert(0, parse_quote!(#lifetime));
        }
    };
    EachLifetime(&mut declare).visit_type_mut(&mut whole);

    let borrowed = if mode == Mode::Exclusive { quote!(&mut *#value) } else { quote!(&*#value) };
    let (bounds, projection) = if position.parameter.is_some() {
        let part = home::with_lifetimes(ty.clone(), "'_");
        (
            declared_bounds(set, position, Some(&whole)),
            quote!(::core::convert::identity::<#part>(#borrowed)),
        )
    } else {
        let get = if mode == Mode::Exclusive { quote!(get_mut) } else { quote!(get) };
        let holds = quote!(#private::Holds<#class, #extra>);
        (holds.clone(), quote!(#private::still_held(<#whole as #holds>::#get(#borrowed))))
    };
    generics.make_where_clause().predicates.push(parse_quote!(#whole: #bounds));
    let lifetime = match types::bare(ty) {
        Type::Reference(reference) => reference.lifetime.clone(),
        _ => None,
    };
    let mutability = (position.mode == Mode::Exclusive).then(|| quote!(mut));
    *ty = parse_quote!(&#lifetime #mutability #whole);
    projection
}

/// Whether `tokens` end in `name!`.
fn is_call_of(tokens: &[TokenTree], name: &str) -> bool {
    is_punct(tokens.last(), '!') && is_word(tokens.iter().nth_back(1), name)
}

/// The code that may run after an expression between `before` and `after`, where `later` follows
/// their group. Other arms of its `match` and the `else` of its `if` do not.
fn runs_after(before: &[TokenTree], mut after: &[TokenTree], later: &TokenStream) -> TokenStream {
    let is_block = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        _ => false,
    };
    let end_of =
        |mark| after.iter().position(|token| is_punct(Some(token), mark)).unwrap_or(after.len());
    if is_word(before.last(), "return") {
        return after[..end_of(';')].iter().cloned().collect();
    }
    if is_punct(before.last(), '>') && is_punct(before.iter().nth_back(1), '=') {
        let calls_next_method = matches!(after.first(), Some(TokenTree::Punct(_)));
        after = &after[..if calls_next_method { end_of(',') } else { 0 }];
    }
    while is_word(after.first(), "else") {
        after = &after[after.iter().position(is_block).map_or(after.len(), |block| block + 1)..];
    }
    quote!(#(#after)* #later)
}
