//! The code that chooses among candidates.
//!
//! ```text
//! const INDEX0_0: usize = <Shape as Holds<Circle, _>>::INDEX; ..
//! let key0 = Variants::index(a); let key1 = Variants::index(b);
//! match (key0, key1) {
//!     (INDEX0_0, INDEX1_0) if { held0 = true; choice.offer(0, 0, 0); break 'chosen } => {}
//!     (INDEX0_1, _) if { if !held0 && guard(a, b) { held1 = true; choice.offer(1, 1, 0); } false } => {}
//!     _ => {}
//! }
//! ```
//!
//! Candidates are tried from the most specific down. `heldN` records that one of rank N has applied,
//! and a candidate that such a rank beats is passed over. Several candidates may apply, so the work is
//! done in the guards of the arms, and no arm is ever taken. All but the variants and the user's guards
//! is constant, so the optimiser is left with a plain `match`.

use super::arguments::argument;
use super::call::Call;
use crate::dispatch::sealed::model::{Candidate, Dispatcher, sort_by_key};
use crate::model::names;
use crate::syntax::generics::names_of;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, quote};
use std::collections::BTreeSet;

/// How far to look once a candidate has been offered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// At all that could win or tie.
    Thorough,
    /// Only as far as is needed where the check at compile time has ruled out ties without guards.
    Checked,
    /// No further: the candidates are those of one method.
    First,
}

pub struct Search<'a> {
    pub dispatcher: &'a Dispatcher<'a>,
    /// Each after all that beat it.
    pub candidates: &'a [&'a Candidate],
    pub extent: Extent,
    /// Whether it runs in the check at compile time. There a type parameter has a key as an enum does.
    pub is_constant: bool,
}

