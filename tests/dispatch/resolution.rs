//! Which method wins.

use overload_runtime::{
    DispatchErrorKind, add_method, class, multidispatch, register, singledispatch, try_call,
};
use std::any::{Any, type_name};

#[class]
trait Flies: Any {}
#[class]
trait Floats: Any {}

struct Duck;
struct Stone;

#[class]
impl Flies for Duck {}
#[class]
impl Floats for Duck {}

#[multidispatch]
fn meet(_: &dyn Any, _: &dyn Any) -> &'static str {
    "fallback"
}

#[register(meet)]
fn flier_first(_: &dyn Flies, _: &dyn Any) -> &'static str {
    "flier first"
}

#[register(meet)]
fn duck_second(_: &dyn Any, _: &Duck) -> &'static str {
    "duck second"
}

#[test]
fn a_method_must_be_as_specific_in_every_position() {
    assert_eq!(meet(&Duck, &Stone), "flier first");
    assert_eq!(meet(&Stone, &Duck), "duck second");
    assert_eq!(meet(&Stone, &Stone), "fallback");
    let tie = try_call!(meet(&Duck, &Duck)).unwrap_err();
    assert_eq!(tie.kind(), DispatchErrorKind::Ambiguous, "a tie does not fall back");
}

const HIGH: i32 = 5;

#[singledispatch]
fn travel(_: &dyn Any) -> &'static str;

#[register(travel, precedence = -1)]
fn fly(_: &dyn Flies) -> &'static str {
    "fly"
}

#[register(travel)]
fn float(_: &dyn Floats) -> &'static str {
    "float"
}

#[register(travel, precedence = HIGH)]
fn lie_still(_: &dyn Any) -> &'static str {
    "lie still"
}

#[test]
fn precedence_settles_ties_but_never_outranks_specificity() {
    assert_eq!(travel(&Duck), "float");
    assert_eq!(travel(&Stone), "lie still");
}

#[multidispatch]
fn pair(_: &dyn Any, _: &dyn Any) -> String;

#[register(pair, A = [u8, u16, str], B = [u8, dyn Flies])]
fn pair_listed<A: ?Sized, B: ?Sized>(_: &A, _: &B) -> String {
    format!("{} {}", type_name::<A>(), type_name::<B>().len() > 2)
}

#[register(pair)]
fn pair_bytes(_: &u8, _: &u8) -> String {
    "bytes".into()
}

#[test]
fn lists_multiply_and_lose_to_a_method_for_one_type() {
    assert_eq!(pair(&1_u16, &1_u8), "u16 false");
    assert_eq!(pair(&"a", &Duck), "str true");
    assert_eq!(pair(&1_u8, &1_u8), "bytes");
}

#[singledispatch]
fn twice(_: &dyn Any) -> u8;

#[register(twice)]
#[register(once)]
fn first(_: &u8) -> u8 {
    1
}

#[register(twice)]
fn second(_: &u8) -> u8 {
    2
}

#[singledispatch]
fn once(_: &dyn Any) -> u8;

#[test]
fn the_order_of_registration_never_decides() {
    assert_eq!(try_call!(twice(&0_u8)).unwrap_err().kind(), DispatchErrorKind::Ambiguous);
    assert_eq!(once(&0_u8), 1);
}

mod a {
    #[overload_runtime::singledispatch]
    pub fn price(_: &dyn std::any::Any) -> u8 {
        0
    }
}

mod b {
    #[overload_runtime::singledispatch]
    pub fn price(_: &dyn std::any::Any) -> u8 {
        0
    }
}

use b::price as cost;

#[register(a::price)]
fn price_in_a(_: &Duck) -> u8 {
    1
}

#[register(cost)]
fn price_in_b(_: &Duck) -> u8 {
    2
}

#[test]
fn dispatchers_of_one_name_are_separate_and_can_be_renamed() {
    assert_eq!((a::price(&Duck), b::price(&Duck)), (1, 2));
    assert_eq!(try_call!(cost(&Duck)), Ok(2));
}

#[test]
fn a_method_that_does_not_apply_changes_no_outcome() {
    #[multidispatch]
    fn race(_: &dyn Any, _: &dyn Any) -> u8;
    add_method!(race, |_: &dyn Flies, _: &dyn Any| 1);
    add_method!(race, |_: &dyn Any, _: &dyn Floats| 2);

    let values: [&dyn Any; 2] = [&Duck, &Stone];
    let outcomes = || values.map(|a| values.map(|b| try_call!(race(a, b)).map_err(|it| it.kind())));
    let before = outcomes();
    add_method!(race, precedence = 9, |_: &Duck, _: &u8| 3);
    assert_eq!(outcomes(), before);
    assert_eq!(before[0], [Err(DispatchErrorKind::Ambiguous), Ok(1)]);
}

#[test]
fn of_two_lists_the_narrower_wins() {
    #[singledispatch]
    fn kind(_: &dyn Any) -> String;
    #[register(kind, T = [u8, i8, i16, f32])]
    fn number<T>(_: &T) -> String {
        "number".into()
    }
    #[register(kind, T = [i16, u8, i8])]
    fn whole<T>(_: &T) -> String {
        format!("whole {}", overload_runtime::next_method!())
    }
    #[register(kind, T = [core::primitive::i8, i16])]
    fn signed<T>(_: &T) -> String {
        format!("signed {}", overload_runtime::next_method!())
    }
    #[register(kind, T = [i16, char])]
    fn overlapping<T>(_: &T) -> String {
        String::new()
    }
    assert_eq!([kind(&0_f32), kind(&0_u8)], ["number", "whole number"]);
    assert_eq!(kind(&0_i8), "signed whole number");
    assert!(try_call!(kind(&0_i16)).is_err());
}

#[test]
fn precedence_and_guards_count_for_more_than_a_narrower_list() {
    #[singledispatch]
    fn kind(_: &dyn Any) -> &'static str;
    #[register(kind, T = [u8, u16])]
    fn narrow<T>(_: &T) -> &'static str {
        "narrow"
    }
    #[register(kind, T = [u8, i8, i16], precedence = 1)]
    fn preferred<T>(_: &T) -> &'static str {
        "preferred"
    }
    #[register(kind, T = [u8, u16, u32], when = *n == T::default())]
    fn zero<T: Default + PartialEq>(n: &T) -> &'static str {
        "zero"
    }
    assert_eq!([kind(&1_u8), kind(&1_u16), kind(&0_u16)], ["preferred", "narrow", "zero"]);
}
