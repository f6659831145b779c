//! `#[singledispatch]`, `#[multidispatch]`, `#[register]` and the hierarchy, as a user meets them.
#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

mod accessors;
mod argument_layout;
mod arguments;
mod around_guards;
mod asynchronous;
mod audit;
mod boxes_and_aliases;
mod captured_calls;
mod combination;
mod concurrency;
mod conversions;
mod defaults;
mod elision;
mod enums;
mod errors;
mod generic;
mod guards;
mod hierarchy;
mod hostile_scopes;
mod identity;
mod in_impls;
mod independence;
mod inspection;
mod messages;
mod next_arguments;
mod next_method;
mod pointers;
mod promotion;
mod promotion_brute_force;
mod receivers;
mod resolution;
mod rivals;
mod rule_reports;
mod run_time;
mod shortcuts;
mod signatures;
mod swap;
mod symmetric;

use overload_runtime::{DispatchError, DispatchErrorKind};
use std::panic::{AssertUnwindSafe, catch_unwind};

fn kind_of<R>(result: Result<R, DispatchError>) -> DispatchErrorKind {
    result.err().expect("an error").kind()
}

fn panic_message<R>(call: impl FnOnce() -> R) -> String {
    let payload = catch_unwind(AssertUnwindSafe(call)).err().expect("a panic");
    *payload.downcast().expect("a formatted message")
}

/// `text` with every `file:line` of these tests replaced by `HERE`.
fn without_places(text: &impl ToString) -> String {
    let folder = ["tests", "dispatch", ""].join(std::path::MAIN_SEPARATOR_STR);
    let line = |line: &str| match line.split_once(&folder) {
        Some((before, place)) => {
            let after = place.find(',').map_or("", |comma| &place[comma..]);
            format!("{before}HERE{after}")
        }
        None => line.to_owned(),
    };
    text.to_string().lines().map(line).collect::<Vec<_>>().join("\n")
}
