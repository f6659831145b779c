//! Matches the arguments of a call to the parameters of one function, in the type checker.
//!
//! Each file uses only those above it.
//!
//! | File | Holds |
//! |---|---|
//! | [`inference`], [`reborrow`], [`no_choice`] | small tools that steer type inference |
//! | [`coercion`] | whether one argument fits one parameter |
//! | [`slots`] | the list of a function's parameters |
//! | [`fill`] | putting all the arguments into that list |
//! | [`keywords`] | checking the keywords of a call |

pub mod coercion;
pub mod fill;
pub mod inference;
pub mod keywords;
pub mod no_choice;
pub mod reborrow;
pub mod slots;
