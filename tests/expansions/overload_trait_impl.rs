//! The last step for the impl in `overload_trait.rs`. The macro that stands beside the trait makes
//! this call, which shows the impl the trait's overloads.

use overload_runtime::__private::overload::overloaded_impl;

overloaded_impl! {
    [trait Sink {
        #[__overload_1_put]
        fn put(&mut self, byte: u8);
        #[__overload_2_put]
        fn put(&mut self, text: &str);
    }]
    impl Sink for Vec<u8> {
        fn put(&mut self, byte: u8) {
            self.push(byte);
        }

        fn put(&mut self, text: &str) {
            self.extend(text.bytes());
        }
    }
}
