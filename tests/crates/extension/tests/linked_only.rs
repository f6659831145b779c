//! A crate registers its methods even if the program uses none of its items.

use test_extension as _;
use test_library::{Total, describe};

#[test]
fn naming_a_crate_is_enough() {
    let mut total = Total::default();
    total.add(&4_u8);
    assert_eq!((describe(&true), total.0), ("true".into(), 8));
}
