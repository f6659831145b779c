//! The hidden functions that choose and run the methods of a sealed dispatcher.
//!
//! ```text
//! #[singledispatch] fn area(shape: &Shape) -> u32 { fallback }
//! // becomes
//! fn area(shape: &Shape) -> u32 { run(shape, choose(shape)) }
//! fn choose(shape: &Shape) -> Choice { /* see `checks` and `search` */ }
//! fn run(shape: &Shape, choice: Choice) -> u32 {
//!     match choice.entry() { 0 => circle(Holds::get(shape)), _ => fallback(shape) }
//! }
//! fn failure(shape: &Shape, choice: Choice) -> Failure { /* what a panic or an error says */ }
//! ```
//!
//! | A further function | Is for |
//! |---|---|
//! | `whenN` | the guard of method N |
//! | `belowN` | `next_method!` in a primary method of rank N |
//! | `around` | the whole call, if there are `around` methods |
//! | `withinN` | `next_method!` in the `around` method N |
//! | `backN` | `next_method!` in the swapped method N, if there is a `swap` to undo |
//! | `risk` | `try_call!`, to learn whether it must ask the guards ahead of the call |

use super::arguments::{argument, shared};
use super::call::{Call, SideArgument};
use super::hidden::add_method_attributes;
use super::search::{self, Extent, literal};
use super::{checks, guard, next};
use crate::dispatch::front::method_options::Role;
use crate::dispatch::sealed::model::{Candidate, Dispatcher, PassMode};
use crate::model::{Function, attributes, names};
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, parse_quote};

/// The statements of `run` for its `before` and `after` methods.
#[derive(Default)]
struct SideStatements {
    ahead_of_primary: TokenStream,
    behind_primary: TokenStream,
}

