//! A dispatcher with its types: all that generated code calls, and the fast path.

use super::form::{Cloned, Found, FromShared, Threads};
use super::next::Onward;
use super::pointer::{Mode, Wide, Word};
use super::shortcut::Shortcut;
use super::step::Step;
use crate::dispatch::class::Class;
use crate::dispatch::declaration::{Candidate, Declaration, Site};
use crate::dispatch::error::DispatchError;
use crate::dispatch::inspect::Dispatcher;
use crate::dispatch::registry::{Core, Registry, Source};
use crate::dispatch::shape::{AsSafe, SameArity, SameAsyncness, Shape, TakesMethods};
use core::any::Any;
use core::marker::PhantomData;
use core::mem;
use std::boxed::Box;

/// `Thunk` is the function pointer that every method is called through. Its last parameters are a
/// `Step<State>` and, if it is async, a witness of the future's lifetime.
pub struct Handle<Thunk, State, Shape, Openness> {
    source: Source,
    types: PhantomData<(Thunk, State, Shape, Openness)>,
}

/// A method's record, apart from its thunk.
pub struct Outline<'a>(pub &'static Site, pub i32, pub &'a [Class]);

impl Outline<'_> {
    fn candidate(self, thunk: Word, state: Word) -> Candidate {
        let Self(site, precedence, parameters) = self;
        Candidate { site, parameters: parameters.to_vec(), precedence, thunk, state }
    }
}

#[inline(always)]
fn erase<Thunk: Copy>(thunk: Thunk) -> Word {
    const { assert!(size_of::<Thunk>() == size_of::<Word>()) };
    // SAFETY: a thunk is a function pointer.
    unsafe { mem::transmute_copy(&thunk) }
}

#[inline(always)]
fn enter<Thunk: Copy>(step: Step) -> (Thunk, Step) {
    // SAFETY: promise 3 of the module. Thunks differ at most in the `State` of `Step`, which is
    // only a marker.
    (unsafe { mem::transmute_copy(&step.thunk()) }, step)
}

impl<Thunk, State, Shape, Openness> Handle<Thunk, State, Shape, Openness> {
    #[inline(always)]
    pub fn new(core: &'static Core, describe: fn() -> Declaration) -> Self {
        Self { source: Source { core, describe }, types: PhantomData }
    }

    pub fn inspect(self) -> Dispatcher {
        Dispatcher::new(self.source)
    }
}

impl<Thunk: Copy, Shape, Openness> Handle<Thunk, (), Shape, Openness> {
    #[inline(always)]
    #[track_caller]
    pub fn select<const N: usize>(self, arguments: [&mut Wide; N]) -> (Thunk, Step) {
        match self.source.find(arguments) {
            Ok(step) => enter(step),
            Err(error) => error.raise(),
        }
    }

    #[inline(always)]
    #[track_caller]
    pub fn select_by<const N: usize>(
        self,
        shortcut: &mut Shortcut,
        arguments: [&mut Wide; N],
    ) -> (Thunk, Step) {
        let table = &self.source.core.table;
        if let Some((thunk, step)) = shortcut.get(table, keys(&arguments)) {
            // SAFETY: as in `enter`; the thunk is that of a step of this dispatcher.
            return (unsafe { mem::transmute_copy(&thunk) }, step);
        }
        // Read first, so that an addition meanwhile leaves the shortcut out of date.
        let generation = table.generation();
        let (thunk, step) = self.select(arguments);
        *shortcut = Shortcut::to(step, table, generation);
        (thunk, step)
    }

    #[inline(always)]
    pub fn try_select<const N: usize>(
        self,
        arguments: [&mut Wide; N],
    ) -> Result<(Thunk, Step), DispatchError> {
        self.source.find(arguments).map(enter)
    }

    /// Whether a call would find a method. The arguments are only looked at.
    #[inline]
    pub fn check<const N: usize>(self, mut arguments: [Wide; N]) -> Result<(), DispatchError> {
        self.source.find_slowly_in(&mut arguments, Some(Mode::Shared)).map(drop)
    }

    /// What a `before` or `after` method passes the call on to.
    #[inline]
    pub fn follow(self, step: Step) -> (Thunk, Step) {
        enter(step.next().expect("a primary method ends every plan"))
    }

    /// What `next_method!()` calls from the function at `site`.
    #[inline]
    #[track_caller]
    pub fn go_on<const N: usize>(self, site: &'static Site, onward: Onward<N>) -> (Thunk, Step) {
        let as_planned = onward.running().filter(|_| onward.fresh.iter().all(Option::is_none));
        if let Some(next) = as_planned.and_then(Step::next) {
            return enter(next);
        }
        match self.source.plan_next(site, onward.running(), &onward.fresh) {
            Ok(step) => enter(step),
            Err(error) => error.raise(),
        }
    }

