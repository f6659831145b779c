//! Two tools that steer type inference: one delays it, and the other gives it a default.

use core::marker::PhantomData;

/// `Is` is `T`, but only once `Self` is known.
///
/// rustc selects no impl for a `Self` that is still an inference variable. So a bound on `Is` waits
/// until then, and is never checked if an error leaves `Self` unknown.
pub trait OnceKnown<T> {
    /// `T`.
    type Is;
}

impl<Any: ?Sized, T> OnceKnown<T> for Any {
    type Is = T;
}

/// Gives an inference variable a default, where an equality would force it.
///
/// For the opaque type of [`inference_default`], the bound `Of<T>: Suggests<U>` always holds. If
/// nothing has fixed `U` yet, it also makes `U` a `T`, because rustc prefers the declared bound of
/// an opaque type to an impl.
pub trait InferenceDefault {
    /// Suggests `T`.
    type Of<T>: Suggests<T>;
}

impl InferenceDefault for () {
    type Of<T> = ();
}

/// Brings the opaque type into a call. Type parameters that receive it are called `Infer`.
#[inline(always)]
pub const fn inference_default() -> PhantomData<impl InferenceDefault> {
    PhantomData::<()>
}

/// Holds for all types. See [`InferenceDefault`].
pub trait Suggests<T> {}

impl<Any: ?Sized, T> Suggests<T> for Any {}
