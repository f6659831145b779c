//! The documentation of `#[delegate]`, and what its generated code calls.

mod common_type;
mod deref_search;
mod either;
mod helpers;
mod place;
mod type_pair;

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
/// | `impl Trait for Wrapper`, with `all` after the target | as above, for each method of a [`delegatable`] trait that the block does not write |
/// | an enum, with traits in place of the target | the one field of the variant, for each method of those [`delegatable`] traits |
///
/// An argument of type `Self`, `&Self` or `&mut Self` is replaced by its own target, so that
/// `a + b` adds the two fields. Where the dependency is renamed, add `crate = path`.
///
/// # `call = name`
///
/// On a method, `#[delegate(call = name)]` calls `target.name(arguments)` on the block's target. It
/// may follow a target of its own, which can then be `self`: `#[delegate(self, call = size)]`.
///
/// # `match`
///
/// If the target is a `match`, each arm gets its own call and its own `#[returns]`, so the arms may
/// have different types. An arm may also `return` or panic. Their results may be different iterators
/// behind `impl Iterator`, and in a trait impl different futures behind `impl Future`.
///
/// An arm is a value, as in any `match`. So a `Copy` place such as `self.count` is copied: write
/// `&mut self.count` to change it. A place in `self` that is not `Copy` is borrowed as `self` is,
/// except in a `const fn`. Under `&mut self`, put a field of a packed struct in braces.
///
/// If all arms coerce to the type of one, the call is made on that type: `&String` beside `&str` is a
/// `&str`. Beside a pointer to a trait object, a pointer to a sized type must coerce to it. That goes
/// for any unsized type but a slice, `str`, `CStr`, `OsStr` and `Path`. To keep such arms apart, let
/// the arm be a reference to the pointer, such as a `&Box<dyn Trait>`.
///
/// The arms must have one type if the target is in braces, if one arm is a cast and another is not,
/// if an arm is an array such as `&[]`, or if the method takes another `Self`.
///
/// # `#[returns]`
///
/// | Form | The method returns |
/// |---|---|
/// | `#[returns(Self)]` | a wrapper whose one field is the result |
/// | `#[returns(path)]` | `path(result)`, for a function, a tuple struct or a variant |
/// | <code>#[returns(\|result\| …)]</code> | the value of the closure, which may read `self` |
/// | `#[returns(self)]` | `self`, for chained calls; the result is dropped |
///
/// # Rare cases
///
/// [The manual](crate::manual::delegation) teaches the common ones.
///
/// - `#[delegate]` on one method needs none on the block, unless that has `#[overload]`. It also writes
///   a provided method in a `trait`.
/// - Generics, `async`, `const`, `unsafe`, `#[cfg]`, docs and other attributes mean what they do on any
///   function. The function gets `#[inline]` unless it has an `#[inline]` or `#[cold]` of its own.
/// - If the method takes `self` and the target's takes `&mut self`, write `mut self`.
/// - Where the target takes or returns the wrapper itself, as the `Vec<Node>` in a `Node` does, write
///   `Node` instead of `Self`.
/// - The bodies are written first, whether this stands above or below `#[overload]`, `#[wraps]`,
///   `#[class]` or a dispatch attribute.
///
/// In a trait impl, a call never goes to an inherent method or to another trait's method of the same
/// name.
///
/// | In a trait impl | What happens |
/// |---|---|
/// | `&self` or `&mut self`, and the target is a pointer without the trait | the call looks through up to two pointers, as in `Box<dyn Trait>` or a guard of one. For more, or where the wrapper is an argument of the trait, write `*self.0` |
/// | `impl Trait for &Wrapper` | a field is borrowed in the same way; a computed target such as `self.0.chars()` is handed on as it is |
/// | an argument whose type is the wrapper's name | it is replaced by its target, like `Self`: `impl Add<&Metres> for &Metres` |
/// | no `self`, as in `Default` or `FromStr` | `#[returns]` tells which type's function to call |
/// | `self: Pin<&mut Self>` | the field is pinned, which needs `Unpin`. Otherwise make the target a projection: `self.project().inner` |
/// | `self: Box<Self>`, `self: Rc<Self>` | the target is handed on as it is, so it must be such a pointer |
pub use overload_macros::delegate;

/// Lets [`delegate`] forward a whole trait, in any crate.
///
/// ```
/// use overload_runtime::{delegatable, delegate};
///
/// #[delegatable]
/// trait Source {
///     type Item;
///     fn next(&mut self) -> Self::Item;
/// }
///
/// struct Ones;
///
/// impl Source for Ones {
///     type Item = u8;
///     fn next(&mut self) -> u8 {
///         1
///     }
/// }
///
/// #[delegate(Source)]
/// enum Any<S> {
///     Ones(Ones),
///     Other(S),
/// }
///
/// struct Wrapper<S>(S);
///
/// #[delegate(self.0, all)]
/// impl<S: Source> Source for Wrapper<S> {
///     type Item = S::Item;
/// }
///
/// assert_eq!(Any::Other(Wrapper(Ones)).next(), 1);
/// ```
///
/// It declares a hidden macro with the trait's name, which a `use` of the trait imports too. The macro
/// repeats the signatures where the trait is forwarded, so the names in them must be in scope there,
/// unless their paths start with `crate::` or `::`. A trait with `#[overload]` has that macro already.
///
/// | In the trait | With `all` | On an enum |
/// |---|---|---|
/// | a generic parameter | the impl gives its argument | as in `#[delegate(Map<u8>)]`; left out, it has its default, or else every argument that the fields allow |
/// | an associated type | write it | that of the fields, which must agree |
/// | a constant, or a function without `self` | write it | an error |
/// | a result `Self`, `Option<Self>` or `Result<Self, E>` | list the method with `#[returns]` | goes in the same variant |
/// | a parameter `Self`, `&Self` or `&mut Self` | is replaced by its target | an error |
/// | `Self` elsewhere in a signature; `self: Rc<Self>` | write the method | an error |
/// | `self: Box<Self>` | the target is boxed, unless it is a box | the same |
/// | `self: Pin<&mut Self>` | needs `Unpin` | the same |
/// | a result `impl Trait` | is handed on | must be an iterator or a future |
/// | `unsafe trait` | write `unsafe impl` | an error |
/// | `#[class]` | put it on the impl too | is added; a generic enum gets an error |
/// | `#[cfg]` | is judged in the trait's crate | the same |
///
/// A provided member that cannot be forwarded keeps the trait's default. So does one that needs a
/// sized `Self`, in an impl for a pointer to an unsized type or on an enum that holds a trait object.
/// Where an enum gets an error,
/// write `#[delegate(match self { .. }, all)]` on an impl, and the member in it.
pub use overload_macros::delegatable;

/// What `#[delegate]` expands to.
pub mod private {
    pub use super::common_type::{first_arm, result_of, with_type};
    pub use super::deref_search::{Accepts, Same, search};
    pub use super::either::Either;
    pub use super::helpers::{Reborrow, never, pipe};
    pub use super::place::{BorrowCopy, BorrowOther, CopyOrBorrow, PlaceType, place_type};
    pub use super::type_pair::type_pair;
    pub use overload_macros::__delegated_impl as delegated_impl;
}
