//! `next_method!()`: finding the next target for a method's parameters.
#![allow(unsafe_code)]

use super::frame::{Frame, NextCall, WidenedList};
use super::handle::Handle;
use super::select::Selected;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::params::argument_list::Arguments;
use crate::dispatch::raw::slow_path::guarded_call::{Purpose, SlowCall};

impl<Thunk: Copy, Shape, Scope, Wholes, const N: usize>
    Frame<Handle<Thunk, (), Shape, Scope>, Wholes, N>
{
    #[inline]
    #[track_caller]
    pub fn select_next<L: WidenedList>(self, list: L) -> Selected<L::Arguments, Thunk> {
        let (arguments, next) = self.next_call(list);
        next.select(arguments)
    }
}

impl<Thunk: Copy, const N: usize> NextCall<Thunk, N> {
    /// Asks the accessors and guards that choose the next method. `arguments` has the dispatched ones
    /// that this was made with. Those that pass through may have been replaced.
    #[inline]
    #[track_caller]
    pub fn select<A: Arguments>(self, mut arguments: A) -> Selected<A, Thunk> {
        let Self { dispatcher, site, target, new_values, .. } = self;
        let new_values = &new_values[..A::COUNT];
        let running = target.map(CallTarget::context);
        let as_planned = running.filter(|_| new_values.iter().all(Option::is_none));
        let mut call = SlowCall { arguments: arguments.lend(), purpose: Purpose::Call };
        // SAFETY: `NextMethodContext::take` has checked that `running` is of this dispatcher. Generated code
        // has widened each argument with its frame, so it is in `new_values` or was planned for.
        unsafe {
            let next = match as_planned.and_then(|context| context.next) {
                Some(next) => next,
                None => match dispatcher().find_next(site, running, new_values, &mut call) {
                    Ok(next) => next,
                    Err(error) => error.raise(),
                },
            };
            Handle::<Thunk, (), (), ()>::with_thunk(arguments, next)
        }
    }
}
