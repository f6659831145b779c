//! `#[no_mangle]` and `#[export_name]` name what callers see. The linker finds each by its symbol.

use overload_runtime::{Call, decorator, overload, register, singledispatch, wraps};
use std::any::Any;

#[decorator]
fn doubled<S, A>(call: Call<S, A, u32>) -> u32 {
    call.proceed() * 2
}

#[overload]
#[unsafe(no_mangle)]
extern "C" fn symbol_with_default(number: u32, #[default(1)] step: u32) -> u32 {
    number + step
}

#[unsafe(no_mangle)]
#[overload]
fn symbol_in_set(number: u32) -> u32 {
    number + 2
}

#[overload(symbol_in_set)]
#[cfg_attr(test, unsafe(export_name = "symbol_of_text"))]
#[wraps(doubled)]
fn symbol_in_set(text: &str, #[default(1)] more: u32) -> u32 {
    text.len() as u32 + more
}

struct Counter(u32);

#[overload]
impl Counter {
    fn symbol_of_method(&self, flag: bool) -> u32 {
        flag.into()
    }
    #[unsafe(no_mangle)]
    fn symbol_of_method(&self, step: u32) -> u32 {
        self.0 + step
    }
}

#[overload]
trait Step {
    fn symbol_in_trait(&self, #[default(1)] step: u32) -> u32;
}

#[overload]
impl Step for Counter {
    #[unsafe(no_mangle)]
    fn symbol_in_trait(&self, step: u32) -> u32 {
        self.0 * step
    }
}

#[singledispatch]
#[unsafe(no_mangle)]
fn symbol_of_dispatcher(_: &dyn Any, #[default(4)] unit: u32) -> u32 {
    unit
}

#[register(symbol_of_dispatcher)]
#[unsafe(no_mangle)]
fn symbol_of_registered(byte: &u8, unit: u32) -> u32 {
    u32::from(*byte) * unit
}

mod linked {
    use super::{Any, Counter};

    unsafe extern "C" {
        pub safe fn symbol_with_default(number: u32) -> u32;
    }

    unsafe extern "Rust" {
        pub safe fn symbol_in_set(number: u32) -> u32;
        pub safe fn symbol_of_text(text: &str) -> u32;
        pub safe fn symbol_of_method(counter: &Counter, step: u32) -> u32;
        pub safe fn symbol_in_trait(counter: &Counter, step: u32) -> u32;
        pub safe fn symbol_of_dispatcher(value: &dyn Any) -> u32;
        pub safe fn symbol_of_registered(byte: &u8, unit: u32) -> u32;
    }
}

#[test]
fn an_overload_is_exported_without_its_optional_parameters() {
    assert_eq!(linked::symbol_with_default(1), 2);
    assert_eq!([linked::symbol_in_set(1), linked::symbol_of_text("ab")], [3, 6]);
}

#[test]
fn a_renamed_method_keeps_its_symbol() {
    let counter = Counter(5);
    assert_eq!(linked::symbol_of_method(&counter, 2), counter.symbol_of_method(2));
    assert_eq!([linked::symbol_in_trait(&counter, 2), counter.symbol_in_trait()], [10, 5]);
}

#[test]
fn a_dispatcher_and_its_method_are_exported() {
    assert_eq!([linked::symbol_of_dispatcher(&2_u8), linked::symbol_of_dispatcher(&'a')], [8, 4]);
    assert_eq!(linked::symbol_of_registered(&2, 3), 6);
}
