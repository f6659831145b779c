//! What a decorator needs of the function that it wraps, as a type in its signature.

use core::{convert::Infallible, marker::PhantomData};

/// `Reuse` is [`Once`], [`Keep`] or [`Repeat`]; `Reach` is [`Stays`], [`Hidden`] or [`Sent`].
pub struct Needs<Reuse, Reach, const REFUSES_FUTURES: bool>(PhantomData<(Reuse, Reach)>);

/// The decorator only proceeds, so the body may take anything and return any borrow.
pub enum Once {}
/// It keeps the receiver.
pub enum Keep {}
/// It keeps the receiver and the arguments.
pub enum Repeat {}

/// The call ends within the decorator.
pub struct Stays<Whose = Users>(Whose);
/// It may hide in the decorator's `impl Trait` result.
pub enum Hidden {}
/// It may move to another thread or task.
pub enum Sent {}

/// The decorator is not one of the following.
pub enum Users {}
/// It is `requires`, `traced` or a cache of this crate.
pub enum Standard {}

/// The call may outlast the frame of the wrapped function.
pub trait Outlasts {}

impl Outlasts for Hidden {}
impl Outlasts for Sent {}

/// A decorator that declares `Self` may hand its call to one that declares `Other`.
#[diagnostic::on_unimplemented(
    message = "this needs more of the call than the decorator that it stands in declares",
    label = "repeats the call, keeps the receiver, or moves the call to another thread",
    note = "write `#[decorator(repeats)]`, `#[decorator(keeps_this)]` or `#[decorator(sends)]`"
)]
pub trait Covers<Other> {}

macro_rules! covers {
    ($($declared:ty: $($other:ty),*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl Covers<$other> for $declared {}
    )*)*};
}

// With only one impl for a type, rustc would infer `Other` from it and blame the other decorator.
covers! {
    Once: Once, Infallible;
    Keep: Once, Keep;
    Repeat: Once, Keep, Repeat;
    Stays: Stays, Stays<Standard>, Hidden;
    Stays<Standard>: Stays, Stays<Standard>;
    Hidden: Stays, Stays<Standard>, Hidden;
    Sent: Stays, Stays<Standard>, Hidden, Sent;
}
