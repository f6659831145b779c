//! The generated items that several kinds of set have in common.

pub mod apply;
mod candidates;
pub mod docs;
pub mod exported;
pub mod method_set;
pub mod selectors;
