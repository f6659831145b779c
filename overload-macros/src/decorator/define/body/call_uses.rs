//! Follows a decorator's `call` through its body, to learn what the decorator needs of a wrapped
//! function, and to rewrite the body for one of the decorator's forms.
//!
//! | Written | In the sync form | In the derived async form |
//! |---|---|---|
//! | `call.proceed()` | the same | `call.proceed().await` |
//! | `other(call, 1)` | `other(call.hand_on(), bind(1))` | `other::for_async_fn(call.hand_on(), bind(1)).await` |
//!
//! This reads tokens rather than syntax, so that it sees into macros and past half-typed code.

use super::hand_on;
use super::nested_scopes::{NestedScope, opens_async_block};
use crate::decorator::define::call_methods::{Reuse, injects_value, reuse_needed_by};
use crate::decorator::define::options::Options;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::{is_punct, is_word, regroup};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::Path;

/// One of the functions that a decorator becomes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Sync,
    /// The async form of an `async fn`, which has the user's own `.await`.
    WrittenAsync,
    /// The async form of a `fn`, into which the macro puts each `.await`.
    DerivedAsync,
}

impl Form {
    pub fn is_async(self) -> bool {
        self != Self::Sync
    }
}

/// Why no async form can be derived from a sync decorator.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Obstacle {
    /// It proceeds in a closure or an `async` block, where an `.await` would not be the function's.
    Closure,
    /// The call goes where the macro cannot follow it, so there is no telling where to await.
    OutOfSight,
    /// It declares a `static`, of which each form would get its own copy.
    Static,
}

/// What a decorator's body does with its call.
#[derive(Default)]
pub struct CallUses {
    /// The body, rewritten for the form.
    pub body: TokenStream,
    pub reuse: Reuse,
    /// Whether the call is handed to another decorator.
    pub hands_on: bool,
    /// The decorators that the call is handed to by a bare name, without a path or a receiver.
    pub bare_callees: Vec<Ident>,
    pub obstacle: Option<Obstacle>,
}

/// Follows the parameter `call`, which is `None` if it has no name, through `body`.
pub fn follow_call(
    runtime: &Path,
    options: &Options,
    call: Option<&Ident>,
    body: TokenStream,
    form: Form,
) -> CallUses {
    let mut walker = Walker {
        runtime,
        injects: options.injects.is_some(),
        form,
        call_names: call.into_iter().cloned().collect(),
        mutable_variables: Vec::new(),
        proceeds_in_local_macro: false,
        uses: CallUses::default(),
    };
    let body = walker.rewrite(body, false);
    CallUses { body, ..walker.uses }
}

struct Walker<'a> {
    runtime: &'a Path,
    /// Whether the decorator has the option `injects`.
    injects: bool,
    form: Form,
    /// The parameter, and each variable that it was moved to.
    call_names: Vec<Ident>,
    /// The variables that the body has declared `mut` so far.
    mutable_variables: Vec<Ident>,
    /// Whether a `macro_rules!` of the body has `$call.proceed()`. That got its `.await`, so
    /// passing the call to a macro is then no obstacle.
    proceeds_in_local_macro: bool,
    uses: CallUses,
}

