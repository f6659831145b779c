//! What the type of a set of free functions implements, so that other overloads can join it.

/// The type of a set that more overloads can join.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set that an overload can join",
    label = "cannot be joined",
    note = "a set is opened by `#[overload]` on a free function; a dispatcher takes `#[register]`",
    note = "a `const` or `extern` function stays alone unless it is `#[primary]`"
)]
pub trait OverloadSet {}

/// Compiles only if an overload may join `S`.
pub const fn assert_set<S: OverloadSet>() {}

/// A set whose plain call needs `unsafe`.
///
/// The impl of an `unsafe` overload has this as a bound. rustc would refuse a false bound without
/// generics at the impl itself, so the lifetime is there to put the error off until a call.
#[diagnostic::on_unimplemented(
    message = "this call reaches an `unsafe` overload, and the plain call of `{Self}` is safe",
    label = "write this as `unsafe {{ call!(..) }}`"
)]
pub trait UnsafeSet<'a> {}
