//! Compile-time checks of a method's shape against its declaration, each with its own message.
//!
//! Each trait has a type `Then<T>`, which is `T`. Where a check fails, the thunk has no type, and so rustc
//! reports none of the errors that would follow.
//!
//! Trusted: `AsSafe` keeps safe code from reaching an `unsafe` function, and `TakesMethods` keeps a method
//! from choosing a lifetime of a generic `impl`.

/// A function's number of parameters and its qualifiers.
pub struct Shape<const ARITY: usize, const ASYNC: bool, const UNSAFE: bool>;

#[diagnostic::on_unimplemented(
    message = "this method has {METHOD} parameter(s), but its dispatcher has {DECLARED}",
    label = "needs {DECLARED}, counting `self`",
    note = "a method repeats every parameter of the declaration, also those with a default"
)]
pub trait SameArity<const DECLARED: usize, const METHOD: usize> {
    type Then<T>;
}

#[diagnostic::do_not_recommend]
impl<const N: usize> SameArity<N, N> for () {
    type Then<T> = T;
}

#[diagnostic::on_unimplemented(
    message = "a method is `async` exactly when its dispatcher is",
    label = "add or remove `async`"
)]
pub trait SameAsyncness<const DECLARED: bool, const METHOD: bool> {
    type Then<T>;
}

#[diagnostic::do_not_recommend]
impl<const ASYNC: bool> SameAsyncness<ASYNC, ASYNC> for () {
    type Then<T> = T;
}

#[diagnostic::on_unimplemented(
    message = "this method and its dispatcher must both be `unsafe`, or neither",
    label = "safe code could reach an `unsafe` function through this",
    note = "an `unsafe` dispatcher can have a safe method, unless that calls `next_method!()`"
)]
pub trait AsSafe<const DECLARED: bool, const METHOD: bool, const CALLS_NEXT: bool> {
    type Then<T>;
}

#[diagnostic::do_not_recommend]
impl<const UNSAFE: bool, const CALLS_NEXT: bool> AsSafe<UNSAFE, UNSAFE, CALLS_NEXT> for () {
    type Then<T> = T;
}

#[diagnostic::do_not_recommend]
impl AsSafe<true, false, false> for () {
    type Then<T> = T;
}

/// Whether a dispatcher takes methods from elsewhere.
pub struct Open;
/// `Lifetimes` are those of the `impl`, which a method cannot choose.
pub struct Closed<Lifetimes>(core::marker::PhantomData<Lifetimes>);

#[diagnostic::on_unimplemented(
    message = "a dispatcher of a generic `impl` has only the methods that are registered in that block",
    label = "move this method into the block"
)]
pub trait TakesMethods {}

#[diagnostic::do_not_recommend]
impl TakesMethods for Open {}
