//! Type parameters that only make up a count. `added_type_parameters`, in the macros, says why.

/// Lets rustc infer each type parameter in the tuple `T` as `()`.
pub trait Placeholders<T> {}

impl Placeholders<((),)> for () {}
impl Placeholders<((), ())> for () {}