/// A block that gives the `Choice` among `candidates`, where each argument is a shared reference.
pub fn choose(dispatcher: &Dispatcher, candidates: &[&Candidate], extent: Extent) -> TokenStream {
    let mut keys = TokenStream::new();
    for (position, dispatched) in dispatcher.dispatched().iter().enumerate() {
        let key = key(position);
        let variants = dispatcher.variants(position);
        let value = argument(dispatched.index);
        let index =
            if dispatched.is_enum() { quote!(#variants::index(#value)) } else { quote!(()) };
        keys.extend(quote!(let #key = #index;));
    }
    let search = Search { dispatcher, candidates, extent, is_constant: false };
    let indices = search.class_indices();
    let statements = search.statements();
    quote!({ #indices #keys #statements })
}

/// Whether `tokens` could stand in a nested item, which cannot name the generics around it.
pub fn fits_in_an_item(dispatcher: &Dispatcher, tokens: &impl ToTokens) -> bool {
    let mut generics =
        names_of(&dispatcher.declared().sig.generics).chain(dispatcher.scope.generic_names());
    !mentions(tokens, "Self") && generics.all(|name| !mentions(tokens, &name.to_string()))
}

/// The number of a candidate or a method as a literal.
pub fn literal(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// The local with the index of the variant that the argument at `position` has.
pub fn key(position: usize) -> Ident {
    names::local(&format!("key{position}"))
}

/// The name of the key that `class` has at `position`.
pub fn class_index(position: usize, class: usize) -> Ident {
    names::local(&format!("INDEX{position}_{class}"))
}

/// The flag that is set once a candidate of `rank` has applied.
fn held(rank: usize) -> Ident {
    names::local(&format!("held{rank}"))
}

fn not_held(ranks: &[usize]) -> Vec<TokenStream> {
    ranks.iter().map(|&rank| held(rank)).map(|flag| quote!(!#flag)).collect()
}

/// Runs `statements` if all `conditions` hold.
pub fn only_if(conditions: &[TokenStream], statements: TokenStream) -> TokenStream {
    if conditions.is_empty() { statements } else { quote!(if #(#conditions)&&* { #statements }) }
}

impl Search<'_> {
    /// The classes at `position` that some candidate takes.
    pub fn classes(&self, position: usize) -> BTreeSet<usize> {
        self.candidates.iter().filter_map(|candidate| candidate.classes[position]).collect()
    }

    /// Whether the indices of the classes at `position` can be `const` items, and so patterns. Only of
    /// patterns does rustc reliably make a jump table.
    pub fn has_patterns(&self, position: usize) -> bool {
        let dispatcher = self.dispatcher;
        let dispatched = &dispatcher.dispatched()[position];
        if !dispatched.is_enum() {
            return self.is_constant;
        }
        fits_in_an_item(dispatcher, &dispatcher.scope.resolve(&dispatched.ty))
            && dispatcher.classes[position]
                .iter()
                .all(|class| fits_in_an_item(dispatcher, &class.ty))
    }

    /// Statements that define each [`class_index`].
    pub fn class_indices(&self) -> TokenStream {
        let mut statements = TokenStream::new();
        for (position, dispatched) in self.dispatcher.dispatched().iter().enumerate() {
            if !dispatched.is_enum() && !self.is_constant {
                continue;
            }
            let keyword = if self.has_patterns(position) { quote!(const) } else { quote!(let) };
            for class in self.classes(position) {
                let name = class_index(position, class);
                let holds = self.dispatcher.holds(position, class);
                let index =
                    if dispatched.is_enum() { quote!(#holds::INDEX) } else { quote!(#class) };
                statements.extend(quote!(#keyword #name: ::core::primitive::usize = #index;));
            }
        }
        statements
    }

    /// Statements that end in the `Choice`. Each [`key`] and [`class_index`] must be in scope.
    pub fn statements(&self) -> TokenStream {
        let private = &self.dispatcher.scope.private;
        let choice = names::local("choice");
        let positions = 0..self.dispatcher.dispatched().len();
        let has_patterns: Vec<bool> =
            positions.clone().map(|position| self.has_patterns(position)).collect();
        let keys = positions.map(key);
        let flags = (0..self.dispatcher.ranks.len()).map(held);
        let arms = (0..self.candidates.len()).map(|place| self.arm(place, &has_patterns));
        quote! {
            let mut #choice = #private::Choice::NONE;
            #(let mut #flags = false;)*
            '__chosen: { match (#(#keys,)*) { #(#arms)* _ => {} } }
            #choice
        }
    }

    /// The arm for the candidate at `place`. A class that cannot be a pattern is tested in the guard.
    fn arm(&self, place: usize, has_patterns: &[bool]) -> TokenStream {
        let mut patterns = vec![quote!(_); has_patterns.len()];
        let mut tests = Vec::new();
        for (position, class) in self.candidates[place].classes.iter().enumerate() {
            let Some(class) = *class else { continue };
            let index = class_index(position, class);
            if has_patterns[position] {
                patterns[position] = quote!(#index);
            } else if self.dispatcher.dispatched()[position].is_enum() {
                let key = key(position);
                tests.push(quote!(#key == #index));
            } else {
                tests.push(self.dispatcher.has_class(position, class));
            }
        }
        let offer = only_if(&tests, self.offer(place));
        quote!((#(#patterns,)*) if { #offer false } => {})
    }

    /// What happens where the arguments have the classes of the candidate at `place`.
    fn offer(&self, place: usize) -> TokenStream {
        let dispatcher = self.dispatcher;
        let candidate = self.candidates[place];

        // A candidate cannot win once a rank that beats it has held. But beating is not transitive, so
        // it may still have to rule out others, and for that its flag must be set. It is skipped
        // altogether only after a rank that beats all of those too.
        let (covering, others): (Vec<usize>, Vec<usize>) = (0..dispatcher.ranks.len())
            .filter(|&rank| dispatcher.rank_beats[rank][candidate.rank])
            .partition(|&rank| self.beats_all_that(rank, candidate.rank));
        let mut conditions = not_held(&covering);
        if dispatcher.is_guarded(candidate) {
            conditions.extend(self.reasons_to_ask_guard(candidate));
            let guard = Call { dispatcher, candidate }.guard();
            conditions.push(dispatcher.swap_around_guard(candidate, guard));
        }

        let private = &dispatcher.scope.private;
        let choice = names::local("choice");
        let number = literal(candidate.number);
        let method = literal(candidate.method);
        let precedence = self.precedence(candidate);
        let mut offer =
            quote!(#private::Choice::offer(&mut #choice, #number, #method, #precedence););
        if self.is_final(place) {
            // Without the `if`, rustc would call the rest of the arm unreachable.
            offer.extend(quote!(if true {
                break '__chosen;
            }));
        }
        let offer = only_if(&not_held(&others), offer);
        let flag = held(candidate.rank);
        only_if(&conditions, quote!(#flag = true; #offer))
    }

    /// Whether `rank` beats every rank that `other` beats.
    fn beats_all_that(&self, rank: usize, other: usize) -> bool {
        let rank_beats = &self.dispatcher.rank_beats;
        (0..rank_beats.len()).all(|third| rank_beats[rank][third] || !rank_beats[other][third])
    }

    /// The conditions under which the answer of a candidate's guard can matter. A guard may be costly
    /// or have effects, so it is not asked otherwise.
    fn reasons_to_ask_guard(&self, candidate: &Candidate) -> Vec<TokenStream> {
        let dispatcher = self.dispatcher;
        let private = &dispatcher.scope.private;
        let choice = names::local("choice");
        let beaten = || self.candidates.iter().filter(|other| dispatcher.beats(candidate, other));

        // It matters if this candidate could still win, or could rule out one that could.
        let mut precedences: Vec<TokenStream> =
            beaten().chain([&candidate]).map(|affected| self.precedence(affected)).collect();
        sort_by_key(&mut precedences, ToString::to_string);
        precedences.dedup_by_key(|precedence| precedence.to_string());
        let mut conditions =
            vec![quote!((#(#private::Choice::is_open_to(&#choice, #precedences))||*))];

        // Once the written order of a symmetric method leads, the swapped order matters only if it
        // rules out something more.
        let written = dispatcher.candidates_of(candidate.method).next().unwrap_or(candidate);
        if candidate.is_swapped && beaten().all(|other| dispatcher.beats(written, other)) {
            let method = literal(candidate.method);
            conditions.push(quote!(!#private::Choice::has_method(&#choice, #method)));
        }
        conditions
    }

    fn precedence(&self, candidate: &Candidate) -> TokenStream {
        let method = self.dispatcher.method_of(candidate);
        let precedence = method.options.precedence();
        if method.known_precedence.is_some() { precedence } else { quote!(const { #precedence }) }
    }

    /// Whether nothing after the candidate at `place` can change the outcome, once that has applied.
    fn is_final(&self, place: usize) -> bool {
        match self.extent {
            Extent::Thorough => false,
            Extent::Checked => {
                let mut later = self.candidates[place + 1..].iter();
                later.all(|later| self.cannot_displace(later, self.candidates[place]))
            }
            Extent::First => true,
        }
    }

    /// Whether `later` can neither win nor tie where `leader` applies, given that ties without guards
    /// have been ruled out.
    fn cannot_displace(&self, later: &Candidate, leader: &Candidate) -> bool {
        let dispatcher = self.dispatcher;
        if later.method == leader.method {
            return later.number > leader.number;
        }
        if dispatcher.beats(leader, later) {
            return true;
        }
        if dispatcher.is_guarded(leader) || dispatcher.is_guarded(later) {
            return false;
        }
        let precedence = |candidate: &Candidate| dispatcher.method_of(candidate).known_precedence;
        precedence(later).zip(precedence(leader)).is_some_and(|(later, leader)| later <= leader)
    }
}
