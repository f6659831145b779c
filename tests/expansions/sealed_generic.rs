//! Sealed dispatch on a type parameter.

use overload_runtime::singledispatch;

#[singledispatch(sealed)]
mod sizes {
    #[singledispatch]
    pub fn bits<T>(_value: &T) -> usize {
        8 * size_of::<T>()
    }

    #[register(bits)]
    fn of_flag(_: &bool) -> usize {
        1
    }
}
