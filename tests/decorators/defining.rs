//! The ways to write a decorator, and to name it.

use crate::support::{self, block_on, events, note, pause, sendable, tagged, twice};
use overload_runtime::{Call, decorator, wraps};
use std::fmt::Debug;
use std::ops::Deref;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// Wraps a sync and an async function that count their runs, and checks that both give `$expected`.
macro_rules! both_give {
    ($expected:expr, $($decorator:tt)*) => {{
        #[wraps($($decorator)*)]
        fn now(runs: &mut u8) -> u8 {
            *runs += 1;
            *runs
        }
        #[wraps($($decorator)*)]
        async fn later(runs: &mut u8) -> u8 {
            pause().await;
            *runs += 1;
            *runs
        }
        assert_eq!((now(&mut 0), block_on(sendable(later(&mut 0)))), ($expected, $expected));
    }};
}

#[test]
fn by_path_or_renamed() {
    use crate::support::twice as doubled;
    both_give!(8, doubled, support::twice, crate::support::twice());
}

#[test]
fn proceeding_in_loops_matches_and_macros() {
    #[decorator]
    fn until<S, A>(mut call: Call<S, A, u8>, goal: u8) -> u8 {
        loop {
            match call.attempt() {
                reached if reached >= goal || goal | reached == 0 => return reached,
                _ => assert!(call.attempt() > 0, "{}", call.info().name()),
            }
        }
    }
    #[decorator]
    fn through_macro<S, A, R: Debug>(mut call: Call<S, A, R>) -> R {
        macro_rules! run {
            ($call:expr) => {
                $call.attempt()
            };
        }
        note(format!("{} {:?}", call.info().name(), call.attempt()));
        run!(call)
    }
    #[decorator]
    fn moved<S, A, R>(call: Call<S, A, R>) -> R {
        let mut other = call;
        let names = [1, 2].map(|n| n + 1);
        for _ in names {
            other.attempt();
        }
        other.proceed()
    }
    both_give!(5, until(4));
    both_give!(2, through_macro);
    both_give!(3, moved);
    assert_eq!(events(), ["now 1", "later 1"]);
}

#[test]
fn other_methods_of_the_same_name_are_left_alone() {
    struct Backoff;
    impl Backoff {
        fn attempt(&self) -> u8 {
            10
        }
    }
    #[decorator]
    fn plus<S, A>(call: Call<S, A, u8>, backoff: Backoff) -> u8 {
        backoff.attempt() + call.proceed()
    }
    both_give!(11, plus(Backoff));
}

#[test]
fn calling_helpers_and_other_decorators() {
    fn name_of<S, A, R>(call: &Call<S, A, R>) -> &'static str {
        call.info().name()
    }
    fn advance<S, R>(call: &mut Call<S, (&mut u8,), R>) {
        *call.args_mut().0 += 10;
    }
    #[decorator]
    fn helped<S, R>(mut call: Call<S, (&mut u8,), R>) -> R {
        advance(&mut call);
        let name = name_of(&call);
        tagged(call, name)
    }
    #[decorator(repeats)]
    fn thrice<S, A, R>(mut call: Call<S, A, R>, enabled: bool) -> R {
        if !enabled {
            return support::keeping(call);
        }
        call.attempt();
        twice(call)
    }
    both_give!(11, helped);
    both_give!(3, thrice(true));
    both_give!(1, thrice(false));
    assert_eq!(events(), ["now now", "/now", "later later", "/later"]);
}

#[test]
fn generic_and_closure_arguments() {
    #[decorator]
    fn mapped<S, A, R, F>(call: Call<S, A, R>, map: F) -> R
    where
        F: FnOnce(R) -> R,
    {
        map(call.proceed())
    }
    #[decorator]
    fn peek<S, A, R>(call: Call<S, A, R>, mut look: impl FnMut(&A), (_, _): (u8, u8)) -> R {
        look(call.args());
        call.proceed()
    }
    #[decorator]
    fn plus_size<T, S, A, const N: u8>(call: Call<S, A, u8>) -> u8 {
        call.proceed() + size_of::<T>() as u8 + N
    }
    both_give!(4, mapped(|n| n.pow(2)), mapped(|n| n + 1));
    both_give!(1, peek(|(runs,)| note(runs), (0, 0)));
    both_give!(7, plus_size::<u32, _, _, 2>);
    assert_eq!(events(), ["0", "0"]);
}

#[test]
fn one_name_with_a_body_for_each() {
    #[decorator(sync)]
    fn kind<S, A>(call: Call<S, A, String>) -> String {
        call.proceed() + " sync"
    }
    #[decorator]
    async fn kind<S, A>(call: Call<S, A, String>) -> String {
        pause().await;
        tagged(call, "t").await + " async"
    }
    #[wraps(kind)]
    fn now() -> String {
        "now".into()
    }
    #[wraps(kind)]
    async fn later() -> String {
        "later".into()
    }
    assert_eq!([now(), block_on(later())], ["now sync", "later async"]);
}

struct Gate {
    is_open: bool,
}

impl Gate {
    #[decorator]
    fn if_open<A, T>(call: Call<impl Deref<Target = Self>, A, Option<T>>) -> Option<T> {
        if call.this().is_open { call.proceed() } else { None }
    }

    #[decorator(associated)]
    fn doubled<S, A>(call: Call<S, A, u8>) -> u8 {
        call.proceed() * 2
    }

    #[decorator]
    fn guard<S, A, T>(&self, call: Call<S, A, Option<T>>) -> Option<T> {
        if self.is_open { call.proceed() } else { None }
    }

