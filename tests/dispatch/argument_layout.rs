//! The slow path finds each dispatched argument among others of any size and alignment.

use overload_runtime::{multidispatch, register};
use std::any::Any;
use std::rc::Rc;

#[repr(align(64))]
struct Aligned(u8);

struct Counted(Rc<u8>);

#[multidispatch]
fn mixed(
    small: u8,
    #[dispatch] _owned: Box<dyn Any>,
    aligned: Aligned,
    _empty: (),
    #[dispatch] _lent: &dyn Any,
    text: String,
) -> String {
    format!("fallback {small} {} {text}", aligned.0)
}

#[register(mixed, when = small + aligned.0 == *lent && text == "last")]
fn guarded(
    small: u8,
    owned: Box<Counted>,
    aligned: Aligned,
    _: (),
    lent: &u8,
    text: String,
) -> String {
    let _ = (small, aligned);
    format!("guarded {} {lent} {text}", owned.0)
}

#[test]
fn a_box_is_opened_and_a_guard_is_asked_among_other_arguments() {
    let shared = Rc::new(7_u8);
    let call = |sum: u8| {
        let inner: Box<dyn Any> = Box::new(Counted(Rc::clone(&shared)));
        mixed(1, Box::new(inner), Aligned(2), (), &sum, "last".to_owned())
    };
    assert_eq!(call(3), "guarded 7 3 last");
    assert_eq!(call(4), "fallback 1 2 last");
    assert_eq!(Rc::strong_count(&shared), 1);
}
