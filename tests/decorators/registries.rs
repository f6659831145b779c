//! `Registry` and `#[collect]`.

use overload_runtime::{
    Call, Registry, call, collect, decorator, overload, register, singledispatch, wraps,
};
use std::any::Any;
use std::panic::{UnwindSafe, catch_unwind};
use std::sync::Barrier;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread;

type Step = fn(u32) -> u32;

fn names<T: Send + Sync>(registry: &'static Registry<T>) -> Vec<&'static str> {
    registry.iter().map(|(function, _)| function.name()).collect()
}

fn results(registry: &'static Registry<Step>, input: u32) -> Vec<u32> {
    registry.iter().map(|(_, step)| step(input)).collect()
}

fn panic_message<R>(run: impl FnOnce() -> R + UnwindSafe) -> &'static str {
    catch_unwind(run).err().unwrap().downcast_ref::<&str>().unwrap()
}

static ORDERED: Registry<Step> = Registry::new();

mod a1 {
    #[overload_runtime::collect(super::ORDERED)]
    fn in_later_module(number: u32) -> u32 {
        number
    }
}

mod a {
    mod inner {
        #[overload_runtime::collect(super::super::ORDERED)]
        fn in_child(number: u32) -> u32 {
            number
        }
    }

    macro_rules! steps {
        ($registry:path: $($name:ident)*) => {$(
            #[overload_runtime::collect($registry)]
            fn $name(number: u32) -> u32 {
                number
            }
        )*};
    }
    steps!(super::ORDERED: y x z);
}

/// Adds one.
#[collect(ORDERED)]
fn r#move(start: u32) -> u32 {
    start + 1
}

#[collect(ORDERED)]
#[deprecated]
fn generic<T>(value: T) -> T {
    value
}

#[test]
fn entries_come_in_order_of_module_and_line() {
    assert_eq!(names(&ORDERED), ["move", "generic", "x", "y", "z", "in_child", "in_later_module"]);
    let (function, step) = ORDERED.iter().next().unwrap();
    assert_eq!((function.doc(), function.parameters(), step(1)), ("Adds one.", &["start"][..], 2));
    assert_eq!((function.module(), function.file()), (module_path!(), file!()));
}

#[test]
fn registries_of_one_type_stay_apart() {
    struct Stages {
        early: Registry<Step>,
        late: Registry<Step>,
    }
    static STAGES: Stages = Stages { early: Registry::new(), late: Registry::new() };
    static EMPTY: Registry<Step> = Registry::new();

    #[collect(STAGES.early)]
    #[cfg_attr(all(), collect(STAGES.late))]
    fn both(number: u32) -> u32 {
        number
    }
    #[collect(STAGES.late)]
    #[cfg_attr(any(), collect(EMPTY))]
    fn only_late(number: u32) -> u32 {
        number
    }
    #[collect(EMPTY)]
    #[cfg(any())]
    fn left_out() {}

    assert_eq!(format!("{:?}", STAGES.early), "Registry(..)");
    assert_eq!(names(&STAGES.early), ["both"]);
    assert_eq!(names(&STAGES.late), ["both", "only_late"]);
    assert_eq!(format!("{:?}", STAGES.early), r#"Registry(["both"])"#);
    assert_eq!(EMPTY.iter().len(), 0);
}

#[test]
fn a_maker_is_a_path_a_call_or_a_method_call() {
    type Boxed = Box<dyn Fn(u32) -> u32 + Send + Sync>;
    static BOXED: Registry<Boxed> = Registry::new();

    struct Offset(u32);
    impl Offset {
        fn times(&self, step: Step, factor: u32) -> Boxed {
            let offset = self.0;
            Box::new(move |number| step(number) * factor + offset)
        }
    }
    fn plus(step: impl Fn(u32) -> u32 + Send + Sync + 'static, more: u32) -> Boxed {
        Box::new(move |number| step(number) + more)
    }

    #[collect(BOXED, Box::new)]
    #[collect(BOXED, plus(1))]
    #[collect(BOXED, Offset(3).times(10),)]
    fn square(number: u32) -> u32 {
        number * number
    }
    assert_eq!(BOXED.iter().map(|(_, step)| step(2)).collect::<Vec<_>>(), [4, 5, 43]);
}

#[decorator(injects = u32)]
fn measured<S, A>(call: Call<S, A, String>) -> u32 {
    call.proceed_with(7).len() as u32
}

#[test]
fn the_wrapped_function_is_collected_in_either_order() {
    static WRAPPED: Registry<Step> = Registry::new();

    #[collect(WRAPPED)]
    #[wraps(measured -> u32)]
    fn above(#[inject] width: u32, more: u32) -> String {
        " ".repeat((width + more) as usize)
    }
    #[wraps(measured -> u32)]
    #[collect(WRAPPED)]
    fn below(#[inject] width: u32, more: u32) -> String {
        " ".repeat((width * more) as usize)
    }
    assert_eq!(results(&WRAPPED, 2), [9, 14]);
    assert!(WRAPPED.iter().all(|(function, _)| function.parameters() == ["more"]));
}

#[test]
fn one_overload_is_collected_with_its_defaults() {
    static OVERLOADS: Registry<Step> = Registry::new();
    static TEXTS: Registry<fn(&str) -> usize> = Registry::new();

    let line = line!();
    /// Of a number.
    #[collect(OVERLOADS)]
    #[overload]
    fn grow(number: u32, #[default(10)] by: u32) -> u32 {
        number + by
    }
    #[overload(grow)]
    #[collect(TEXTS)]
    fn grow(text: &str) -> usize {
        text.len() + 1
    }
    #[overload]
    #[primary]
    #[collect(OVERLOADS)]
    fn scale(number: u32, #[default(3)] by: u32) -> u32 {
        number * by
    }

    assert_eq!(results(&OVERLOADS, 2), [12, 6]);
    assert_eq!(TEXTS.iter().next().unwrap().1("ab"), grow("ab"));
    assert_eq!(call!(scale(2, by = 1)), 2);
    let (function, _) = OVERLOADS.iter().next().unwrap();
    assert_eq!((function.name(), function.doc()), ("grow", "Of a number."));
    assert_eq!(function.line(), line + 4);
    assert_eq!(OVERLOADS.iter().next_back().unwrap().0.doc(), "");
}

#[test]
fn a_dispatcher_and_a_method_are_collected_as_themselves() {
    static DISPATCHERS: Registry<fn(&dyn Any) -> u32> = Registry::new();
    static METHODS: Registry<fn(&u8) -> u32> = Registry::new();

    #[singledispatch]
    #[collect(DISPATCHERS)]
    fn weight(_: &dyn Any, #[default(1)] unit: u32) -> u32 {
        unit
    }
    #[collect(DISPATCHERS)]
    #[singledispatch]
    fn size(_: &dyn Any) -> u32;

    #[register(size)]
    #[collect(METHODS)]
    fn size_of_byte(byte: &u8) -> u32 {
        u32::from(*byte)
    }
    assert_eq!(DISPATCHERS.iter().map(|(_, ask)| ask(&5_u8)).collect::<Vec<_>>(), [1, 5]);
    assert!(DISPATCHERS.iter().all(|(function, _)| function.doc().is_empty()));
    assert_eq!(METHODS.iter().map(|(_, method)| method(&6)).collect::<Vec<_>>(), [6]);
}

#[test]
fn threads_that_read_at_once_share_one_making() {
    static SHARED: Registry<usize> = Registry::new();
    static MADE: AtomicUsize = AtomicUsize::new(0);
    fn count(_: fn()) -> usize {
        thread::yield_now();
        MADE.fetch_add(1, SeqCst)
    }
    #[collect(SHARED, count)]
    fn entry() {}

    assert_eq!(MADE.load(SeqCst), 0);
    let start = Barrier::new(8);
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                start.wait();
                assert_eq!(SHARED.iter().map(|(_, number)| *number).collect::<Vec<_>>(), [0]);
            });
        }
    });
    assert_eq!(MADE.load(SeqCst), 1);
}

