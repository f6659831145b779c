//! Traits that no type implements. Generated code asks for one to refuse a call in our own words.

/// A `call!` of a free function with more arguments than any entry point takes.
#[diagnostic::on_unimplemented(
    message = "a call of `{Self}` takes at most 16 arguments",
    label = "too many arguments"
)]
pub trait TakesSoMany {}

/// A `call!` of a method with a number of arguments that it does not take.
#[diagnostic::on_unimplemented(
    message = "this method takes {LEAST} to {MOST} arguments, but the call has {GIVEN}",
    label = "wrong number of arguments"
)]
pub trait TakesBetween<const LEAST: usize, const MOST: usize, const GIVEN: usize> {}

/// A plain call of a function that has a required parameter after a variadic one.
#[diagnostic::on_unimplemented(
    message = "this function has a required parameter that only a keyword reaches",
    label = "write this as `call!(f(.., name = value))`"
)]
pub trait NeedsKeyword {}
