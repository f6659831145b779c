//! Forwards a call to a target that is a `match`, whose arms may have different types.
//!
//! An arm that names a place makes the call itself:
//!
//! ```text
//! match self { Self::One(one) => one.len(), Self::Many(many) => many.len() }
//! ```
//!
//! Any other arm is *deferred*: its value leaves the `match`, and is called in a second one.
//!
//! ```text
//! match (match self { Self::Empty => Left(Default::default()), Self::Full(v) => Right(&v[..]) }) {
//!     Left(value) => value.len(),
//!     Right(value) => value.len(),
//! }
//! ```
//!
//! Such an arm may take its type from a later one, and rustc must know that type before the call.
//! So each arm's type is also unified with the first's, if it can be. An arm whose pattern hides a
//! parameter is deferred too, or the call would pass the pattern's variable.

use super::target::{Target, without_parentheses};
use crate::model::{Function, names, reading};
use crate::syntax::print::display;
use crate::syntax::tokens::{any_token, mentions, replace_self};
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Expr, ExprMatch, Lifetime, Stmt, Type, TypeParamBound, parse_quote};

const DIVERGING_MACROS: [&str; 5] = ["bail", "panic", "todo", "unimplemented", "unreachable"];

/// The traits that the runtime's `Either` has if both of its sides do.
const TRAITS_OF_EITHER: [&str; 9] = [
    "Clone",
    "Debug",
    "DoubleEndedIterator",
    "ExactSizeIterator",
    "FusedIterator",
    "Iterator",
    "Send",
    "Sync",
    "Unpin",
];

/// How the arms' results become one type, where each has an `impl Trait` of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum Join {
    /// They have one type already.
    Nothing,
    /// An `Either` of iterators is an iterator.
    Iterators,
    /// An `async` block awaits the future in an `Either`.
    Futures,
}

impl Join {
    pub fn of_result(function: &Function) -> Self {
        let output = function.output();
        let Type::ImplTrait(opaque) = types::bare(&output) else { return Self::Nothing };
        let mut traits = Vec::new();
        for bound in &opaque.bounds {
            if let TypeParamBound::Trait(bound) = bound {
                traits.push(&bound.path);
            }
        }
        let has_only = |names: &[&str]| traits.iter().all(|path| guesses::is_one_of(path, names));
        if has_only(&TRAITS_OF_EITHER) {
            Self::Iterators
        } else if has_only(&["Future", "Send", "Sync"]) && !function.is_async() {
            Self::Futures
        } else {
            Self::Nothing
        }
    }
}

/// Whether the arms of `matched` ask to be coerced to one type, by a cast in only some of them or
/// by an array such as `&[]`. That takes a `match` which is one value.
pub fn asks_for_one_type(matched: &ExprMatch) -> bool {
    let mut casts = Vec::new();
    let mut has_plain_arm = false;
    for arm in &matched.arms {
        match tail(&arm.body) {
            Expr::Cast(cast) => casts.push(display(&cast.ty)),
            Expr::Reference(borrow) if is_array(&borrow.expr) => return true,
            other => has_plain_arm |= !diverges(other),
        }
    }
    casts.dedup();
    casts.len() == 1 && has_plain_arm
}

/// Writes the calls of one function.
pub struct Arms<'a> {
    /// The `self` of the function.
    pub this: &'a Ident,
    /// The code in each call that no pattern may capture a variable of.
    pub arguments: TokenStream,
    pub join: Join,
    pub private: &'a TokenStream,
    /// Gives the call on a target, which is the value of the arm at a position.
    pub call: &'a dyn Fn(Target, usize) -> TokenStream,
}

/// An arm that has a value. The arms of a nested `match` count as arms of the outer one.
struct ValueArm<'a> {
    body: &'a mut Expr,
    is_deferred: bool,
}

