//! The classes, and the edges and conversions between them.

mod class;
mod conversions;
mod graph;
mod sorting;

pub use class::{AutoTraits, Class, ConstClass, Map, Set};
pub use conversions::{Chain, Conversion};
pub use graph::{Edge, Hierarchy, MOST_ROUTES, Route, Via};
pub use sorting::sort;
