//! The slow path finds each dispatched argument among others of any size and alignment.

use overload_runtime::{class, converts, dispatcher, multidispatch, register, singledispatch};
use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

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

#[class]
enum Token {
    Number(u64),
    Word(String),
}

#[test]
fn each_form_gives_its_own_key_behind_other_arguments() {
    #[multidispatch]
    fn forms<T>(
        _aligned: Aligned,
        #[dispatch] _counted: &Rc<dyn Any>,
        _small: u8,
        #[dispatch] _variant: &Token,
        #[dispatch] _in_place: T,
    ) -> String {
        "fallback".into()
    }
    #[register(forms, when = small > 0)]
    fn of_word(aligned: Aligned, counted: &u8, small: u8, word: &String, last: String) -> String {
        format!("{} {counted} {small} {word} {last}", aligned.0)
    }
    let byte: Rc<dyn Any> = Rc::new(2_u8);
    let flag: Rc<dyn Any> = Rc::new(true);
    let word = Token::Word("four".into());
    let five = || String::from("five");
    assert_eq!(forms(Aligned(1), &byte, 3, &word, five()), "1 2 3 four five");
    assert_eq!(forms(Aligned(1), &byte, 0, &word, five()), "fallback");
    assert_eq!(forms(Aligned(1), &flag, 3, &word, five()), "fallback");
    assert_eq!(forms(Aligned(1), &byte, 3, &Token::Number(4), five()), "fallback");
    assert_eq!(forms(Aligned(1), &byte, 3, &word, 5), "fallback");
}

#[test]
fn a_conversion_replaces_only_its_own_argument() {
    struct Narrow(Rc<u8>);
    struct Wide(u64);
    converts!(Narrow => Wide, |narrow| Wide(u64::from(*narrow.0)));

    #[multidispatch(convert)]
    fn sum(first: Box<dyn Any>, aligned: Aligned, second: Box<dyn Any>) -> u64;
    #[register(sum)]
    fn of_wide(first: u64, aligned: Aligned, second: Wide) -> u64 {
        first + u64::from(aligned.0) + second.0
    }
    let shared = Rc::new(100);
    assert_eq!(sum(Box::new(1_u64), Aligned(20), Box::new(Narrow(Rc::clone(&shared)))), 121);
    assert_eq!(Rc::strong_count(&shared), 1);
}

#[test]
fn explain_reads_each_owning_pointer_as_its_own_kind() {
    trait Part: Any {}
    impl Part for u128 {}
    #[singledispatch]
    fn weigh(_: &dyn Part) {}
    #[register(weigh)]
    fn of_number(_: &u128) {}

    let boxed: Box<dyn Part> = Box::new(1_u128);
    let counted: Rc<dyn Part> = Rc::new(1_u128);
    let atomic: Arc<dyn Part> = Arc::new(1_u128);
    for pointer in [&boxed as &dyn Any, &counted, &atomic] {
        let text = dispatcher!(weigh).explain(&[pointer]).to_string();
        assert!(text.starts_with("`weigh(u128)`"), "{text}");
    }
}