    #[inline(always)]
    pub fn register(self, registry: &mut Registry, outline: Outline, thunk: Thunk)
    where
        Openness: TakesMethods,
    {
        registry.add_method(self.source, outline.candidate(erase(thunk), Word::NONE));
    }

    /// Adds a method that comes with the declaration.
    #[inline(always)]
    pub fn declare(self, declaration: &mut Declaration, outline: Outline, thunk: Thunk) {
        declaration.own_methods.push(outline.candidate(erase(thunk), Word::NONE));
    }
}

impl<Thunk: Copy, State: Send + Sync + 'static, Shape, Openness>
    Handle<Thunk, State, Shape, Openness>
{
    /// Adds a closure while the program runs.
    pub fn add(self, closure: State, outline: Outline, thunk: Thunk)
    where
        Openness: TakesMethods,
    {
        let state = Word::to(Box::leak(Box::new(closure)));
        Registry::lock().add_method(self.source, outline.candidate(erase(thunk), state));
    }
}

/// Each check gives the handle back only if it holds, so one mistake silences what follows.
impl<Thunk, State, const ARITY: usize, const ASYNC: bool, const UNSAFE: bool, Openness>
    Handle<Thunk, State, Shape<ARITY, ASYNC, UNSAFE>, Openness>
{
    #[inline(always)]
    pub fn arity<const METHOD: usize>(self) -> <() as SameArity<ARITY, METHOD>>::Then<Self>
    where
        (): SameArity<ARITY, METHOD>,
    {
        <() as SameArity<ARITY, METHOD>>::then(self)
    }

    #[inline(always)]
    pub fn asyncness<const METHOD: bool>(self) -> <() as SameAsyncness<ASYNC, METHOD>>::Then<Self>
    where
        (): SameAsyncness<ASYNC, METHOD>,
    {
        <() as SameAsyncness<ASYNC, METHOD>>::then(self)
    }

    #[inline(always)]
    pub fn safety<const METHOD: bool, const GOES_ON: bool>(
        self,
    ) -> <() as AsSafe<UNSAFE, METHOD, GOES_ON>>::Then<Self>
    where
        (): AsSafe<UNSAFE, METHOD, GOES_ON>,
    {
        <() as AsSafe<UNSAFE, METHOD, GOES_ON>>::then(self)
    }
}

#[inline(always)]
fn keys<const N: usize>(arguments: &[&mut Wide; N]) -> [Word; N] {
    let mut keys = [Word::NONE; N];
    for position in 0..N {
        keys[position] = arguments[position].meta;
    }
    keys
}

impl Source {
    #[inline(always)]
    fn find<const N: usize>(self, arguments: [&mut Wide; N]) -> Result<Step, DispatchError> {
        if let Some(step) = self.core.table.probe(keys(&arguments)) {
            return Ok(step);
        }
        // The copy keeps the arguments of a hit in registers.
        let mut pointers = [Wide::NULL; N];
        for position in 0..N {
            pointers[position] = *arguments[position];
        }
        let found = self.find_slowly(&mut pointers);
        for position in 0..N {
            *arguments[position] = pointers[position];
        }
        found
    }
}

/// The arguments of `apply`, as the chosen overload reads them.
#[derive(Clone, Copy)]
pub struct Values<'a> {
    pointers: &'a [Wide],
    step: Step,
}

pub type ApplyThunk = fn(Values<'_>) -> Box<dyn Any>;

impl<'a> Values<'a> {
    /// `step` was found for `pointers`, in a dispatcher of [`ApplyThunk`]s.
    #[inline]
    pub(in crate::dispatch) fn call(pointers: &'a [Wide], step: Step) -> Box<dyn Any> {
        enter::<ApplyThunk>(step).0(Self { pointers, step })
    }

    pub(in crate::dispatch) fn candidate(outline: Outline, thunk: ApplyThunk) -> Candidate {
        outline.candidate(erase(thunk), Word::NONE)
    }

    #[inline]
    pub fn borrowed<T, K>(self, position: usize) -> T
    where
        T: FromShared<'a, K, Threads<false, false>>,
    {
        // SAFETY: promises 1 and 2 of the module.
        unsafe { T::take(Found::new(self.pointers[position], self.step, position)) }
    }

    #[inline]
    pub fn cloned<T: Cloned<Form>, Form>(self, position: usize) -> T {
        // SAFETY: promises 1 and 2 of the module.
        unsafe { T::take(Found::new(self.pointers[position], self.step, position)) }
    }
}
