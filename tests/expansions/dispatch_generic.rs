//! A dispatcher on a type parameter.

use overload_runtime::singledispatch;

#[singledispatch]
fn bits<T: 'static>(_value: &T) -> usize {
    8 * size_of::<T>()
}
