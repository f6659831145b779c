//! One step from a class to a class that it is under.

use super::class::Class;
use std::vec::Vec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Edge {
    pub from: Class,
    pub to: Class,
    pub via: Via,
}

/// How a value of an edge's first class is seen as one of its second. `cast_index` is the index under
/// which `raw` keeps the cast that does that.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Via {
    /// An impl or a supertrait: the same value with another vtable.
    Coercion { cast_index: usize },
    /// A `#[base]` field.
    Field { name: &'static str, cast_index: usize },
    /// A string type seen as `str`.
    Text { cast_index: usize },
    /// A function of the user's, which may give another value or none. No route has such an edge.
    Accessor { cast_index: usize },
    /// The argument came with a vtable for this trait. Only routes have such edges, not the hierarchy.
    Known,
    /// Out to the enum, or to the `&Rc`, that the argument came in. Only routes have these too.
    Enclosing,
}

impl Edge {
    /// The name of the `#[base]` field that this edge enters.
    pub fn field(&self) -> Option<&'static str> {
        match self.via {
            Via::Field { name, .. } => Some(name),
            Via::Coercion { .. }
            | Via::Text { .. }
            | Via::Accessor { .. }
            | Via::Known
            | Via::Enclosing => None,
        }
    }

    pub fn is_field(&self) -> bool {
        self.field().is_some()
    }
}

/// Edges, each of which starts where the one before it ends.
pub type Route = Vec<Edge>;
