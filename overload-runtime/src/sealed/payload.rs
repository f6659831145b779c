//! Finding the payload of a `#[class]` enum by its type, and moving it out.
//!
//! A `match` that moves would not compile for an enum that implements `Drop`, and code that builds a
//! variant would hide from `dead_code` that the user never does. So both are done through pointers.
#![allow(unsafe_code)]

use super::argument_checks::still_held;
use core::marker::PhantomData;
use core::mem::MaybeUninit;

/// An enum with a variant whose payload is a `Payload`. Generated code writes `_` for `Place`, and
/// rustc infers the `At` of the one impl that fits.
///
/// # Safety
/// [`Self::get_mut`] gives the only field of the variant that `self` is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variant that holds just a `{Payload}`",
    label = "not the type of a variant of `{Self}`",
    note = "a method takes the only field of a variant of a `#[class]` enum, or the enum as its dispatcher writes it"
)]
pub unsafe trait Holds<Payload: ?Sized, Place> {
    /// The index of that variant in `Variants::NAMES`.
    const INDEX: usize;
    /// An error message for each later variant whose payload is written like this one.
    const REPEATS: &'static [&'static str] = &[];

    /// The payload, if `self` is that variant.
    fn get(&self) -> Option<&Payload>;
    fn get_mut(&mut self) -> Option<&mut Payload>;

    /// Moves the payload out of `self`, which is that variant.
    #[inline(always)]
    fn take(self) -> (Payload, Emptied<Self, Payload>)
    where
        Self: Sized,
        Payload: Sized,
    {
        let mut whole = MaybeUninit::new(self);
        let start = whole.as_ptr().addr();
        // SAFETY: `whole` has just been initialised.
        let field = Self::get_mut(unsafe { whole.assume_init_mut() });
        let field = &raw const *still_held(field);
        // SAFETY: the field is all that the variant owns, and a `MaybeUninit` never drops it.
        let payload = unsafe { field.read() };
        (payload, Emptied { whole, offset: field.addr() - start, payload: PhantomData })
    }
}

/// An enum whose payload has been moved out. It owns nothing.
pub struct Emptied<Enum, Payload> {
    whole: MaybeUninit<Enum>,
    offset: usize,
    /// Invariant, or a payload with a shorter lifetime could be put back.
    payload: PhantomData<fn(Payload) -> Payload>,
}

impl<Enum, Payload> Emptied<Enum, Payload> {
    /// The same variant with `payload`, for `next_method!`.
    #[inline(always)]
    pub fn refill(mut self, payload: Payload) -> Enum {
        // SAFETY: this is an assignment through `get_mut`, without the drop of the old payload.
        unsafe {
            self.whole.as_mut_ptr().byte_add(self.offset).cast::<Payload>().write(payload);
            self.whole.assume_init()
        }
    }
}

impl<Enum: Copy, Payload> Copy for Emptied<Enum, Payload> {}

impl<Enum: Copy, Payload> Clone for Emptied<Enum, Payload> {
    fn clone(&self) -> Self {
        *self
    }
}
