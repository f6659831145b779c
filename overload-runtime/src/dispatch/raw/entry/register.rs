//! Making a method from its thunks, whose types a [`Handle`] fixes.
#![allow(unsafe_code)]

use super::handle::Handle;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::checks::qualifiers::TakesMethods;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::erased::raw_word::FnPtr;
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
    /// A method that lacks only its captures.
    const fn erase(
        self,
        site: &'static Site,
        precedence: i32,
        thunk: Thunk,
        ask: Ask<Thunk, (Captures, List)>,
        preparations: &'static [Preparation],
    ) -> Method {
        Method {
            dispatcher: self.dispatcher,
            site,
            precedence,
            signature: List::SIGNATURE,
            // SAFETY: a declaration's `Thunk` is a function pointer.
            thunk: unsafe { FnPtr::new(thunk) },
            ask: match ask {
                // SAFETY: so is this.
                Some(ask) => Some(unsafe { FnPtr::new(ask) }),
                None => None,
            },
            captures: None,
            preparations,
        }
    }

    /// A function as a method. `_guard` captures nothing, so any address will do for it.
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
        let captures = if ask.is_some() { Some(DataPtr::dangling::<Captures>()) } else { None };
        Method { captures, ..self.erase(site, precedence, thunk, ask, preparations) }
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
        let captures = Some(DataPtr::new(Box::leak(Box::new(captures))));
        let method = Method { captures, ..self.erase(site, precedence, thunk, ask, preparations) };
        lock().add_function(&[method]);
    }
}
