//! What a decorator can do with its `Call`, and with the arguments that `#[wraps]` gives it.

use crate::support::{Probe, block_on, events, keeping, note, plain, tagged, twice};
use overload_runtime::{Call, FunctionInfo, decorator, wraps};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{cell::Cell, pin::Pin, rc::Rc};

#[test]
fn the_first_decorator_is_outermost() {
    #[wraps(tagged("a"), tagged("b"))]
    #[inline]
    #[wraps(tagged("c"))]
    #[cfg_attr(test, overload_runtime::wraps(tagged("d"), crate = overload_runtime))]
    fn f() {}
    f();
    assert_eq!(events(), ["a f", "b f", "c f", "d f", "/d", "/c", "/b", "/a"]);
}

#[test]
fn info_describes_the_function() {
    #[decorator]
    fn info<S, A>(
        call: Call<S, A, Option<&'static FunctionInfo>>,
    ) -> Option<&'static FunctionInfo> {
        Some(call.info())
    }
    let line = line!();
    /// One.
    ///
    ///   Two.
    #[wraps(info)]
    fn r#type(r#in: u8, (_a, _): (u8, u8)) -> Option<&'static FunctionInfo> {
        panic!("{}", r#in)
    }
    let info = r#type(1, (2, 3)).unwrap();
    assert_eq!((info.name(), info.doc()), ("type", "One.\n\n  Two."));
    assert_eq!(info.parameters(), ["in", "(_a, _)"]);
    assert_eq!((info.module(), info.file(), info.line()), (module_path!(), file!(), line + 5));
}

#[test]
fn arguments_read_self_and_parameters_at_each_call() {
    struct Job {
        name: String,
        runs: u8,
    }
    impl Job {
        #[wraps(tagged(self.runs), tagged(format!("{step}:{}", self.name)), tagged(_extra.len()))]
        fn run(&mut self, step: String, _extra: Vec<u8>) {
            self.runs += 1;
        }

        #[wraps(tagged(&self.name), tagged(&self.name))]
        async fn look(&self) {}
    }
    let mut job = Job { name: "job".into(), runs: 0 };
    job.run("a".into(), vec![]);
    job.run("b".into(), vec![1]);
    block_on(job.look());
    let opened: Vec<_> = events().into_iter().filter(|event| !event.starts_with('/')).collect();
    assert_eq!(
        opened,
        ["0 run", "a:job run", "0 run", "1 run", "b:job run", "1 run", "job look", "job look"]
    );
}

#[test]
fn inner_layers_see_changed_arguments() {
    #[decorator]
    fn doubled<S, R>(mut call: Call<S, (u8,), R>) -> R {
        call.args_mut().0 *= 2;
        call.proceed()
    }
    #[wraps(doubled, tagged(n), doubled)]
    fn f(n: u8) -> u8 {
        n
    }
    assert_eq!(f(1), 4);
    assert_eq!(events(), ["2 f", "/2"]);
}

#[test]
fn a_decorator_may_replace_the_receiver() {
    struct Node(u8, Option<Box<Node>>);
    #[decorator]
    fn of_next<A, R>(mut call: Call<&Node, A, R>) -> R {
        *call.this_mut() = call.this().1.as_deref().unwrap();
        call.proceed()
    }
    impl Node {
        #[wraps(of_next, plain)]
        fn value(&self) -> u8 {
            self.0
        }
        #[wraps(of_next)]
        async fn value_later(&self) -> u8 {
            self.0
        }
    }
    let list = Node(1, Some(Box::new(Node(2, None))));
    assert_eq!((list.value(), block_on(list.value_later())), (2, 2));
}

#[test]
fn skipping_the_body_drops_the_arguments() {
    #[decorator]
    fn never<S, A, R: Default>(_: Call<S, A, R>) -> R {
        R::default()
    }
    #[wraps(never)]
    fn f(_probe: Probe) -> u8 {
        1
    }
    assert_eq!(f(Probe("dropped")), 0);
    assert_eq!(events(), ["dropped"]);
}