#[test]
fn after_a_maker_panics_the_next_read_starts_again() {
    static FLAKY: Registry<()> = Registry::new();
    static TRIES: AtomicUsize = AtomicUsize::new(0);
    fn fail_once(_: fn()) {
        assert!(TRIES.fetch_add(1, SeqCst) > 0, "not yet");
    }
    #[collect(FLAKY, fail_once)]
    fn entry() {}

    assert_eq!(panic_message(|| names(&FLAKY)), "not yet");
    assert_eq!(names(&FLAKY), ["entry"]);
}

const CYCLE: &str = "this registry is read while its entries are being made";

fn length_of(_: fn(), registry: &'static Registry<usize>) -> usize {
    registry.iter().len()
}

#[test]
fn a_maker_may_read_another_registry_but_not_its_own() {
    static LEAF: Registry<usize> = Registry::new();
    static BRANCH: Registry<usize> = Registry::new();
    static OWN: Registry<usize> = Registry::new();
    static LEFT: Registry<usize> = Registry::new();
    static RIGHT: Registry<usize> = Registry::new();

    #[collect(BRANCH, length_of(&LEAF))]
    #[collect(OWN, length_of(&OWN))]
    #[collect(LEFT, length_of(&RIGHT))]
    #[collect(RIGHT, length_of(&LEFT))]
    fn entry() {}

    assert_eq!(names(&BRANCH), ["entry"]);
    for registry in [&OWN, &OWN, &LEFT, &RIGHT] {
        assert!(panic_message(|| names(registry)).starts_with(CYCLE));
    }
}

#[test]
fn two_threads_whose_makers_read_each_others_registry_do_not_hang() {
    static LEFT: Registry<usize> = Registry::new();
    static RIGHT: Registry<usize> = Registry::new();
    static BOTH_MAKING: Barrier = Barrier::new(2);
    static ARRIVALS: AtomicUsize = AtomicUsize::new(0);
    fn meet_and_read(function: fn(), other: &'static Registry<usize>) -> usize {
        if ARRIVALS.fetch_add(1, SeqCst) < 2 {
            BOTH_MAKING.wait();
        }
        length_of(function, other)
    }
    #[collect(LEFT, meet_and_read(&RIGHT))]
    #[collect(RIGHT, meet_and_read(&LEFT))]
    fn entry() {}

    let readers = [&LEFT, &RIGHT].map(|it| thread::spawn(move || panic_message(|| names(it))));
    for reader in readers {
        assert!(reader.join().unwrap().starts_with(CYCLE));
    }
}
