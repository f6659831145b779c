//! The documentation of `#[delegate]`, and what its generated code calls.

mod deref_search;
mod helpers;

/// Fills in each function that has no body, with a call of the same name on a field.
///
/// ```
/// use overload_runtime::delegate;
/// use std::fmt;
///
/// struct Name(String);
///
/// #[delegate(self.0)]
/// impl Name {
///     fn len(&self) -> usize;
///     fn push(&mut self, letter: char);
///     #[returns(Self)]
///     fn to_uppercase(&self) -> Self;
/// }
///
/// #[delegate(self.0)]
/// impl fmt::Display for Name {
///     fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
/// }
///
/// let mut name = Name("Ad".into());
/// name.push('a');
/// assert_eq!((name.len(), name.to_uppercase().to_string()), (3, "ADA".into()));
/// ```
///
/// The target is any expression on `self`, such as `self.items` or `self.0.borrow_mut()`.
///
/// | On | Each call goes to |
/// |---|---|
/// | `impl Wrapper` | `target.name(arguments)` |
/// | `impl Trait for Wrapper` | the target's own impl of `Trait`, found through up to two pointers |
/// | one method, in any `impl` or `trait` | `target.name(arguments)`, whatever the block says |
///
/// An argument of type `Self`, `&Self` or `&mut Self` is replaced by its own target, so that
/// `a + b` adds the two fields. Where the dependency is renamed, add `crate = path`.
///
/// # `#[returns]`
///
/// | Form | The method returns |
/// |---|---|
/// | `#[returns(Self)]` | a wrapper whose one field is the result |
/// | `#[returns(path)]` | `path(result)`, for a function, a tuple struct or a variant |
/// | <code>#[returns(\|result\| …)]</code> | the value of the closure, which may read `self` |
/// | `#[returns(self)]` | `self`, for chained calls; the result is dropped |
pub use overload_macros::delegate;

/// What `#[delegate]` expands to.
pub mod private {
    pub use super::deref_search::{Accepts, Same, search};
    pub use super::helpers::{Reborrow, pipe};
}
