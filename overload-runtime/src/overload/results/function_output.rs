//! Names for types that only the result of a function can spell.

/// The type `!`, which stable Rust lets only a function's result spell.
pub type Never = <fn() -> ! as Function>::Output;

/// Gives a name to the result of a function pointer: to [`Never`], or to a type with the lifetimes
/// that its path may hide, as in `<fn(&'a ()) -> Formatter as Function>::Output`.
pub trait Function {
    /// The function's result.
    type Output: ?Sized;
}

impl<'a, T: ?Sized> Function for fn(&'a ()) -> T {
    type Output = T;
}

impl<T> Function for fn() -> T {
    type Output = T;
}
