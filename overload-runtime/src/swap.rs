//! What the option `swap` expands to, in open and in sealed dispatch.

/// Applies the function after `return =`. The bound gives a closure its parameter's type.
#[inline]
pub fn swap_result<R>(result: R, change: impl FnOnce(R) -> R) -> R {
    change(result)
}

/// Gives an expression a type. Unlike a `let`, it lets the expression's temporaries live on.
pub struct Typed<T> {
    /// The expression.
    pub value: T,
}
