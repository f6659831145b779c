//! `#[decorator]`: gives a decorator the wrapped body as a hidden parameter, and an async form.
//!
//! ```text
//! #[decorator]
//! fn d<S, A, R>(call: Call<S, A, R>, x: u8) -> R { call.proceed() }
//! // becomes, in outline
//! fn d<S, A, R, Body>(pending: PendingCall<Call<S, A, R>, Body>, own: Arguments<..>) -> R
//! where
//!     Body: FnMut(Input<S, A>) -> R,
//! {
//!     let x: u8 = own.0;
//!     let call = BoundCall(pending, ..);
//!     call.proceed()
//! }
//! enum d {}
//! impl d {
//!     async fn for_async_fn<S, A, R, Body, Future>(pending: .., own: ..) -> R {
//!         ..
//!         call.proceed().await
//!     }
//! }
//! ```
//!
//! tests/expansions/decorator.expanded.rs has a whole expansion. Each of the two functions is a
//! *form* of the decorator. A decorator *proceeds* when it runs the wrapped body, and *hands on*
//! its call when it passes that to another decorator.
//!
//! Each layer uses only those before it:
//!
//! 1. `call_methods`, `call_type` and `options` describe what the user may write.
//! 2. `body/` follows the call through the decorator's body, and rewrites that.
//! 3. `check/` refuses what cannot be a decorator.
//! 4. `emit/` writes the forms and their docs.
//! 5. `expand` runs those steps.

mod body;
mod call_methods;
mod call_type;
mod check;
mod emit;
mod expand;
mod options;

pub use body::arguments;
pub use expand::decorator;
