//! `#[singledispatch]`, `#[multidispatch]`, `#[register]` and the hierarchy, as a user meets them.
#![deny(warnings, clippy::pedantic)]
#![forbid(unsafe_code)]

mod arguments;
mod asynchronous;
mod combination;
mod concurrency;
mod defaults;
mod hierarchy;
mod hostile_scopes;
mod in_impls;
mod inspection;
mod messages;
mod next_method;
mod resolution;
mod run_time;
mod shortcuts;
mod signatures;

use std::panic::{UnwindSafe, catch_unwind};

fn panic_message<R>(call: impl FnOnce() -> R + UnwindSafe) -> String {
    let payload = catch_unwind(call).err().expect("a panic");
    *payload.downcast().expect("a formatted message")
}

/// `text` with every `file:line` of these tests replaced by `HERE`.
fn without_places(text: &impl ToString) -> String {
    let line = |line: &str| match line.split_once("tests/dispatch/") {
        Some((before, place)) => {
            let after = place.find(',').map_or("", |comma| &place[comma..]);
            format!("{before}HERE{after}")
        }
        None => line.to_owned(),
    };
    text.to_string().replace('\\', "/").lines().map(line).collect::<Vec<_>>().join("\n")
}
