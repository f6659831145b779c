//! A planned call, in the form that the fast path reads.

use super::evidence::Known;
use super::word::Word;
use crate::dispatch::hierarchy::{Class, Set};
use crate::dispatch::resolution::{Entry, MAX_DISPATCHED, View};
use core::marker::PhantomData;
use std::boxed::Box;
use std::vec::Vec;

// The words of a row. A plain hit reads only from the thunk on; the last three repeat for each key.
const DETAIL: usize = 0;
const KEYS: usize = 1;
const THUNK: usize = 2;
const KEY: usize = 3;
const OFFSET: usize = 4;
const META: usize = 5;
const STRIDE: usize = 3;

/// Fills the empty slots of a table. No key of a call is null, so it matches none.
static VACANT: [Word; KEY + STRIDE * MAX_DISPATCHED] = [Word::NONE; KEY + STRIDE * MAX_DISPATCHED];

/// What a table holds: keys, and words that belong to them. Immutable, and never freed, as a call
/// that is in flight may still read it.
#[repr(transparent)]
pub struct Row<Detail>(Word, PhantomData<fn() -> Detail>);

impl<Detail> Clone for Row<Detail> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Detail> Copy for Row<Detail> {}

impl<Detail> Row<Detail> {
    pub(super) const VACANT: Self = Self::from_word(Word(VACANT.as_ptr().cast()));

    /// `word` is that of a row with this detail.
    #[inline]
    pub(super) const fn from_word(word: Word) -> Self {
        Self(word, PhantomData)
    }

    #[inline]
    pub(super) const fn word(self) -> Word {
        self.0
    }

    #[inline]
    fn read(self, index: usize) -> Word {
        // SAFETY: a step has the words of every position of its dispatcher, and `VACANT` of any.
        unsafe { *self.0.0.cast::<Word>().add(index) }
    }

    #[inline]
    pub(super) fn detail<'a>(self) -> Option<&'a Detail> {
        // SAFETY: `Rows::add` stored a `&'static Detail` here, or null.
        unsafe { self.read(DETAIL).0.cast::<Detail>().as_ref() }
    }

    #[inline]
    pub(super) fn thunk(self) -> Word {
        self.read(THUNK)
    }

    #[inline]
    pub(super) fn key(self, position: usize) -> Word {
        self.read(KEY + STRIDE * position)
    }

    pub(super) fn keys(self) -> impl Iterator<Item = Word> {
        (0..self.read(KEYS).address()).map(move |position| self.key(position))
    }

    #[inline]
    pub(super) fn offset(self, position: usize) -> isize {
        self.read(OFFSET + STRIDE * position).address().cast_signed()
    }

    #[inline]
    pub(super) fn meta(self, position: usize) -> Word {
        self.read(META + STRIDE * position)
    }
}

/// What a method needs to ask its guard or to pass the call on. Most need none of it.
#[derive(PartialEq, Eq, Hash)]
pub struct Context {
    /// Tells dispatchers apart.
    pub(super) family: Word,
    pub(super) method: &'static Entry,
    /// The dispatched parameters as they are written.
    pub(super) written: &'static [Class],
    /// The method's closure and its guard.
    pub(super) state: Word,
    /// The thunk that only asks the guard.
    pub(super) ask: Word,
    /// Where the method passes the call on to. Absent if that is planned only when it does.
    pub(super) next: Word,
    /// Where the call goes if the guard is false. Absent if the guard has been asked.
    pub(super) otherwise: Word,
    /// One bit for each dispatched parameter that is made of a whole enum, and so of any variant.
    pub(super) sees_enum: u16,
    /// For `next_method!()`, in the order of the call.
    pub(super) views: Vec<(View, Known)>,
}

/// One method, and how to make each of its parameters. `Method` is the types of its state and of
/// its parameters.
#[repr(transparent)]
pub struct Step<Method = ()>(pub(super) Row<Context>, pub(super) PhantomData<fn(Method) -> Method>);

impl<Method> Clone for Step<Method> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Method> Copy for Step<Method> {}

impl<Method> Step<Method> {
    #[inline]
    pub(super) fn context(self) -> &'static Context {
        self.0.detail().expect("the step of a method that needs a context has one")
    }

    /// Whether a symmetric method was called with its arguments swapped.
    #[inline]
    pub fn is_mirror(self) -> bool {
        self.context().method.is_mirror
    }
}

impl<State, Parameters> Step<(State, Parameters)> {
    #[inline]
    pub fn state<'a>(self) -> &'a State {
        // SAFETY: `Handle` leaked a `State` for the thunks that receive a step of this type.
        unsafe { &*self.context().state.0.cast() }
    }
}

impl Step {
    #[inline]
    pub(super) const fn new(row: Row<Context>) -> Self {
        Self(row, PhantomData)
    }

    #[inline]
    pub(super) fn at(word: Word) -> Option<Self> {
        (word != Word::NONE).then_some(Self::new(Row::from_word(word)))
    }
}

/// Every row of one dispatcher. Planning the same call again gives the same step, so emptying and
/// refilling a table takes no more memory.
#[derive(Default)]
pub struct Rows {
    words: Set<&'static [Word]>,
    contexts: Set<&'static Context>,
}

impl Rows {
    /// `columns` are a key, an offset and a vtable each.
    pub(super) fn add<Detail>(
        &mut self,
        detail: Option<&'static Detail>,
        thunk: Word,
        columns: &[[Word; STRIDE]],
    ) -> Row<Detail> {
        let head = [detail.map_or(Word::NONE, Word::to), Word::number(columns.len()), thunk];
        let words = [&head, columns.as_flattened()].concat();
        let words = self.words.get(&words[..]).copied().unwrap_or_else(|| {
            let words = words.leak();
            self.words.insert(words);
            words
        });
        Row::from_word(Word(words.as_ptr().cast()))
    }

    pub(super) fn context(&mut self, context: Context) -> &'static Context {
        self.contexts.get(&context).copied().unwrap_or_else(|| {
            let context = Box::leak(Box::new(context));
            self.contexts.insert(context);
            context
        })
    }
}
