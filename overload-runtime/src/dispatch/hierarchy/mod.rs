//! The classes, and the edges and conversions between them.
//!
//! A *class* is what a method can name as a parameter's type. A class is *under* another if edges
//! lead from it to that one, as from `Square` to `dyn Shape`.
//!
//! Each layer uses only those after it: `routes`; `graph`; `accessor`; `conversions` and `edge`;
//! `class`; and the helpers `maps` and `sorting`.

mod accessor;
mod class;
mod conversions;
mod edge;
mod graph;
mod maps;
mod routes;
mod sorting;

pub use accessor::{Accessor, AccessorSite};
pub use class::{AutoTraits, Class, ConstClass};
pub use conversions::{Conversion, ConversionChain};
pub use edge::{Edge, Route, Via};
pub use graph::Hierarchy;
pub use maps::{DirectMap, DirectSet, Map, Set};
pub use routes::MAX_ROUTES;
pub use sorting::{reorder, sort, sorted_indices};
