//! `converts!` and the option `convert`.

use crate::{kind_of, panic_message};
use overload_runtime::DispatchErrorKind::{Ambiguous, NoMatch};
use overload_runtime::{
    Shortcut, add_method, class, converts, dispatcher, multidispatch, next_method, register,
    shortcut_call, singledispatch, try_call,
};
use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone)]
struct Days(u32);
struct Hours(u32);
struct Minutes(u32);

impl From<Days> for Hours {
    fn from(days: Days) -> Self {
        Self(days.0 * 24)
    }
}

fn in_minutes(hours: &Hours) -> Minutes {
    Minutes(hours.0.checked_mul(60).unwrap_or_else(|| panic!("{} hours", hours.0)))
}

converts!(Days => Hours);
converts!(Hours => Minutes, in_minutes);

#[multidispatch(convert)]
fn total(_: &dyn Any, _: &dyn Any) -> String {
    "none".into()
}
#[register(total, when = a.0 + b.0 < 100)]
fn total_hours(a: &Hours, b: &Hours) -> String {
    format!("{}h", a.0 + b.0)
}
#[register(total)]
fn total_minutes(a: &Minutes, b: &Minutes) -> String {
    format!("{}m", a.0 + b.0)
}

#[test]
fn the_method_that_needs_the_fewest_steps_runs_before_the_fallback() {
    for _ in 0..2 {
        assert_eq!([total(&Days(1), &Days(1)), total(&Hours(1), &Days(1))], ["48h", "25h"]);
        assert_eq!([total(&Days(1), &Minutes(1)), total(&Days(1), &())], ["1441m", "none"]);
    }
    assert_eq!(shortcut_call!(&mut Shortcut::new(), total(&Days(1), &Hours(2))), "26h");
    let boxed: Box<dyn Any> = Box::new(Days(2));
    assert_eq!(total(&boxed, &Hours(0)), "48h");
}

#[test]
fn a_false_guard_sends_the_call_further() {
    assert_eq!([total(&Hours(99), &Hours(1)), total(&Days(5), &Days(0))], ["6000m", "7200m"]);
}

#[test]
fn only_a_dispatcher_that_asks_converts_and_only_where_no_method_applies() {
    #[singledispatch]
    fn plain(_: &dyn Any) -> u32;
    #[singledispatch(convert)]
    fn converting(_: &dyn Any) -> u32;
    add_method!(plain, |hours: &Hours| hours.0);
    add_method!(converting, |hours: &Hours| hours.0);
    assert_eq!((kind_of(try_call!(plain(&Days(1)))), converting(&Days(1))), (NoMatch, 24));
    add_method!(converting, |_: &dyn Any| 0);
    assert_eq!(converting(&Days(1)), 0);
}

#[test]
fn equal_counts_of_steps_tie_unless_precedence_decides() {
    #[multidispatch(convert)]
    fn side(_: &dyn Any, _: &dyn Any) -> &'static str;
    add_method!(side, |_: &Hours, _: &Days| "left");
    add_method!(side, |_: &Days, _: &Hours| "right");
    add_method!(side, precedence = 5, |_: &Hours, _: &Hours| "further");
    assert_eq!(kind_of(try_call!(side(&Days(1), &Days(1)))), Ambiguous);
    add_method!(side, precedence = 1, |_: &Days, _: &Hours| "preferred");
    assert_eq!(side(&Days(1), &Days(1)), "preferred");
}

struct Corner<const N: u8>(String);

// A ring 0 => 1 => 3 => 0, and a second way 0 => 2 => 3, in no particular order.
converts!(Corner<3> => Corner<0>, |it| Corner(format!("{}0", it.0)));
converts!(Corner<1> => Corner<3>, |it| Corner(format!("{}3", it.0)));
converts!(Corner<0> => Corner<2>, |it| Corner(format!("{}2", it.0)));
converts!(Corner<0> => Corner<1>, |it| Corner(format!("{}1", it.0)));
converts!(Corner<2> => Corner<3>, |it| Corner(format!("{}3", it.0)));

