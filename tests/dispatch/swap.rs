//! `swap(..)`: what else changes when a `symmetric` method runs swapped.

use crate::without_places;
use overload_runtime::{
    add_method, call, dispatcher, multidispatch, next_method, register, try_call,
};
use std::any::Any;
use std::fmt::Debug;
use std::ops::Neg;

/// How far the second argument is from the first. It is not `Copy`.
struct Offset(i32);

impl Offset {
    fn inverse(&self) -> Self {
        Self(-self.0)
    }
}

mod library {
    use super::Offset;
    use std::any::Any;

    #[overload_runtime::multidispatch(swap(offset = &offset.inverse(), return = |(seen, way)| (seen, -way)))]
    pub fn reach(offset: &Offset, _a: &dyn Any, _b: &dyn Any) -> (i32, i32) {
        (offset.0, 0)
    }
}

#[test]
fn a_swapped_method_gets_the_new_values_and_its_result_is_changed() {
    use library::reach as renamed;
    #[register(renamed, symmetric)]
    fn byte_and_letter(offset: &Offset, _: &u8, _: &char) -> (i32, i32) {
        (offset.0, 1)
    }
    let way = 2;
    add_method!(library::reach, symmetric, move |offset: &Offset, _: &u8, _: &bool| (
        offset.0, way
    ));
    let offset = Offset(5);
    assert_eq!([renamed(&offset, &1_u8, &'x'), renamed(&offset, &'x', &1_u8)], [(5, 1), (-5, -1)]);
    assert_eq!(
        [renamed(&offset, &1_u8, &true), renamed(&offset, &true, &1_u8)],
        [(5, 2), (-5, -2)]
    );
    assert_eq!(try_call!(renamed(&offset, &'x', &1_u8)), Ok((-5, -1)));
    assert_eq!(renamed(&offset, &'x', &'x'), (5, 0));
}

#[test]
fn guards_see_the_new_values_and_one_that_declines_leaves_the_old() {
    #[multidispatch(swap(step = step - 10))]
    fn rule(_: &dyn Any, _: &dyn Any, step: i32) -> (&'static str, i32) {
        ("none", step)
    }
    add_method!(rule, symmetric, when = step < 0, |_: &u8, _: &char, step: i32| ("low", step));
    assert_eq!([rule(&'x', &1_u8, 3), rule(&'x', &1_u8, 13)], [("low", -7), ("none", 13)]);
    assert_eq!(rule(&1_u8, &'x', 3), ("none", 3));

    // Rivals are asked before any method is entered.
    add_method!(rule, symmetric, when = step == 5, |_: &u8, _: &char, step: i32| ("five", step));
    let rules = [3, 15, 5, 16].map(|step| rule(&'x', &1_u8, step));
    assert_eq!(rules, [("low", -7), ("five", 5), ("low", -5), ("none", 16)]);
}

#[test]
fn parameters_that_move_can_change_places() {
    #[multidispatch(swap(left = right, right = left, first = second, second = first))]
    fn note(
        #[dispatch] _: &dyn Any,
        left: String,
        first: &mut String,
        #[dispatch] _: &dyn Any,
        right: String,
        second: &mut String,
    );
    #[register(note, symmetric, when = left.len() == 1 && first.is_empty())]
    fn of_byte(
        _: &u8,
        left: String,
        first: &mut String,
        (): &(),
        right: String,
        second: &mut String,
    ) {
        *first = left;
        *second = right + "!";
    }
    let mut first = String::from("old");
    let mut second = String::new();
    note(&(), "unit".into(), &mut first, &1_u8, "b".into(), &mut second);
    assert_eq!([first, second], ["unit!", "b"]);
}

#[test]
fn the_function_for_the_result_may_use_the_callers_values() {
    #[multidispatch(swap(return = |()| log.reverse()))]
    fn list(_: &dyn Any, _: &dyn Any, log: &mut Vec<u8>);
    add_method!(list, symmetric, when = log.is_empty(), |a: &u8, (): &(), log: &mut Vec<u8>| {
        log.extend([*a, 0]);
    });
    let mut log = Vec::new();
    list(&(), &7_u8, &mut log);
    assert_eq!(log, [0, 7]);
}

#[test]
fn next_method_is_swapped_back() {
    #[multidispatch(swap(offset = &offset.inverse(), return = |(seen, way)| (seen, -way)))]
    fn reach(offset: &Offset, a: &dyn Any, _: &dyn Any) -> (Vec<i32>, i32) {
        (vec![offset.0], if a.is::<u8>() { 1 } else { -1 })
    }
    #[register(reach, symmetric)]
    fn byte(offset: &Offset, byte: &u8, letter: &char) -> (Vec<i32>, i32) {
        let (same, way) = next_method!();
        let farther = Offset(offset.0 + 1);
        let (other, _) = next_method!(&farther, byte, letter);
        (vec![offset.0, way, same[0], other[0]], way)
    }
    assert_eq!(reach(&Offset(5), &1_u8, &'x'), (vec![5, 1, 5, 6], 1));
    assert_eq!(reach(&Offset(-5), &'x', &1_u8), (vec![5, 1, -5, -6], -1));
    assert_eq!(byte(&Offset(5), &1, &'x'), (vec![5, 1, 5, 6], 1));
}

