pub mod call_target;
pub mod shortcut;
pub mod table;
