//! Lets generated code act on whether two types are the same.
//!
//! [`TypePair`] has its methods only if they may be, and calling one tells inference that they are.
//! Otherwise method lookup goes on to those of [`DifferentTypes`]. No `unsafe` code trusts the answer.

use core::marker::PhantomData;
use core::ops::Deref;

/// Two types to compare.
pub struct TypePair<A: ?Sized, B: ?Sized>(DifferentTypes<A>, PhantomData<B>);

/// What a [`TypePair`] derefs to. `A` is the first of its types.
pub struct DifferentTypes<A: ?Sized>(PhantomData<A>);

/// The pair of `A` and the type of `_value`.
#[inline(always)]
pub fn type_pair<A: ?Sized, B: ?Sized>(first: PhantomData<A>, _value: &B) -> TypePair<A, B> {
    TypePair(DifferentTypes(first), PhantomData)
}

impl<T: ?Sized> TypePair<T, T> {
    /// `value`, which needs no conversion.
    #[inline(always)]
    pub fn __convert<R>(&self, value: T, _convert: impl FnOnce(T) -> R) -> T
    where
        T: Sized,
    {
        value
    }
}

impl<A: ?Sized> DifferentTypes<A> {
    /// `value`, converted to the first type.
    #[inline(always)]
    pub fn __convert<B>(&self, value: B, convert: impl FnOnce(B) -> A) -> A
    where
        A: Sized,
    {
        convert(value)
    }
}

impl<A: ?Sized, B: ?Sized> Deref for TypePair<A, B> {
    type Target = DifferentTypes<A>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
