//! What a guard sees of a method's parameters, and how often it is asked.

use crate::shapes::{CIRCLE, Circle, SQUARE, Shape, Square, panic_of};
use overload_runtime::{Call, DispatchErrorKind, decorator, singledispatch, try_call};
use std::cell::Cell;

#[singledispatch(sealed)]
mod patterns {
    use super::{Circle, Shape, Square};

    pub struct Limits {
        pub low: u32,
        pub name: String,
    }

    #[singledispatch]
    pub fn behind_references(_: &mut Shape, _: &mut u32, _: &mut (&mut u32, String)) -> u32 {
        0
    }

    #[register(behind_references, when = radius == count + inner)]
    fn copied(
        &mut Circle(radius): &mut Circle,
        &mut mut count: &mut u32,
        &mut (&mut inner, _): &mut (&mut u32, String),
    ) -> u32 {
        count += 10;
        count
    }

    #[register(behind_references, when = *side > *count && text.is_empty())]
    fn borrowed(
        Square(side): &mut Square,
        &mut ref mut count: &mut u32,
        &mut (_, ref mut text): &mut (&mut u32, String),
    ) -> u32 {
        *count += 1;
        text.push('x');
        *side
    }

    #[singledispatch]
    pub fn by_value(_: &Shape, _: Limits, _: (&mut u32, u32)) -> String {
        String::new()
    }

    #[register(by_value, when = *low < first && !name.is_empty())]
    fn parts(
        _: &Circle,
        Limits { ref mut low, mut name }: Limits,
        (&mut first, _): (&mut u32, u32),
    ) -> String {
        *low += 1;
        name += &low.to_string();
        name
    }
}

#[test]
fn a_guard_reads_through_mutable_patterns() {
    let call = |mut shape: Shape, mut count: u32| {
        patterns::behind_references(&mut shape, &mut count, &mut (&mut 1, String::new()))
    };
    assert_eq!([call(CIRCLE, 0), call(CIRCLE, 1), call(SQUARE, 1), call(SQUARE, 2)], [10, 0, 2, 0]);

    let call =
        |low| patterns::by_value(&CIRCLE, patterns::Limits { low, name: "n".into() }, (&mut 5, 0));
    assert_eq!([call(4), call(5)], ["n5", ""]);
}

#[decorator]
fn doubled<R>(mut call: Call<(), (&Shape, u32, &Cell<u32>), R>) -> R {
    call.args_mut().1 *= 2;
    call.proceed()
}

#[singledispatch(sealed)]
mod surrounded {
    use super::{Cell, Circle, Shape, Square, doubled};
    use overload_runtime::{next_method, wraps};
    use std::any::Any;

    #[singledispatch]
    pub fn size(_: &Shape, _: u32, _: &Cell<u32>) -> &'static str {
        "small"
    }

    #[register(size, around)]
    #[wraps(doubled)]
    fn outer(_: &Shape, _scale: u32, _asked: &Cell<u32>) -> &'static str {
        next_method!()
    }

    #[register(size, when = { asked.set(asked.get() + 1); scale > 5 })]
    fn large(_: &Circle, scale: u32, asked: &Cell<u32>) -> &'static str {
        "large"
    }

    #[register(size, when = scale > 1)]
    fn wide(_: &Square, scale: u32, _: &Cell<u32>) -> &'static str {
        "wide"
    }

    #[register(size, when = scale > 2)]
    fn tall(_: &Square, scale: u32, _: &Cell<u32>) -> &'static str {
        "tall"
    }

    #[singledispatch]
    pub fn name<T>(_: &T) -> &'static str;

    #[register(name, when = circle.0 > 0)]
    fn of_circle(circle: &Circle) -> &'static str {
        "circle"
    }

    #[register(name, around)]
    fn narrows(value: &dyn Any) -> &'static str {
        let value: &dyn Any = match value.downcast_ref() {
            Some(Circle(radius)) if *radius > 9 => radius,
            _ => value,
        };
        next_method!(value)
    }
}

#[test]
fn a_guard_is_asked_once_on_what_the_around_method_passes() {
    let asked = Cell::new(0);
    assert_eq!(surrounded::size(&CIRCLE, 3, &asked), "large");
    assert_eq!(asked.take(), 1);
    assert_eq!(try_call!(surrounded::size(&CIRCLE, 3, &asked)), Ok("large"));
    assert_eq!(asked.take(), 1);
}

#[test]
fn try_call_asks_ahead_of_an_around_method_where_the_call_could_fail() {
    let tie = try_call!(surrounded::size(&SQUARE, 3, &Cell::new(0))).unwrap_err();
    assert_eq!(tie.kind(), DispatchErrorKind::Ambiguous);
    let gap = try_call!(surrounded::name(&Circle(0))).unwrap_err();
    assert_eq!(gap.kind(), DispatchErrorKind::NoMatch);
}

#[test]
fn a_field_at_the_address_of_the_argument_is_not_taken_for_it() {
    assert_eq!(surrounded::name(&Circle(1)), "circle");
    let message = panic_of(|| surrounded::name(&Circle(10)));
    assert!(message.contains("needs the whole of a changed argument"), "{message}");
}