impl Walker<'_> {
    /// Rewrites `code`, which may stand in a closure or an `async` block.
    fn rewrite(&mut self, code: TokenStream, is_in_closure: bool) -> TokenStream {
        let tokens: Vec<TokenTree> = code.into_iter().collect();
        let mut output = Vec::with_capacity(tokens.len());
        let mut scope: Option<NestedScope> = None;
        for (position, token) in tokens.iter().enumerate() {
            if scope.is_none_or(|scope| scope.end <= position) {
                scope = NestedScope::starting_at(&tokens, position);
            }
            // A nested function cannot see the call.
            if scope.is_some_and(|scope| scope.is_function) {
                output.push(token.clone());
                continue;
            }
            let before = &tokens[..position];
            match token {
                TokenTree::Group(group) => {
                    let is_in_closure = is_in_closure || scope.is_some();
                    self.rewrite_group(group, before, is_in_closure, &mut output);
                }
                TokenTree::Ident(word) => {
                    self.note_word(word, before, tokens.get(position + 1));
                    output.push(token.clone());
                }
                _ => output.push(token.clone()),
            }
        }
        output.into_iter().collect()
    }

    /// Notes a `static`, a `mut` variable, or a move of the call.
    fn note_word(&mut self, word: &Ident, before: &[TokenTree], next: Option<&TokenTree>) {
        let previous = before.last();
        if word == "static" && !is_punct(previous, '\'') {
            self.uses.obstacle.get_or_insert(Obstacle::Static);
        }
        if is_word(previous, "mut") {
            self.mutable_variables.push(word.clone());
        }

        // A field, a macro's variable or a module may have the call's name.
        let is_namesake = is_punct(previous, '.') || is_punct(previous, '$') || is_punct(next, ':');
        let is_borrowed =
            is_punct(previous, '&') || is_word(previous, "mut") || is_punct(next, '.');
        if !self.call_names.contains(word) || is_namesake || is_borrowed {
            return;
        }
        if let [.., TokenTree::Ident(new_name), equals] = before
            && is_punct(Some(equals), '=')
            && is_punct(next, ';')
        {
            self.call_names.push(new_name.clone());
        } else if !is_word(previous, "let") && !self.proceeds_in_local_macro {
            self.uses.obstacle.get_or_insert(Obstacle::OutOfSight);
        }
    }

    /// Appends `group` to `output`, which has the rewritten form of the tokens `before` it.
    fn rewrite_group(
        &mut self,
        group: &Group,
        before: &[TokenTree],
        is_in_closure: bool,
        output: &mut Vec<TokenTree>,
    ) {
        if let [before_name @ .., TokenTree::Ident(name)] = before
            && group.delimiter() == Delimiter::Parenthesis
        {
            let takes_call = self.first_argument_is_call(group);
            if takes_call && (name == "drop" || name == "forget") {
                output.push(group.clone().into());
                return;
            }
            if takes_call && hand_on::may_name_decorator(name) {
                self.note_hand_on(name, before_name);
                if self.form.is_async() {
                    hand_on::name_async_form(name, before_name, output);
                }
                output.push(self.rewrite_hand_on_arguments(name, group, is_in_closure));
                self.await_result(group, is_in_closure, output);
                return;
            }
            let has_arguments = !group.stream().is_empty();
            if has_arguments == injects_value(name) && self.note_if_proceeds(name, before_name) {
                output.push(regroup(group, self.rewrite(group.stream(), is_in_closure)));
                self.await_result(group, is_in_closure, output);
                return;
            }
        }
        let is_in_closure = is_in_closure || opens_async_block(before);
        output.push(regroup(group, self.rewrite(group.stream(), is_in_closure)));
    }

    /// Notes that the call is handed to the decorator `callee`, which follows the tokens `before`.
    fn note_hand_on(&mut self, callee: &Ident, before: &[TokenTree]) {
        self.uses.hands_on = true;
        if !is_punct(before.last(), '.') && !is_punct(before.last(), ':') {
            self.uses.bare_callees.push(callee.clone());
        }
        // What another decorator needs cannot be seen from here, but these standard ones repeat.
        if callee == "retry" || callee == "retry_with" {
            self.uses.reuse = Reuse::Repeat;
        }
    }

    /// Turns `(call, a, key = b)` into the two arguments that the decorator `callee` takes.
    fn rewrite_hand_on_arguments(
        &mut self,
        callee: &Ident,
        arguments: &Group,
        is_in_closure: bool,
    ) -> TokenTree {
        let mut tokens = arguments.stream().into_iter();
        let call = tokens.next().map(|call| quote_spanned!(call.span()=> #call.hand_on()));
        let after_comma = tokens.skip(1).collect();
        let own = self.rewrite(after_comma, is_in_closure);
        let own = hand_on::bind_arguments(self.runtime, own, callee, &self.mutable_variables);
        regroup(arguments, quote!(#call, #own))
    }

    /// Whether `before` and `method` are `call.proceed` or its like. If so, notes what that needs.
    fn note_if_proceeds(&mut self, method: &Ident, before: &[TokenTree]) -> bool {
        let Some(reuse) = reuse_needed_by(method) else { return false };
        let [earlier @ .., receiver, dot] = before else { return false };
        // The `$x` of a local macro may be the call, if this decorator could use `method` on that.
        let is_macro_variable =
            is_punct(earlier.last(), '$') && injects_value(method) == self.injects;
        let is_call_variable = self.is_call(receiver) && !is_punct(earlier.last(), '.');
        if !is_punct(Some(dot), '.') || !(is_macro_variable || is_call_variable) {
            return false;
        }
        self.proceeds_in_local_macro |= is_macro_variable;
        self.uses.reuse = self.uses.reuse.max(reuse);
        true
    }

    /// In the derived async form, awaits the call that ends with `arguments`.
    fn await_result(
        &mut self,
        arguments: &Group,
        is_in_closure: bool,
        output: &mut Vec<TokenTree>,
    ) {
        if is_in_closure {
            self.uses.obstacle = Some(Obstacle::Closure);
        } else if self.form == Form::DerivedAsync {
            // The span is a generated one, as `await` may be no keyword in the user's edition.
            output.extend(quote_spanned!(call_site_at(arguments.span())=> .await));
        }
    }

    fn first_argument_is_call(&self, arguments: &Group) -> bool {
        let mut tokens = arguments.stream().into_iter();
        let Some(first) = tokens.next() else { return false };
        let next = tokens.next();
        self.is_call(&first) && (next.is_none() || is_punct(next.as_ref(), ','))
    }

    /// Whether `token` is the call, also in the invisible group that `macro_rules!` adds.
    fn is_call(&self, token: &TokenTree) -> bool {
        match token {
            TokenTree::Ident(name) => self.call_names.contains(name),
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let inside: Vec<TokenTree> = group.stream().into_iter().collect();
                matches!(&inside[..], [only] if self.is_call(only))
            }
            _ => false,
        }
    }
}
