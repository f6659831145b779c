//! A third crate sees what the first opened and the second added.

use overload_runtime::call;
use test_extension::Stool;
use test_library::{describe, size};

#[test]
fn another_crate_extends_a_set() {
    assert_eq!([size("four"), size(&Stool(3))], [4, 3]);
    assert_eq!(call!(size(stool = &Stool(3))), 3);
    assert_eq!(size::apply(&[&Stool(3)]).unwrap().downcast_ref(), Some(&3_usize));
}

#[test]
fn another_crate_extends_a_dispatcher_and_the_hierarchy() {
    assert_eq!(describe(&Stool(3)), "a stool on 3 legs");
    assert_eq!(call!(describe(&0, article = "the")), "the thing");
}
