//! Hands the constructor of targets what a faulty planner might, and sees each refused.

use super::{Node, UnderTest, describe, method, node};
use crate::dispatch::hierarchy::{Class, ConstClass};
use crate::dispatch::raw::cache::call_target::IfDeclined;
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::slow_path::linking::request::TargetRequest;
use crate::dispatch::resolution::{Access, RuntimeType, Site, Stage, View};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::vec::Vec;

/// Plans a call with node 0, whose field is node 1, for a method on that field. Then lets `spoil` change
/// the plan, the facts or the access of the thunk, and returns whether a target is made.
fn is_accepted(spoil: fn(&mut Stage, &mut ArgumentFacts, &mut Access)) -> bool {
    let mut under_test = UnderTest::new(describe::<1, false>);
    under_test.add_edge(0, 1);
    let UnderTest { mut state, dispatcher } = under_test;
    let number = state.number(dispatcher);
    let on_field = |access| method(&Site::PLAIN, 0, &[(ConstClass::of::<Node<1>>(), access)]);
    state.add_function_to(number, &[on_field(Access::Read)]);

    let planner = state.planner(dispatcher);
    let view = View::of(RuntimeType::hypothetical(node(0).0, &planner.declaration.positions[0]));
    let mut stage = planner.call(&[view]).otherwise.ok().expect("the method applies").remove(0);
    let mut facts = ArgumentFacts::new(node(0).0, Vec::new());
    let mut access = Access::Read;
    spoil(&mut stage, &mut facts, &mut access);
    state.codes[stage.method.code].method.signature = on_field(access).signature;

    let request = TargetRequest {
        number,
        family: dispatcher.family,
        stage: &stage,
        facts: &[facts],
        keys: &[],
        next: None,
        if_declined: IfDeclined::NotAsked,
        is_for_guard: false,
        needs: &[],
    };
    catch_unwind(AssertUnwindSafe(|| state.new_target(&request))).is_ok()
}

#[test]
fn the_right_plan_is_accepted() {
    assert!(is_accepted(|_, _, _| {}));
}

#[test]
fn a_route_that_does_not_join_the_argument_to_the_class_is_refused() {
    assert!(!is_accepted(|stage, _, _| stage.views[0].route.clear()));
    assert!(!is_accepted(|_, facts, _| facts.class = Class::of::<u8>()));
}

#[test]
fn ownership_of_a_field_is_refused() {
    assert!(!is_accepted(|_, _, access| *access = Access::Own));
}

#[test]
fn a_value_without_the_implied_auto_traits_is_refused() {
    assert!(!is_accepted(|_, facts, _| facts.has_auto_traits = false));
}

#[test]
fn more_than_the_part_that_is_lent_mutably_is_refused() {
    assert!(is_accepted(|stage, facts, _| facts.confined_to = Some(stage.views[0].route.clone())));
    assert!(!is_accepted(
        |stage, facts, _| facts.confined_to = Some(stage.views[0].route.repeat(2))
    ));
}
