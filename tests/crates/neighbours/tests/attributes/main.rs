//! Our attributes beside those of other crates.
#![deny(warnings)]

mod forwarded;
mod mocked;
mod symbols;
