//! A reference that the body of an `#[async_trait]` method never uses.
//!
//! `#[async_trait]` leaves it out of the future, which is then `Send` whatever the reference points to.
//! A call holds every argument, so wrapping the method could make it fail to compile. The call
//! therefore holds such an argument only if it is `Send`, and else an empty stand-in.

/// `Ignored(argument).if_send()` is what the call holds.
pub struct Ignored<T>(pub T);

impl<T: Send> Ignored<T> {
    #[inline]
    pub fn if_send(self) -> T {
        self.0
    }
}

/// Replaces an argument that is not `Send`. rustc turns to this where the inherent method's bound fails.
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