impl Dispatcher<'_> {
    /// All the functions above. `decorators` are those of the fallback.
    pub(super) fn stages(&self, decorators: Vec<Attribute>) -> syn::Result<TokenStream> {
        let primaries = self.primaries();
        let mut functions = vec![
            self.choose_function(&primaries),
            self.run_function(&primaries),
            self.failure_function(),
        ];
        if let Some(mut fallback) = self.interface().fallback(decorators) {
            if let Some(swap) = &self.declaration.swap {
                swap.mark_as_used(&mut fallback);
            }
            add_method_attributes(&mut fallback);
            functions.push(fallback);
        }
        if self.chooses_twice_when_tried() {
            functions.push(self.risk_function());
        }
        functions.extend(self.below_functions(&primaries));
        for (number, method) in self.methods.iter().enumerate() {
            if let Some(guard) = guard::function(self, number) {
                functions.push(guard);
            }
            if method.next_call.is_some() {
                functions.extend(next::functions(self, number)?);
            }
        }
        functions.extend(self.around_functions());
        functions.extend(self.swap_functions());
        Ok(quote!(#(#functions)*))
    }

    fn choose_function(&self, primaries: &[&Candidate]) -> Function {
        // The check at compile time misses two kinds of tie: between two names of one type, and below
        // a method of high precedence that a guard rules out.
        let options = || primaries.iter().map(|candidate| &self.method_of(candidate).options);
        let has_guard = options().any(|options| options.guard.is_some());
        let has_precedence = options().any(|options| options.precedence.is_some());
        let may_tie = self.declaration.has_type_parameter() || (has_guard && has_precedence);
        let extent = if may_tie { Extent::Thorough } else { Extent::Checked };

        let private = &self.scope.private;
        let check = checks::at_compile_time(self, primaries);
        let choice = search::choose(self, primaries, extent);
        let name = self.hidden_name("choose");
        let output = quote!(#private::Choice);
        let mut function =
            self.query_function(name, self.declared(), &output, quote!(#check #choice));
        if checks::is_long_running(self) {
            function.attrs.insert(0, parse_quote!(#[allow(long_running_const_eval)]));
        }
        function
    }

    fn risk_function(&self) -> Function {
        let name = self.hidden_name("risk");
        let output = quote!(::core::primitive::bool);
        self.query_function(name, self.declared(), &output, checks::may_fail(self))
    }

    fn failure_function(&self) -> Function {
        let private = &self.scope.private;
        let mut class_names = Vec::new();
        for (position, dispatched) in self.dispatched().iter().enumerate() {
            class_names.push(match &dispatched.type_parameter {
                Some(type_parameter) => quote!(::core::any::type_name::<#type_parameter>()),
                None => {
                    let variants = self.variants(position);
                    let value = argument(dispatched.index);
                    quote!(#variants::NAMES[#variants::index(#value)])
                }
            });
        }
        let name = self.declared().name();
        let methods = self.method_descriptions();
        let choice = names::local("choice");
        let body = quote!(#private::Failure {
            dispatcher: #name,
            methods: &[#(#methods),*],
            arguments: [#(#class_names),*],
            tie: #private::Choice::tie(&#choice),
        });
        let count = class_names.len();
        let output = quote!(#private::Failure<#count>);
        let function =
            self.query_function(self.hidden_name("failure"), self.declared(), &output, body);
        self.with_choice_parameter(function)
    }

    fn run_function(&self, primaries: &[&Candidate]) -> Function {
        let mut side = SideStatements::default();
        for role in [Role::Before, Role::After] {
            for method in self.running_order(role) {
                self.add_side_method(method, &mut side);
            }
        }
        let SideStatements { ahead_of_primary, behind_primary } = side;

        // No method may run in a call that fails. Where none runs ahead of the primary one, the test
        // can wait for the last arm, off the hot path.
        let check = self.raise_if_failed(&quote!(raise));
        let mut otherwise = self.call_fallback();
        let mut body = TokenStream::new();
        if ahead_of_primary.is_empty() {
            otherwise = quote!(#check #otherwise);
        } else {
            body = quote!(#check #ahead_of_primary);
        }
        let jump = self.jump(primaries, &otherwise);
        // After a call that never returns, any statement would be `unreachable_code`.
        if behind_primary.is_empty() || types::is_never(&self.declared().output()) {
            body.extend(jump);
        } else {
            let result = names::local("result");
            body.extend(quote!(let #result = #jump; #behind_primary #result));
        }
        let function = self.hidden_function(self.hidden_name("run"), self.declared(), body);
        self.with_choice_parameter(function)
    }

    /// Adds the statements for the `before` or `after` method with the index `method`.
    ///
    /// The primary method takes the arguments. So even for an `after` method, the search is made and
    /// the values are cloned ahead of it.
    fn add_side_method(&self, method: usize, side: &mut SideStatements) {
        let private = &self.scope.private;
        let option = quote!(::core::option::Option);
        let candidates: Vec<&Candidate> = self.candidates_of(method).collect();
        let own_choice = names::local("own");
        let choose = self.choose_among(&candidates, Extent::First);
        side.ahead_of_primary.extend(quote!(let #own_choice = #choose;));

        for candidate in candidates {
            let call = Call { dispatcher: self, candidate };
            let mut args = Vec::new();
            let mut clones = Vec::new();
            for arg in call.side_arguments() {
                match arg {
                    SideArgument::Borrowed(value) => args.push(value),
                    SideArgument::Cloned(value) => {
                        let name = names::local(&format!("clone{}", clones.len()));
                        args.push(name.into_token_stream());
                        clones.push(value);
                    }
                }
            }
            let number = literal(candidate.number);
            let kept = names::local(&format!("kept{number}"));
            side.ahead_of_primary.extend(quote! {
                let #kept = match #private::Choice::entry(&#own_choice) {
                    #number => #option::Some((#(#clones,)*)),
                    _ => #option::None,
                };
            });

            let clone_names = names::numbered("clone", clones.len());
            let still_applies = self.tests_of_changeable_variants(candidate);
            let call = self.swap_around_side_call(candidate, args, &|args| call.with(args));
            let run = quote! {
                if let #option::Some((#(#clone_names,)*)) = #kept {
                    if true #(&& #still_applies)* { #call; }
                }
            };
            if self.methods[method].options.role == Role::Before {
                side.ahead_of_primary.extend(run);
            } else {
                side.behind_primary.extend(run);
            }
        }
    }

    /// An earlier method may have changed the variant of a `&mut` enum, so those are tested again.
    fn tests_of_changeable_variants(&self, candidate: &Candidate) -> Vec<TokenStream> {
        let mut tests = Vec::new();
        for (position, dispatched) in self.dispatched().iter().enumerate() {
            if let Some(class) = candidate.classes[position]
                && dispatched.is_enum()
                && dispatched.mode == PassMode::Exclusive
            {
                tests.push(self.has_class(position, class));
            }
        }
        tests
    }

    /// One function for each rank of the primary methods that call `next_method!`.
    fn below_functions(&self, primaries: &[&Candidate]) -> Vec<Function> {
        let mut ranks = Vec::new();
        let mut functions = Vec::new();
        for candidate in &self.candidates {
            let method = self.method_of(candidate);
            if method.next_call.is_some()
                && method.options.role != Role::Around
                && !ranks.contains(&candidate.rank)
            {
                ranks.push(candidate.rank);
                functions.push(self.below_function(candidate, primaries));
            }
        }
        functions
    }

    /// Runs the best of the `primaries` that `running` beats.
    fn below_function(&self, running: &Candidate, primaries: &[&Candidate]) -> Function {
        let mut beaten = primaries.to_vec();
        beaten.retain(|candidate| self.beats(running, candidate));
        let choice = names::local("choice");
        let choose = self.choose_among(&beaten, Extent::Thorough);
        let check = self.raise_if_failed(&quote!(raise_in_next_method));
        let jump = self.jump(&beaten, &self.call_fallback());
        let body = quote!(let #choice = #choose; #check #jump);
        self.shared_stage(self.continuation_name(running), body)
    }

    /// `withinN` for each `around` method, and `around`. They are built from the inside out: each
    /// runs its method if that applies, and otherwise goes straight to what is within it.
    fn around_functions(&self) -> Vec<Function> {
        let Some(outermost) = self.outermost_name() else { return Vec::new() };
        let caller = self.hidden_caller();
        let choice = names::local("choice");
        let mut functions = Vec::new();
        let mut body = self.choose_and_run(&caller);
        for method in self.running_order(Role::Around).into_iter().rev() {
            let candidates: Vec<&Candidate> = self.candidates_of(method).collect();
            let within = self.continuation_name(candidates[0]);
            functions.push(self.shared_stage(within.clone(), body));

            let choose = self.choose_among(&candidates, Extent::First);
            let jump = self.jump(&candidates, &self.forward_to(&within, &caller, None));
            body = quote!(let #choice = #choose; #jump);
        }
        functions.push(self.shared_stage(outermost, body));
        functions
    }

    /// A part of the call that is reached from several places. `#[inline(always)]` would multiply it.
    fn shared_stage(&self, name: Ident, body: TokenStream) -> Function {
        let mut function = self.hidden_function(name, self.declared(), body);
        function.attrs.retain(|attr| !attributes::is(attr, "inline"));
        function.attrs.insert(0, parse_quote!(#[inline]));
        function
    }

    fn with_choice_parameter(&self, mut function: Function) -> Function {
        let private = &self.scope.private;
        let choice = names::local("choice");
        function.sig.inputs.push(parse_quote!(#choice: #private::Choice));
        function
    }

    /// The `Choice` among `candidates`, in a hidden function with the declared parameters.
    fn choose_among(&self, candidates: &[&Candidate], extent: Extent) -> TokenStream {
        let mut borrows = TokenStream::new();
        for (index, param) in self.declared().params().enumerate() {
            let name = argument(index);
            let reference = shared(&name, &param.ty);
            borrows.extend(quote!(let #name = #reference;));
        }
        let choice = search::choose(self, candidates, extent);
        quote!({ #borrows #choice })
    }

    /// A statement that calls the `Failure`'s function `raise` if the local `choice` has failed.
    fn raise_if_failed(&self, raise: &TokenStream) -> TokenStream {
        let private = &self.scope.private;
        let choice = names::local("choice");
        let has_fallback = self.declaration.has_fallback();
        let failure = self.query("failure", &self.hidden_caller(), Some(&choice));
        quote! {
            if #private::Choice::fails(&#choice, #has_fallback) { #private::Failure::#raise(#failure) }
        }
    }

    /// Runs the one of `candidates` that the local `choice` names, or else `otherwise`.
    fn jump(&self, candidates: &[&Candidate], otherwise: &TokenStream) -> TokenStream {
        let private = &self.scope.private;
        let choice = names::local("choice");
        let arms = candidates.iter().map(|candidate| {
            let number = literal(candidate.number);
            let call = Call { dispatcher: self, candidate }.with_all_arguments();
            let call = self.swap_around_call(candidate, call);
            quote!(#number => #call,)
        });
        quote!(match #private::Choice::entry(&#choice) { #(#arms)* _ => { #otherwise } })
    }

    /// Without a fallback, [`Self::raise_if_failed`] has panicked before this.
    fn call_fallback(&self) -> TokenStream {
        if self.declaration.has_fallback() {
            self.forward_to(&self.hidden_name("fallback"), &self.hidden_caller(), None)
        } else {
            quote!(::core::unreachable!())
        }
    }
}
