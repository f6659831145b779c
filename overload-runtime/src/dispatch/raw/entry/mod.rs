//! What generated code calls: to describe a dispatcher, register a method, call, and go on.

pub mod apply;
pub mod call_mode;
pub mod describe;
pub mod frame;
pub mod handle;
pub mod next_context;
pub mod next_method;
pub mod preparation;
mod register;
pub mod rewrap;
mod select;
mod widen;
mod widen_text;
