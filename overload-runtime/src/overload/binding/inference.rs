//! Small traits that steer type inference.

use crate::overload::results::outcome::Never;
use core::marker::PhantomData;

/// `Is` stays unknown for as long as `Self` does.
pub trait Then<T> {
    /// `T`.
    type Is;
}

impl<Any: ?Sized, T> Then<T> for Any {
    type Is = T;
}

/// For the type of [`inference_default`], `Of<T>: Suggests<U>` holds for all types, but makes `U` a `T` if
/// nothing has fixed it yet: rustc prefers the declared bound of an opaque type to an impl.
pub trait InferenceDefault {
    /// Suggests `T`.
    type Of<T>: Suggests<T>;
}

impl InferenceDefault for () {
    type Of<T> = ();
}

/// Brings an opaque type into a call.
#[inline(always)]
pub const fn inference_default() -> PhantomData<impl InferenceDefault> {
    PhantomData::<()>
}

/// Holds for all types.
pub trait Suggests<T> {}

impl<Any: ?Sized, T> Suggests<T> for Any {}

/// The type of a variable, so that passing it on reborrows a `&mut` where a generic would move it.
pub struct TypeOf<T>(PhantomData<fn(T) -> T>);

impl<T> TypeOf<T> {
    /// For the branch that runs.
    pub const SAME: Self = Self(PhantomData);

    /// For the branch that does not.
    pub const fn place(_: *const T) -> Self {
        Self::SAME
    }

    /// Returns its argument.
    #[inline(always)]
    pub const fn pass(self, value: T) -> T {
        value
    }
}

/// Starts code that is there only to have its types inferred, and that ends with [`end_dead_code`].
///
/// The borrow checker must not see that code: it tests overloads that are not chosen, whose
/// lifetimes need not fit. After a `return` it would raise `unreachable_code`, which a user may
/// forbid. This call diverges too, but rustc learns that `T` is `!` only after it has run that lint.
pub fn begin_dead_code<T>(_: PhantomData<T>) -> T {
    unreachable!()
}

/// Takes the same marker as [`begin_dead_code`], and so makes its result `!`.
pub fn end_dead_code(_: PhantomData<Never>) {}