#[test]
fn attempts_clone_values_and_reborrow_the_rest() {
    struct Counted;
    impl Clone for Counted {
        fn clone(&self) -> Self {
            note("clone");
            Self
        }
    }
    #[wraps(twice)]
    fn f(
        _: Counted,
        mut own: u8,
        a: &mut u8,
        mut b: Pin<&mut u8>,
        c: Option<&mut u8>,
        (d, _): (&mut u8, &str),
    ) {
        own += 1;
        (*a, *b, *d) = (*a + own, *b + own, *d + own);
        *c.unwrap() += own;
    }
    let [mut a, mut b, mut c, mut d] = [0; 4];
    f(Counted, 0, &mut a, Pin::new(&mut b), Some(&mut c), (&mut d, ""));
    assert_eq!([a, b, c, d], [2; 4]);
    assert_eq!(events(), ["clone"], "the last run takes the original");
}

#[test]
fn every_receiver_can_be_kept() {
    struct Tally(Cell<u8>);
    impl Tally {
        #[wraps(twice, keeping)]
        fn shared(&self) -> &Cell<u8> {
            self.0.update(|n| n + 1);
            &self.0
        }
        #[wraps(keeping, twice)]
        fn counted(self: Rc<Self>) -> u8 {
            self.shared().get()
        }
        #[wraps(twice)]
        fn pinned(self: Pin<&mut Self>) -> u8 {
            self.shared().get()
        }
        #[wraps(keeping)]
        fn with_unique_argument(&mut self, probe: Box<dyn FnOnce() -> u8>) -> u8 {
            probe()
        }
    }
    let new = || Tally(Cell::new(0));
    assert_eq!((Rc::new(new()).counted(), Pin::new(&mut new()).pinned()), (4, 4));
    assert_eq!(new().with_unique_argument(Box::new(|| 1)), 1);
}

#[test]
fn twelve_arguments_can_be_repeated() {
    #[wraps(twice)]
    #[allow(clippy::too_many_arguments)]
    fn f(_: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, _: u8, n: &mut u8) {
        *n += 1;
    }
    #[wraps(keeping)]
    #[allow(clippy::too_many_arguments)]
    fn g(
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        _: u8,
        n: &mut u8,
    ) {
        *n += 1;
    }
    let mut n = 0;
    f(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, &mut n);
    g(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, &mut n);
    assert_eq!(n, 3);
}

#[test]
fn a_call_outlives_an_attempt_that_panics() {
    #[decorator]
    fn again_after_panic<S, A, R>(mut call: Call<S, A, R>) -> R {
        let first = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| call.attempt()));
        first.unwrap_or_else(|_| call.proceed())
    }
    #[wraps(again_after_panic)]
    fn f(runs: &mut u8, text: String) -> String {
        *runs += 1;
        assert!(*runs > 1);
        text
    }
    assert_eq!(f(&mut 0, "kept".into()), "kept");
}

#[decorator]
fn numbered<S, A>(call: Call<S, A, u32>) -> u32 {
    let number = call.state::<AtomicU32>().fetch_add(1, Relaxed) + 1;
    call.proceed() * 10 + number
}

#[test]
fn state_is_kept_apart() {
    #[wraps(numbered)]
    fn generic<T: ?Sized, const N: usize>(_: &T) -> u32 {
        0
    }
    #[wraps(numbered, twice, numbered)]
    fn layered() -> u32 {
        0
    }
    trait Counter {
        #[wraps(numbered)]
        fn count(&self) -> u32 {
            0
        }
    }
    impl Counter for u8 {}
    impl Counter for &str {}

    let local = String::from("borrowed");
    assert_eq!([generic::<u8, 0>(&0), generic::<u8, 0>(&0), generic::<u8, 1>(&0)], [1, 2, 1]);
    assert_eq!([generic::<&str, 0>(&"static"), generic::<&str, 0>(&&*local)], [1, 2]);
    assert_eq!([layered(), layered()], [21, 42]);
    assert_eq!([0_u8.count(), 1_u8.count(), "".count()], [1, 2, 1]);
}

#[test]
fn threads_that_race_to_the_first_call_share_one_state() {
    #[wraps(numbered)]
    fn f() -> u32 {
        0
    }
    let start = std::sync::Barrier::new(8);
    let mut numbers = std::thread::scope(|scope| {
        let run = || (start.wait(), f()).1;
        [(); 8].map(|()| scope.spawn(run)).map(|thread| thread.join().unwrap())
    });
    numbers.sort_unstable();
    assert_eq!(numbers, [1, 2, 3, 4, 5, 6, 7, 8]);
}
