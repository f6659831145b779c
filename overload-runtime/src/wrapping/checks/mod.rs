pub(crate) mod fitting;
pub(crate) mod futures;
pub(crate) mod returns;
pub(crate) mod sync_only;
