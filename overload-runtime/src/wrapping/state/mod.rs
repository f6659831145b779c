//! Values that last between calls: `states` is the map, and `typed_states` stores any type in one.

pub(crate) mod states;
pub(super) mod typed_states;
