pub(crate) mod states;
pub(crate) mod typed_states;
