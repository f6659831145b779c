//! Casts between a type parameter and the type that it stands for. A cast is a downcast of `dyn Any`,
//! which an optimised build folds away.

use core::any::{Any, TypeId};

/// Whether `A` and `B` are one type.
#[inline(always)]
pub fn is<A: ?Sized + 'static, B: ?Sized + 'static>() -> bool {
    TypeId::of::<A>() == TypeId::of::<B>()
}

/// Casts from `A` to `B`, which are known to be one type.
///
/// A type that borrows has no `TypeId`, but a function over all its lifetimes has. So this turns an
/// `Option<&T>` into an `Option<&u8>`:
///
/// ```text
/// retype::<fn(Option<&T>) -> Option<&T>, fn(Option<&T>) -> Option<&u8>>(|same| same)(value)
/// ```
#[inline(always)]
pub fn retype<A: 'static, B: 'static>(value: A) -> B {
    // `dyn Any` gives only a reference without a box, so the value is moved out of an `Option`.
    let mut slot = Some(value);
    let same = (&mut slot as &mut dyn Any).downcast_mut::<Option<B>>();
    same.and_then(Option::take).expect("a method is chosen only for its own types")
}

/// Returns `identity`, the identity function of a type. Each lifetime that the type leaves to inference
/// is then `'static`, as it is in a signature.
#[inline(always)]
pub fn require_static<Identity: 'static>(identity: Identity) -> Identity {
    identity
}

/// `Sized`, with an error message of its own.
#[diagnostic::on_unimplemented(
    message = "this method would never run, as the dispatcher's type parameter cannot be `{Self}`",
    label = "this type is unsized",
    note = "sealed dispatch goes by exact types: name a sized one, such as `String`, `&'static str` or `Vec<u8>`",
    note = "or declare `T: ?Sized + 'static`, or `T: ?Sized` with the option `borrowed`"
)]
pub trait SizedClass {}

#[diagnostic::do_not_recommend]
impl<T> SizedClass for T {}

/// Compiles only if `Class` is sized, and so can be the argument of a dispatcher's type parameter.
pub const fn can_be_sized<Class: SizedClass + ?Sized>() {}
