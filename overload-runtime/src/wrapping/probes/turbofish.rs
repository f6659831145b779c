//! The bound on type parameters that only make up a count. `decorator/turbofish.rs` in the macros
//! says why a decorator has them.

/// Lets rustc infer the added type parameters in the tuple `Written` as those in `Expected`.
#[diagnostic::on_unimplemented(
    message = "this decorator takes another number of generic arguments",
    label = "write one for each type or const parameter of the decorator, or leave out the `::<..>`"
)]
pub trait Padding<Written, Expected> {}

#[diagnostic::do_not_recommend]
impl<T> Padding<T, T> for () {}

// Nothing uses this impl. If the one above were alone, rustc would print it and both tuples as a hint.
#[diagnostic::do_not_recommend]
impl Padding<Allowed, ()> for () {}

/// Marks a number of generic arguments that a decorator's turbofish may have.
pub enum Allowed {}