#[test]
fn cycles_end_and_equally_short_chains_tie() {
    #[singledispatch(convert)]
    fn to_one(_: &dyn Any) -> String;
    #[singledispatch(convert)]
    fn to_three(_: &dyn Any) -> String;
    #[singledispatch(convert)]
    fn nowhere(_: &dyn Any);
    add_method!(to_one, |it: &Corner<1>| it.0.clone());
    add_method!(to_three, |it: &Corner<3>| it.0.clone());
    add_method!(nowhere, |_: &Hours| ());

    assert_eq!(to_one(&Corner::<2>("2".into())), "2301");
    assert_eq!(kind_of(try_call!(to_three(&Corner::<0>(String::new())))), Ambiguous);
    assert_eq!(kind_of(try_call!(nowhere(&Corner::<0>(String::new())))), NoMatch);
}

#[test]
fn an_edge_that_is_declared_twice_is_one_edge_unless_the_two_may_differ() {
    #[derive(Clone)]
    struct Twice;
    #[derive(Clone)]
    struct Disputed;
    struct Goal(u8);
    impl From<Twice> for Goal {
        fn from(_: Twice) -> Self {
            Self(1)
        }
    }
    converts!(Twice => Goal);
    converts!(Twice => Goal);
    converts!(Disputed => Goal, |_| Goal(2));
    converts!(Disputed => Goal, |_| Goal(3));
    #[singledispatch(convert)]
    fn score(_: &dyn Any) -> u8;
    add_method!(score, |goal: &Goal| goal.0);
    assert_eq!((score(&Twice), kind_of(try_call!(score(&Disputed)))), (1, Ambiguous));
}

#[test]
fn the_converted_value_is_dispatched_by_its_classes() {
    #[class]
    trait Span: Any {
        fn seconds(&self) -> u32;
    }
    #[class]
    impl Span for Minutes {
        fn seconds(&self) -> u32 {
            self.0 * 60
        }
    }
    #[singledispatch(convert)]
    fn seconds(_: &dyn Any, _: &mut Vec<u32>) -> u32 {
        0
    }
    #[register(seconds)]
    fn of_span(span: &dyn Span, _: &mut Vec<u32>) -> u32 {
        span.seconds() + next_method!()
    }
    #[register(seconds, before)]
    fn note(minutes: &Minutes, log: &mut Vec<u32>) {
        log.push(minutes.0);
    }
    let mut log = Vec::new();
    assert_eq!((seconds(&Hours(1), &mut log), log), (3600, vec![60]));
}

#[test]
fn next_method_does_not_convert() {
    #[singledispatch(convert)]
    fn unit(_: &dyn Any) -> &'static str {
        "fallback"
    }
    add_method!(unit, |_: &Hours| next_method!());
    add_method!(unit, |_: &Minutes| "minutes");
    assert_eq!([unit(&Hours(1)), unit(&Days(1))], ["fallback"; 2]);
}

#[test]
fn a_unique_parameter_and_one_that_is_borrowed_from_are_left_alone() {
    #[multidispatch(convert)]
    fn add_to(sum: &mut dyn Any, more: &dyn Any);
    add_method!(add_to, |sum: &mut Hours, more: &Hours| sum.0 += more.0);
    #[multidispatch(convert)]
    fn count<'a>(of: &'a dyn Any, like: &dyn Any) -> &'a u32;
    #[register(count)]
    fn count_hours<'a>(of: &'a Hours, _: &Hours) -> &'a u32 {
        &of.0
    }
    let mut sum = Hours(1);
    add_to(&mut sum, &Days(1));
    assert_eq!(count(&sum, &Days(1)), &25);
    assert_eq!(kind_of(try_call!(add_to(&mut Days(1), &sum))), NoMatch);
    assert_eq!(kind_of(try_call!(count(&Days(1), &sum))), NoMatch);
}

/// Each holds a count, which shows whether it has been dropped.
struct Small(Arc<()>);
struct Middle(Arc<()>);
#[repr(align(128))]
struct Large(Arc<()>, [u8; 1000]);

