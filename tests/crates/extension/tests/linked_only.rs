//! A crate registers its methods and collected functions even if the program uses none of its items.

use test_extension as _;
use test_library::{CONVERSIONS, Total, describe};

#[test]
fn naming_a_crate_is_enough() {
    let mut total = Total::default();
    total.add(&4_u8);
    assert_eq!((describe(&true), total.0), ("true".into(), 8));
}

#[test]
fn a_registry_has_the_functions_of_every_crate() {
    let found = CONVERSIONS.iter().map(|(function, convert)| (function.module(), convert(3)));
    assert_eq!(found.collect::<Vec<_>>(), [("test_extension::unnamed", 6), ("test_library", 30)]);
}
