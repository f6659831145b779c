//! Forwards a call to a target that is a `match`, whose arms may have different types.
//!
//! The value of each arm leaves the `match`, and is called in a second one:
//!
//! ```text
//! match (match self { Self::Empty => Left(Default::default()), Self::Full(v) => Right(&v[..]) }) {
//!     Left(value) => value.len(),
//!     Right(value) => value.len(),
//! }
//! ```
//!
//! An arm may take its type from a later one, or be coerced to it, and rustc must know that type
//! before the call. The runtime's `common_type` finds it. No pattern can hide a parameter from the
//! second `match` either.
//!
//! The fields of an enum that forwards a trait are never coerced, so there each arm makes its call.

use super::target::{Target, without_parentheses};
use super::wrapper::Passing;
use crate::model::{Function, names, reading};
use crate::syntax::print::display;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::{mentions, replace_self};
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprMatch, Stmt, Type, TypeParamBound, parse_quote};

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
    /// How an arm takes a place in `self` that is not `Copy`.
    pub passing: Passing,
    /// Whether the `match` was written for `#[delegate(Trait)]` on an enum.
    pub is_for_enum: bool,
    pub join: Join,
    pub private: &'a TokenStream,
    /// Gives the call on a target, which is the value of the arm at a position.
    pub call: &'a dyn Fn(Target, usize) -> TokenStream,
}

/// An arm that has a value. The arms of a nested `match` count as arms of the outer one.
struct ValueArm<'a> {
    body: &'a mut Expr,
    /// Whether the arm is a place inside `self`, named directly or through a pattern's variable.
    is_place_in_self: bool,
}

impl Arms<'_> {
    pub fn forward(&self, mut matched: ExprMatch) -> TokenStream {
        let can_return = mentions(&matched, "return");
        let mut arms = Vec::new();
        self.collect(&mut matched, &quote!(self), &mut arms);

        let count = arms.len();
        // What an arm returns early would not be joined, and so would have another type.
        let join = if count < 2 || can_return { Join::Nothing } else { self.join };
        let call = |target: Expr, position: usize| {
            let call = (self.call)(Target::of_arm(target), position);
            if join == Join::Nothing { call } else { self.either(call, position, count) }
        };

        let value = names::local("value");
        let mut arm_types = Vec::new();
        let mut later_calls = Vec::new();
        for (position, arm) in arms.into_iter().enumerate() {
            let written = without_parentheses(arm.body).clone();
            if self.is_for_enum {
                *arm.body = Expr::Verbatim(call(written, position));
                continue;
            }
            let private = self.private;
            let arm_type = names::local(&format!("type_{position}"));
            let arm_value = self.value_of(&written, arm.is_place_in_self);
            let typed = quote!(#private::with_type(#arm_type, #arm_value));
            *arm.body = Expr::Verbatim(self.either(typed, position, count));

            let common = names::local("common");
            let located = names::local_at("value", written.span());
            let pattern = self.either(quote!(#value), position, count);
            let coerced = quote!(#private::with_type(#common.or(#arm_type), #located));
            let call = call(parse_quote!(#located), position);
            later_calls.push(quote!((#pattern, #common) => match #coerced { #located => #call }));
            arm_types.push(arm_type);
        }

        let mut result = replace_self(matched.into_token_stream(), &self.this.clone().into());
        if let [first, others @ ..] = &arm_types[..] {
            let private = self.private;
            let probes = quote!(#private::first_arm(#first) #(.and(#others).__join())*);
            result = quote!({
                #(let #arm_types = ::core::marker::PhantomData;)*
                match (#result, #private::result_of(&|| #probes)) { #(#later_calls,)* }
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

    /// The value of the arm `written`.
    fn value_of(&self, written: &Expr, is_place_in_self: bool) -> TokenStream {
        let private = self.private;
        let span = call_site_at(written.span());
        match self.passing {
            Passing::Shared if is_place_in_self => {
                let value = quote_spanned!(span=> (#written).__copy_or_borrow());
                quote!({ use #private::CopyOrBorrow as _; #value })
            }
            Passing::Mutable if is_place_in_self => {
                let place_type = names::local("place_type");
                let borrowed = quote_spanned!(span=> (#written).__borrow_for_arm());
                quote!({
                    use #private::{BorrowCopy as _, BorrowOther as _};
                    let #place_type = match false {
                        true => #private::place_type(&#written),
                        false => #private::PlaceType::INFERRED,
                    };
                    #place_type.copy_or_keep(#borrowed)
                })
            }
            _ if root_of_borrowed(written).is_some() => written.to_token_stream(),
            // The second arm keeps `unreachable_code` silent if the first calls a `fn() -> !`.
            _ => quote!(match true { true => #written, false => #private::never() }),
        }
    }

    /// Adds the arms of `matched` to `found`. `in_self` holds the variables that lead into `self`.
    fn collect<'m>(
        &self,
        matched: &'m mut ExprMatch,
        in_self: &TokenStream,
        found: &mut Vec<ValueArm<'m>>,
    ) {
        let matches_part_of_self = starts_from(&matched.expr, in_self);
        for arm in &mut matched.arms {
            arm.comma.get_or_insert_default();
            let pattern = matches_part_of_self.then_some(&arm.pat);
            let in_self = quote!(#in_self #pattern);
            let is_nested = matches!(&*arm.body, Expr::Match(inner) if !asks_for_one_type(inner));
            let body = &mut *arm.body;
            if is_nested {
                let Expr::Match(inner) = body else { continue };
                self.collect(inner, &in_self, found);
            } else if !diverges(tail(body)) {
                let is_place = !Target::of_arm(without_parentheses(body).clone()).is_temporary();
                let is_place_in_self = is_place && starts_from(body, &in_self);
                found.push(ValueArm { body, is_place_in_self });
            }
        }
    }

    /// `value` as the case at `position` of `count` in nested `Either`s. It is a pattern too. Each
    /// level halves the cases, or a long `match` would reach rustc's recursion limit.
    fn either(&self, value: TokenStream, position: usize, count: usize) -> TokenStream {
        if count < 2 {
            return value;
        }
        let private = self.private;
        let half = count / 2;
        if position < half {
            let inner = self.either(value, position, half);
            quote!(#private::Either::Left(#inner))
        } else {
            let inner = self.either(value, position - half, count - half);
            quote!(#private::Either::Right(#inner))
        }
    }
}

/// The variable, if `expr` is one, a part of one, or a reference to either.
fn root_of_borrowed(expr: &Expr) -> Option<&Ident> {
    match without_parentheses(expr) {
        Expr::Reference(borrow) => root_of_borrowed(&borrow.expr),
        other => reading::root(other),
    }
}

/// Whether `expr` reaches into one of `variables` without a call.
fn starts_from(expr: &Expr, variables: &TokenStream) -> bool {
    // `Forwarder::open_receiver` has put these tokens in place of `self`.
    matches!(expr, Expr::Verbatim(_))
        || root_of_borrowed(expr).is_some_and(|root| mentions(variables, &root.to_string()))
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