impl Arms<'_> {
    pub fn forward(&self, mut matched: ExprMatch) -> TokenStream {
        let private = self.private;
        let can_return = mentions(&matched, "return");
        let mut arms = Vec::new();
        self.collect(&mut matched, false, &mut arms);

        let count = arms.len();
        // What an arm returns early would not be joined, and so would have another type.
        let join = if count < 2 || can_return { Join::Nothing } else { self.join };
        let call = |target: Expr, position: usize| {
            let call = (self.call)(Target::of_arm(target), position);
            if join == Join::Nothing { call } else { self.either(call, position, count) }
        };

        let value = names::local("value");
        let first_type = names::local("first_type");
        let label = Lifetime::new("'__call", Span::mixed_site());
        // In a closure that never runs, because a `const fn` could not make these calls.
        let unify = |place: &dyn ToTokens| quote!(let _ = || #private::type_pair(#first_type, &#place).__unify(););
        let deferred_count = arms.iter().filter(|arm| arm.is_deferred).count();
        let mut deferred_calls = Vec::new();
        for (position, ValueArm { body, is_deferred }) in arms.into_iter().enumerate() {
            let written = without_parentheses(body).clone();
            let lowered = if is_deferred {
                let pattern = self.either(quote!(#value), deferred_calls.len(), deferred_count);
                let located = names::local_at("value", written.span());
                let call = call(parse_quote!(#located), position);
                deferred_calls.push(quote!(#pattern => #call));
                let unify = unify(&value);
                // The second arm keeps `unreachable_code` silent if the first calls a `fn() -> !`.
                let either_arm =
                    quote!(match true { true => #written, false => #private::never() });
                quote!(match #either_arm { #value => { #unify #pattern } })
            } else if deferred_count > 0 {
                let unify = unify(&written);
                let call = call(written, position);
                quote!({ #unify break #label #call })
            } else {
                call(written, position)
            };
            *body = Expr::Verbatim(lowered);
        }

        let mut result = replace_self(matched.into_token_stream(), &self.this.clone().into());
        if deferred_count > 0 {
            result = quote!(#label: {
                let #first_type = ::core::marker::PhantomData;
                match #result { #(#deferred_calls,)* }
            });
        }
        if can_return {
            // In the function's last expression, clippy would call the user's `return` needless.
            result = quote!(::core::convert::identity(#result));
        }
        if join == Join::Futures {
            let patterns = (0..count).map(|position| self.either(quote!(#value), position, count));
            let awaited = quote!(match #value { #(#patterns => #value.await,)* });
            result = quote!(let #value = #result; async move { #awaited });
        }
        result
    }

    /// Adds the arms of `matched` to `found`. `is_shadowed` says that an outer pattern hides an
    /// argument.
    fn collect<'m>(
        &self,
        matched: &'m mut ExprMatch,
        is_shadowed: bool,
        found: &mut Vec<ValueArm<'m>>,
    ) {
        let is_argument = |token: &TokenTree| {
            matches!(token, TokenTree::Ident(name)
                if is_variable(name) && name != "self" && mentions(&self.arguments, &name.to_string()))
        };
        for arm in &mut matched.arms {
            arm.comma.get_or_insert_default();
            let is_shadowed = is_shadowed || any_token(arm.pat.to_token_stream(), &is_argument);
            let is_nested = matches!(&*arm.body, Expr::Match(inner) if !asks_for_one_type(inner));
            let body = &mut *arm.body;
            if is_nested {
                let Expr::Match(inner) = body else { continue };
                self.collect(inner, is_shadowed, found);
            } else if !diverges(tail(body)) {
                let is_deferred = is_shadowed || !names_place(body);
                found.push(ValueArm { body, is_deferred });
            }
        }
    }

    /// `value` as the case at `position` of `count` in nested `Either`s. It is a pattern too.
    fn either(&self, mut value: TokenStream, position: usize, count: usize) -> TokenStream {
        let private = self.private;
        if position + 1 < count {
            value = quote!(#private::Either::Left(#value));
        }
        for _ in 0..position {
            value = quote!(#private::Either::Right(#value));
        }
        value
    }
}

/// Whether `expr` is a variable, a part of one, or a reference to either. Its type is then known.
fn names_place(expr: &Expr) -> bool {
    match without_parentheses(expr) {
        Expr::Reference(borrow) => names_place(&borrow.expr),
        other => reading::root(other).is_some_and(is_variable),
    }
}

/// Whether `name` is spelled as a variable is, and not as `None` or a constant.
fn is_variable(name: &Ident) -> bool {
    name != "_" && !name.to_string().starts_with(char::is_uppercase)
}

/// The expression that gives `expr` its value.
fn tail(expr: &Expr) -> &Expr {
    let expr = without_parentheses(expr);
    match expr {
        Expr::Block(block) => match block.block.stmts.last() {
            Some(Stmt::Expr(last, None)) => tail(last),
            _ => expr,
        },
        _ => expr,
    }
}

/// Whether `expr`, which [`tail`] gave, shows that it has no value to call.
fn diverges(expr: &Expr) -> bool {
    match expr {
        Expr::Return(_) => true,
        Expr::Macro(call) => guesses::is_one_of(&call.mac.path, &DIVERGING_MACROS),
        Expr::Block(block) => match block.block.stmts.last() {
            Some(Stmt::Expr(last, _)) => diverges(tail(last)),
            Some(Stmt::Macro(call)) => guesses::is_one_of(&call.mac.path, &DIVERGING_MACROS),
            _ => false,
        },
        Expr::Match(matched) => matched.arms.is_empty(),
        _ => false,
    }
}

fn is_array(expr: &Expr) -> bool {
    matches!(without_parentheses(expr), Expr::Array(_) | Expr::Repeat(_))
}
