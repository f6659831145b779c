//! What `follow` finds at the end of a route.

use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::pointers::Metadata;

/// Where a route through an argument ends.
pub struct Location {
    pub class: Class,
    pub offset: usize,
    pub meta: Metadata,
    /// Whether it is a field, or an enum or `&Rc` seen from the value in it.
    pub is_other_value: bool,
    /// Whether a string type has been turned into `str`.
    pub is_text: bool,
    pub is_zero_sized_field: bool,
}
