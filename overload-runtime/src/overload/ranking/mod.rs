//! How `call!` chooses among the overloads of a set. Read [`selection`] first, then [`steps`].
//!
//! Each file uses only those above it.
//!
//! | File | Holds |
//! |---|---|
//! | [`candidate`] | an overload as `call!` sees it, and its rank |
//! | [`index`] | lets rustc drop most overloads early |
//! | [`printing`] | the types of the arguments, for errors |
//! | [`call_state`] | the inference variables of one call, and **the key to the type parameters** |
//! | [`preview`] | what a call learns before its arguments are read |
//! | [`choosing_closure`] | how rustc is made to take one step after another |
//! | [`failures`] | the errors for no overload, and for a tie |
//! | [`steps`] | the order of choice |
//! | [`number_steps`] | the steps that go first for a number without a suffix |
//! | [`probe`], [`open_types`], [`open_type_steps`] | the same for a type that is still open |
//! | [`selection`] | the start and the end of a call |

pub mod call_state;
pub mod candidate;
pub mod choosing_closure;
pub mod failures;
pub mod index;
mod number_steps;
mod open_type_steps;
mod open_types;
mod preview;
mod printing;
mod probe;
pub mod selection;
mod steps;