    #[wraps(Self::if_open)]
    fn pass(&self) -> Option<u8> {
        Some(1)
    }

    #[wraps(Gate::if_open)]
    async fn pass_later(&mut self) -> Option<u8> {
        Some(2)
    }

    #[wraps(self.guard)]
    async fn guarded(&self) -> Option<u8> {
        Some(3)
    }
}

#[test]
fn inside_an_impl() {
    for is_open in [true, false] {
        let mut gate = Gate { is_open };
        let results = [gate.pass(), block_on(gate.pass_later()), block_on(gate.guarded())];
        assert_eq!(results, [1, 2, 3].map(|n| is_open.then_some(n)));
    }
    both_give!(2, Gate::doubled);
}

#[test]
fn methods_of_a_configured_value() {
    struct Repeat<const EXTRA: u8>(u8);
    impl<const EXTRA: u8> Repeat<EXTRA> {
        #[decorator]
        fn times<S, A, R>(&self, mut call: Call<S, A, R>, factor: u8) -> R {
            for _ in 1..self.0 * factor + EXTRA {
                call.attempt();
            }
            call.proceed()
        }

        #[decorator(repeats)]
        fn run<S, A, R>(self, call: Call<S, A, R>) -> R {
            self.times(call, 1)
        }
    }
    static TWO: Repeat<0> = Repeat(2);
    both_give!(6, TWO.times(3));
    both_give!(5, Repeat::<1>(4).run);
}

#[test]
fn a_static_in_a_decorator_is_shared_by_sync_and_async_functions() {
    #[decorator]
    fn counted<S, A>(call: Call<S, A, u8>) -> u8 {
        static CALLS: AtomicU8 = AtomicU8::new(0);
        note(CALLS.fetch_add(1, Relaxed));
        call.proceed()
    }
    both_give!(1, counted);
    assert_eq!(events(), ["0", "1"]);
}

#[test]
fn what_cannot_be_awaited_still_wraps_sync_functions() {
    #[decorator]
    fn in_closure<S, A, R>(call: Call<S, A, R>, ready: Option<R>) -> R {
        ready.unwrap_or_else(|| call.proceed())
    }
    #[decorator]
    fn in_option<S, A, R>(call: Call<S, A, R>) -> R {
        let mut slot = Some(call);
        slot.take().unwrap().proceed()
    }
    #[wraps(in_closure(None), in_option)]
    fn f() -> u8 {
        1
    }
    assert_eq!(f(), 1);
}

#[test]
fn only_an_unused_decorator_is_dead_code() {
    #[decorator]
    fn only_async<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed()
    }
    #[decorator]
    #[expect(dead_code)]
    fn unused<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed()
    }
    #[wraps(only_async)]
    async fn f() -> u8 {
        1
    }
    assert_eq!(block_on(f()), 1);
}

#[test]
fn a_closure_may_take_over_the_name_of_the_call() {
    #[decorator(sync)]
    fn lazily<S, A, R>(call: Call<S, A, R>) -> R {
        let call = || call.proceed();
        call()
    }
    #[wraps(lazily)]
    fn one() -> u8 {
        1
    }
    assert_eq!(one(), 1);
}

#[test]
fn a_public_decorator_in_a_private_module_need_not_serve_an_async_function() {
    mod util {
        use overload_runtime::{Call, decorator};

        #[decorator]
        pub fn negated<S, A>(call: Call<S, A, i32>) -> i32 {
            -call.proceed()
        }

        pub struct Offset(pub i32);

        impl Offset {
            #[decorator]
            pub fn added<S, A>(&self, call: Call<S, A, i32>) -> i32 {
                call.proceed() + self.0
            }
        }
    }

    #[wraps(util::negated, util::Offset(2).added)]
    fn one() -> i32 {
        1
    }

    assert_eq!(one(), -3);
}

#[test]
fn the_info_outlasts_the_call() {
    #[decorator]
    fn finished<S, A, R>(call: Call<S, A, R>) -> R {
        let result = call.proceed();
        note(format!("{} is done", call.info().name()));
        result
    }
    both_give!(1, finished);
    assert_eq!(events(), ["now is done", "later is done"]);
}

#[test]
fn a_decorator_and_the_one_that_it_calls_keep_their_states_apart() {
    #[decorator]
    fn inner<S, A>(call: Call<S, A, u8>) -> u8 {
        call.state::<AtomicU8>().fetch_add(1, Relaxed) + call.proceed()
    }
    #[decorator]
    fn outer<S, A>(call: Call<S, A, u8>) -> u8 {
        call.state::<AtomicU8>().fetch_add(10, Relaxed);
        inner(call)
    }
    both_give!(1, outer);
}

#[test]
fn only_a_self_outside_local_items_makes_a_decorator_associated() {
    struct Owner;
    impl Owner {
        const STEP: u8 = 10;

        #[decorator]
        fn associated<S, A>(call: Call<S, A, u8>) -> u8 {
            struct Local(u8);
            impl Local {
                const ONE: Self = Self(1);
            }
            call.proceed() + Local::ONE.0 + Self::STEP
        }
    }
    #[decorator]
    fn free<S, A>(call: Call<S, A, u8>) -> u8 {
        macro_rules! hundred {
            () => {
                Self(100)
            };
        }
        struct Local<const N: usize>(u8);
        impl Local<{ 1 + 1 }> {
            const VALUE: Self = hundred!();
        }
        call.proceed() + Local::VALUE.0
    }
    #[wraps(Owner::associated, free)]
    async fn zero() -> u8 {
        0
    }
    assert_eq!(crate::support::block_on(zero()), 111);
}
