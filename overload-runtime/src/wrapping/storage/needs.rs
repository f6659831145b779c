//! What a decorator needs of the function that it wraps, as a type in its signature.
//!
//! `#[wraps]` cannot see the decorator, so these types choose how the call is stored and passed.

use core::{convert::Infallible, marker::PhantomData};

/// - `Reuse` is what the decorator still needs after the body has run: [`Once`], [`Keep`] or [`Repeat`].
/// - `Reach` is how far the call may travel: [`Stays`], [`Hidden`] or [`Sent`].
/// - `REFUSES_FUTURES`, or `REFUSES` for short, is the option `refuses_futures`.
pub struct Needs<Reuse, Reach, const REFUSES_FUTURES: bool>(PhantomData<(Reuse, Reach)>);

/// The decorator only proceeds, so the body may take anything and return any borrow.
pub enum Once {}
/// The decorator keeps the receiver.
pub enum Keep {}
/// The decorator keeps the receiver and the arguments.
pub enum Repeat {}

/// The call ends within the decorator. `Origin` is `UserDefined` or `Standard`.
pub struct Stays<Origin = UserDefined>(Origin);
/// The call may hide in the decorator's `impl Trait` result.
pub enum Hidden {}
/// The call may move to another thread or task.
pub enum Sent {}

/// Any decorator that is not [`Standard`].
pub enum UserDefined {}
/// `requires`, `traced` or a cache of this crate, whose arguments `probes::adapting` prepares.
pub enum Standard {}

/// A reach with which the call may outlive the frame of the wrapped function.
pub trait OutlivesFrame {}

impl OutlivesFrame for Hidden {}
impl OutlivesFrame for Sent {}

/// A decorator that declares `Self` may hand its call to one that declares `Other`.
#[diagnostic::on_unimplemented(
    message = "this needs more of the call than the decorator that it stands in declares",
    label = "repeats the call, keeps the receiver, or moves the call to another thread",
    note = "write `#[decorator(repeats)]`, `#[decorator(keeps_this)]` or `#[decorator(sends)]`"
)]
pub trait Covers<Other> {}

/// Implements `Covers` for each line `Declared: Other, Other, ..;`.
macro_rules! covers {
    ($($declared:ty: $($other:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Covers<$other> for $declared {}
    )*)*};
}

// `Infallible` is only there to give `Once` a second impl. With one, rustc would infer `Other` from
// it and blame the other decorator.
covers! {
    Once: Once, Infallible;
    Keep: Once, Keep;
    Repeat: Once, Keep, Repeat;
    Stays: Stays, Stays<Standard>, Hidden;
    Stays<Standard>: Stays, Stays<Standard>;
    Hidden: Stays, Stays<Standard>, Hidden;
    Sent: Stays, Stays<Standard>, Hidden, Sent;
}