#[test]
fn each_auxiliary_method_sees_its_own_order() {
    #[multidispatch(swap(step = -step, return = Neg::neg))]
    fn walk(_: &dyn Any, _: &dyn Any, step: i32, log: &mut Vec<(char, i32)>) -> i32 {
        log.push(('p', step));
        100
    }
    #[register(walk, symmetric, before, when = step < 0)]
    fn first(_: &u8, _: &char, step: i32, log: &mut Vec<(char, i32)>) {
        log.push(('b', step));
    }
    #[register(walk, symmetric, after)]
    fn last(_: &u8, _: &char, step: i32, log: &mut Vec<(char, i32)>) {
        log.push(('a', step));
    }
    #[register(walk, symmetric, around, when = step < 0)]
    fn outermost(_: &u8, _: &char, step: i32, log: &mut Vec<(char, i32)>) -> i32 {
        let result = next_method!();
        log.push(('r', result));
        result + step
    }
    let mut log = Vec::new();
    assert_eq!(walk(&'x', &1_u8, 3, &mut log), 103);
    assert_eq!(log, [('b', -3), ('p', 3), ('a', -3), ('r', -100)]);
    log.clear();
    assert_eq!(walk(&'x', &1_u8, -3, &mut log), 100);
    assert_eq!(log, [('p', -3), ('a', 3)]);
}

#[tokio::test]
async fn a_temporary_lasts_through_an_async_call_that_stays_send() {
    type Shared = dyn Any + Send + Sync;
    #[multidispatch(swap(offset = &offset.inverse(), return = |sum| sum * 10))]
    async fn reach(offset: &Offset, _: &(dyn Any + Sync), _: &(dyn Any + Sync)) -> i32 {
        offset.0
    }
    #[register(reach, symmetric, when = offset.0 < 0)]
    async fn byte(offset: &Offset, _: &u8, _: &char) -> i32 {
        tokio::task::yield_now().await;
        offset.0 + next_method!().await
    }
    #[register(reach, symmetric, after)]
    async fn rest(_: &Offset, _: &u8, _: &bool) {}
    let spawned = |a: &'static Shared, b: &'static Shared| {
        tokio::spawn(async move { reach(&Offset(2), a, b).await })
    };
    assert_eq!(spawned(&'x', &1_u8).await.unwrap(), 180);
    assert_eq!(spawned(&1_u8, &'x').await.unwrap(), 2);
}

#[test]
fn a_generic_dispatcher_swaps() {
    #[multidispatch(swap(offset = offset.inverse()))]
    fn erased<T: Debug>(a: &T, b: &T, offset: Offset) -> String {
        format!("{a:?} {b:?} {}", offset.0)
    }
    #[register(erased, symmetric, when = a > b)]
    fn ordered(a: &u8, b: &u8, offset: Offset) -> String {
        format!("{a} > {b} {}", offset.0)
    }
    assert_eq!(
        [erased(&1_u8, &2, Offset(3)), erased(&'a', &'b', Offset(3))],
        ["2 > 1 -3", "'a' 'b' 3"]
    );

    #[multidispatch(swap(bias = -bias, return = |gap| -gap))]
    fn gap<T: Copy + Neg<Output = T>>(#[dispatch] _: &T, #[dispatch] _: &T, bias: T) -> T {
        bias
    }
    #[register(gap, symmetric, when = a > b && bias != -7)]
    fn of_numbers(a: &i32, b: &i32, bias: i32) -> i32 {
        a - b + bias
    }
    assert_eq!([gap(&5, &2, 1), gap(&2, &5, 1), gap(&2, &5, 7)], [4, -2, 7]);
}

#[test]
fn a_dispatcher_in_an_impl_swaps_and_may_read_self() {
    struct Ring(i32);
    impl Ring {
        #[multidispatch(swap(turn = self.0 - turn))]
        fn turn(&self, _: &dyn Any, _: &dyn Any, #[default(1)] turn: i32) -> i32;
    }
    #[register(Ring::turn, symmetric, when = turn > 0)]
    fn of_byte(_: &Ring, _: &u8, (): &(), turn: i32) -> i32 {
        turn
    }

    struct Labels<T>(T);
    #[multidispatch(swap(is_flipped = !is_flipped))]
    impl<T: Sync> Labels<T> {
        async fn pick(&self, _: &dyn Any, _: &dyn Any, is_flipped: bool) -> (&T, bool);

        #[register(Self::pick, symmetric, when = is_flipped)]
        async fn of_byte(&self, _: &u8, (): &(), is_flipped: bool) -> (&T, bool) {
            (&self.0, is_flipped)
        }
    }
    #[multidispatch]
    impl<'a> Labels<&'a str> {
        #[multidispatch(swap(return = str::trim))]
        fn text(&self, _: &dyn Any, _: &dyn Any) -> &'a str;

        #[register(Self::text, symmetric)]
        fn text_of_byte(&self, _: &u8, (): &()) -> &'a str {
            self.0
        }
    }
    assert_eq!([call!(Ring(12).turn(&(), &1_u8)), call!(Ring(12).turn(&1_u8, &()))], [11, 1]);
    let label = String::from(" a");
    assert_eq!(Labels(label.as_str()).text(&(), &1_u8), "a");
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    assert_eq!(runtime.block_on(Labels(&label).pick(&(), &1_u8, false)), (&&label, true));
}

