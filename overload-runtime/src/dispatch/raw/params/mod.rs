pub mod argument;
pub mod conversion;
pub mod declared_form;
pub mod param_kind;
pub mod reborrow;
pub mod signature;
pub mod take;
