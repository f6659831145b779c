//! The back end of open dispatch, which looks a method up in a table at run time.

pub mod apply_table;
pub mod block;
pub mod declaration;
pub mod method;
mod param_kind;
