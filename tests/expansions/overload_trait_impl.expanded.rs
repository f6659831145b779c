//! The last step for the impl in `overload_trait.rs`. The macro that stands beside the trait makes
//! this call, which shows the impl the trait's overloads.
use overload_runtime::__private::overload::overloaded_impl;
impl Sink for Vec<u8> {
    fn __overload_1_put(&mut self, byte: u8) {
        self.push(byte);
    }
    fn __overload_2_put(&mut self, text: &str) {
        self.extend(text.bytes());
    }
    #[doc(hidden)]
    fn overload_attribute_on_the_impl(&self) {}
}
