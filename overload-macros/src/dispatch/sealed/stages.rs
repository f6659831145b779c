//! The hidden functions that choose and run the methods of a sealed dispatcher.
//!
//! ```text
//! #[singledispatch] fn area(shape: &Shape) -> u32 { fallback }
//! // becomes
//! fn area(shape: &Shape) -> u32 { run(shape, choose(shape)) }
//! fn choose(shape: &Shape) -> Choice { /* see `choice` */ }
//! fn run(shape: &Shape, choice: Choice) -> u32 {
//!     match choice.entry() { 0 => circle(Holds::get(shape)), _ => fallback(shape) }
//! }
//! ```
//!
//! Each guard, each `around` method and each rank that calls `next_method!` adds one more.

use super::arguments::{Call, argument, looked_at};
use super::choice::{self, Search, number};
use super::declaration::Mode;
use super::hidden::looking;
use super::method::Method;
use super::set::{Entry, Set};
use super::{guard, home, next};
use crate::dispatch::front::method_options::Role;
use crate::model::{Function, attributes, names};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Visibility, parse_quote};

/// `below` are the decorators of the fallback.
pub fn expand(set: &Set, below: Vec<Attribute>) -> syn::Result<TokenStream> {
    let (primaries, arounds) = (set.primaries(), set.sequence(Role::Around));
    let mut hidden = vec![set.choose(&primaries), set.run(&primaries), set.failure()];
    hidden.extend(set.fallback(below));
    hidden.extend(set.chooses_twice_when_tried().then(|| set.risk()));
    let mut continuations = Vec::new();
    for entry in set.entries.iter().filter(|entry| set.methods[entry.method].next_call.is_some()) {
        let name = set.continuation(entry);
        if !continuations.contains(&name) && !arounds.contains(&entry.method) {
            hidden.push(set.below(entry, &primaries));
            continuations.push(name);
        }
    }
    for (number, method) in set.methods.iter().enumerate() {
        hidden.extend(guard::function(set, number));
        if method.next_call.is_some() {
            hidden.push(next::prepare(set, number)?);
        }
    }
    hidden.extend(set.arounds(&arounds));
    Ok(hidden.into_iter().collect())
}

