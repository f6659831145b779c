//! The run-time table of a set of `#[overload(dyn)]` overloads: a dispatcher on every argument.
//!
//! The set has a static and a function, and each overload adds an entry for each number of
//! arguments that it can take. The macro crate's `dispatch::dynamic` writes all three:
//!
//! ```text
//! fn __overloads() -> DynamicSet { static CORE: Core = Core::new(); DynamicSet::new(&CORE, …) }
//! fn apply(arguments: &[&dyn Any]) -> Result<Box<dyn Any>, DispatchError> {
//!     Self::__overloads().apply(arguments)
//! }
//! submit!(|registry| plus::__overloads().register(registry, outline, |values| {
//!     boxed(plus(values.cloned::<i64>(0), values.borrowed::<&str, _>(1)))
//! }));
//! ```

use super::declaration::{Declaration, MAX_DISPATCHED, Position, Site};
use super::error::DispatchError;
use super::raw::handle::{ApplyThunk, Outline, Values};
use super::raw::{Mode, Wide};
use super::registry::{Core, Registry, Source};
use core::any::Any;
use std::boxed::Box;
use std::vec::Vec;

pub struct DynamicSet(Source);

impl DynamicSet {
    #[inline]
    pub fn new(core: &'static Core, describe: fn() -> Declaration) -> Self {
        Self(Source { core, describe })
    }

    pub fn declaration(site: &'static Site) -> Declaration {
        let position = |index| Position::new::<dyn Any>(index, "", Mode::Shared, |any| any);
        let positions: Vec<Position> = (0..MAX_DISPATCHED).map(position).collect();
        Declaration { is_variadic: true, ..Declaration::new(site, &positions) }
    }

    pub fn register(self, registry: &mut Registry, outline: Outline, thunk: ApplyThunk) {
        registry.add_method(self.0, Values::candidate(outline, thunk));
    }

    pub fn apply(self, arguments: &[&dyn Any]) -> Result<Box<dyn Any>, DispatchError> {
        let (mut few, mut many) = ([Wide::of::<()>(&()); MAX_DISPATCHED], Vec::new());
        let pointers = few.get_mut(..arguments.len()).unwrap_or_else(|| {
            many.resize(arguments.len(), Wide::of::<()>(&()));
            &mut many
        });
        for (pointer, argument) in pointers.iter_mut().zip(arguments) {
            *pointer = Wide::of::<dyn Any>(*argument);
        }
        let step = self.0.find_slowly_in(pointers, None)?;
        Ok(Values::call(pointers, step))
    }
}

#[inline]
pub fn boxed<T: Any>(result: T) -> Box<dyn Any> {
    Box::new(result)
}
