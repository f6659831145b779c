use core::iter::IntoIterator;
use overload_runtime::{Slice, class, delegatable, delegate, slice};

#[class]
struct Cells(#[base(deref)] [u8; 3]);

#[delegate(self.0)]
impl Cells {
    #[returns(Self)]
    fn clone(&self) -> Self;
    #[cfg(not(test))]
    #[returns(|last| last.copied())]
    fn last(&self) -> Option<u8>;
}

#[delegate(self.0)]
impl AsRef<[u8]> for Cells {
    fn as_ref(&self) -> &[u8];
}

#[delegate(self.0)]
impl IntoIterator for Cells {
    type Item = u8;
    type IntoIter = core::array::IntoIter<u8, 3>;
    fn into_iter(self) -> Self::IntoIter;
}

#[delegatable]
trait Digits {
    fn digits(&self) -> impl core::iter::Iterator<Item = u8>;
}

impl Digits for u8 {
    fn digits(&self) -> impl core::iter::Iterator<Item = u8> {
        core::iter::once(*self)
    }
}

#[delegate(self.0[0], all)]
impl Digits for Cells {}

#[delegate(Digits)]
enum Number<T> {
    Digit(u8),
    Other(T),
}

pub fn check() {
    assert!(Number::Other(Cells([1, 2, 3])).digits().eq(Number::<u8>::Digit(1).digits()));
    const STEP: usize = 2;
    const BACKWARDS: Slice = slice![::-STEP];
    let cells = Cells([1, 2, 3]);
    assert!(BACKWARDS.apply(cells.as_ref()).eq(&[3, 1]));
    assert!(slice![1:].apply(cells.clone()).eq([2, 3]));
    assert_eq!((cells.last(), cells.first()), (Some(3), Some(&1)));
}
