//! The run-time table of a set of `#[overload(dyn)]` overloads: a dispatcher on every argument.
//!
//! The set has a static and a function, and each overload adds a method for each number of arguments
//! that it can take. The macro crate's `apply_table` writes all three.
#![allow(unsafe_code)]

use super::describe::describe_any_arguments;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::erased::raw_word::FnPtr;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::Form;
use crate::dispatch::raw::params::opener::Object;
use crate::dispatch::raw::params::signature::Parameters;
use crate::dispatch::raw::slow_path::descriptor::{Descriptor, DispatcherRef, Method};
use crate::dispatch::raw::slow_path::guarded_call::ErasedCall;
use crate::dispatch::raw::slow_path::plan::Guard;
use crate::dispatch::report::DispatchError;
use crate::dispatch::resolution::{MAX_DISPATCHED, Site};
use core::any::Any;
use core::marker::PhantomData;
use std::boxed::Box;
use std::vec::Vec;

pub struct DynamicSet(pub fn() -> DispatcherRef);

type Thunk<Method> = fn(Values<'_>, CallTarget<Method>) -> Box<dyn Any>;

/// The arguments of `apply`, as the chosen overload reads them.
#[derive(Clone, Copy)]
pub struct Values<'a>(&'a [FatPtr], PhantomData<&'a dyn Any>);

impl<'a> Values<'a> {
    #[inline]
    pub fn to_borrow<const AT: usize>(self) -> Argument<'a, &'a dyn Any, Form<Object>, AT> {
        // SAFETY: each value is a `&'a dyn Any`.
        unsafe { Argument::new(ErasedPtr::borrowed(self.0[AT])) }
    }

    /// It is declared as a box so that `copy` can make a value or a box of it.
    #[inline]
    pub fn to_clone<const AT: usize>(self) -> Argument<'a, Box<dyn Any>, Form<Object>, AT> {
        // SAFETY: it is a borrow for `'a`, which `Argument::into_owned` refuses to give away.
        unsafe { Argument::new(ErasedPtr::borrowed(self.0[AT])) }
    }
}

impl ErasedCall for &mut [FatPtr] {
    fn count(&self) -> usize {
        self.len()
    }

    fn erased(&self, at: usize) -> ErasedPtr {
        ErasedPtr::borrowed(self[at])
    }

    fn wants_errors(&self) -> bool {
        true
    }

    unsafe fn key(&self, at: usize) -> Key {
        Key::from_metadata(self[at].meta)
    }

    unsafe fn replace(&mut self, at: usize, erased: ErasedPtr) {
        self[at] = erased.pointer;
    }

    unsafe fn ask(&self, _: Guard) -> bool {
        unreachable!("an overload has no guard")
    }
}

impl DynamicSet {
    pub fn description(site: &'static Site) -> Descriptor {
        describe_any_arguments(site)
    }

    pub const fn register<List: Parameters>(
        self,
        site: &'static Site,
        precedence: i32,
        thunk: Thunk<((), List)>,
    ) -> Method {
        Method {
            dispatcher: self.0,
            site,
            precedence,
            signature: List::SIGNATURE,
            // SAFETY: it is a function pointer.
            thunk: unsafe { FnPtr::new(thunk) },
            ask: None,
            captures: None,
            preparations: &[],
        }
    }

    pub fn apply(self, arguments: &[&dyn Any]) -> Result<Box<dyn Any>, DispatchError> {
        let mut few = [FatPtr::NULL; MAX_DISPATCHED];
        let mut many = Vec::new();
        let mut pointers = few.get_mut(..arguments.len()).unwrap_or_else(|| {
            many.resize(arguments.len(), FatPtr::NULL);
            &mut many
        });
        for (pointer, argument) in pointers.iter_mut().zip(arguments) {
            *pointer = FatPtr::of::<dyn Any>(*argument);
        }
        // SAFETY: the dispatcher takes any number of `&dyn Any`.
        let target = unsafe { self.0().find_slowly(&mut pointers, &mut [], None) }?;
        // SAFETY: fact 5: only `register` adds to this table.
        let thunk: Thunk<()> = unsafe { target.entry().thunk().typed() };
        Ok(thunk(Values(pointers, PhantomData), target))
    }
}

#[inline]
pub fn boxed<T: Any>(result: T) -> Box<dyn Any> {
    Box::new(result)
}
