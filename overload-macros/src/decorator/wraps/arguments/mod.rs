//! The arguments of one decorator.

mod conditions;
mod evaluation;
mod evaluation_order;
mod selections;
mod variables;

pub use evaluation::Arguments;
