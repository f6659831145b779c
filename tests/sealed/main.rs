//! Sealed sets.
#![deny(warnings)]
