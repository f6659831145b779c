pub(crate) mod adapting;
pub(crate) mod ignored;
pub(crate) mod nesting;
pub(crate) mod parts;
pub(crate) mod selected;
pub(crate) mod turbofish;
