//! Selecting the target of a call, with its fast path, and going from one target to the next.
#![allow(unsafe_code)]

mod passing_on;

use super::handle::Handle;
use crate::dispatch::raw::cache::cache_entry::Miss;
use crate::dispatch::raw::cache::call_target::{CallTarget, Context, IfDeclined};
use crate::dispatch::raw::cache::shortcut::Shortcut;
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::erased::raw_word::{FnCast, FnPtr};
use crate::dispatch::raw::params::argument_list::{Arguments, Keys};
use crate::dispatch::raw::params::layout::ErasedArguments;
use crate::dispatch::raw::slow_path::descriptor::DispatcherRef;
use crate::dispatch::raw::slow_path::guarded_call::{Purpose, SlowCall};
use crate::dispatch::raw::slow_path::lookup::{SlowPathInputs, find, find_or_raise};
use crate::dispatch::raw::slow_path::startup::lock;
use crate::dispatch::report::{DispatchError, DispatchErrorKind};
use crate::dispatch::resolution::{MAX_DISPATCHED, MethodEntry};

/// The arguments, and the thunk to call with them and the target.
pub type Selected<A, Thunk> = (A, Thunk, CallTarget);

const NO_KEYS: Keys = [Key::NONE; MAX_DISPATCHED];

/// The first look at the table. It is not generic, so that a debug build compiles it once.
///
/// # Safety
/// `dispatcher` has `count` dispatched parameters.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn probe(
    dispatcher: fn() -> DispatcherRef,
    keys: &Keys,
    count: usize,
) -> Result<(FnPtr, CallTarget), Miss<Context>> {
    // SAFETY: every entry of this table has a key for each dispatched parameter, and is a target if it
    // has a thunk.
    unsafe {
        let (thunk, entry) = dispatcher().cache.targets.probe(count, |at| keys[at])?;
        Ok((thunk, CallTarget::new(entry)))
    }
}

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    /// # Safety
    /// `target` is one of this dispatcher.
    #[inline]
    pub(crate) unsafe fn with_thunk<A>(arguments: A, target: CallTarget) -> Selected<A, Thunk> {
        // SAFETY: fact 5. Thunks differ at most in the parameter of `CallTarget`, which is only a marker.
        (arguments, unsafe { target.entry().thunk().typed() }, target)
    }

    /// The plain call. Each generic function that it calls is compiled again for each signature.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn select<A: Arguments>(self, arguments: A, inputs: SlowPathInputs) -> Selected<A, Thunk> {
        let mut keys = NO_KEYS;
        // SAFETY: these are the declared arguments, and both paths give a target of this dispatcher,
        // whose thunk is cast as in `with_thunk`.
        unsafe {
            arguments.write_keys(&mut keys);
            let miss = match probe(self.dispatcher, &keys, A::COUNT) {
                Ok((thunk, target)) => return (arguments, FnCast { erased: thunk }.typed, target),
                Err(miss) => miss,
            };
            // The move keeps the arguments of a hit in registers. The less code a miss takes here, the
            // more callers inline the hit.
            let mut moved = arguments;
            // `lend` would do the same, and be compiled for each signature.
            let lent = ErasedArguments::new(&raw mut moved as *mut (), A::LAYOUT);
            let target =
                find_or_raise(miss, lent, self.dispatcher, inputs.scratches, inputs.instance);
            (moved, FnCast { erased: target.entry().thunk() }.typed, target)
        }
    }

    /// `shortcut_call!`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub(crate) fn select_by<A: Arguments>(
        self,
        shortcut: &mut Shortcut,
        arguments: A,
        inputs: SlowPathInputs,
    ) -> Selected<A, Thunk> {
        let table = &self.dispatcher().cache.targets;
        if let Some((thunk, entry)) = shortcut.current(table) {
            let mut keys = NO_KEYS;
            // SAFETY: these are the declared arguments. The entry is a target of this dispatcher, with a
            // column for each.
            unsafe {
                arguments.write_keys(&mut keys);
                if entry.has_keys(A::COUNT, |at| keys[at]) {
                    return (arguments, thunk.typed(), CallTarget::new(entry));
                }
            }
        }
        // Read first, so that an addition meanwhile leaves the shortcut out of date.
        let generation = table.generation();
        let selected = self.select(arguments, inputs);
        *shortcut = Shortcut::to(selected.2, table, generation);
        selected
    }

    /// `try_call!`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn try_select<A: Arguments>(
        self,
        arguments: A,
        inputs: SlowPathInputs,
    ) -> Result<Selected<A, Thunk>, DispatchError> {
        let (arguments, found) = self.find(arguments, inputs, |_, _, _| ());
        // SAFETY: `find` gives a target of this dispatcher.
        Ok(unsafe { Self::with_thunk(arguments, found?) })
    }

    /// Gives the arguments back even with an error, for a caller that only wants to know.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find<A: Arguments, R>(
        self,
        arguments: A,
        inputs: SlowPathInputs,
        _call: impl FnOnce(Thunk, CallTarget, A) -> R,
    ) -> (A, Result<CallTarget, DispatchError>) {
        let mut keys = NO_KEYS;
        // SAFETY: these are the declared arguments.
        unsafe {
            arguments.write_keys(&mut keys);
            let miss = match probe(self.dispatcher, &keys, A::COUNT) {
                Ok((_, target)) => return (arguments, Ok(target)),
                Err(miss) => miss,
            };
            let mut moved = arguments;
            let call = SlowCall { arguments: moved.lend(), purpose: Purpose::Try };
            let found = find(miss, call, self.dispatcher, inputs.scratches, inputs.instance);
            (moved, found)
        }
    }

    /// Whether a call can succeed, for a caller that lacks an argument and so can ask no guard.
    /// `arguments` has the dispatched ones of the list `A`.
    pub fn check_types<A: Arguments, B: Arguments<Forms = A::Forms>, R>(
        self,
        mut arguments: B,
        inputs: SlowPathInputs,
        _call: impl FnOnce(Thunk, CallTarget, A) -> R,
    ) -> Result<(), DispatchError> {
        let dispatcher = self.dispatcher();
        let mut call = SlowCall { arguments: arguments.lend(), purpose: Purpose::TryByTypes };
        // SAFETY: the dispatched arguments are the declared ones, and no guard reads the others.
        let Err(error) =
            (unsafe { dispatcher.find_slowly(&mut call, inputs.scratches, inputs.instance) })
        else {
            return Ok(());
        };
        // Assuming that every guard passes may tie them, where the real answers would not.
        let has_guards = || lock().planner(dispatcher).methods.all().any(MethodEntry::is_guarded);
        if error.kind() == DispatchErrorKind::Ambiguous && has_guards() {
            Ok(())
        } else {
            Err(error)
        }
    }

    /// `later` is a target that `context` leads to.
    #[inline]
    fn go_to(self, context: &Context, later: CallTarget) -> (Thunk, CallTarget) {
        assert!(context.family == self.dispatcher().family);
        // SAFETY: a context leads only to targets of its own dispatcher.
        let ((), thunk, later) = unsafe { Self::with_thunk((), later) };
        (thunk, later)
    }

    /// Where the call goes if the guard of an `around` method is false.
    #[inline]
    #[track_caller]
    pub fn skip_around<Method, A: Arguments>(
        self,
        target: CallTarget<Method>,
        mut arguments: A,
    ) -> Selected<A, Thunk> {
        let context = target.context();
        assert!(context.family == self.dispatcher().family);
        let mut call = SlowCall { arguments: arguments.lend(), purpose: Purpose::Call };
        let later = match context.if_declined {
            IfDeclined::Target(later) => later,
            IfDeclined::Unplanned(rest) => {
                let unchanged = &[None; MAX_DISPATCHED][..A::COUNT];
                // SAFETY: the thunk passes on the arguments that it got, which `rest` was made for.
                match unsafe {
                    self.dispatcher().find_next(rest.method.site, Some(rest), unchanged, &mut call)
                } {
                    Ok(later) => later,
                    Err(error) => error.raise(),
                }
            }
            IfDeclined::NotAsked => unreachable!("an `around` method asks its own guard"),
        };
        // SAFETY: both ways give a target of this dispatcher.
        unsafe { Self::with_thunk(arguments, later) }
    }
}
