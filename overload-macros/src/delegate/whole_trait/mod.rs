//! Forwards a whole trait: `#[delegate(target, all)]` on an impl, and `#[delegate(Trait)]` on an enum.
//!
//! An attribute cannot see the trait. So it calls the macro that `#[delegatable]` or `#[overload]`
//! declared under the trait's name (`overload/sets/trait_macro.rs`), which adds the signatures:
//!
//! ```text
//! #[delegate(self.0, all)] impl Store for Wrapper {}
//! // becomes
//! Store! { [delegated_impl] (self.0, all) impl Store for Wrapper {} }
//! // and then
//! delegated_impl! { [trait Store { fn len(&self) -> usize; }] (self.0, all) impl Store for Wrapper {} }
//! // which goes on as for
//! #[delegate(self.0)] impl Store for Wrapper { fn len(&self) -> usize; }
//! ```
//!
//! Each layer uses only those before it:
//!
//! 1. `request` calls the trait's macro, and `instance` puts an impl's generic arguments into
//!    the trait's signatures.
//! 2. `members` adds the methods that an impl lacks, and refuses what cannot be forwarded.
//! 3. `blocks` and `enums` have the first and the last step for their kind of item.
//! 4. `entry` has the macros.

mod blocks;
mod entry;
mod enums;
mod instance;
mod members;
mod request;

pub use blocks::request_for_block;
pub use entry::{delegatable, delegated_impl};
pub use enums::request_for_enum;
