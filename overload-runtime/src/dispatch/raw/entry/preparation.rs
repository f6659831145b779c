//! Code that a declaration compiles for the classes of a method that calls `next_method!()`.
//!
//! The next method may need the generic fallback for such a class, or its vtable as the declared
//! trait. A call of the dispatcher brings those for its own arguments, but not for a converted one,
//! a new one, or a method that is called directly. So the declaration implements [`Prepares`] for
//! every type that meets its bounds, and each method asks for its own classes.

use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::slow_path::descriptor::{Preparation, Prepared};
use core::marker::PhantomData;

/// Implemented by the type that owns a dispatcher. `NAME` is a hash of the dispatcher's name.
///
/// `PARAMETER` is the index of a parameter that is declared as a trait object, and `Class` implements
/// the trait. Or it is [`GENERIC_FALLBACK`], and `Class` lists the classes of all the parameters.
pub trait Prepares<const NAME: u64, const PARAMETER: usize, Class: ?Sized> {
    fn prepare() -> Prepared;
}

pub const GENERIC_FALLBACK: usize = usize::MAX;

/// Its constant `PREPARATION` is the inherent one where `Owner` has the impl, and else that of
/// [`Unprepared`].
pub struct PreparationProbe<Owner: ?Sized, const NAME: u64, const PARAMETER: usize, Class: ?Sized>(
    PhantomData<fn(&Owner, &Class)>,
);

impl<Owner, const NAME: u64, const PARAMETER: usize, Class>
    PreparationProbe<Owner, NAME, PARAMETER, Class>
where
    Owner: ?Sized + Prepares<NAME, PARAMETER, Class>,
    Class: ?Sized,
{
    pub const PREPARATION: Preparation = Some(Owner::prepare);
}

impl<Owner, const NAME: u64, const PARAMETER: usize, P> PreparationProbe<Owner, NAME, PARAMETER, P>
where
    Owner: ?Sized + Prepares<NAME, PARAMETER, P::Target>,
    P: Pointer,
{
    /// The same where an alias hides a pointer to the class.
    pub const PREPARATION_OF_POINTEE: Preparation = Some(Owner::prepare);
}

pub trait Unprepared {
    const PREPARATION: Preparation = None;
    const PREPARATION_OF_POINTEE: Preparation = None;
}

impl<Owner: ?Sized, const NAME: u64, const PARAMETER: usize, Class: ?Sized> Unprepared
    for PreparationProbe<Owner, NAME, PARAMETER, Class>
{
}
