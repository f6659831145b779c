// The crate root: the crate's documentation, which is the README, and the list of exports.
//
// The README's links name files, which rustdoc does not have. `manual/mod.rs` says how this mends them.
#![cfg_attr(all(doc, feature = "std"), doc = include_str!("manual/links.md"))]
// The README lies above this crate in the repository, but inside it once packaged, so its path comes
// from cargo. It is included only for rustdoc: a vendored copy may lack the file, and must still build.
#![cfg_attr(all(doc, feature = "std"), doc = include_str!(concat!("../", env!("CARGO_PKG_README"))))]
#![cfg_attr(
    not(all(doc, feature = "std")),
    doc = "Function overloading, run-time dispatch and decorators for stable Rust."
)]
#![no_std]
#![warn(missing_docs, clippy::undocumented_unsafe_blocks)]
#![deny(unsafe_code)]

// Generated code names this crate `overload_runtime`. Without this alias, the standard decorators
// could not use `#[decorator]`.
extern crate self as overload_runtime;

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "dispatch", feature = "caches"))]
extern crate std;

pub mod decorators;
mod delegate;
#[cfg(feature = "dispatch")]
#[allow(missing_docs, reason = "what generated code calls is public but hidden")]
mod dispatch;
mod dispatch_attributes;
// `tests/manual.rs` runs the examples of the manual, which need more dependencies than this crate has.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
#[cfg(not(feature = "dispatch"))]
mod missing_dispatch;
mod overload;
mod sealed;
mod slice;
mod swap;
mod type_identity;
mod wrapping;

// Each part lists its exports in a module `public`, and what its generated code calls in `private`.
// Those of dispatch are named here too: with a glob, rustc could not tell a user which feature they need.
#[cfg(feature = "dispatch")]
pub use self::dispatch::public::{
    DispatchError, DispatchErrorKind, Dispatcher, Explanation, Method, MethodRole, Shortcut,
    hierarchy_dot,
};
#[cfg(feature = "dispatch")]
pub use self::wrapping::Registry;
pub use self::{
    delegate::{delegatable, delegate},
    dispatch_attributes::{class, multidispatch, register, singledispatch},
    overload::public::*,
    slice::public::*,
    wrapping::public::*,
};

#[cfg(not(doc))]
#[doc(hidden)]
pub use self::overload::short_names as __short_names;

/// What generated code needs. Not part of the public API: any release may change it.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "dispatch")]
    pub use crate::dispatch::private as dispatch;
    pub use crate::overload::private as overload;
    pub use crate::swap::{Typed, swap_result};
    pub use crate::{
        delegate::private as delegate, sealed::private as sealed, slice::private as slice,
        wrapping::private as decorator,
    };

    /// What expands after the attributes of other crates.
    pub mod neighbours {
        pub use overload_macros::__add_members as add_members;
        // mockall copies an attribute of this name to the mock's impl, and nowhere else.
        pub use overload_macros::__after_mock as async_trait;
    }
}
