//! Type equality as a bound, `A: Same<Type = B>`, with functions that turn an `A` into a `B`.

/// `Self` is `Type`.
///
/// rustc refuses a private type as the associated type of an impl whose header is all public. Such
/// an impl has the bound `Private: Same<Type = T>`, and gives `T` instead.
pub trait Same: Sized {
    /// `Self`.
    type Type;
    /// Returns its argument.
    fn value(value: Self) -> Self::Type;
    /// Returns its argument.
    fn future(future: impl Future<Output = Self>) -> impl Future<Output = Self::Type>;
    /// Returns its argument.
    fn iterator(iterator: impl Iterator<Item = Self>) -> impl Iterator<Item = Self::Type>;
}

impl<T> Same for T {
    type Type = T;

    #[inline(always)]
    fn value(value: T) -> T {
        value
    }

    #[inline(always)]
    fn future(future: impl Future<Output = T>) -> impl Future<Output = T> {
        future
    }

    #[inline(always)]
    fn iterator(iterator: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
        iterator
    }
}

/// [`Same::future`], with a result that rustc reads by the caller's bound and not by the impl.
#[inline(always)]
pub fn same_future<T: Same>(future: impl Future<Output = T>) -> impl Future<Output = T::Type> {
    T::future(future)
}

/// The same for [`Same::iterator`].
#[inline(always)]
pub fn same_iterator<T: Same>(iterator: impl Iterator<Item = T>) -> impl Iterator<Item = T::Type> {
    T::iterator(iterator)
}
