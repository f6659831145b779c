//! Reading and rewriting Rust syntax. Nothing here knows of any attribute.
//!
//! Each layer uses only those above it:
//!
//! | Layer | Modules |
//! |---|---|
//! | tokens | [`tokens`], [`print`](mod@print), [`spans`], [`self_type`] |
//! | types, as they are written | [`walk`], [`types`], [`generics`] |
//! | what the name of a type suggests | [`guesses`], [`pointers`], [`future_types`] |

pub mod future_types;
pub mod generics;
pub mod guesses;
pub mod pointers;
pub mod print;
pub mod self_type;
pub mod spans;
pub mod tokens;
pub mod types;
pub mod walk;
