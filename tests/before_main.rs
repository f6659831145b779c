//! A dispatch from a constructor, which runs among those that register methods.
#![cfg(target_os = "linux")]

use overload_runtime::{converts, register, singledispatch};
use std::any::Any;
use std::sync::OnceLock;

#[singledispatch(convert)]
fn name(_value: &dyn Any) -> &'static str {
    "unknown"
}

#[register(name)]
fn name_byte(_: &u8) -> &'static str {
    "byte"
}

converts!(bool => u8);

static EARLY_ANSWERS: OnceLock<[&str; 2]> = OnceLock::new();

extern "C" fn ask_early() {
    EARLY_ANSWERS.get_or_init(|| [name(&1_u8), name(&true)]);
}

/// The number puts it ahead of every registration.
#[used]
#[unsafe(link_section = ".init_array.00200")]
static CONSTRUCTOR: extern "C" fn() = ask_early;

#[test]
fn what_registers_after_a_first_call_still_arrives() {
    assert_eq!(EARLY_ANSWERS.get(), Some(&["unknown"; 2]));
    assert_eq!([name(&1_u8), name(&true)], ["byte"; 2]);
}
