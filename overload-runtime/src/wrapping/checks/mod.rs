//! Bounds that turn a misuse of a decorator into one clear error. None of them costs run time.

pub(super) mod fitting;
pub(super) mod futures;
pub(super) mod injected_count;
pub(super) mod returns;
pub(super) mod sync_only;
