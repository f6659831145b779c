//! A dispatcher with its types: the fast path, and making methods for it.

use super::describe::Places;
use crate::dispatch::raw::cache::call_target::{CacheEntry, CallTarget, Context};
use crate::dispatch::raw::cache::shortcut::Shortcut;
use crate::dispatch::raw::checks::qualifiers::{
    AsSafe, Closed, Open, SameArity, SameAsyncness, Shape, TakesMethods,
};
use crate::dispatch::raw::erased::fat_ptr::Word;
use crate::dispatch::raw::params::argument::Arguments;
use crate::dispatch::raw::params::signature::Parameters;
use crate::dispatch::raw::slow_path::descriptor::{DispatcherRef, Method, Preparation};
use crate::dispatch::raw::slow_path::guarded_call::{GuardArguments, GuardCall, Purpose};
use crate::dispatch::raw::slow_path::lookup::{SlowPathInputs, find_or_raise};
use crate::dispatch::raw::slow_path::startup::lock;
use crate::dispatch::report::{DispatchError, DispatchErrorKind};
use crate::dispatch::resolution::{MAX_DISPATCHED, Site};
use core::marker::PhantomData;
use std::boxed::Box;

/// Every method is called through a `Thunk`, a function pointer whose last parameters are a
/// `CallTarget<M>` and, if it is async, a witness of the future's lifetime. `M` is `()` in a call.
///
/// No bound can name the parameters of such a pointer. So a list `A` of arguments is the thunk's
/// because rustc accepts a call of the thunk with it: the call that follows `select`, or else one in
/// a closure `_call`, which never runs.
pub struct Handle<Thunk, M, Shape, Scope> {
    source: fn() -> DispatcherRef,
    types: Invariant<(Thunk, M, Shape, Scope)>,
}

type Invariant<T> = PhantomData<fn(T) -> T>;

impl<Thunk, M, Shape, Scope> Clone for Handle<Thunk, M, Shape, Scope> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Thunk, M, Shape, Scope> Copy for Handle<Thunk, M, Shape, Scope> {}

/// The handle of a dispatcher that any crate can add to. No method can choose a lifetime for it.
#[inline]
pub const fn open<Thunk: 'static, M, Shape>(
    source: fn() -> DispatcherRef,
) -> Handle<Thunk, M, Shape, Open> {
    Handle { source, types: PhantomData }
}

#[inline]
pub const fn closed<Thunk, M, Shape, Lifetimes>(
    source: fn() -> DispatcherRef,
) -> Handle<Thunk, M, Shape, Closed<Lifetimes>> {
    Handle { source, types: PhantomData }
}

/// Fixes the lifetimes of an `impl`, which its `Self` need not name.
#[inline]
pub const fn within<Lifetimes, Thunk, M, Shape>(
    handle: Handle<Thunk, M, Shape, Closed<Lifetimes>>,
) -> Handle<Thunk, M, Shape, Closed<Lifetimes>> {
    handle
}

