//! What open and sealed dispatch share: parsing and checking.

pub mod checks;
pub mod docs;
pub mod lists;
pub mod options;
pub mod target;
