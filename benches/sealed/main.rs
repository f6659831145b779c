//! Sealed dispatch beside its peers.

fn main() {
    divan::main();
}