impl Set<'_> {
    /// The `Choice` among `entries`, in a function with the declared parameters.
    fn choice_among(&self, entries: &[&Entry], search: Search) -> TokenStream {
        let (names, choice) = (self.arguments(), choice::choose(self, entries, search));
        let views =
            names.iter().zip(self.declared().params()).map(|(it, param)| looked_at(it, &param.ty));
        quote!({ #(let #names = #views;)* #choice })
    }

    fn choose(&self, primaries: &[&Entry]) -> TokenStream {
        let private = &self.home.private;
        // Ties that the check cannot see: between two names of one type, and below a method of high
        // precedence that a guard rules out.
        let any =
            |has: fn(&Method) -> bool| primaries.iter().any(|it| has(&self.methods[it.method]));
        let may_tie = self.declaration.has_type_parameter()
            || (any(|it| it.options.guard.is_some()) && any(|it| it.options.precedence.is_some()));
        let search = if may_tie { Search::Thorough } else { Search::Checked };
        let (check, choice) =
            (choice::check(self, primaries), choice::choose(self, primaries, search));
        let body = quote!(#check #choice);
        let mut function =
            self.private_function(self.hidden("choose"), &looking(self.declared()), body);
        function.sig.output = parse_quote!(-> #private::Choice);
        let allowance =
            choice::is_long_to_check(self).then(|| quote!(#[allow(long_running_const_eval)]));
        quote!(#allowance #function)
    }

    /// The function that tells `try_call!` whether it has to ask the guards ahead of the call.
    fn risk(&self) -> TokenStream {
        let body = choice::may_fail(self);
        let mut function =
            self.private_function(self.hidden("risk"), &looking(self.declared()), body);
        function.sig.output = parse_quote!(-> ::core::primitive::bool);
        function.into_token_stream()
    }

    /// The function that describes a call, for where its choice fails.
    fn failure(&self) -> TokenStream {
        let (private, positions) = (&self.home.private, &self.declaration.positions);
        let arguments = positions.iter().enumerate().map(|(position, at)| match &at.parameter {
            Some(parameter) => quote!(::core::any::type_name::<#parameter>()),
            None => {
                let (variants, value) = (choice::variants(self, position), argument(at.index));
                quote!(#variants::NAMES[#variants::index(#value)])
            }
        });
        let (name, labels, count) = (self.declared().name(), self.labels(), positions.len());
        let choice = names::local("choice");
        let body = quote!(#private::Failure {
            dispatcher: #name,
            methods: #labels,
            arguments: [#(#arguments),*],
            tie: #private::Choice::tie(&#choice),
        });
        let mut function =
            self.private_function(self.hidden("failure"), &looking(self.declared()), body);
        function.sig.output = parse_quote!(-> #private::Failure<#count>);
        self.taking_choice(function)
    }

    fn taking_choice(&self, mut function: Function) -> TokenStream {
        let (private, choice) = (&self.home.private, names::local("choice"));
        function.sig.inputs.push(parse_quote!(#choice: #private::Choice));
        function.into_token_stream()
    }

    /// A statement that calls `raise` on the `Failure` if the local choice has failed.
    fn unless_failed(&self, raise: &TokenStream) -> TokenStream {
        let (choice, has_fallback) = (names::local("choice"), self.declaration.has_fallback());
        let failure = self.ask("failure", Some(&choice), self.declared(), &self.arguments());
        let private = &self.home.private;
        quote! {
            if #private::Choice::fails(&#choice, #has_fallback) { #private::Failure::#raise(#failure) }
        }
    }

    /// Runs the entry of the local choice, or else `otherwise`.
    fn jump(&self, entries: &[&Entry], otherwise: &TokenStream) -> TokenStream {
        let (choice, numbers) =
            (names::local("choice"), entries.iter().map(|it| number(it.number)));
        let calls = entries.iter().map(|entry| Call { set: self, entry }.handing_over());
        let private = &self.home.private;
        quote!(match #private::Choice::entry(&#choice) { #(#numbers => #calls,)* _ => { #otherwise } })
    }

    fn fall_back(&self) -> TokenStream {
        if self.declaration.has_fallback() {
            self.hand_on(&self.hidden("fallback"), None, self.declared(), &self.arguments())
        } else {
            quote!(::core::unreachable!())
        }
    }

    /// The statements for the `before` or `after` method `method`: those ahead of the primary
    /// method, and those behind it.
    fn beside(&self, method: usize) -> [TokenStream; 2] {
        let (entries, own) = (Vec::from_iter(self.entries_of(method)), names::local("own"));
        let choice = self.choice_among(&entries, Search::First);
        let private = &self.home.private;
        let (mut ahead, mut behind) = (quote!(let #own = #choice;), TokenStream::new());
        for entry in entries {
            let (call, number) = (Call { set: self, entry }, number(entry.number));
            let is_before = self.methods[method].options.role == Role::Before;
            // The primary method takes the values, so they are cloned before it runs.
            let (mut args, mut names, mut clones) = (Vec::new(), Vec::new(), Vec::new());
            for (mut arg, is_clone) in call.lent() {
                if is_clone {
                    names.push(names::local(&format!("clone{}", names.len())));
                    clones.push(std::mem::replace(&mut arg, names.last().into_token_stream()));
                }
                args.push(arg);
            }
            let (kept, option) =
                (names::local(&format!("kept{number}")), quote!(::core::option::Option));
            ahead.extend(quote! {
                let #kept = match #private::Choice::entry(&#own) {
                    #number => #option::Some((#(#clones,)*)),
                    _ => #option::None,
                };
            });
            let (still_applies, call) = (self.still_applies(entry), call.invoke(args));
            (if is_before { &mut ahead } else { &mut behind }).extend(quote! {
                if let #option::Some((#(#names,)*)) = #kept { if true #still_applies { #call; } }
            });
        }
        [ahead, behind]
    }

    fn run(&self, primaries: &[&Entry]) -> TokenStream {
        let result = names::local("result");
        let methods = [Role::Before, Role::After].into_iter().flat_map(|role| self.sequence(role));
        let (mut befores, afters): (TokenStream, TokenStream) =
            methods.map(|method| self.beside(method).into()).unzip();
        let (check, mut otherwise) = (self.unless_failed(&quote!(raise)), self.fall_back());
        // Nothing may run in a call that fails. Where nothing runs first, the test is off the hot path.
        let first = if befores.is_empty() { &mut otherwise } else { &mut befores };
        *first = quote!(#check #first);
        let mut jump = self.jump(primaries, &otherwise);
        if !afters.is_empty() && !types::is_never(&self.declared().output()) {
            jump = quote!(let #result = #jump; #afters #result);
        }
        self.taking_choice(self.private_function(
            self.hidden("run"),
            self.declared(),
            quote!(#befores #jump),
        ))
    }

    /// `&& ..` for each variant of `entry` that an earlier method could have changed.
    fn still_applies(&self, entry: &Entry) -> TokenStream {
        let positions = self.declaration.positions.iter().enumerate();
        let changeable =
            positions.filter(|(_, at)| at.parameter.is_none() && at.mode == Mode::Exclusive);
        let tests = changeable.filter_map(|(position, _)| {
            let test = choice::is_variant(self, position, entry.classes[position]?);
            Some(quote!(&& #test))
        });
        tests.collect()
    }

    /// What `next_method!` calls in a primary method of the rank of `running`.
    fn below(&self, running: &Entry, primaries: &[&Entry]) -> TokenStream {
        let mut beaten = primaries.to_vec();
        beaten.retain(|entry| self.beats[running.rank][entry.rank]);
        let (name, choice) = (names::local("choice"), self.choice_among(&beaten, Search::Thorough));
        let (check, jump) = (
            self.unless_failed(&quote!(raise_in_next_method)),
            self.jump(&beaten, &self.fall_back()),
        );
        let body = quote!(let #name = #choice; #check #jump);
        self.stage(self.continuation(running), body)
    }

    /// A function for the whole call, and one for its rest within each of the `around` methods `sequence`.
    fn arounds(&self, sequence: &[usize]) -> Vec<TokenStream> {
        let (declared, arguments, mut hidden) = (self.declared(), self.arguments(), Vec::new());
        let mut body = self.choose_and_run(declared, &arguments);
        for &method in sequence.iter().rev() {
            let entries: Vec<&Entry> = self.entries_of(method).collect();
            let (within, name) = (self.continuation(entries[0]), names::local("choice"));
            let jump = self.jump(&entries, &self.hand_on(&within, None, declared, &arguments));
            let choice = self.choice_among(&entries, Search::First);
            let rest = std::mem::replace(&mut body, quote!(let #name = #choice; #jump));
            hidden.push(self.stage(within, rest));
        }
        hidden.extend(self.outermost().map(|name| self.stage(name, body)));
        hidden
    }

    /// A part of the call that is reached from several places, and so is not always inlined.
    fn stage(&self, name: Ident, body: TokenStream) -> TokenStream {
        let mut function = self.private_function(name, self.declared(), body);
        function.attrs.retain(|attr| !attributes::is(attr, "inline"));
        quote!(#[inline] #function)
    }

    fn fallback(&self, decorators: Vec<Attribute>) -> Option<TokenStream> {
        let mut fallback = self.declaration.has_fallback().then(|| self.declared().clone())?;
        fallback.attrs.retain(|attr| !attributes::may_be_macro(attr));
        fallback.attrs.extend(decorators);
        fallback.attrs = attributes::share(&fallback.attrs).implementation;
        fallback.attrs.retain(|attr| !attributes::is(attr, "inline"));
        (fallback.vis, fallback.sig.ident) = (Visibility::Inherited, self.hidden("fallback"));
        home::mark_as_method(&mut fallback);
        Some(fallback.into_token_stream())
    }
}
