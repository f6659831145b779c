//! `#[async_trait]` leaves an unused reference out of its future, which is then `Send` whatever
//! that points to. A call holds such an argument only if it is `Send`, and else an empty stand-in.

pub struct Ignored<T>(pub T);

impl<T: Send> Ignored<T> {
    #[inline]
    pub fn if_send(self) -> T {
        self.0
    }
}

/// rustc turns to a trait's method where the bounds of the inherent one do not hold.
pub trait StandIn {
    type Empty;

    fn if_send(self) -> Self::Empty;
}

impl<T: ?Sized> StandIn for Ignored<&T> {
    type Empty = &'static [(); 0];

    #[inline]
    fn if_send(self) -> Self::Empty {
        &[]
    }
}

impl<T: ?Sized> StandIn for Ignored<&mut T> {
    type Empty = &'static mut [(); 0];

    #[inline]
    fn if_send(self) -> Self::Empty {
        &mut []
    }
}
