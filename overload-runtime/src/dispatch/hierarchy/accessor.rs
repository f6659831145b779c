//! An edge that holds only for the values for which a function of the user's answers.

use super::edge::Edge;

/// What `is_a!(dyn Base: Class, |value| ..)` declares. Its edge goes `Via::Accessor`.
#[derive(Clone, Copy)]
pub struct Accessor {
    pub edge: Edge,
    pub site: AccessorSite,
}

/// Where an accessor was written.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct AccessorSite {
    pub file: &'static str,
    pub line: u32,
    /// The closure's body, as text for messages.
    pub code: &'static str,
}

impl Accessor {
    /// Orders accessors alike in every build, as the order of registration would not.
    pub(super) fn sort_key(&self) -> (AccessorSite, Option<&str>, Option<&str>) {
        (self.site, self.edge.from.name, self.edge.to.name)
    }
}
