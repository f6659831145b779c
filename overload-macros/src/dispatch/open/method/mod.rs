//! `#[register]` and `add_method!`: a method, and what a table calls it through.

mod closure;
mod guard;
mod next;
mod registration;
mod site;
mod thunk;

pub use closure::add_method;
pub use next::first_statement;
pub use registration::{Registered, Scope, check_erasable, expand_alone};
pub use site::Method;
