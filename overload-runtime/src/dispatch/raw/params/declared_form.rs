//! The forms that a dispatched parameter can be declared in.
//!
//! Trusted: `Declared` holds only if the declared class has the auto traits that the form says (fact 4).

use super::opener::Opens;
use crate::dispatch::hierarchy::AutoTraits;
use crate::dispatch::raw::erased::ownership::{Carrier, Pointer};
use core::marker::PhantomData;

/// The auto traits that a trait object is said to have, as a type.
pub struct Markers<const SEND: bool, const SYNC: bool>;

/// `T` has these auto traits.
pub trait KeptBy<T: ?Sized> {}
impl<T: ?Sized> KeptBy<T> for Markers<false, false> {}
impl<T: ?Sized + Send> KeptBy<T> for Markers<true, false> {}
impl<T: ?Sized + Sync> KeptBy<T> for Markers<false, true> {}
impl<T: ?Sized + Send + Sync> KeptBy<T> for Markers<true, true> {}

/// What a macro takes a declared type for. `Declared` holds only if it is right.
pub struct Form<Opener, const SEND: bool = false, const SYNC: bool = false>(PhantomData<Opener>);

/// `D` is a pointer of this form. All that follows from that is in associated types, so that a `D`
/// which is none gets this one error.
#[diagnostic::on_unimplemented(
    message = "`{D}` cannot be dispatched on",
    label = "not a dispatchable form",
    note = "a dispatched parameter is `&dyn T`, `&mut dyn T`, `Box<dyn T>`, `Rc<dyn T>` or `Arc<dyn T>`, where `T` extends `Any` or is `Error`; a reference to such an `Rc` or `Arc`, but not of `Error`; a reference to a `#[class]` enum; or a type parameter"
)]
pub trait Declared<D> {
    const AUTO_TRAITS: AutoTraits;
    /// `D` itself.
    type Pointer: Pointer;
    type Carrier: Carrier;
    type Opener: Opens<Self::Pointer>;
    type Markers;

    fn pointer(declared: D) -> Self::Pointer;
    fn pointer_ref(declared: &D) -> &Self::Pointer;
}

#[diagnostic::do_not_recommend]
impl<D: Pointer, Opener: Opens<D>, const SEND: bool, const SYNC: bool> Declared<D>
    for Form<Opener, SEND, SYNC>
where
    Markers<SEND, SYNC>: KeptBy<Opener::Contents>,
{
    const AUTO_TRAITS: AutoTraits = AutoTraits { send: SEND, sync: SYNC };
    type Pointer = D;
    type Carrier = D::Carrier;
    type Opener = Opener;
    type Markers = Markers<SEND, SYNC>;

    #[inline]
    fn pointer(declared: D) -> D {
        declared
    }

    #[inline]
    fn pointer_ref(declared: &D) -> &D {
        declared
    }
}

/// What the declared pointer points to.
pub type Pointee<D, F> = <<F as Declared<D>>::Opener as Opens<<F as Declared<D>>::Pointer>>::Target;
/// The declared class.
pub type Contents<D, F> =
    <<F as Declared<D>>::Opener as Opens<<F as Declared<D>>::Pointer>>::Contents;
/// `dyn Any` or `dyn Error`.
pub type Root<D, F> = <<F as Declared<D>>::Opener as Opens<<F as Declared<D>>::Pointer>>::Root;

/// The forms of two dispatched arguments that can change places.
#[diagnostic::on_unimplemented(
    message = "a `symmetric` method needs a dispatcher with two dispatched parameters of one type",
    label = "its arguments cannot change places"
)]
pub trait Pair {}

#[diagnostic::do_not_recommend]
impl<T> Pair for (T, (T, ())) {}
