//! Dispatch and caching beside their peers. A dispatch benchmark makes 1,024 calls.

mod caches;
mod one_argument;
mod shapes;
mod two_arguments;

fn main() {
    divan::main();
}
