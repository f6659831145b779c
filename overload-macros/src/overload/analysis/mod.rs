//! What the signature of one overload says about how it can be called.

pub mod borrowed_forms;
mod hidden_lifetimes;
pub mod index;
pub mod param_style;
pub mod ranking;
pub mod result;
pub mod standalone;
