//! `#[register]` and `add_method!`: a method, and the thunk that a table calls it through.
//!
//! `register_plain` and `register_guard_and_next` in `tests/expansions/` show the output. Each layer
//! uses only those above it:
//!
//! | Layer | Modules |
//! |---|---|
//! | the model | [`locals`], [`swap`], [`site`], [`erasable`] |
//! | the code beside the method | [`guard`], [`thunk`], [`preparations`] |
//! | changes to the method, for `next_method!` | [`static_classes`], [`next`] |
//! | putting those together | [`registration`] |
//! | the macros | [`attribute`], [`closure`] |

mod attribute;
mod closure;
mod erasable;
mod guard;
mod locals;
mod next;
mod preparations;
mod registration;
mod site;
mod static_classes;
mod swap;
mod thunk;

pub use attribute::expand_alone;
pub use closure::add_method;
pub use erasable::check_erasable;
pub use next::first_statement;
pub use registration::{Registered, Scope};
pub use site::Method;
