//! A value that is taken once.

/// An `Option` with a tag of its own.
///
/// `Option<String>` keeps its tag in the string's capacity, whose value the optimizer does not know,
/// so each access would test it at run time. The tests of a separate tag fold away.
#[repr(u8)]
pub enum Slot<T> {
    Empty,
    Full(T),
}

#[cold]
fn taken_twice() -> ! {
    unreachable!("each part of a call is taken once")
}

impl<T> Slot<T> {
    #[inline]
    pub fn get(&self) -> &T {
        let Self::Full(value) = self else { taken_twice() };
        value
    }

    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        let Self::Full(value) = self else { taken_twice() };
        value
    }

    #[inline]
    pub fn take(&mut self) -> T {
        let Self::Full(value) = core::mem::replace(self, Self::Empty) else { taken_twice() };
        value
    }
}
