//! `when = condition`.

use crate::{kind_of, panic_message};
use overload_runtime::DispatchErrorKind::{Ambiguous, NoMatch};
use overload_runtime::{
    Shortcut, add_method, call, multidispatch, next_method, register, shortcut_call,
    singledispatch, try_call, wraps,
};
use std::any::Any;
use std::cell::RefCell;
use std::rc::Rc;

/// Notes each guard that is asked, and says yes to those that it has been given.
struct Oracle(&'static str, RefCell<String>);

impl Oracle {
    fn allows(&self, guard: char) -> bool {
        self.1.borrow_mut().push(guard);
        self.0.contains(guard)
    }

    /// The result of `call`, and the guards that it asked.
    fn watch<R>(holding: &'static str, call: impl FnOnce(&Self) -> R) -> (R, String) {
        let oracle = Self(holding, RefCell::default());
        (call(&oracle), oracle.1.take())
    }
}

#[singledispatch]
fn ladder(_: &dyn Any, _: &Oracle) -> String {
    "fallback".into()
}
#[register(ladder, when = oracle.allows('a'))]
fn anything(_: &dyn Any, oracle: &Oracle) -> String {
    "any".into()
}
#[register(ladder, when = oracle.allows('t'))]
fn text(_: &str, oracle: &Oracle) -> String {
    format!("text, {}", next_method!())
}
#[register(ladder, when = oracle.allows('s'))]
fn string(_: &String, oracle: &Oracle) -> String {
    "string".into()
}

#[test]
fn guards_are_asked_from_the_most_specific_down_and_once() {
    let call = |holding| Oracle::watch(holding, |oracle| ladder(&String::new(), oracle));
    for _ in 0..2 {
        assert_eq!(call("sta"), ("string".into(), "s".into()));
        assert_eq!(call("ta"), ("text, any".into(), "sta".into()));
        assert_eq!(call("t"), ("text, fallback".into(), "sta".into()));
        assert_eq!(call(""), ("fallback".into(), "sta".into()));
    }
    assert_eq!(Oracle::watch("", |oracle| ladder(&1, oracle)).1, "a");
    assert_eq!(Oracle::watch("a", |oracle| try_call!(ladder(&"", oracle))).1, "ta");
}

#[test]
fn a_guard_whose_answer_cannot_matter_is_not_asked() {
    #[singledispatch]
    fn pick(_: &dyn Any, _: &Oracle) -> char;
    add_method!(pick, when = it.allows('a'), |_: &dyn Any, it: &Oracle| 'a');
    add_method!(pick, |_: &u8, _: &Oracle| '-');
    add_method!(pick, when = it.allows('l'), |_: &u8, it: &Oracle| 'l');
    add_method!(pick, precedence = 1, when = it.allows('h'), |_: &u8, it: &Oracle| 'h');

    let call = |holding| Oracle::watch(holding, |oracle| pick(&0_u8, oracle));
    assert_eq!(call("ahl"), ('h', "h".into()));
    assert_eq!(call("al"), ('l', "hl".into()));
    assert_eq!(call("a"), ('-', "hl".into()));
}

#[test]
fn an_around_method_does_not_make_a_guard_be_asked_twice() {
    #[singledispatch]
    fn pick(_: &dyn Any, _: &Oracle) {}
    add_method!(pick, when = it.allows('p'), |_: &u8, it: &Oracle| ());
    add_method!(pick, around, when = it.allows('r'), |_: &u8, it: &Oracle| next_method!());
    add_method!(pick, before, when = it.allows('b'), |_: &u8, it: &Oracle| ());
    add_method!(pick, after, when = it.allows('a'), |_: &u8, it: &Oracle| ());
    for holding in ["prba", "r", ""] {
        assert_eq!(Oracle::watch(holding, |oracle| pick(&0_u8, oracle)).1, "rpba");
    }
}

#[test]
fn try_call_asks_ahead_of_a_decorator_and_again_within_it() {
    #[overload_runtime::decorator]
    fn passing<S, A, R>(call: overload_runtime::Call<S, A, R>) -> R {
        call.proceed()
    }
    #[wraps(passing)]
    #[singledispatch]
    fn pick(_: &dyn Any, _: &Oracle);
    add_method!(pick, when = it.allows('p'), |_: &u8, it: &Oracle| ());
    assert_eq!(Oracle::watch("p", |it| try_call!(pick(&0_u8, it))), (Ok(()), "pp".into()));
    assert_eq!(Oracle::watch("p", |it| pick(&0_u8, it)).1, "p");
    assert_eq!(kind_of(Oracle::watch("", |it| try_call!(pick(&0_u8, it))).0), NoMatch);
}

#[test]
fn two_true_guards_tie_and_none_is_a_gap() {
    #[singledispatch]
    fn word(_: &dyn Any) -> &'static str;
    #[register(word, when = n.is_multiple_of(3))]
    fn fizz(n: &u8) -> &'static str {
        "fizz"
    }
    #[register(word, when = n.is_multiple_of(5))]
    fn buzz(n: &u8) -> &'static str {
        "buzz"
    }
    assert_eq!([word(&9_u8), word(&10_u8)], ["fizz", "buzz"]);
    assert_eq!([15_u8, 7].map(|n| kind_of(try_call!(word(&n)))), [Ambiguous, NoMatch]);

    let shortcut = &mut Shortcut::new();
    assert_eq!([3_u8, 5].map(|n| shortcut_call!(shortcut, word(&n))), ["fizz", "buzz"]);
    add_method!(word, precedence = 1, when = n.is_multiple_of(15), |n: &u8| "both");
    assert_eq!([word(&15_u8), word(&3_u8)], ["both", "fizz"]);
}

