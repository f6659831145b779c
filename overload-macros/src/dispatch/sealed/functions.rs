//! The functions that a sealed dispatcher becomes.
//!
//! ```text
//! #[singledispatch] fn area(shape: &Shape) -> u32 { fallback }
//! // becomes
//! fn area(shape: &Shape) -> u32 { run(choose(shape), shape) }
//! fn choose(shape: &Shape) -> Choice { /* see `choice` */ }
//! fn run(choice: Choice, shape: &Shape) -> u32 {
//!     match choice.entry() { 0 => circle(Holds::get(shape)), _ => fallback(shape) }
//! }
//! ```
//!
//! Each guard, each `around` method and each rank that calls `next_method!` adds one more.

use super::arguments::{Call, argument, each_argument, looked_at, shared_type};
use super::choice::{self, Search, number};
use super::declaration::Mode;
use super::set::{Entry, Set};
use super::{home, next};
use crate::calls::{self, Place};
use crate::dispatch::options::Role;
use crate::dispatch::target::Target;
use crate::model::{Body, Context, Function, attributes, names, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, FnArg, Type, Visibility, parse_quote};

pub struct Functions {
    /// What stands in the place of the declaration.
    pub interface: TokenStream,
    pub hidden: TokenStream,
}

/// `below` are the decorators of the fallback.
pub fn expand(context: &mut Context, set: &Set, below: Vec<Attribute>) -> syn::Result<Functions> {
    let (primaries, arounds) = (set.primaries(), set.sequence(Role::Around));
    let mut hidden = vec![set.choose(&primaries), set.run(&primaries), set.failure()];
    hidden.extend(set.fallback(below));
    let mut continuations = Vec::new();
    for entry in set.entries.iter().filter(|entry| set.methods[entry.method].next_call.is_some()) {
        let name = set.continuation(entry);
        if !continuations.contains(&name) && !arounds.contains(&entry.method) {
            hidden.push(set.below(entry, &primaries));
            continuations.push(name);
        }
    }
    for (number, method) in set.methods.iter().enumerate() {
        hidden.extend(set.guard(number));
        if method.next_call.is_some() {
            hidden.push(next::prepare(set, number)?);
        }
    }
    let outermost = set.arounds(&arounds, &mut hidden);
    let interface = set.interface(outermost.as_ref());
    let twin = calls::single(context, set.trying(outermost.is_some()), Place::Member);
    let (runtime, refusal) = (&set.home.runtime, set.refusal_of_outsiders());
    let members = quote!(#runtime::__if_std! { #twin } #refusal);

    let (name, vis) = (&interface.sig.ident, &interface.vis);
    hidden.push(match set.home.head {
        Some(_) => members,
        None => {
            let name = calls::generated(name);
            quote!(#[doc(hidden)] #[allow(non_camel_case_types)] #vis enum #name {} impl #name { #members })
        }
    });
    let interface = match (&set.home.head, set.home.implemented_trait()) {
        (None, _) => calls::single(context, interface, Place::Free),
        (Some(_), None) => calls::single(context, interface, Place::Member),
        (Some(_), Some(_)) => interface.into_token_stream(),
    };
    Ok(Functions { interface, hidden: hidden.into_iter().collect() })
}

/// Generated functions repeat a signature that has been linted where the user wrote it.
fn quiet() -> Attribute {
    parse_quote!(#[allow(unreachable_code, clippy::all, clippy::pedantic, clippy::nursery)])
}

/// The parameters of `function` as shared references, for a function that only looks at them.
fn looking(function: &Function) -> Function {
    let mut function = function.clone();
    (function.sig.asyncness, function.sig.safety) = (None, syn::Safety::Default);
    for input in &mut function.sig.inputs {
        match input {
            FnArg::Typed(param) => *param.ty = shared_type(&param.ty),
            FnArg::Receiver(syn::Receiver { self_token, .. }) => {
                *input = parse_quote!(&#self_token)
            }
        }
    }
    function
}

impl Set<'_> {
    fn declared(&self) -> &Function {
        &self.declaration.function
    }

    fn allowances(&self) -> impl Iterator<Item = Attribute> {
        let functions = self.methods.iter().map(|method| &method.function).chain([self.declared()]);
        attributes::allow_deprecated(functions.flat_map(|it| &it.attrs))
            .into_iter()
            .chain([quiet()])
    }

    /// A private function with the signature of `like`, whose parameters are named by [`argument`].
    fn private_function(&self, name: Ident, like: &Function, body: TokenStream) -> Function {
        let mut sig = like.forwarding().sig;
        (sig.ident, sig.abi, sig.constness) = (name, None, None);
        let mut attrs: Vec<Attribute> = self.allowances().collect();
        attrs.push(parse_quote!(#[inline(always)]));
        attrs.extend((!like.is_async()).then(|| parse_quote!(#[track_caller])));
        let mut function =
            Function { attrs, vis: Visibility::Inherited, sig, body: Some(Body::new(body)) };
        for (index, param) in function.params_mut().enumerate() {
            let name = argument(index);
            *param.pat = parse_quote!(#name);
        }
        function
    }

    /// The path of a hidden function with the dispatcher's generics, from a function that has `own`.
    fn sibling(&self, name: &Ident, own: &Function) -> TokenStream {
        let (path, own) = (self.home.path(name), own.generic_arguments());
        let all = self.declared().generic_arguments().into_iter();
        let generics = all.map(|it| if own.contains(&it) { quote!(#it) } else { quote!(_) });
        quote!(#path::<#(#generics),*>)
    }

    /// Hands all arguments of `own`, which are `values`, on to the hidden function `name`.
    fn hand_on(
        &self,
        name: &Ident,
        first: Option<TokenStream>,
        own: &Function,
        values: &[Ident],
    ) -> TokenStream {
        let mut args = each_argument(own, values.iter().cloned(), |value, _| value);
        args.splice(args.len() - values.len()..args.len() - values.len(), first);
        let path = self.sibling(name, own);
        own.complete_call(quote!(#path(#(#args),*)))
    }

    /// Calls the hidden function `role`, which only looks at the arguments.
    fn ask(&self, role: &str, own: &Function, values: &[Ident]) -> TokenStream {
        let path = self.sibling(&self.hidden(role), own);
        let args = each_argument(own, values.iter().cloned(), looked_at);
        quote!(#path(#(#args),*))
    }

    /// Chooses the primary method, and runs it with those `before` and `after` it.
    fn choose_and_run(&self, own: &Function, values: &[Ident]) -> TokenStream {
        let (choice, choose) = (names::local("choice"), self.ask("choose", own, values));
        let run = self.hand_on(&self.hidden("run"), Some(quote!(#choice)), own, values);
        quote!(let #choice = #choose; #run)
    }

    fn arguments(&self) -> Vec<Ident> {
        (0..self.declared().params().count()).map(argument).collect()
    }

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
        let any = |has: fn(&super::method::Method) -> bool| {
            primaries.iter().any(|it| has(&self.methods[it.method]))
        };
        let may_tie = self.declaration.positions.iter().any(|it| it.parameter.is_some())
            || (any(|it| it.options.guard.is_some()) && any(|it| it.options.precedence.is_some()));
        let search = if may_tie { Search::Thorough } else { Search::Checked };
        let (check, choice) =
            (choice::check(self, primaries), choice::choose(self, primaries, search));
        let body = quote!(#check #choice);
        let mut function =
            self.private_function(self.hidden("choose"), &looking(self.declared()), body);
        function.sig.output = parse_quote!(-> #private::Choice);
        quote!(#[allow(long_running_const_eval)] #function)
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
        let body = quote!(#private::Call { dispatcher: #name, methods: #labels, arguments: [#(#arguments),*] });
        let mut function =
            self.private_function(self.hidden("call"), &looking(self.declared()), body);
        function.sig.output = parse_quote!(-> #private::Call<#count>);
        function.into_token_stream()
    }

    /// A statement that ends the call with the `Call` method `raise` if the local choice has failed.
    fn unless_failed(&self, raise: &TokenStream) -> TokenStream {
        let (choice, call) =
            (names::local("choice"), self.ask("call", self.declared(), &self.arguments()));
        let has_fallback = self.declaration.has_fallback();
        quote!(if #choice.fails(#has_fallback) { #call.#raise(#choice) })
    }

    /// Runs the entry of the local choice, or else `otherwise`.
    fn jump(&self, entries: &[&Entry], otherwise: &TokenStream) -> TokenStream {
        let (choice, numbers) =
            (names::local("choice"), entries.iter().map(|it| number(it.number)));
        let calls = entries.iter().map(|entry| Call { set: self, entry }.handing_over());
        quote!(match #choice.entry() { #(#numbers => #calls,)* _ => { #otherwise } })
    }

    fn fall_back(&self) -> TokenStream {
        if self.declaration.has_fallback() {
            self.hand_on(&self.hidden("fallback"), None, self.declared(), &self.arguments())
        } else {
            quote!(::core::unreachable!())
        }
    }

    fn run(&self, primaries: &[&Entry]) -> TokenStream {
        let (private, [choice, result]) =
            (&self.home.private, ["choice", "result"].map(names::local));
        let (mut befores, mut afters) = (TokenStream::new(), TokenStream::new());
        for method in [Role::Before, Role::After].into_iter().flat_map(|role| self.sequence(role)) {
            let (entries, own) =
                (Vec::from_iter(self.entries_of(method)), names::local(&format!("choice{method}")));
            let choice = self.choice_among(&entries, Search::First);
            befores.extend(quote!(let #own = #choice;));
            for entry in entries {
                let (call, number) = (Call { set: self, entry }, number(entry.number));
                let (mut args, is_chosen) = (call.lent(), quote!(#own.entry() == #number));

                if self.methods[method].options.role == Role::Before {
                    let call = call.invoke(args.into_iter().map(|(arg, _)| arg).collect());
                    befores.extend(quote!(if #is_chosen { #call; }));
                    continue;
                }
                // The primary method takes the values, so they are cloned before it runs.
                let (mut names, mut values) = (Vec::new(), Vec::new());
                for (arg, _) in args.iter_mut().filter(|(_, is_clone)| *is_clone) {
                    names.push(names::local(&format!("clone{}", names.len())));
                    values.push(std::mem::replace(arg, names.last().into_token_stream()));
                }
                let call = call.invoke(args.into_iter().map(|(arg, _)| arg).collect());
                let (kept, option) =
                    (names::local(&format!("kept{number}")), quote!(::core::option::Option));
                let still_applies = self.still_applies(entry);
                befores.extend(quote! {
                    let #kept = if #is_chosen { #option::Some((#(#values,)*)) } else { #option::None };
                });
                afters.extend(quote!(if let #option::Some((#(#names,)*)) = #kept { if true #still_applies { #call; } }));
            }
        }
        let (check, mut jump) =
            (self.unless_failed(&quote!(raise)), self.jump(primaries, &self.fall_back()));
        if !afters.is_empty() {
            jump = quote!(let #result = #jump; #afters #result);
        }
        let body = quote!(#check #befores #jump);
        let mut function = self.private_function(self.hidden("run"), self.declared(), body);
        let place = usize::from(function.receiver().is_some());
        function.sig.inputs.insert(place, parse_quote!(#choice: #private::Choice));
        function.into_token_stream()
    }

    /// `&& ..` for each variant of `entry` that an earlier method could have changed.
    fn still_applies(&self, entry: &Entry) -> TokenStream {
        let positions = self.declaration.positions.iter().enumerate();
        let changeable =
            positions.filter(|(_, at)| at.parameter.is_none() && at.mode == Mode::Exclusive);
        let tests = changeable.filter_map(|(position, at)| {
            let (holds, value) =
                (self.holds(position, entry.classes[position]?), argument(at.index));
            Some(quote!(&& #holds::get(&*#value).is_some()))
        });
        tests.collect()
    }

    /// What `next_method!` calls in a primary method of the rank of `running`.
    fn below(&self, running: &Entry, primaries: &[&Entry]) -> TokenStream {
        let mut beaten = primaries.to_vec();
        beaten
            .retain(|entry| self.beats[running.rank][entry.rank] && entry.method != running.method);
        let (name, choice) = (names::local("choice"), self.choice_among(&beaten, Search::Thorough));
        let (check, jump) = (
            self.unless_failed(&quote!(raise_in_next_method)),
            self.jump(&beaten, &self.fall_back()),
        );
        let body = quote!(let #name = #choice; #check #jump);
        self.private_function(self.continuation(running), self.declared(), body).into_token_stream()
    }

    /// Adds a function for the whole call, and one for its rest within each of the `around` methods
    /// `sequence`. Returns the name of the first, if there are such methods.
    fn arounds(&self, sequence: &[usize], hidden: &mut Vec<TokenStream>) -> Option<Ident> {
        let (declared, arguments) = (self.declared(), self.arguments());
        let mut body = self.choose_and_run(declared, &arguments);
        for &method in sequence.iter().rev() {
            let entries: Vec<&Entry> = self.entries_of(method).collect();
            let (within, name) = (self.continuation(entries[0]), names::local("choice"));
            let jump = self.jump(&entries, &self.hand_on(&within, None, declared, &arguments));
            let choice = self.choice_among(&entries, Search::First);
            let rest = std::mem::replace(&mut body, quote!(let #name = #choice; #jump));
            hidden.push(self.stage(within, rest));
        }
        let name = (!sequence.is_empty()).then(|| self.hidden("around"))?;
        hidden.push(self.stage(name.clone(), body));
        Some(name)
    }

    /// A stage is called from two places, so inlining all of them always would double the code with each.
    fn stage(&self, name: Ident, body: TokenStream) -> TokenStream {
        let mut function = self.private_function(name, self.declared(), body);
        function.attrs.retain(|attr| !attributes::is(attr, "inline"));
        quote!(#[inline] #function)
    }

    /// The guard of the method `number`, as a function of that method's parameters.
    fn guard(&self, number: usize) -> Option<TokenStream> {
        let method = &self.methods[number];
        let mut body = method.guard()?;
        for (index, param) in method.function.params().enumerate() {
            let (pattern, value) = (&param.pat, argument(index));
            body = match Mode::of(&param.ty).0 {
                // A `match` guard sees what its pattern would move, without moving it.
                Mode::Owned => {
                    quote!(match *#value { #pattern if return #body => false, _ => false })
                }
                _ => quote!({ let #pattern = #value; #body }),
            };
        }
        let name = self.hidden(&format!("when{number}"));
        let mut function = self.private_function(name, &looking(&method.function), body);
        function.sig.output = parse_quote!(-> ::core::primitive::bool);
        function.attrs.retain(|attr| !attributes::is(attr, "track_caller"));
        Some(quote!(#[allow(unused_mut, unused_variables)] #function))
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

    /// The declared function with no body yet, and the names of its parameters. Defaults and
    /// decorators may read those, so they keep the user's tokens.
    fn shell(&self) -> (Function, Vec<Ident>) {
        let mut function = self.declaration.written.clone();
        let mut values = Vec::new();
        for (index, param) in function.params_mut().enumerate() {
            let name = names::binding(&param.pat).cloned().unwrap_or_else(|| argument(index));
            *param.pat = parse_quote!(#name);
            param.attrs.retain(|attr| attributes::is(attr, "default"));
            values.push(name);
        }
        if let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() {
            receiver.mutability = None;
        }
        (function, values)
    }

    /// Whether another attribute puts code around each call.
    fn is_wrapped(&self) -> bool {
        self.declared().attrs.iter().any(attributes::may_be_macro)
    }

    fn interface(&self, outermost: Option<&Ident>) -> Function {
        let (mut function, values) = self.shell();
        let tokens = match outermost {
            Some(name) => self.hand_on(name, None, &function, &values),
            None => self.choose_and_run(&function, &values),
        };
        // With the user's braces, rustc still says when the function is unused.
        function.body = Some(Body { braces: syn::token::Brace(function.sig.ident.span()), tokens });
        function.attrs = attributes::without_expectations(&function.attrs);
        home::mark_as_method(&mut function);
        let is_tracked = function.attrs.iter().any(|attr| attributes::is(attr, "track_caller"));
        if !(is_tracked || function.is_async() || function.sig.abi.is_some() || self.is_wrapped()) {
            function.attrs.push(parse_quote!(#[track_caller]));
        }
        function
    }

    fn target(&self) -> Target {
        let name = self.declared().sig.ident.clone();
        match self.home.head {
            Some(_) => Target::Member { owner: parse_quote!(Self), name },
            None => Target::Free(parse_quote!(#name)),
        }
    }

    fn hidden_visibility(&self) -> Visibility {
        self.home
            .implemented_trait()
            .map_or_else(|| self.declared().vis.clone(), |_| parse_quote!(pub))
    }

    /// What `try_call!` calls.
    fn trying(&self, has_arounds: bool) -> Function {
        let (runtime, (mut twin, values)) = (&self.home.runtime, self.shell());
        let (choice, result) = (names::local("choice"), quote!(::core::result::Result));
        let (choose, call) = (self.ask("choose", &twin, &values), self.ask("call", &twin, &values));
        let run = if self.is_wrapped() {
            let (name, args) = (&twin.sig.ident, each_argument(&twin, values, |value, _| value));
            let (generics, path) = (twin.generic_arguments(), self.home.implemented_trait());
            let path =
                path.map_or_else(|| self.home.path(name), |path| quote!(<Self as #path>::#name));
            let call = quote!(#path::<#(#generics),*>(#(#args),*));
            twin.complete_call(match (twin.first_default(), twin.receiver(), &args[..]) {
                (None, ..) => call,
                (_, Some(_), [this, args @ ..]) => quote!(#runtime::call!(#this.#name(#(#args),*))),
                _ => quote!(#runtime::call!(#path(#(#args),*))),
            })
        } else if has_arounds {
            self.hand_on(&self.hidden("around"), None, &twin, &values)
        } else {
            self.hand_on(&self.hidden("run"), Some(quote!(#choice)), &twin, &values)
        };
        let has_fallback = self.declaration.has_fallback();
        twin.body = Some(Body::new(quote! {
            let #choice = #choose;
            if #choice.fails(#has_fallback) { #result::Err(#call.error(#choice)) } else { #result::Ok(#run) }
        }));
        let mut output: Type = twin.output();
        twin.attrs.retain(|attr| attributes::is(attr, "deprecated"));
        twin.attrs.extend(
            self.allowances().chain([parse_quote!(#[doc(hidden)]), parse_quote!(#[inline])]),
        );
        if types::is_never(&output) {
            output = parse_quote!(::core::convert::Infallible);
        }
        twin.sig.output = parse_quote!(-> #result<#output, #runtime::DispatchError>);
        (twin.sig.ident, twin.sig.abi) =
            (calls::generated(&self.target().hidden_name("try")), None);
        twin.vis = self.hidden_visibility();
        twin
    }

    /// Stands where `#[register]` looks for an open dispatcher, with a bound that words the error.
    fn refusal_of_outsiders(&self) -> TokenStream {
        let (private, vis) = (&self.home.private, self.hidden_visibility());
        let name = calls::generated(&self.target().hidden_name("dispatcher"));
        quote! {
            #[doc(hidden)]
            #vis fn #name<__State>() -> <#private::Sealed as #private::IsOpen<__State>>::Handle
            where #private::Sealed: #private::IsOpen<__State> { ::core::unreachable!() }
        }
    }
}
