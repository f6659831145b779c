//! How a decorator runs the body, and lends it what the decorator keeps.
//!
//! Here a *body* is the closure that `#[wraps]` writes for each decorator. It runs the next
//! decorator, or else the user's code. The files, each of which uses only those before it:
//!
//! | File | What it holds |
//! |---|---|
//! | `erased_ref` | references whose type has no lifetime |
//! | `input`, `supplied` | the two parameters of a body |
//! | `erased_future` | what an async body returns if it is injected a value |
//! | `pending_call` | the first parameter of a decorator: a call and its body |
//! | `bound_call` | what the decorator's own code sees of that, as `call` |
//! | `lending` | the methods of `call` that pass a reference or an injected value to the body |
//!
//! An async body that is repeated, or is injected a borrow, is a closure whose future borrows from its
//! parameters. Said with lifetimes, the future is an associated type under a higher-ranked bound, and
//! rustc 1.95 then cannot prove it `Send`. So a body that is repeated gets an *erased reference* to the
//! call, and *opens* it, which turns it back into a reference. A body that is injected a value gets the
//! real value, and returns an *erased future*, whose type has lost its lifetimes.
//!
//! # Safety
//!
//! An erased reference may be opened only while the borrow that it was made from lasts. Three rules
//! see to that.
//!
//! 1. Only `lending` makes erased references, from variables and parameters of its methods. Each
//!    method passes them straight to a body, and the borrow lasts until that body has returned or the
//!    body's future is dropped. If that future is leaked instead, nothing can poll it again.
//! 2. Only `BoundCall` can call a body, which is a private field of `PendingCall`. So a body never
//!    gets a reference that was erased for another call, and an async one is never run as sync.
//! 3. Opening is an `unsafe fn`, which only the bodies that `#[wraps]` writes call, on their own
//!    parameters, whose names are hygienic. The user's code gets references that borrow from those
//!    parameters, so the borrow checker keeps them from outliving the body's run. The receiver of each
//!    such call has exactly the method's type of `self`, so rustc prefers it to any trait's method.
//!
//! Anyone else who gets hold of an erased reference can thus only drop it. It is invariant, and is
//! `Send` exactly where the real reference is.
//!
//! An erased future may be polled or dropped only while all that the real one borrows lasts. Two more
//! rules see to that.
//!
//! 4. rustc checks the closure for every lifetime that the injected type elides, as it does a sync body,
//!    and with the real future, whose output is the call's `R`. So the user's code can neither keep a
//!    borrow from the value, nor leave a borrow in it, nor swap it with another. The future is an
//!    `async move` block, which owns the closure's parameters and copies of what the closure captures.
//! 5. Only a body that takes a `Supplied` erases its future, and only `proceed_with` and `attempt_with`
//!    call such a body. Their opaque results have the real types of the call, the closure and the value,
//!    and so their lifetimes and their lack of `Send`. A leaked result cannot be polled again.
//!
//! No rule depends on what a macro read off the user's tokens.
//!
//! # Type parameters
//!
//! | Name | Stands for |
//! |---|---|
//! | `S`, `A`, `R` | the receiver, the tuple of arguments and the result, as in `Call<S, A, R>` |
//! | `C` | that `Call` |
//! | `Held` | a `HeldCall`: the call in its `Storage`, and the values `Injected` so far |
//! | `Shape` | how the signature passes each value; see `storage::passing` |
//! | `Reuse`, `Reach` | what the decorator needs; see `storage::needs` |
//! | `Body`, `Run` | the body, and the future that an async one returns |
//! | `Mode` | `SyncMode` or `AsyncMode` |
//! | `Owner` | a type that only one decorator has, which keeps its state apart |

mod bound_call;
mod erased_future;
mod erased_ref;
mod input;
mod lending;
mod pending_call;
mod supplied;

pub use bound_call::BoundCall;
pub use erased_future::{ErasesFuture, type_of};
pub use input::{Input, SyncInput};
pub use pending_call::{Expects, MakePendingCall, PendingCall, SyncPendingCall};
pub use supplied::{AsArgument, Nothing, Supplied};
