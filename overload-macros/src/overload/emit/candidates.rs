//! Which overloads of a method each entry point chooses among. One method has one kind of `self`, so
//! the overloads that share an entry point must agree on it.

use crate::calls::{Callable, MAX_ARITY, slots};
use crate::model::{Context, Function};
use crate::overload::analysis::result;
use crate::overload::parse::overlap::Overlaps;
use crate::overload::parse::overloads::Overload;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Type;

/// One way to call an overload. Most overloads have one; generic defaults and variadic tails add more.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    pub overload_index: usize,
    pub callable: &'a Callable,
    is_primary: bool,
}

/// The candidates of one set of methods.
pub struct CandidateSet<'a> {
    pub all: Vec<Candidate<'a>>,
    overlaps: Overlaps,
    /// The indexes of the overloads that have an error. Each gets one, however many arities it has.
    reported: Vec<usize>,
}

impl<'a> CandidateSet<'a> {
    /// `callables` has those of each overload. Reports the overloads that overlap.
    pub fn new(
        context: &mut Context,
        overloads: &[Overload],
        callables: &'a [Vec<Callable>],
        has_primary: bool,
    ) -> Self {
        let mut all = Vec::new();
        for (overload_index, callables) in callables.iter().enumerate() {
            let is_primary = has_primary && overload_index == 0;
            for callable in callables {
                all.push(Candidate { overload_index, callable, is_primary });
            }
        }
        Self { all, overlaps: Overlaps::report(context, overloads), reported: Vec::new() }
    }

    /// Those that one entry point for `arity` arguments can serve. Reports the others that take so many.
    pub fn for_arity(&mut self, context: &mut Context, arity: usize) -> Vec<Candidate<'a>> {
        let takes_arity = |candidate: &Candidate| {
            candidate.callable.arities().contains(&arity)
                && !self.overlaps.contains(candidate.overload_index, arity)
        };
        let mut candidates: Vec<Candidate> = self.all.iter().copied().filter(takes_arity).collect();

        // The primary overload still has the plain call, so it gives way without an error.
        let Some(leader) = candidates.iter().find(|candidate| !candidate.is_primary) else {
            return candidates;
        };
        let leader = &leader.callable.function;
        let agrees =
            |candidate: &Candidate| agree_on_receiver(leader, &candidate.callable.function);
        candidates.retain(|candidate| !candidate.is_primary || agrees(candidate));
        if candidates.len() < 2 {
            return candidates;
        }

        for candidate in &candidates {
            if !candidate.is_primary
                && !self.reported.contains(&candidate.overload_index)
                && let Some((culprit, message)) = reason_not_to_share(leader, candidate.callable)
            {
                self.reported.push(candidate.overload_index);
                context.error(culprit, message);
            }
        }
        candidates.retain(agrees);
        candidates
    }

    /// Those that a call with keywords can reach. One entry point must serve them all, and overloads
    /// with defaults have the most use for it, so the first of those decides its `self`.
    pub fn for_keywords(&self) -> Vec<Candidate<'a>> {
        let mut candidates = self.all.clone();
        candidates.retain(|candidate| slots::has_names(candidate.callable));
        let with_defaults = candidates.iter().find(|candidate| has_defaults(candidate.callable));
        if let Some(leader) = with_defaults.or(candidates.first()) {
            let leader = &leader.callable.function;
            candidates.retain(|candidate| agree_on_receiver(leader, &candidate.callable.function));
        }
        candidates
    }
}

fn has_defaults(callable: &Callable) -> bool {
    callable.arities().len() != 1 || callable.gap.is_some()
}

/// The tokens that keep `callable` from sharing a selector with `leader`, and the error for them.
fn reason_not_to_share(leader: &Function, callable: &Callable) -> Option<(TokenStream, String)> {
    const SUBJECT: &str = "an overload that takes as many arguments as another";
    let function = &callable.function;
    if !agree_on_receiver(leader, function) {
        let wanted = match leader.receiver() {
            Some(receiver) => format!("`{}`", display(receiver)),
            None => "no `self`".to_owned(),
        };
        let culprit = match function.receiver() {
            Some(receiver) => receiver.to_token_stream(),
            None => function.sig.ident.to_token_stream(),
        };
        return Some((culprit, format!("{SUBJECT} must take {wanted}, as that one does")));
    }
    if callable.arities().start > MAX_ARITY
        && let Some(excess) = function.params().nth(MAX_ARITY)
    {
        return Some((excess.to_token_stream(), format!("{SUBJECT} takes at most {MAX_ARITY}")));
    }
    result::lost_qualifier(function)
}

/// Whether one method can take `self` for both. `&mut self` serves for `&self`.
fn agree_on_receiver(one: &Function, other: &Function) -> bool {
    receiver_text(one) == receiver_text(other)
}

/// The type of `self`, without the lifetime and the `mut` of a reference.
fn receiver_text(function: &Function) -> Option<String> {
    let ty = function.receiver_type()?;
    Some(match types::bare(&ty) {
        Type::Reference(reference) => format!("&{}", display(&reference.elem)),
        _ => display(&ty),
    })
}
