//! A dispatcher and a method in a generic `impl`.

use overload_runtime::{register, singledispatch};
use std::any::Any;

struct Printer<T>(T);

#[singledispatch]
impl<T: 'static> Printer<T> {
    #[singledispatch]
    fn print(&self, value: &dyn Any) -> String;

    #[register(Self::print)]
    fn print_byte(&self, byte: &u8) -> String {
        byte.to_string()
    }
}
