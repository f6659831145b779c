//! A `match` as the target: with arms that are variables, a computed value and a place.

use overload_runtime::delegate;

#[delegate(match self { Self::List(list) => list, Self::Queue(queue) => queue })]
impl Bytes {
    #[delegate(call = len)]
    fn count(&self) -> usize;
    #[delegate(match self { Self::List(list) => list.as_slice(), Self::Queue(queue) => *queue })]
    fn iter(&self) -> impl Iterator<Item = &u8>;
}
