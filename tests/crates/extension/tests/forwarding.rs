//! Forwards traits of another crate.
#![deny(warnings)]

use overload_runtime::{delegate, overload};
use test_library::{Account as Wallet, Notes};

#[delegate(Wallet)]
enum Any {
    Total(test_library::Total),
}

struct Holder<T>(T);

#[delegate(self.0, all)]
impl<T: Wallet> Wallet for Holder<T> {}

#[test]
fn one_import_is_enough_and_conditions_are_those_of_the_trait_s_crate() {
    let mut holder = Holder(Any::Total(test_library::Total(1)));
    assert_eq!(holder.pay(test_library::Total(2)), 3);
    assert!(holder.is_open());
}

struct Page(String);

#[overload]
impl Notes for Page {
    fn note(&mut self, text: &str) {
        self.0 += text;
    }
}

#[delegate(self.0, all)]
impl<T: Notes> Notes for Holder<T> {}

#[test]
fn an_overloaded_trait_needs_no_other_attribute() {
    let mut holder = Holder(Page(String::new()));
    holder.note("a");
    holder.note(1);
    assert_eq!(holder.0.0, "a1");
}
