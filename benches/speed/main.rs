//! Dispatch beside its peers. Each benchmark makes 1,024 calls.

mod forms;
mod one_argument;
mod shapes;
mod two_arguments;

fn main() {
    divan::main();
}
