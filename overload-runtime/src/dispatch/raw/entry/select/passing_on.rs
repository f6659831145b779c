//! Where a thunk passes a call on to, if that was planned with its own target.
//!
//! Trusted: `go_to` is given only a target that the context leads to (fact 5).
#![forbid(unsafe_code)]

use crate::dispatch::raw::cache::call_target::{CallTarget, IfDeclined};
use crate::dispatch::raw::entry::handle::Handle;

impl<Thunk: Copy, Shape, Scope> Handle<Thunk, (), Shape, Scope> {
    /// What a `before` or `after` method passes the call on to.
    #[inline]
    pub fn follow<Method>(self, target: CallTarget<Method>) -> (Thunk, CallTarget) {
        let context = target.context();
        self.go_to(context, context.next.expect("a primary method ends every run"))
    }

    /// Where the call goes if `guard` is still to be asked, and is false. An `around` method uses
    /// [`Self::skip_around`] instead.
    #[inline]
    pub fn declined<Method>(
        self,
        target: CallTarget<Method>,
        guard: impl FnOnce() -> bool,
    ) -> Option<(Thunk, CallTarget)> {
        let context = target.context();
        match context.if_declined {
            IfDeclined::Target(later) if !guard() => Some(self.go_to(context, later)),
            _ => None,
        }
    }
}
