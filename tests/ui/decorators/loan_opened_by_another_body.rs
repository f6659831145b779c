#![forbid(unsafe_code)]
use overload_runtime::__private::decorator::{Input, Loan, Supplied};

fn open(mut kept: Supplied<Loan<String>, ()>, _: Input<(), (), (), ()>) {
    kept.join_injected(());
}

fn main() {}
