//! A function with `#[default]` and `#[variadic]` parameters. Each file uses only those above it.
//!
//! | File | Holds |
//! |---|---|
//! | [`needs`] | what each parameter asks of a call |
//! | [`bounds`] | the bounds of a generic parameter |
//! | [`callable`] | a function as entry points see it |
//! | [`default_types`] | the type that a default's tokens show |
//! | [`generic_defaults`] | defaults that fix the type of a generic parameter |
//! | [`adapter`] | the function that fills in the defaults |
//! | [`definition`] | the function as the user wrote it |
//! | [`rustdoc`] | how documentation and messages show it |

mod adapter;
pub mod bounds;
pub mod callable;
pub mod default_types;
pub mod definition;
pub mod generic_defaults;
pub mod needs;
pub mod rustdoc;
