//! Type parameters that only make up a count.
//!
//! `#[wraps]` pads the turbofish of some standard decorators with `_`, and cannot tell them from a
//! user's decorator of the same name. So `#[decorator]` gives that one unused type parameters, which
//! rustc could not infer without this bound. See `added_type_parameters` in the macros.

/// Lets rustc infer each type parameter in the tuple `T` as `()`.
pub trait Placeholders<T> {}

impl Placeholders<((),)> for () {}
impl Placeholders<((), ())> for () {}
