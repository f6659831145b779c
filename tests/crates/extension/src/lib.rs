//! Extends what another crate has opened.
#![deny(missing_docs, warnings)]
#![forbid(unsafe_code)]

use overload_runtime::{class, collect, next_method, overload, register, wraps};
use test_library::{Named, Total, describe, doubled};

/// A type of this crate, with its number of legs.
#[derive(Clone)]
pub struct Stool(pub usize);

#[class]
impl Named for Stool {
    fn name(&self) -> &str {
        "stool"
    }
}

#[overload(dyn test_library::size)]
fn size(stool: &Stool) -> usize {
    stool.0
}

#[register(describe)]
fn describe_stool(stool: &Stool, article: &str) -> String {
    format!("{} on {} legs", next_method!(), stool.0)
}

/// Nothing names this module or its items, so only their registrations keep them in the program.
mod unnamed {
    use super::{Total, collect, doubled, register, wraps};

    #[register(test_library::describe)]
    fn describe_flag(flag: &bool, _: &str) -> String {
        flag.to_string()
    }

    #[register(Total::add)]
    fn add_byte(total: &mut Total, byte: &u8) {
        total.0 += widen(*byte);
    }

    #[collect(test_library::CONVERSIONS)]
    #[wraps(doubled)]
    fn there_and_back(length: u32) -> u32 {
        length
    }

    #[wraps(doubled)]
    fn widen(byte: u8) -> u32 {
        byte.into()
    }
}
