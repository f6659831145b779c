//! A small algebra system. Other crates can add kinds of node, and rules for old and new ones.

pub mod derivative;
pub mod nodes;
pub mod numbers;
pub mod parse;
pub mod simplify;
