//! What open and sealed dispatch share: parsing and checking.

pub mod declaration;
pub mod declaration_options;
pub mod dispatcher_path;
pub mod docs;
pub mod guard;
pub mod lints;
pub mod method;
pub mod method_options;
pub mod next_calls;
pub mod type_lists;
