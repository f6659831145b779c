//! Two free overloads.

use overload_runtime::overload;

#[overload]
fn size(text: &str) -> usize {
    text.len()
}

#[overload(size)]
fn size<T>(items: &[T], extra: usize) -> usize {
    items.len() + extra
}
