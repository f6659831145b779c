#![forbid(unsafe_code)]
use overload_runtime::__private::decorator::{Input, ErasedMut, Supplied};

fn open(mut kept: Supplied<ErasedMut<String>, ()>, _: Input<(), (), (), ()>) {
    kept.join_injected(());
}

fn main() {}
