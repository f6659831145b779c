//! The traits through which rustc selects an overload. None of this leaves a trace in an optimised
//! build: the "programs" here are impls, and the trait solver runs them.
//!
//! Each layer uses only those above it.
//!
//! | Layer | Holds |
//! |---|---|
//! | [`results`] | what an overload takes as `self`, and what it hands back |
//! | [`binding`] | matching arguments to the parameters of one function |
//! | [`ranking`] | how `call!` chooses among the overloads that fit |
//! | [`arity`] | the traits and entry points for each number of arguments |
//! | [`short_names`] | how errors print the names of those layers |
//! | [`public`] | the macros, with their documentation |
//!
//! [`set`], [`turbofish`], [`refusals`], [`advice`] and `missing_apply` use none of the layers.
//!
//! Three habits recur:
//!
//! - A *list* of types is nested pairs: `(first, (second, ()))`.
//! - An impl cannot ask that two types differ, so a search would have overlapping impls. It has a
//!   parameter `Proof`, `At` or `How` that tells them apart, and inference fills that in with the
//!   one path that succeeds.
//! - rustc solves bounds in the order written, and later bounds need what earlier ones infer. **Do
//!   not reorder bounds.** `docs/architecture.md` lists what we assume of rustc.

mod advice;
mod arity;
mod binding;
#[cfg(feature = "dispatch")]
mod missing_apply;
pub mod public;
mod ranking;
mod refusals;
mod results;
mod set;
pub mod short_names;
mod turbofish;

/// What the code that `#[overload]` and `call!` generate needs.
pub mod private {
    pub use super::binding::{
        coercion::*, fill::*, inference::*, keywords::*, no_choice::*, reborrow::*, slots::*,
    };
    #[cfg(feature = "dispatch")]
    pub use super::missing_apply::*;
    pub use super::ranking::choosing_closure::{begin_dead_code, end_dead_code};
    pub use super::ranking::{candidate::*, index::Marks, selection::*};
    pub use super::results::{
        borrowed_forms::*, deferred::*, function_output::*, outcome::*, receivers::*, same::*,
        undecided::*, undecided_unsafe::*,
    };
    pub use super::{arity::*, refusals::*, set::*, turbofish::*};
    pub use crate::__overload_if_std as if_std;
    pub use overload_macros::{
        __call as call, __if_the_trait_is_not_for_dyn_give_it_the_supertrait_Sized,
        __overloaded_impl as overloaded_impl,
    };
}
