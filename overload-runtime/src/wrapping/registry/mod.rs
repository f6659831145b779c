//! `Registry`, which lists the functions that have `#[collect]`.
//!
//! `cycles` keeps a read from waiting for itself, `collected` is what the attribute submits, and
//! `registry_type` is what users see.

pub(super) mod collected;
mod cycles;
pub(super) mod registry_type;
