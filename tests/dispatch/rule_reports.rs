//! What `explain`, `audit`, errors and `hierarchy_dot` say of guards and conversions.

use crate::without_places;
use overload_runtime::DispatchErrorKind::{Ambiguous, NoMatch, OnlyGuarded};
use overload_runtime::{
    DispatchError, add_method, converts, dispatcher, hierarchy_dot, multidispatch, next_method,
    register, singledispatch, try_call,
};
use std::any::Any;

struct Yard(u32);
struct Foot(u32);
struct Inch(u32);

converts!(Yard => Foot, |it| Foot(it.0 * 3));
converts!(Foot => Inch, |it| Inch(it.0 * 12));

#[singledispatch(convert)]
fn cut(length: &dyn Any);
#[register(cut, when = feet.0 > 5)]
fn saw(feet: &Foot) {}
#[register(cut, when = feet.0 > 8)]
fn fell(feet: &Foot) {}
#[register(cut, when = inches.0 > 0)]
fn snip(inches: &Inch) {}

fn message<R>(result: Result<R, DispatchError>) -> String {
    without_places(&result.err().unwrap())
}

#[test]
fn an_explanation_lists_guards_and_conversions_and_runs_neither() {
    struct Mile;
    fn never() -> bool {
        unreachable!()
    }
    converts!(Mile => Yard, |_| unreachable!());
    #[singledispatch(convert)]
    fn walk(way: &dyn Any);
    #[register(walk, when = never())]
    fn stride(_: &Yard) {}
    #[register(walk)]
    fn step(_: &Foot) {}

    let explanation = dispatcher!(walk).explain(&[&Mile]);
    assert_eq!(explanation.outcome().unwrap().name(), "step");
    assert_eq!(
        without_places(&explanation),
        "`walk(Mile)` asks, while the answer matters
  stride(Yard) at HERE, when never()
    argument 1 (`way`): converts Mile => Yard
and where no guard holds, runs
  step(Foot) at HERE
    argument 1 (`way`): converts Mile => Yard => Foot"
    );
}

#[test]
fn a_tie_shows_the_guards_and_the_conversions() {
    assert_eq!(
        message(try_call!(cut(&Yard(3)))),
        "the call `cut(Yard)` is ambiguous
  fell(Foot) at HERE, when feet.0 > 8
    argument 1 (`length`): converts Yard => Foot
  saw(Foot) at HERE, when feet.0 > 5
    argument 1 (`length`): converts Yard => Foot
help: make the guards exclude each other, or give one of these `precedence = 1`
note: `cut` is declared at HERE"
    );
}

#[test]
fn a_gap_says_which_guard_was_false() {
    let text = message(try_call!(cut(&Inch(0))));
    assert!(
        text.contains("snip(Inch) at HERE, when inches.0 > 0\n    its guard is false"),
        "{text}"
    );
    assert!(text.contains("no chain of `converts!` leads to a method that applies"), "{text}");
}

#[test]
fn a_gap_says_so_of_a_guard_behind_a_conversion_too() {
    let text = message(try_call!(cut(&Foot(0))));
    assert_eq!(text.matches("its guard is false").count(), 3, "{text}");
}

#[test]
fn an_audit_tells_a_gap_that_guards_cover_from_the_others() {
    #[multidispatch]
    fn mix(_: &dyn Any, _: &dyn Any);
    add_method!(mix, when = n.0 > 0, |n: &Yard, _: &Yard| ());
    add_method!(mix, |_: &Inch, _: &Yard| ());
    add_method!(mix, |_: &Inch, _: &Inch| ());
    let kinds = || dispatcher!(mix).audit().iter().map(DispatchError::kind).collect::<Vec<_>>();
    assert_eq!(kinds(), [NoMatch, OnlyGuarded]);
    let text = without_places(&dispatcher!(mix).audit()[1]);
    assert!(text.starts_with("only guarded methods of `mix` take (Yard, Yard)"), "{text}");

    add_method!(mix, |_: &Yard, _: &dyn Any| ());
    assert_eq!(kinds(), []);
    add_method!(mix, when = n.0 > 0, |_: &dyn Any, n: &Inch| ());
    assert_eq!(kinds(), [Ambiguous]);
    mix(&Inch(1), &Inch(1));
}

#[test]
fn an_audit_follows_a_guarded_method_that_goes_on() {
    #[singledispatch]
    fn show(_: &dyn Any);
    add_method!(show, when = *n > 0, |n: &u8| next_method!());
    let findings = dispatcher!(show).audit();
    assert!(findings[0].to_string().starts_with("`next_method!()` fails"), "{findings:?}");
    assert!(try_call!(show(&0_u8)).is_err());
}

#[test]
fn an_audit_tries_the_types_that_convert() {
    #[multidispatch(convert)]
    fn pair(_: &dyn Any, _: &dyn Any) {}
    add_method!(pair, |_: &Foot, _: &Inch| ());
    add_method!(pair, |_: &Inch, _: &Foot| ());
    let findings = format!("{:?}", dispatcher!(pair).audit());
    assert!(findings.contains("`pair(Yard, Foot)` is ambiguous"), "{findings}");
    pair(&Yard(1), &Inch(1));
}

#[test]
fn a_swapped_method_says_so() {
    #[multidispatch]
    fn pair(_: &dyn Any, _: &dyn Any);
    #[register(pair, symmetric)]
    fn byte(_: &u8, _: &dyn Any) {}
    pair(&1_u8, &1_u8);
    let text = without_places(&dispatcher!(pair).explain(&[&1_u8, &1_u8]));
    assert!(
        text.ends_with("byte(dyn Any, u8) at HERE, swapped\n    the written order fits as well")
    );
}

#[test]
fn conversions_are_drawn_dotted() {
    let drawing = hierarchy_dot();
    let edge = drawing.lines().find(|line| line.contains(r#""Yard" -> "Foot""#));
    assert!(edge.is_some_and(|edge| edge.contains("dotted")), "{drawing}");
}
