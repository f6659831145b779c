pub(crate) mod held_call;
pub(crate) mod injected;
pub(crate) mod needs;
pub(crate) mod passing;
pub(crate) mod reuse;
pub(crate) mod slot;
