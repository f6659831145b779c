//! The run-time table of a set of `#[overload(dyn)]` overloads: a dispatcher on every argument.
//!
//! The set has a static and a function, and each overload adds an entry for each number of
//! arguments that it can take. The macro crate's `dispatch::apply_table` writes all three.

use super::describe::Places;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::{Form, Object};
use crate::dispatch::raw::params::param_kind::Unsized;
use crate::dispatch::raw::params::signature::Parameters;
use crate::dispatch::raw::slow_path::descriptor::{Descriptor, DispatcherRef, Method};
use crate::dispatch::raw::slow_path::guarded_call::Call;
use crate::dispatch::report::DispatchError;
use crate::dispatch::resolution::{MAX_DISPATCHED, Site};
use core::any::Any;
use core::marker::PhantomData;
use std::boxed::Box;
use std::vec::Vec;

pub struct DynamicSet(pub fn() -> DispatcherRef);

type Thunk<List> = fn(Values<'_>, CallTarget<((), List)>) -> Box<dyn Any>;
type Plain = Form<Object, false, false>;

/// The arguments of `apply`, as the chosen overload reads them.
#[derive(Clone, Copy)]
pub struct Values<'a>(&'a [FatPtr], PhantomData<&'a dyn Any>);

impl<'a> Values<'a> {
    #[inline]
    pub fn to_borrow<const AT: usize>(self) -> Argument<'a, &'a dyn Any, Plain, AT> {
        Argument::new(ErasedPtr::lent(self.0[AT]))
    }

    #[inline]
    pub fn to_clone<const AT: usize>(self) -> Argument<'a, Box<dyn Any>, Plain, AT> {
        Argument::new(ErasedPtr::lent(self.0[AT]))
    }
}

impl Call for &mut [FatPtr] {
    fn count(&self) -> usize {
        self.len()
    }

    fn key(&self, at: usize) -> Word {
        self[at].meta
    }

    fn held(&self, at: usize) -> ErasedPtr {
        ErasedPtr::lent(self[at])
    }

    fn replace(&mut self, at: usize, held: ErasedPtr) {
        self[at] = held.wide;
    }

    fn ask(&self, _: CallTarget) -> bool {
        unreachable!("an overload has no guard")
    }

    fn wants_errors(&self) -> bool {
        true
    }
}

impl DynamicSet {
    pub fn description(site: &'static Site) -> Descriptor {
        let (place, ()) = <(Argument<&dyn Any, Plain, 0>, ())>::list();
        let mut description = Descriptor::new(site);
        description.declaration.is_variadic = true;
        for index in 0..MAX_DISPATCHED {
            let dispatched = place.describe((index, "", false), Unsized, |any| any);
            Descriptor::dispatch_on(&mut description, dispatched, [false; 2]);
        }
        description
    }

    pub const fn register<List: Parameters>(
        self,
        site: &'static Site,
        precedence: i32,
        thunk: Thunk<List>,
    ) -> Method {
        Method {
            source: self.0,
            site,
            precedence,
            signature: List::SIGNATURE,
            thunk: Word::of_function(thunk),
            ask: Word::NONE,
            captures: Word::NONE,
            preparations: &[],
        }
    }

    pub fn apply(self, arguments: &[&dyn Any]) -> Result<Box<dyn Any>, DispatchError> {
        let (mut few, mut many) = ([FatPtr::NULL; MAX_DISPATCHED], Vec::new());
        let mut pointers = few.get_mut(..arguments.len()).unwrap_or_else(|| {
            many.resize(arguments.len(), FatPtr::NULL);
            &mut many
        });
        for (pointer, argument) in pointers.iter_mut().zip(arguments) {
            *pointer = FatPtr::of::<dyn Any>(*argument);
        }
        let step = self.0().find_slowly(&mut pointers, &mut [], None)?;
        // SAFETY: fact 5: only `register` adds to this table.
        let thunk: fn(Values<'_>, CallTarget) -> Box<dyn Any> =
            unsafe { step.0.thunk().function() };
        Ok(thunk(Values(pointers, PhantomData), step))
    }
}

#[inline]
pub fn boxed<T: Any>(result: T) -> Box<dyn Any> {
    Box::new(result)
}
