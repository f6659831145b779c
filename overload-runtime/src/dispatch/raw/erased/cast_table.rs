//! The cast that rustc has accepted for each edge of the hierarchy.
//!
//! Trusted: a cast is given out only for the two classes that it was added with.

use super::accessor::AccessorFn;
use super::coercion::Coercion;
use super::pointers::VTablePtr;
use super::text::Text;
use crate::dispatch::hierarchy::{Class, Edge, Via};
use std::vec::Vec;

#[derive(Clone, Copy)]
pub enum Cast {
    Coercion(Coercion),
    /// To a `#[base]` field.
    Field {
        offset: usize,
        /// The vtable of the field's type as `dyn Any`.
        as_any: VTablePtr,
        is_zero_sized: bool,
    },
    /// To `str`.
    Text(&'static Text),
    Accessor(AccessorFn),
}

struct NumberedCast {
    from: Class,
    to: Class,
    cast: Cast,
}

/// An edge has the index of its cast.
#[derive(Default)]
pub struct CastTable(Vec<NumberedCast>);

impl CastTable {
    /// The index that the next cast gets.
    pub fn next_index(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, edge: Edge, cast: Cast) {
        self.0.push(NumberedCast { from: edge.from, to: edge.to, cast });
    }

    /// The cast of `edge`. An edge that nobody wrote has none.
    pub fn get(&self, edge: &Edge) -> Option<Cast> {
        let index = match edge.via {
            Via::Coercion { cast_index }
            | Via::Field { cast_index, .. }
            | Via::Text { cast_index }
            | Via::Accessor { cast_index } => cast_index,
            Via::Known | Via::Enclosing => return None,
        };
        let found = &self.0[index];
        assert!(found.from == edge.from && found.to == edge.to);
        Some(found.cast)
    }

    /// The coercions along `route`, if it has no other edges and leads from `from` to `to`.
    pub fn coercions(&self, from: Class, to: Class, route: &[Edge]) -> Option<Vec<Coercion>> {
        let mut class = from;
        let mut chain = Vec::new();
        for edge in route {
            let Some(Cast::Coercion(coercion)) = self.get(edge) else { return None };
            assert!(edge.from == class);
            class = edge.to;
            chain.push(coercion);
        }
        assert!(class == to);
        Some(chain)
    }
}
