//! What a method keeps for its `next_method!()`, and the list of arguments that it goes on with.
//!
//! Trusted: a [`Frame`] crosses threads only where the whole arguments could (fact 6). A [`NextCall`]
//! has the thunk type of its handle (fact 5), and its new values in the order of its arguments.

use super::handle::Handle;
use super::next_context::NextMethodContext;
use super::widen::{Widen, Widened};
use super::widen_text::WidenText;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::params::argument_list::{Arguments, swap_if};
use crate::dispatch::raw::params::declared_form::Pair;
use crate::dispatch::raw::slow_path::descriptor::DispatcherRef;
use crate::dispatch::raw::slow_path::new_value::NewValue;
use crate::dispatch::resolution::Site;
use core::marker::PhantomData;
use std::string::String;
use std::sync::Mutex;

/// What a method with `N` parameters has taken of its call. It is `Send` and `Sync` if `Wholes` is
/// `Send`, as it can give the whole arguments to any thread that has their parts (fact 6).
pub struct Frame<H, Wholes, const N: usize> {
    pub(super) handle: H,
    pub(super) site: &'static Site,
    pub(super) context: NextMethodContext<N>,
    wholes: PhantomData<Mutex<Wholes>>,
}

impl<H: Copy, Wholes, const N: usize> Clone for Frame<H, Wholes, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: Copy, Wholes, const N: usize> Copy for Frame<H, Wholes, N> {}

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    #[inline]
    pub fn frame<A: Arguments, R, const N: usize>(
        self,
        site: &'static Site,
        _call: impl FnOnce(Thunk, CallTarget, A) -> R,
    ) -> Frame<Self, A::Wholes, N> {
        let context = NextMethodContext::take(site, self.dispatcher().family);
        Frame { handle: self, site, context, wholes: PhantomData }
    }
}

/// A `next_method!()` that has its dispatched arguments, and has yet to choose the next method.
pub struct NextCall<Thunk, const N: usize> {
    pub(super) dispatcher: fn() -> DispatcherRef,
    pub(super) site: &'static Site,
    /// That of the running method. Absent in a direct call.
    pub(super) target: Option<CallTarget>,
    pub(super) new_values: [Option<NewValue>; N],
    thunk: PhantomData<fn(Thunk) -> Thunk>,
}

/// A list of [`Widened`] arguments.
pub trait WidenedList {
    type Arguments: Arguments;

    /// Gives the arguments, and notes the new ones in `new_values`.
    fn split(self, new_values: &mut [Option<NewValue>]) -> Self::Arguments;
}

impl WidenedList for () {
    type Arguments = ();

    #[inline]
    fn split(self, _: &mut [Option<NewValue>]) {}
}

impl<A, Rest: WidenedList> WidenedList for (Widened<A>, Rest)
where
    (A, Rest::Arguments): Arguments,
{
    type Arguments = (A, Rest::Arguments);

    #[inline]
    fn split(self, new_values: &mut [Option<NewValue>]) -> Self::Arguments {
        let (Widened { argument, new_value }, rest) = self;
        if let Some((at, new_value)) = new_value {
            new_values[at] = Some(new_value);
        }
        (argument, rest.split(new_values))
    }
}

impl<Thunk: Copy, Shape, Scope, Wholes, const N: usize>
    Frame<Handle<Thunk, (), Shape, Scope>, Wholes, N>
{
    /// Whether a symmetric method runs with its arguments swapped.
    #[inline]
    pub fn is_swapped(self) -> bool {
        self.context.target.is_some_and(CallTarget::is_swapped)
    }

    #[inline]
    pub(super) fn next_call<L: WidenedList>(self, list: L) -> (L::Arguments, NextCall<Thunk, N>) {
        let mut next = NextCall {
            dispatcher: self.handle.dispatcher,
            site: self.site,
            target: self.context.target,
            new_values: [None; N],
            thunk: PhantomData,
        };
        (list.split(&mut next.new_values), next)
    }

    /// The arguments of a symmetric method in the order of the call, and the choice that is left. That
    /// must wait until the dispatcher's `swap` has changed the other values back, as guards read them.
    #[inline]
    pub fn next_in_call_order<L: WidenedList<Arguments: Arguments<Forms: Pair>>>(
        self,
        list: L,
    ) -> (L::Arguments, NextCall<Thunk, N>) {
        let is_swapped = self.is_swapped();
        let (arguments, mut next) = self.next_call(list);
        if is_swapped {
            next.new_values.swap(0, 1);
        }
        (swap_if(is_swapped, arguments), next)
    }

    #[inline]
    pub fn widen<'slot, P, Role, Hint, A: Widen<'slot, P, Hint, Role>>(
        self,
        value: P,
        _: Hint,
        slot: &'slot mut Option<A::Slot>,
    ) -> Widened<A> {
        A::widen(value, &self.context, slot)
    }

    /// The same for a `&str` that the method's result shows no borrow of.
    #[inline]
    pub fn widen_text<'slot, P, Role, Hint, A: WidenText<'slot, P, Hint, Role>>(
        self,
        text: P,
        _: Hint,
        slot: &'slot mut Option<String>,
    ) -> Widened<A> {
        A::widen_text(text, &self.context, slot)
    }
}
