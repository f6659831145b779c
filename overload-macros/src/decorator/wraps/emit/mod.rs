//! Writes the body of a wrapped function, with one closure for each decorator.
//!
//! ```text
//! #[wraps(outer, inner(1))]
//! fn f(&mut self, x: u8) -> u8 { BODY }
//! // becomes, in outline
//! fn f(&mut self, x: u8) -> u8 {
//!     static SITE: Site = Site::new("f", ..);
//!     outer(make(&SITE, self, (x,), |input| {
//!         let (__self, (x,)) = input.open_input();
//!         inner(make(&SITE, __self, (x,), |input| {
//!             let (__self, (x,)) = input.open_input();
//!             BODY
//!         }), 1)
//!     }))
//! }
//! ```
//!
//! Unlike a second function, a closure can stand wherever the first does, and sees its generics.
//! `wraps_function.expanded.rs` and `wraps_async_method.expanded.rs` in tests/expansions/ are whole
//! expansions. The *depth* of a decorator is its position in the list, so the outermost has 0.
//!
//! Each of these modules uses only those before it:
//!
//! 1. `callee`, `shapes`, `nesting`, `async_trait`, `closure_signature` and `result_type`
//!    each write one small part.
//! 2. `wrapped_function` has what all the decorators of a function share.
//! 3. `pending_call` writes a decorator's first argument: the call and its closure. It is trusted.
//! 4. `layer` writes the call of one decorator.
//! 5. `body` nests those calls, and puts them into the function.

mod async_trait;
mod body;
mod callee;
mod closure_signature;
mod layer;
mod nesting;
mod pending_call;
mod result_type;
mod shapes;
mod wrapped_function;

pub use body::{Stack, wrap};