#[test]
fn explain_shows_the_swap_of_a_swapped_method() {
    #[multidispatch(swap(step = -step))]
    fn walk(_: &dyn Any, _: &dyn Any, step: i32) -> i32;
    #[register(walk, symmetric)]
    fn byte(_: &u8, _: &char, step: i32) -> i32 {
        step
    }
    let swapped = without_places(&dispatcher!(walk).explain(&[&'x', &1_u8]));
    assert!(
        swapped.contains("byte(char, u8) at HERE, swapped\n    with swap(step = -step)"),
        "{swapped}"
    );
    let written = dispatcher!(walk).explain(&[&1_u8, &'x']).to_string();
    assert!(!written.contains("swap("), "{written}");
}

#[test]
fn rival_guards_after_next_method_see_the_values_of_their_own_order() {
    #[multidispatch(swap(step = -step))]
    fn walk(_: &dyn Any, _: &dyn Any, step: i32) -> (&'static str, i32) {
        ("none", step)
    }
    #[register(walk, symmetric)]
    fn same_values(_: &u8, _: &char, _step: i32) -> (&'static str, i32) {
        next_method!()
    }
    #[register(walk, symmetric)]
    fn new_values(_: &u8, flag: &bool, step: i32) -> (&'static str, i32) {
        next_method!(&9, flag, step * 10)
    }
    #[register(walk, symmetric, around)]
    fn outermost(_: &u8, _: &i64, _step: i32) -> (&'static str, i32) {
        next_method!()
    }
    add_method!(walk, symmetric, when = step > 0, |_: &u8, _: &dyn Any, step: i32| ("up", step));
    add_method!(walk, symmetric, when = step < -5, |_: &u8, _: &dyn Any, step: i32| ("down", step));
    add_method!(walk, when = step == 2, |_: &dyn Any, _: &u8, step: i32| ("plain", step));
    for other in [&'x' as &dyn Any, &0_i64] {
        assert_eq!([walk(&1_u8, other, 7), walk(other, &1_u8, -7)], [("up", 7); 2]);
        assert_eq!([walk(&1_u8, other, -7), walk(other, &1_u8, 7)], [("down", -7); 2]);
        assert_eq!([walk(other, &1_u8, 2), walk(other, &1_u8, 3)], [("plain", 2), ("none", 3)]);
        assert_eq!(try_call!(walk(other, &1_u8, -7)), Ok(("up", 7)));
    }
    assert_eq!([walk(&1_u8, &true, 1), walk(&true, &1_u8, -1)], [("up", 10); 2]);
}

#[tokio::test]
async fn an_async_next_method_is_chosen_by_the_values_swapped_back() {
    #[multidispatch(swap(offset = &offset.inverse()))]
    async fn reach(offset: &Offset, _: &(dyn Any + Sync), _: &(dyn Any + Sync)) -> i32 {
        0
    }
    #[register(reach, symmetric, when = offset.0 > 0)]
    async fn ahead(offset: &Offset, _: &u8, _: &(dyn Any + Sync)) -> i32 {
        offset.0 + 100
    }
    #[register(reach, symmetric, when = offset.0 < 0)]
    async fn behind(offset: &Offset, _: &u8, _: &(dyn Any + Sync)) -> i32 {
        offset.0 - 100
    }
    #[register(reach, symmetric)]
    async fn letter(offset: &Offset, _: &u8, letter: &char) -> i32 {
        next_method!().await + next_method!(offset, &2, letter).await
    }
    assert_eq!(tokio::spawn(reach(&Offset(-1), &'x', &1_u8)).await.unwrap(), 202);
    assert_eq!(reach(&Offset(1), &'x', &1_u8).await, -202);
}

#[test]
fn a_parameter_that_only_swap_names_counts_as_used() {
    #[multidispatch(swap(turn = size - 1))]
    fn turn(_: &dyn Any, _: &dyn Any, turn: i32, size: i32) -> i32 {
        0
    }
    add_method!(turn, symmetric, |_: &u8, _: &char, turn: i32, _: i32| turn);
    assert_eq!([turn(&'x', &1_u8, 1, 12), turn(&'x', &'x', 1, 12)], [11, 0]);
}
