//! Sealed dispatch beside its peers. Each benchmark makes 1,024 calls.
//!
//! Every loop is a function `sum`, so `valgrind --tool=callgrind` with `--test` counts each one.

mod enums;
mod generic;

fn main() {
    divan::main();
}
