//! Follows a route through an argument, by the casts that rustc has accepted (fact 2).
#![allow(unsafe_code)]

use super::location::Location;
use crate::dispatch::hierarchy::{Class, Edge, Via};
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::cast_table::Cast;
use crate::dispatch::raw::slow_path::state::DispatchState;

impl DispatchState {
    /// Applies the cast of each edge of `route`, and checks that they join up.
    pub(super) fn follow(&self, facts: &ArgumentFacts, route: &[Edge]) -> Location {
        let mut here = Location {
            class: facts.class,
            offset: facts.offset(),
            meta: facts.meta,
            is_other_value: false,
            is_text: false,
            is_zero_sized_field: facts.enclosing.is_some_and(|outer| outer.has_zero_sized_field),
        };
        // The vtable as `dyn Any` of the field or the enum that the route has come to.
        let mut other_as_any = None;
        for (index, edge) in route.iter().enumerate() {
            assert!(edge.from == here.class && !here.is_text);
            match self.casts.get(edge) {
                Some(Cast::Coercion(coercion)) => {
                    // SAFETY: `meta` goes with the class that the route has come to, where the cast starts.
                    here.meta = unsafe { coercion.apply(here.meta) }.into();
                }
                Some(Cast::Text(text)) => {
                    here.meta = text.as_metadata();
                    here.is_text = true;
                }
                Some(Cast::Field { offset, as_any, is_zero_sized }) => {
                    here.offset += offset;
                    here.is_other_value = true;
                    here.is_zero_sized_field = is_zero_sized;
                    other_as_any = Some(as_any);
                }
                Some(Cast::Accessor(_)) => unreachable!("no route leads through an accessor"),
                None if edge.via == Via::Enclosing => {
                    let outer =
                        facts.enclosing.filter(|outer| index == 0 && outer.class == edge.to);
                    other_as_any =
                        outer.expect("a route leaves a value for what it came in").as_any;
                    here.offset = 0;
                    here.is_other_value = true;
                    here.is_zero_sized_field = false;
                }
                None => {
                    let vtable = if here.is_other_value {
                        other_as_any.filter(|_| edge.to == Class::any())
                    } else {
                        facts.vtable(edge.to)
                    };
                    here.meta = vtable.expect("a route uses a vtable that the value has").into();
                }
            }
            here.class = edge.to;
        }
        here
    }
}
