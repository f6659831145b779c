//! The wording of errors.

use crate::{panic_message, without_places};
use overload_runtime::{add_method, class, multidispatch, register, singledispatch, try_call};
use std::any::Any;

#[class]
trait Round: Any {}

#[class]
struct Ball;
#[class]
enum Wall {
    Brick,
}

#[class]
impl Round for Ball {}

#[multidispatch]
fn hit(mover: &dyn Any, target: &dyn Any);

#[register(hit)]
fn roll(_: &dyn Round, _: &dyn Any) {}

#[register(hit)]
fn bounce(_: &dyn Any, _: &Wall) {}

#[register(hit, precedence = -2)]
fn crumble(_: &u8, _: &u8) {}

#[test]
fn no_match_names_each_candidate_and_what_did_not_fit() {
    struct Secret;
    assert_eq!(
        without_places(&try_call!(hit(&Wall::Brick, &Secret)).unwrap_err()),
        "no method of `hit` takes (Wall, {unnamed type})
  bounce(dyn Any, Wall) at HERE
    argument 2 (`target`): expected Wall, found {unnamed type}
  roll(dyn Round, dyn Any) at HERE
    argument 1 (`mover`): expected dyn Round, found Wall
  crumble(u8, u8) at HERE, precedence -2
    argument 1 (`mover`): expected u8, found Wall
    argument 2 (`target`): expected u8, found {unnamed type}
help: register a method for (Wall, {unnamed type}), or give `hit` a body to fall back on
note: a type is under a trait only by `#[class]` on its impl, or by `is_a!(Type: Trait)`
note: the type of argument 2 (`target`) has no known name: `#[class]` on it, `is_a!(Type: Any)` or a method for it would give it one
note: `hit` is declared at HERE"
    );
}

#[test]
fn a_tie_names_the_signature_that_would_settle_it() {
    assert_eq!(
        without_places(&try_call!(hit(&Ball, &Wall::Brick)).unwrap_err()),
        "the call `hit(Ball, Wall)` is ambiguous
  bounce(dyn Any, Wall) at HERE
  roll(dyn Round, dyn Any) at HERE
help: register a method for (dyn Round, Wall), or give one of these `precedence = 1`
note: `hit` is declared at HERE"
    );
}

#[test]
fn types_that_look_alike_get_their_paths() {
    mod other {
        #[overload_runtime::class]
        pub struct Wall;
    }
    let message = try_call!(hit(&(), &other::Wall)).unwrap_err().to_string();
    assert!(message.contains("expected dispatch::messages::Wall, found dispatch::"), "{message}");
}

#[test]
fn a_method_is_placed_at_the_line_of_its_name() {
    #[singledispatch]
    fn lone(_: &dyn Any);
    #[register(lone)]
    #[inline]
    fn only(_: &u8) {}
    let place = format!("only(u8) at {}:{}\n", file!(), line!() - 1);
    assert!(try_call!(lone(&())).unwrap_err().to_string().contains(&place));
}

#[test]
fn the_plain_call_panics_with_the_same_error() {
    let error = try_call!(hit(&'a', &'b')).unwrap_err();
    assert_eq!(panic_message(|| hit(&'a', &'b')), error.to_string());
}

#[test]
fn the_plain_call_panics_at_the_line_of_the_caller() {
    thread_local!(static LINE: std::cell::Cell<u32> = const { std::cell::Cell::new(0) });
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        LINE.set(panic.location().map_or(0, std::panic::Location::line));
        report(panic);
    }));
    panic_message(|| hit(&'a', &'b'));
    assert_eq!(LINE.get(), line!() - 1);
}

#[test]
fn a_tie_with_an_added_method_is_settled_by_its_advice() {
    #[singledispatch]
    fn label(_: &dyn Any) -> &'static str;
    #[register(label)]
    fn registered(_: &u8) -> &'static str {
        "registered"
    }
    add_method!(label, |_: &u8| "added");
    let tie = try_call!(label(&1u8)).unwrap_err().to_string();
    let advice = "note: `add_method!` replaces no method, and none can be removed\n\
                  help: to override the others, add the method with `precedence = 1`";
    assert!(tie.contains(advice), "{tie}");

    add_method!(label, precedence = 1, |_: &u8| "overriding");
    assert_eq!(label(&1u8), "overriding");
}

#[test]
fn a_tie_of_one_repeated_addition_is_settled_by_its_advice() {
    #[singledispatch]
    fn version(_: &dyn Any) -> i32;
    let add = |number: i32| {
        add_method!(version, precedence = number, move |_: &u8| number);
    };
    add(3);
    add(3);
    let tie = try_call!(version(&1u8)).unwrap_err().to_string();
    let advice = "note: one `add_method!` ran more than once, and its earlier methods stay\n\
                  help: run it only once, or raise its precedence each time, next to `precedence = 4`";
    assert!(tie.contains(advice), "{tie}");

    add(4);
    assert_eq!(version(&1u8), 4);
}
