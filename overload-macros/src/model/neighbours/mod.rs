//! What the attributes of other crates get to see, where they stand below one of ours.
//!
//! | On | Another crate's attribute sees | File |
//! |---|---|---|
//! | a function | the function with the body, or if it exports, the one that callers see | [`exports`] |
//! | an inherent `impl` | no hidden member, but for bodies that it may want to change | [`impls`] |
//! | a trait | the methods that an impl provides, and no entry point | [`traits`] |
//! | either block, if it is `#[automock]` | the user's methods under their own names | [`mocks`] |
//!
//! An attribute above ours has expanded before we run, and has seen the item as it is written.

pub mod exports;
pub mod impls;
pub mod mocks;
pub mod traits;