converts!(Small => Middle, |it| Middle(it.0.clone()));
converts!(Middle => Large, |it| Large(it.0.clone(), [7; 1000]));

#[test]
fn temporaries_of_any_size_are_dropped_on_every_path() {
    #[multidispatch(convert)]
    fn probe(_: &dyn Any, _: &dyn Any) -> u8;
    #[register(probe, when = minutes.0 > 0)]
    fn probe_large(large: &Large, minutes: &Minutes) -> u8 {
        assert!(std::ptr::from_ref(large).is_aligned() && Arc::strong_count(&large.0) > 2);
        assert!(minutes.0 == 60, "{} minutes", minutes.0);
        large.1[999]
    }
    let count = Arc::new(());
    let small = Small(count.clone());
    assert_eq!(probe(&small, &Hours(1)), 7);
    assert_eq!(kind_of(try_call!(probe(&small, &Hours(0)))), NoMatch);
    assert_eq!(panic_message(|| probe(&small, &Hours(2))), "120 minutes");
    assert_eq!(panic_message(|| probe(&small, &Hours(u32::MAX))), "4294967295 hours");
    assert_eq!(Arc::strong_count(&count), 2);
}

#[test]
fn boxes_and_pointers_are_converted_into_their_like() {
    #[multidispatch(convert)]
    fn keep(
        #[dispatch] a: Box<dyn Any>,
        #[dispatch] b: Rc<dyn Any>,
        #[dispatch] c: &Rc<dyn Any>,
    ) -> (Middle, Rc<Large>);
    #[register(keep, when = hours.0 > 0)]
    fn keep_both(a: Middle, b: Rc<Large>, hours: &Hours) -> (Middle, Rc<Large>) {
        (a, b)
    }
    let count = Arc::new(());
    let call = |days: u32| {
        let (small, days) = (|| Small(count.clone()), Rc::new(Days(days)) as Rc<dyn Any>);
        try_call!(keep(Box::new(small()), Rc::new(small()), &days))
    };
    let kept = call(1).unwrap();
    assert_eq!(Arc::strong_count(&count), 3);
    drop(kept);
    assert_eq!((kind_of(call(0)), Arc::strong_count(&count)), (NoMatch, 1));
}

#[test]
fn a_fallback_gets_the_argument_as_it_came_after_a_false_guard() {
    #[singledispatch(convert)]
    fn is_days(value: Box<dyn Any>) -> bool {
        value.is::<Days>()
    }
    add_method!(is_days, when = hours.0 > 24, |hours: Hours| false);
    assert!(is_days(Box::new(Days(1))) && !is_days(Box::new(Days(2))));
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn a_temporary_lasts_as_long_as_the_future() {
    #[singledispatch(convert)]
    async fn holders(_: &(dyn Any + Sync)) -> usize;
    #[register(holders)]
    async fn of_middle(middle: &Middle) -> usize {
        tokio::task::yield_now().await;
        Arc::strong_count(&middle.0)
    }
    assert_eq!(tokio::spawn(async { holders(&Small(Arc::new(()))).await }).await.unwrap(), 2);
}

#[test]
fn type_parameters_and_variants_are_converted() {
    #[class]
    enum Length {
        Days(Days),
        Hours(Hours),
    }
    #[multidispatch(convert)]
    fn sum<A: Any, B: Any>(a: &A, b: B) -> u32;
    #[register(sum)]
    fn sum_hours(a: &Hours, b: Hours) -> u32 {
        a.0 + b.0
    }
    #[singledispatch(convert)]
    fn hours(_: &Length) -> u32;
    add_method!(hours, |hours: &Hours| hours.0);

    assert_eq!(sum(&Days(1), Days(2)), 72);
    assert_eq!([Length::Days(Days(1)), Length::Hours(Hours(1))].each_ref().map(hours), [24, 1]);
    assert_eq!(dispatcher!(hours).audit(), []);
}
