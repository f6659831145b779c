//! A planned call, in the form that the fast path reads.

use crate::dispatch::hierarchy::{Class, Set};
use crate::dispatch::raw::erased::casts::Known;
use crate::dispatch::raw::erased::fat_ptr::Word;
use crate::dispatch::resolution::{MAX_DISPATCHED, MethodEntry, View};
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
pub struct CacheEntry<Detail>(Word, PhantomData<fn() -> Detail>);

impl<Detail> Clone for CacheEntry<Detail> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Detail> Copy for CacheEntry<Detail> {}

impl<Detail> CacheEntry<Detail> {
    pub(crate) const VACANT: Self = Self::from_word(Word(VACANT.as_ptr().cast()));

    /// `word` is that of a row with this detail.
    #[inline]
    pub(crate) const fn from_word(word: Word) -> Self {
        Self(word, PhantomData)
    }

    #[inline]
    pub(crate) const fn word(self) -> Word {
        self.0
    }

    #[inline]
    fn read(self, index: usize) -> Word {
        // SAFETY: a step has the words of every position of its dispatcher, and `VACANT` of any.
        unsafe { *self.0.0.cast::<Word>().add(index) }
    }

    #[inline]
    pub(crate) fn detail<'a>(self) -> Option<&'a Detail> {
        // SAFETY: `CacheEntries::add` stored a `&'static Detail` here, or null.
        unsafe { self.read(DETAIL).0.cast::<Detail>().as_ref() }
    }

    #[inline]
    pub(crate) fn thunk(self) -> Word {
        self.read(THUNK)
    }

    #[inline]
    pub(crate) fn key(self, position: usize) -> Word {
        self.read(KEY + STRIDE * position)
    }

    pub(crate) fn keys(self) -> impl Iterator<Item = Word> {
        (0..self.read(KEYS).address()).map(move |position| self.key(position))
    }

    #[inline]
    pub(crate) fn offset(self, position: usize) -> isize {
        self.read(OFFSET + STRIDE * position).address().cast_signed()
    }

    #[inline]
    pub(crate) fn meta(self, position: usize) -> Word {
        self.read(META + STRIDE * position)
    }
}

/// What a method needs to ask its guard or to pass the call on. Most need none of it.
#[derive(PartialEq, Eq, Hash)]
pub struct Context {
    /// Tells dispatchers apart.
    pub(crate) family: Word,
    pub(crate) method: &'static MethodEntry,
    /// The dispatched parameters as they are written.
    pub(crate) written: &'static [Class],
    /// The method's closure and its guard.
    pub(crate) captures: Word,
    /// The thunk that only asks the guard.
    pub(crate) ask: Word,
    /// Where the method passes the call on to. Absent if that is planned only when it does.
    pub(crate) next: Word,
    /// Where the call goes if the guard is false. Absent if the guard has been asked.
    pub(crate) otherwise: Word,
    /// One bit for each dispatched parameter that is made of a whole enum, and so of any variant.
    pub(crate) sees_enum: u16,
    /// For `next_method!()`, in the order of the call.
    pub(crate) views: Vec<(View, Known)>,
}

/// One method, and how to make each of its parameters. `Method` is the types of its captures and of
/// its parameters.
#[repr(transparent)]
pub struct CallTarget<Method = ()>(
    pub(crate) CacheEntry<Context>,
    pub(crate) PhantomData<fn(Method) -> Method>,
);

impl<Method> Clone for CallTarget<Method> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Method> Copy for CallTarget<Method> {}

impl<Method> CallTarget<Method> {
    #[inline]
    pub(crate) fn context(self) -> &'static Context {
        self.0.detail().expect("the step of a method that needs a context has one")
    }

    /// Whether a symmetric method was called with its arguments swapped.
    #[inline]
    pub fn is_swapped(self) -> bool {
        self.context().method.is_swapped
    }
}

impl<Captures, Parameters> CallTarget<(Captures, Parameters)> {
    #[inline]
    pub fn captures<'a>(self) -> &'a Captures {
        // SAFETY: `Handle` leaked a `Captures` for the thunks that receive a step of this type.
        unsafe { &*self.context().captures.0.cast() }
    }
}

impl CallTarget {
    #[inline]
    pub(crate) const fn new(row: CacheEntry<Context>) -> Self {
        Self(row, PhantomData)
    }

    #[inline]
    pub(crate) fn at(word: Word) -> Option<Self> {
        (word != Word::NONE).then_some(Self::new(CacheEntry::from_word(word)))
    }
}

/// Every row of one dispatcher. Planning the same call again gives the same step, so emptying and
/// refilling a table takes no more memory.
#[derive(Default)]
pub struct CacheEntries {
    words: Set<&'static [Word]>,
    contexts: Set<&'static Context>,
}

impl CacheEntries {
    /// `columns` are a key, an offset and a vtable each.
    pub(crate) fn add<Detail>(
        &mut self,
        detail: Option<&'static Detail>,
        thunk: Word,
        columns: &[[Word; STRIDE]],
    ) -> CacheEntry<Detail> {
        let head = [detail.map_or(Word::NONE, Word::to), Word::number(columns.len()), thunk];
        let words = [&head, columns.as_flattened()].concat();
        let words = self.words.get(&words[..]).copied().unwrap_or_else(|| {
            let words = words.leak();
            self.words.insert(words);
            words
        });
        CacheEntry::from_word(Word(words.as_ptr().cast()))
    }

    pub(crate) fn context(&mut self, context: Context) -> &'static Context {
        self.contexts.get(&context).copied().unwrap_or_else(|| {
            let context = Box::leak(Box::new(context));
            self.contexts.insert(context);
            context
        })
    }
}
