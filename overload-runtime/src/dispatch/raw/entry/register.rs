//! Making a method from its thunks, whose types a [`Handle`] fixes.
#![allow(unsafe_code)]

use super::handle::Handle;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::checks::qualifiers::TakesMethods;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::erased::raw_word::{FnCast, FnPtr};
use crate::dispatch::raw::params::signature::Parameters;
use crate::dispatch::raw::slow_path::descriptor::{Method, Preparation};
use crate::dispatch::raw::slow_path::guarded_call::GuardArguments;
use crate::dispatch::raw::slow_path::startup::lock;
use crate::dispatch::resolution::Site;
use std::boxed::Box;

/// The thunk that only asks a method's guard.
type Ask<Thunk, Method> = Option<fn(GuardArguments<Thunk>, CallTarget<Method>) -> bool>;

impl<Thunk: Copy, Captures, List: Parameters, Shape, Scope>
    Handle<Thunk, (Captures, List), Shape, Scope>
{
    /// A function as a method. `_guard` captures nothing, so any address will do for it.
    ///
    /// Each generic function that this called would be compiled again for each fallback.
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
        const { assert!(size_of::<Captures>() == 0 && size_of::<Thunk>() == size_of::<FnPtr>()) };
        let (ask, captures) = match ask {
            // SAFETY: it is a function pointer.
            Some(ask) => (
                Some(unsafe { FnCast { typed: ask }.erased }),
                Some(DataPtr::dangling::<Captures>()),
            ),
            None => (None, None),
        };
        Method {
            dispatcher: self.dispatcher,
            site,
            precedence,
            signature: List::SIGNATURE,
            // SAFETY: a declaration's `Thunk` is a function pointer.
            thunk: unsafe { FnCast { typed: thunk }.erased },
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
        let method = Method {
            dispatcher: self.dispatcher,
            site,
            precedence,
            signature: List::SIGNATURE,
            // SAFETY: a declaration's `Thunk` is a function pointer.
            thunk: unsafe { FnPtr::new(thunk) },
            // SAFETY: so is this.
            ask: ask.map(|ask| unsafe { FnPtr::new(ask) }),
            captures: Some(DataPtr::new(Box::leak(Box::new(captures)))),
            preparations,
        };
        lock().add_function(&[method]);
    }
}
