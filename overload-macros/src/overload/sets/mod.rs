//! One expansion for each kind of item that `#[overload]` goes on.
//!
//! | Item | File | Its helpers |
//! |---|---|---|
//! | a free function | [`free`] | [`free_overload`] |
//! | a `mod` | [`modules`] | |
//! | an inherent `impl` | [`methods`] | |
//! | a trait | [`traits`] | [`trait_objects`], [`trait_macro`] |
//! | an `impl` of such a trait | [`trait_macro`], then [`trait_impls`] | [`signature_text`], [`forwarding`] |
//! | an `impl` of an operator | [`operators`] | |

mod forwarding;
pub mod free;
mod free_overload;
pub mod methods;
pub mod modules;
pub mod operators;
pub mod signature_text;
pub mod trait_impls;
pub mod trait_macro;
pub mod trait_objects;
pub mod traits;
