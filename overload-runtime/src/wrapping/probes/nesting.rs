//! Keeps deeply nested async functions within rustc's recursion limit.
//!
//! To lay a future out or prove it `Send`, rustc walks down through each future that it awaits, about
//! nine for a function with three decorators, and gives up at a depth of 128. But it remembers each
//! answer. So a wrapped function first holds a value of no size that names its innermost future: the
//! walk reaches the functions below by that short way, and the long one ends where that began.
//!
//! The next trait solver of Rust 1.95 counts the depth of a remembered answer too, so there this helps
//! only the layout. To end the long walk early, a layer's future would have to claim `Send` whatever it holds,
//! and a decorator could then move it to another thread. The current solver proves ten such functions
//! `Send`:
//!
//! ```
//! use overload_runtime::{Call, decorator, wraps};
//!
//! #[decorator]
//! fn twice<S, A, R>(mut call: Call<S, A, R>) -> R {
//!     call.attempt();
//!     call.proceed()
//! }
//!
//! macro_rules! chain {
//!     ($last:ident) => { async fn $last(text: &str) -> usize { text.len() } };
//!     ($first:ident $next:ident $($rest:ident)*) => {
//!         #[wraps(twice, twice, twice)]
//!         async fn $first(text: &str) -> usize { $next(text).await + 1 }
//!         chain!($next $($rest)*);
//!     };
//! }
//! chain!(a b c d e f g h i j k);
//!
//! let _: &dyn Send = &a("");
//! ```

use core::marker::PhantomData;

/// Carries the type of the future that runs the body out to the wrapped function.
pub struct Innermost<F>(PhantomData<fn(F) -> F>);

impl<F> Innermost<F> {
    pub const TYPE: Self = Self(PhantomData);

    /// Tells inference what `F` is. Called only where it cannot be reached, so that it ties
    /// the types but not their lifetimes.
    pub fn is(self, _: &F) {}

    /// Takes no space, but rustc visits `F` when it lays this out or proves it `Send`.
    #[inline]
    pub fn marker(self) -> [F; 0] {
        []
    }
}

// A derive would demand `F: Clone`.
impl<F> Clone for Innermost<F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Innermost<F> {}
