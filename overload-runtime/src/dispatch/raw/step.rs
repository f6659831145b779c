//! A planned call, in the form that the fast path reads.

use super::pointer::Word;
use crate::dispatch::class::Set;
use crate::dispatch::declaration::{Entry, MAX_DISPATCHED, MethodRole};
use crate::dispatch::plan::Stage;
use crate::dispatch::view::View;
use core::marker::PhantomData;
use std::boxed::Box;
use std::vec::Vec;

// The words of a step. A plain hit reads only from the thunk on; the last three repeat for each
// dispatched argument.
const SEQUEL: usize = 0;
const METHOD: usize = 1;
const ARITY: usize = 2;
const THUNK: usize = 3;
const KEY: usize = 4;
const OFFSET: usize = 5;
const META: usize = 6;
const STRIDE: usize = 3;

/// Fills the empty slots of a table. No vtable is null, so it matches no call.
static VACANT: [Word; KEY + STRIDE * MAX_DISPATCHED] = [Word::NONE; KEY + STRIDE * MAX_DISPATCHED];

/// One method, and how to convert each argument for it. Immutable, and never freed: a call that is
/// in flight may still read it. `State` is the type of the method's closure.
#[repr(transparent)]
pub struct Step<State = ()>(pub(super) Word, PhantomData<fn() -> State>);

impl<State> Clone for Step<State> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<State> Copy for Step<State> {}

/// What a method needs to pass the call on. Most do not, and their steps have none.
#[derive(PartialEq, Eq, Hash)]
struct Sequel {
    next: Option<Word>,
    views: Vec<View>,
}

impl<State> Step<State> {
    #[inline(always)]
    fn word(self, index: usize) -> Word {
        // SAFETY: a step has the words of every position of its dispatcher, and `VACANT` of any.
        unsafe { *self.0.0.cast::<Word>().add(index) }
    }

    #[inline(always)]
    pub(super) fn thunk(self) -> Word {
        self.word(THUNK)
    }

    /// The vtable of the argument that the step was planned for.
    #[inline(always)]
    fn key(self, position: usize) -> Word {
        self.word(KEY + STRIDE * position)
    }

    #[inline(always)]
    pub(super) fn has_keys<const N: usize>(self, keys: [Word; N]) -> bool {
        (0..N).all(|position| self.key(position) == keys[position])
    }

    #[inline(always)]
    pub(super) fn offset(self, position: usize) -> usize {
        self.word(OFFSET + STRIDE * position).address()
    }

    #[inline(always)]
    pub(super) fn meta(self, position: usize) -> Word {
        self.word(META + STRIDE * position)
    }

    #[inline]
    pub(in crate::dispatch) fn method(self) -> &'static Entry {
        // SAFETY: `Steps::build` stored a `&'static Entry` here, and `VACANT` never leaves the table.
        unsafe { &*self.word(METHOD).0.cast() }
    }

    #[inline]
    fn sequel(self) -> Option<&'static Sequel> {
        // SAFETY: `Steps::build` stored a `&'static Sequel` here, or null.
        unsafe { self.word(SEQUEL).0.cast::<Sequel>().as_ref() }
    }

    /// How a method that calls `next_method!()` sees its arguments.
    pub(in crate::dispatch) fn views(self) -> &'static [View] {
        self.sequel().map_or(&[], |sequel| &sequel.views)
    }

    #[inline]
    pub(in crate::dispatch) fn next(self) -> Option<Step> {
        self.sequel()?.next.map(Step::from_word)
    }

    #[inline(always)]
    pub fn erased(self) -> Step {
        Step::from_word(self.0)
    }

    /// The closure of a method that was added at run time.
    #[inline]
    pub fn state<'a>(self) -> &'a State {
        // SAFETY: `Handle::add` leaked a `State` for the one thunk that receives this step.
        unsafe { &*self.method().state.0.cast() }
    }
}

impl Step {
    pub(super) const VACANT: Self = Self::from_word(Word(VACANT.as_ptr().cast()));

    #[inline(always)]
    pub(super) const fn from_word(word: Word) -> Self {
        Self(word, PhantomData)
    }

    pub(super) fn keys(self) -> impl Iterator<Item = Word> {
        (0..self.word(ARITY).address()).map(move |position| self.key(position))
    }
}

/// Every step of one dispatcher. Planning the same call again gives the same step, so emptying and
/// refilling a table takes no more memory.
#[derive(Default)]
pub struct Steps {
    words: Set<&'static [Word]>,
    sequels: Set<&'static Sequel>,
}

impl Steps {
    /// Chains `stages`, which is not empty. `keys` are the vtables of the arguments.
    pub fn build(&mut self, stages: Vec<Stage>, keys: &[Word]) -> Step {
        let mut next = None;
        for (index, Stage { method, views }) in stages.into_iter().enumerate().rev() {
            let goes_on = method.site.goes_on;
            let is_passed = matches!(method.site.role, MethodRole::Before | MethodRole::After);
            let sequel = (goes_on || is_passed).then(|| {
                let views = if goes_on { views.clone() } else { Vec::new() };
                Word::to(self.sequel(Sequel { next, views }))
            });
            let (sequel, arity) = (sequel.unwrap_or(Word::NONE), Word::number(views.len()));
            let mut words = std::vec![sequel, Word::to(method), arity, method.thunk];
            for (position, view) in views.iter().enumerate() {
                let key = keys.get(position).filter(|_| index == 0).copied();
                words.extend([key.unwrap_or(Word::NONE), Word::number(view.offset), view.meta]);
            }
            next = Some(Word(self.words(&words).as_ptr().cast()));
        }
        Step::from_word(next.expect("a plan has a primary method"))
    }

    fn sequel(&mut self, sequel: Sequel) -> &'static Sequel {
        self.sequels.get(&sequel).copied().unwrap_or_else(|| {
            let sequel = Box::leak(Box::new(sequel));
            self.sequels.insert(sequel);
            sequel
        })
    }

    fn words(&mut self, words: &[Word]) -> &'static [Word] {
        self.words.get(words).copied().unwrap_or_else(|| {
            let words = Box::leak(Box::from(words));
            self.words.insert(words);
            words
        })
    }
}
