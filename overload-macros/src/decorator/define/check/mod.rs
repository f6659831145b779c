//! Refuses what cannot be a decorator, before any code is generated for it.
//!
//! `signature` checks the function as a whole. It then has `call_misuse` walk the body, which asks
//! `missing_await` and `spawning` about single places. `call_tokens` recognises the call for them.

mod call_misuse;
mod call_tokens;
mod missing_await;
mod signature;
mod spawning;

pub use signature::{SIGNATURE, check};