/// The arguments, and the thunk to call with them and the step.
type Selected<A, Thunk> = (A, Thunk, CallTarget);

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    #[inline]
    pub(crate) fn source(self) -> DispatcherRef {
        (self.source)()
    }

    /// `step` is one of this dispatcher.
    #[inline]
    pub(crate) fn enter(self, step: CallTarget) -> (Thunk, CallTarget) {
        let ((), thunk, step) = Self::selected((), (step.0.thunk(), step.0));
        (thunk, step)
    }

    /// `thunk` is that of `row`, which is a step of this dispatcher.
    #[inline]
    fn selected<A>(arguments: A, (thunk, row): (Word, CacheEntry<Context>)) -> Selected<A, Thunk> {
        // SAFETY: fact 5. Thunks differ at most in the parameter of `CallTarget`, which is only a marker.
        (arguments, unsafe { thunk.function() }, CallTarget::new(row))
    }

    #[inline]
    fn probe<A: Arguments>(self, arguments: &A) -> Option<(Word, CacheEntry<Context>)> {
        self.source().core.steps.probe(A::COUNT, |at| arguments.key(at))
    }

    /// Gives the arguments back even with an error, for a caller that only wants to know.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<A: Arguments, R>(
        self,
        arguments: A,
        extras: SlowPathInputs,
        _call: impl FnOnce(Thunk, CallTarget, A) -> R,
    ) -> (A, Result<CallTarget, DispatchError>) {
        if let Some((_, row)) = self.probe(&arguments) {
            return (arguments, Ok(CallTarget::new(row)));
        }
        // The move keeps the arguments of a hit in registers.
        let mut asking = GuardCall { arguments, purpose: Purpose::Try };
        let found = self.source().find_slowly(&mut asking, extras.scratches, extras.instance);
        (asking.arguments, found)
    }

    /// Whether a call can succeed, for a caller that lacks an argument and so can ask no guard.
    /// `arguments` has the dispatched ones of the list `A`.
    pub fn check_types<A: Arguments, B: Arguments<Forms = A::Forms>, R>(
        self,
        arguments: B,
        extras: SlowPathInputs,
        _call: impl FnOnce(Thunk, CallTarget, A) -> R,
    ) -> Result<(), DispatchError> {
        let mut assuming = GuardCall { arguments, purpose: Purpose::TryByTypes };
        self.source()
            .find_slowly(&mut assuming, extras.scratches, extras.instance)
            .map(drop)
            .or_else(|error| {
                match error.kind() {
                    // Supposing every guard true may tie them, where the real answers would not.
                    DispatchErrorKind::Ambiguous if self.source().has_guards() => Ok(()),
                    _ => Err(error),
                }
            })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn try_select<A: Arguments>(
        self,
        arguments: A,
        extras: SlowPathInputs,
    ) -> Result<Selected<A, Thunk>, DispatchError> {
        let (arguments, found) = self.find(arguments, extras, |_, _, _| ());
        let (thunk, step) = self.enter(found?);
        Ok((arguments, thunk, step))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn select<A: Arguments>(self, arguments: A, extras: SlowPathInputs) -> Selected<A, Thunk> {
        if let Some(hit) = self.probe(&arguments) {
            return Self::selected(arguments, hit);
        }
        // The less code a miss takes here, the more callers inline the hit.
        let mut asking = GuardCall::new(arguments);
        let step = find_or_raise(self.source, &mut asking, extras.scratches, extras.instance);
        Self::selected(asking.arguments, (step.0.thunk(), step.0))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn select_by<A: Arguments>(
        self,
        shortcut: &mut Shortcut,
        arguments: A,
        extras: SlowPathInputs,
    ) -> Selected<A, Thunk> {
        let table = &self.source().core.steps;
        if let Some(hit) = shortcut.get(table, A::COUNT, |at| arguments.key(at)) {
            return Self::selected(arguments, hit);
        }
        // Read first, so that an addition meanwhile leaves the shortcut out of date.
        let generation = table.generation();
        let selected = self.select(arguments, extras);
        *shortcut = Shortcut::to(selected.2.0, table, generation);
        selected
    }

    /// What a `before` or `after` method passes the call on to.
    #[inline]
    pub fn follow<M>(self, step: CallTarget<M>) -> (Thunk, CallTarget) {
        let context = step.context();
        assert!(context.family == self.source().family);
        self.enter(CallTarget::at(context.next).expect("a primary method ends every run"))
    }

    /// Where the call goes if the guard of an `around` method is false.
    #[inline]
    #[track_caller]
    pub fn skip_around<M, A: Arguments>(
        self,
        step: CallTarget<M>,
        arguments: A,
    ) -> Selected<A, Thunk> {
        let context = step.context();
        assert!(context.family == self.source().family);
        let mut rest =
            CallTarget::at(context.otherwise).expect("an `around` method is never the last");
        let mut asking = GuardCall::new(arguments);
        if rest.0.thunk() == Word::NONE {
            let unchanged = &[None; MAX_DISPATCHED][..A::COUNT];
            let site = context.method.site;
            rest = match self.source().find_next(site, Some(rest), unchanged, &mut asking) {
                Ok(rest) => rest,
                Err(error) => error.raise(),
            };
        }
        Self::selected(asking.arguments, (rest.0.thunk(), rest.0))
    }

    /// Where the call goes if the `guard` of any other method is still to be asked, and is false.
    #[inline]
    pub fn declined<M>(
        self,
        step: CallTarget<M>,
        guard: impl FnOnce() -> bool,
    ) -> Option<(Thunk, CallTarget)> {
        let context = step.context();
        let otherwise = CallTarget::at(context.otherwise).filter(|_| !guard())?;
        assert!(context.family == self.source().family);
        Some(self.enter(otherwise))
    }

    /// The dispatched parameters, for the description.
    pub fn places<A: Places, R>(self, _call: impl FnOnce(Thunk, CallTarget, A) -> R) -> A::List {
        A::list()
    }
}

/// The thunk that only asks a method's guard.
type Ask<Thunk, M> = Option<fn(GuardArguments<Thunk>, CallTarget<M>) -> bool>;

impl<Thunk: Copy, Captures, List: Parameters, Shape, Scope>
    Handle<Thunk, (Captures, List), Shape, Scope>
{
    /// A function as a method. `_guard` captures nothing.
    pub const fn method(
        self,
        site: &'static Site,
        precedence: i32,
        _guard: Captures,
        thunk: Thunk,
        ask: Ask<Thunk, (Captures, List)>,
        preparations: &'static [Preparation],
    ) -> Method
    where
        Captures: Copy,
    {
        const { assert!(size_of::<Captures>() == 0) };
        let (ask, captures) = match ask {
            Some(ask) => (Word::of_function(ask), Word::number(align_of::<Captures>())),
            None => (Word::NONE, Word::NONE),
        };
        let (source, thunk) = (self.source, Word::of_function(thunk));
        Method {
            source,
            site,
            precedence,
            signature: List::SIGNATURE,
            thunk,
            ask,
            captures,
            preparations,
        }
    }

    /// The same from outside the declaration.
    pub const fn register(
        self,
        site: &'static Site,
        precedence: i32,
        guard: Captures,
        thunk: Thunk,
        ask: Ask<Thunk, (Captures, List)>,
        preparations: &'static [Preparation],
    ) -> Method
    where
        Captures: Copy,
        Scope: TakesMethods,
    {
        self.method(site, precedence, guard, thunk, ask, preparations)
    }

    /// Adds a closure and its guard while the program runs.
    pub fn add(
        self,
        site: &'static Site,
        precedence: i32,
        captures: Captures,
        thunk: Thunk,
        ask: Ask<Thunk, (Captures, List)>,
        preparations: &'static [Preparation],
    ) where
        Captures: Send + Sync + 'static,
        Scope: TakesMethods,
    {
        lock().add_function(&[Method {
            source: self.source,
            site,
            precedence,
            signature: List::SIGNATURE,
            thunk: Word::of_function(thunk),
            ask: ask.map_or(Word::NONE, Word::of_function),
            captures: Word::to(Box::leak(Box::new(captures))),
            preparations,
        }]);
    }
}

impl<Thunk, M, const ARITY: usize, const ASYNC: bool, const UNSAFE: bool, Scope>
    Handle<Thunk, M, Shape<ARITY, ASYNC, UNSAFE>, Scope>
{
    /// Takes a method's outline. Unless that fits, the thunk has no type, which silences what follows.
    pub const fn outline<const A: usize, const B: bool, const C: bool, const GOES_ON: bool>(
        self,
    ) -> Handle<IfArity<ARITY, A, IfAsync<ASYNC, B, IfSafe<UNSAFE, C, GOES_ON, Thunk>>>, M, (), Scope>
    where
        (): SameArity<ARITY, A> + SameAsyncness<ASYNC, B> + AsSafe<UNSAFE, C, GOES_ON>,
    {
        Handle { source: self.source, types: PhantomData }
    }
}

type IfArity<const DECLARED: usize, const METHOD: usize, T> =
    <() as SameArity<DECLARED, METHOD>>::Then<T>;
type IfAsync<const DECLARED: bool, const METHOD: bool, T> =
    <() as SameAsyncness<DECLARED, METHOD>>::Then<T>;
type IfSafe<const DECLARED: bool, const METHOD: bool, const GOES_ON: bool, T> =
    <() as AsSafe<DECLARED, METHOD, GOES_ON>>::Then<T>;
