//! Sealed dispatch on a type parameter that may borrow, inside another type.

use overload_runtime::singledispatch;

#[singledispatch(sealed)]
mod bytes {
    #[singledispatch(borrowed)]
    pub fn as_bytes<T>(_items: &[T]) -> Option<&[u8]> {
        None
    }

    #[register(as_bytes)]
    fn of_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}