#[test]
fn a_true_guard_does_not_make_a_method_more_specific_than_its_classes() {
    #[multidispatch]
    fn mix(_: &dyn Any, _: &dyn Any) -> &'static str;
    add_method!(mix, when = *a == 0, |a: &u8, _: &dyn Any| "left");
    add_method!(mix, |_: &dyn Any, _: &u8| "right");
    add_method!(mix, |_: &u8, _: &char| "both");
    assert_eq!([mix(&1_u8, &1_u8), mix(&0_u8, &'x')], ["right", "both"]);
    assert_eq!(kind_of(try_call!(mix(&0_u8, &1_u8))), Ambiguous);
}

#[test]
fn guards_see_what_around_has_done_and_are_asked_before_the_primary_method_runs() {
    #[singledispatch]
    fn spend(_: &mut dyn Any, _: &mut Vec<&'static str>) {}
    #[register(spend, when = *coins > 0)]
    fn pay(coins: &mut u8, log: &mut Vec<&'static str>) {
        *coins -= 1;
        log.push("pay");
    }
    #[register(spend, before, when = *coins == 1)]
    fn warn(coins: &u8, log: &mut Vec<&'static str>) {
        log.push("last");
    }
    #[register(spend, after, when = *coins == 1 && log.len() == 1)]
    fn regret(coins: &u8, log: &mut Vec<&'static str>) {
        log.push("broke");
    }
    #[register(spend, around, when = purse.downcast_ref() == Some(&9_u8))]
    fn rob(purse: &mut dyn Any, _: &mut Vec<&'static str>) {
        *purse.downcast_mut().unwrap() = 0_u8;
        next_method!();
    }
    let log_of = |mut coins: u8| {
        let mut log = Vec::new();
        spend(&mut coins, &mut log);
        log.join(" ")
    };
    assert_eq!([2, 1, 0, 9].map(log_of), ["pay", "last pay broke", "", ""]);
}

#[test]
fn a_guard_may_dispatch_and_may_panic() {
    #[singledispatch]
    fn is_even(_: Rc<dyn Any>) -> bool {
        false
    }
    #[register(is_even, when = *n == 0 || !is_even(Rc::new(n - 1)))]
    fn even(n: &u8) -> bool {
        true
    }
    #[register(is_even, when = text.parse::<u8>().expect("a number") % 2 == 0)]
    fn even_text(text: Rc<String>) -> bool {
        true
    }
    assert!(is_even(Rc::new(6_u8)) && !is_even(Rc::new(7_u8)));

    let text = Rc::new(String::from("x"));
    assert!(panic_message(|| is_even(text.clone())).starts_with("a number"));
    assert_eq!(Rc::strong_count(&text), 1);
    assert!(is_even(Rc::new(String::from("2"))));
}

#[test]
fn a_guard_may_add_a_method() {
    #[singledispatch]
    fn lazy(_: &dyn Any) -> u8 {
        0
    }
    fn learn() -> bool {
        add_method!(lazy, |n: &u8| *n);
        false
    }
    add_method!(lazy, when = learn(), |_: &dyn Any| 1);
    assert_eq!([lazy(&5_u8), lazy(&5_u8)], [0, 5]);
}

#[test]
fn a_guard_reads_owned_arguments_without_taking_them() {
    struct Span {
        from: u8,
        to: u8,
    }
    #[singledispatch]
    fn label(_: Box<dyn Any>, prefix: String, _: (u8, u8)) -> String {
        prefix
    }
    #[register(label, when = text.len() > usize::from(least) && prefix != "skip")]
    fn long(mut text: String, prefix: String, (least, _): (u8, u8)) -> String {
        text.insert_str(0, &prefix);
        text
    }
    #[register(label, when = from == to)]
    fn empty(Span { from, to }: Span, _: String, _: (u8, u8)) -> String {
        "empty".into()
    }
    #[register(label, when = matches!(items[..], [first, ..] if first == limits.1))]
    fn led(items: Box<Vec<u8>>, _: String, limits: (u8, u8)) -> String {
        format!("{items:?}")
    }
    let call = |value: Box<dyn Any>| label(value, ">".into(), (1, 7));
    assert_eq!(["ab", "a"].map(|it| call(Box::new(it.to_owned()))), [">ab", ">"]);
    assert_eq!([1, 2].map(|to| call(Box::new(Span { from: 1, to }))), ["empty", ">"]);
    assert_eq!([7_u8, 8].map(|it| call(Box::new(vec![it]))), ["[7]", ">"]);
}

#[test]
fn a_guard_is_any_expression() {
    const LIMIT: usize = 2;
    #[singledispatch]
    fn test(_: &dyn Any, #[default(0)] _bound: i32) -> bool {
        false
    }
    #[register(test, when = items.iter().all(|item| *item < bound) && items.len() < LIMIT)]
    fn small(items: &Vec<i32>, bound: i32) -> bool {
        true
    }
    #[register(test, when = format!("{bound}") == text)]
    fn spelt(text: &str, bound: i32) -> bool {
        true
    }
    #[register(test, when = if let Some(bound) = *maybe { bound > 0 } else { bound > 0 })]
    fn shadowed(maybe: &Option<i32>, bound: i32) -> bool {
        true
    }
    #[register(test, when = [1, 2].contains(&n))]
    fn listed(&n: &u8, _: i32) -> bool {
        true
    }
    #[register(test, T = [u16, u64], when = *n == T::default() && size_of::<T>() > LIMIT)]
    fn wide_zero<T: Default + PartialEq>(n: &T, _: i32) -> bool {
        true
    }
    assert!(call!(test(&vec![1], 2)) && !test(&vec![1]));
    assert!(test(&"0") && !test(&"1"));
    let [one, none] = [Some(1), None];
    assert!(test(&one) && !test(&none) && call!(test(&none, 1)));
    assert!(test(&2_u8) && !test(&3_u8));
    assert!(test(&0_u64) && !test(&0_u16) && !test(&1_u64));
}

#[test]
fn the_guard_of_a_closure_captures_as_the_closure_does() {
    #[singledispatch]
    fn route(_: &dyn Any) -> usize {
        0
    }
    for (number, name) in [(1, "a"), (2, "b")] {
        let name = name.to_owned();
        add_method!(route, when = path == name, move |path: &str| number);
    }
    assert_eq!([route(&"a"), route(&"b"), route(&"c")], [1, 2, 0]);
}

struct Bag<T>(Vec<T>);

#[singledispatch]
impl<T: PartialEq + Clone + Send + Sync + 'static> Bag<T> {
    const ROOM: usize = 2;

    #[singledispatch]
    async fn put(&mut self, _item: &(dyn Any + Sync)) {}

    #[register(Self::put, when = self.0.len() < Self::ROOM && !self.0.contains(item))]
    async fn put_new(&mut self, item: &T) {
        self.0.push(item.clone());
    }
}

#[tokio::test]
async fn a_guard_reads_self_in_a_generic_impl_and_for_a_future() {
    let mut bag = Bag(vec![1]);
    for item in [1, 2, 3] {
        bag.put(&item).await;
    }
    assert_eq!(bag.0, [1, 2]);
}

#[test]
fn a_direct_call_does_not_ask_the_guard() {
    assert_eq!(
        Oracle::watch("", |it| string(&String::new(), it)),
        ("string".into(), String::new())
    );
}

#[test]
fn a_guard_may_have_let() {
    #[singledispatch]
    fn is_large(_: &dyn Any) -> bool {
        false
    }
    #[register(is_large, when = let Some(number) = maybe && *number > 9)]
    fn large(maybe: &Option<u8>) -> bool {
        true
    }
    assert_eq!([Some(10_u8), Some(1), None].map(|it| is_large(&it)), [true, false, false]);
}
