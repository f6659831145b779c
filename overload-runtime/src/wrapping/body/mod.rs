//! How a decorator runs the body, and lends it what it keeps.
//!
//! An async body that is repeated, or is given a reference, is a closure whose future borrows. Said
//! with lifetimes, that is a higher-ranked bound, and rustc 1.95 then cannot prove the future `Send`.
//! So the borrow crosses over as a *loan*: a reference whose lifetime is left out of its type.
//!
//! # Safety
//!
//! A loan may be opened only while the borrow that it was made from lasts. Three things see to that.
//!
//! 1. Only `BoundCall` makes loans, from its own variables and from references that it was given. It
//!    passes each straight to a body, and holds the borrow until that body has returned or the body's
//!    future is dropped. If that future is leaked instead, nothing can poll it again.
//! 2. Only `BoundCall` can call a body: a body comes `PendingCall`, which shows nothing of its contents.
//!    So a body never gets a loan that was made for another call, and an async one is never run as sync.
//! 3. Opening a loan is an `unsafe fn`, which only the bodies that `#[wraps]` writes call, on their own
//!    parameters, whose names are hygienic. The user's code gets references that borrow from those
//!    parameters, so the borrow checker keeps them from outliving the body's run. The receiver of each
//!    such call has exactly the method's type of `self`, so rustc prefers it to any trait's method.
//!
//! Anyone else who gets hold of a loan can thus only drop it. A loan is `Send` exactly where its
//! reference is, and is invariant. Nothing here depends on what a macro read off the user's tokens.
#![allow(unsafe_code)]

mod bound_call;
mod erased_ref;
mod input;
mod pending_call;

pub use bound_call::BoundCall;
pub use erased_ref::{ErasedMut, ErasedRef};
pub use input::{Input, Nothing, Supplied, SyncInput};
pub use pending_call::{Expects, MakePendingCall, PendingCall, SyncPendingCall};
