//! `next_method!()`: finding the next target for a method's parameters.
#![allow(unsafe_code)]

use super::frame::{Frame, WidenedList};
use super::handle::Handle;
use super::select::Selected;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::params::argument_list::{Arguments, swap_if};
use crate::dispatch::raw::params::declared_form::Pair;
use crate::dispatch::raw::slow_path::guarded_call::{Purpose, SlowCall};
use crate::dispatch::raw::slow_path::new_value::NewValue;

impl<Thunk: Copy, Shape, Scope, Wholes, const N: usize>
    Frame<Handle<Thunk, (), Shape, Scope>, Wholes, N>
{
    #[inline]
    #[track_caller]
    pub fn select_next<L: WidenedList>(self, list: L) -> Selected<L::Arguments, Thunk> {
        let mut new_values = [None; N];
        let arguments = list.split(&mut new_values);
        // SAFETY: generated code has widened the list with this frame.
        unsafe { self.select(arguments, &new_values) }
    }

    /// The same for a symmetric method, whose arguments go on in the order of the call.
    #[inline]
    #[track_caller]
    pub fn select_next_in_call_order<L: WidenedList<Arguments: Arguments<Forms: Pair>>>(
        self,
        list: L,
    ) -> Selected<L::Arguments, Thunk> {
        let is_swapped = self.is_swapped();
        let mut new_values = [None; N];
        let arguments = swap_if(is_swapped, list.split(&mut new_values));
        if is_swapped {
            new_values.swap(0, 1);
        }
        // SAFETY: as in `select_next`, and both lists are in the order of the call.
        unsafe { self.select(arguments, &new_values) }
    }

    /// # Safety
    /// Each argument is the one in `new_values`, or else the one that this frame's target was planned for.
    #[inline]
    #[track_caller]
    unsafe fn select<A: Arguments>(
        &self,
        mut arguments: A,
        new_values: &[Option<NewValue>],
    ) -> Selected<A, Thunk> {
        let new_values = &new_values[..A::COUNT];
        let running = self.context.target.map(CallTarget::context);
        let as_planned = running.filter(|_| new_values.iter().all(Option::is_none));
        let mut call = SlowCall { arguments: arguments.lend(), purpose: Purpose::Call };
        // SAFETY: `NextMethodContext::take` has checked that `running` is of this dispatcher, and the rest
        // is passed on to the caller.
        unsafe {
            let next = match as_planned.and_then(|context| context.next) {
                Some(next) => next,
                None => match self
                    .handle
                    .dispatcher()
                    .find_next(self.site, running, new_values, &mut call)
                {
                    Ok(next) => next,
                    Err(error) => error.raise(),
                },
            };
            Handle::<Thunk, (), Shape, Scope>::with_thunk(arguments, next)
        }
    }
}
