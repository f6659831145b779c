//! One expansion for each kind of item that `#[overload]` goes on.

mod forwarding;
pub mod free;
pub mod methods;
pub mod operators;
pub mod trait_impls;
pub mod traits;
