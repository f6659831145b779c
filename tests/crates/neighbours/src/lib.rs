//! Runs the Rust snippets of the manual's page on other crates, which only this package depends on.
#![cfg(doctest)]

#[doc = include_str!("../../../../docs/other-crates.md")]
mod other_crates {}
