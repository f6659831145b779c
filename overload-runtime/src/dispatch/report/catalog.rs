//! What all the messages about one dispatcher share.

use super::names::Names;
use crate::dispatch::resolution::{MethodEntry, Planner};
use std::sync::Arc;

/// A dispatcher's methods in order, and the names of its classes. It takes longer to make than any
/// message, so an audit makes one and clones it, which is cheap.
#[derive(Clone)]
pub struct Catalog {
    /// By path, and then the fallback.
    pub methods: Arc<[&'static MethodEntry]>,
    pub names: Names,
}

impl Catalog {
    pub fn new(planner: Planner) -> Self {
        let methods = planner.methods.sorted();
        let of_methods = methods.iter().flat_map(|method| method.classes());
        let declared = planner.declaration.positions.iter().map(|position| position.declared);
        let converted = planner.hierarchy.conversions.all().map(|conversion| conversion.to);
        let answered = planner.hierarchy.accessors().iter().map(|accessor| accessor.edge.to);
        let names = Names::new(of_methods.chain(declared).chain(converted).chain(answered));
        Self { methods: methods.into(), names }
    }
}
