//! `key` and `wait`. The runtime's own tests have `ttl`, since only they can set the clock.

use crate::support::{block_on, events, note, pause, poll_once};
use overload_runtime::decorators::{
    Cache, CacheKey, Memo, cache, cache_in, cache_ok, cache_ok_in, lru_cache,
};
use overload_runtime::{Call, decorator, wraps};
use std::hash::Hash;
use std::sync::{Barrier, Mutex};
use std::{pin::pin, thread, time::Duration};

const HOUR: Duration = Duration::from_secs(3600);

/// No key could hold it.
struct Runs(u8);

impl Runs {
    fn next(&mut self) -> u8 {
        self.0 += 1;
        self.0
    }
}

#[test]
fn every_cache_takes_every_keyword_in_any_order() {
    static CACHE: Cache = Cache::new();
    static MEMO: Memo<String, u8> = Memo::new();
    macro_rules! check {
        ($($name:ident($($own:expr)?)),*) => {$({
            #[wraps($name($($own,)? key = name, ttl = HOUR, wait = HOUR))]
            fn now(runs: &mut Runs, name: &str) -> Result<u8, ()> {
                Ok(runs.next())
            }
            #[wraps($name($($own,)? wait = Duration::ZERO, ttl = ttl, key = name))]
            async fn later(runs: &mut Runs, name: &str, ttl: Option<Duration>) -> Result<u8, ()> {
                Ok(runs.next())
            }
            let runs = &mut Runs(0);
            assert_eq!(["a", "b", "a"].map(|name| now(runs, name)), [1, 2, 1].map(Ok));
            let results = [Some(Duration::ZERO), None, None].map(|ttl| block_on(later(runs, "c", ttl)));
            assert_eq!(results, [3, 4, 4].map(Ok));
        })*};
    }
    check!(cache(), lru_cache(4), cache_ok(), cache_in(&CACHE), cache_ok_in(&MEMO));
}

#[test]
fn a_key_is_any_expression() {
    struct User {
        id: u8,
        name: String,
    }
    macro_rules! check {
        ($($key:ty = $expected:expr, ($($param:ident: $ty:ty = $arg:expr),*) => $written:expr;)*) => {$({
            static MEMO: Memo<$key, ()> = Memo::new();
            #[wraps(cache(key = $written), cache_in(&MEMO, key = $written))]
            async fn run($($param: $ty),*) {
                note("run");
            }
            fn sendable<T: Send>(future: T) -> T {
                future
            }
            (0..2).for_each(|_| block_on(sendable(run($($arg),*))));
            assert_eq!((MEMO.remove(&$expected), events().len()), (Some(()), 1));
        })*};
    }
    let ada = || User { id: 1, name: "Ada".into() };
    let name = String::from("Ada");
    check! {
        () = (), (_rate: f64 = 0.5) => ();
        u64 = 0.5_f64.to_bits(), (rate: f64 = 0.5) => rate.to_bits();
        u8 = 1, (user: &User = &ada()) => user.id;
        String = name, (user: &User = &ada()) => &user.name;
        String = name, (user: &User = &ada()) => user.name.as_str();
        String = name, (user: &User = &ada()) => user.name;
        String = name, (user: User = ada()) => user.name;
        String = name, (user: User = ada()) => &user.name;
        String = name, (name: String = ada().name) => name;
        String = "ada".to_string(), (name: &str = &name) => name.to_lowercase();
        String = name, (name: &str = &name) => &name;
        Option<String> = None, (name: Option<&str> = None) => name;
        (Vec<u8>, (i32, String)) = (vec![2], (7, "x".into())), (list: &[u8] = &[1, 2]) => (&list[1..], (7, "x"));
    }
}

#[test]
fn a_key_may_name_what_the_body_will_own() {
    #[wraps(cache(key = (name, &path.0)))]
    fn join(name: String, path: (String, f64)) -> String {
        note("run");
        path.0 + &name
    }
    let results = [0.0, 1.0].map(|weight| join("b".into(), ("a/".into(), weight)));
    assert_eq!((results, events().len()), (["a/b", "a/b"].map(String::from), 1));
}

#[test]
fn a_decorator_hands_keywords_on() {
    #[decorator]
    fn fleeting<A: CacheKey, R: Clone + Send + 'static>(call: Call<(), A, R>) -> R {
        lru_cache(call, 8, ttl = Duration::ZERO)
    }
    #[wraps(fleeting)]
    async fn run(name: &str) {
        note(name);
    }
    ["a", "a"].into_iter().for_each(|name| block_on(run(name)));
    assert_eq!(events(), ["a", "a"]);
}

#[test]
fn a_key_may_be_generic_or_read_the_receiver() {
    static SHARED: Cache = Cache::new();
    struct Scale(u8);
    impl Scale {
        #[wraps(cache_in(&SHARED, key = (self.0, n)))]
        fn up(&mut self, n: u8) -> u8 {
            self.0 * n
        }
    }
    #[wraps(cache(key = (id, tag)))]
    fn number<T: Hash + Eq + Clone + Send + 'static>(runs: &mut Runs, id: T, tag: &T) -> u8 {
        runs.next()
    }
    assert_eq!(([2, 3, 2].map(|factor| Scale(factor).up(5)), SHARED.hits()), ([10, 15, 10], 1));
    let runs = &mut Runs(0);
    assert_eq!([number(runs, 1, &1), number(runs, "a", &"a"), number(runs, 1, &1)], [1, 2, 1]);
}

#[test]
fn a_limit_frees_a_caller_that_holds_what_the_body_needs() {
    static LOCK: Mutex<()> = Mutex::new(());
    static STARTED: Barrier = Barrier::new(2);
    #[wraps(cache(key = limit, wait = limit))]
    fn guarded(limit: Duration, has_lock: bool) -> bool {
        if !has_lock {
            STARTED.wait();
            drop(LOCK.lock());
        }
        has_lock
    }
    for limit in [Duration::ZERO, Duration::from_millis(5)] {
        let guard = LOCK.lock();
        let other = thread::spawn(move || guarded(limit, false));
        STARTED.wait();
        assert!(guarded(limit, true));
        drop(guard);
        assert!(!other.join().unwrap());
        assert!(guarded(limit, false), "the first result is the one that is kept");
    }
}

#[tokio::test]
async fn a_task_waits_up_to_its_limit() {
    #[wraps(cache(key = (), wait = limit))]
    async fn answer(limit: Duration, hangs: bool) -> Duration {
        if hangs {
            std::future::pending::<()>().await;
        }
        pause().await;
        limit
    }
    let (mut hung, mut patient) = (pin!(answer(HOUR, true)), pin!(answer(HOUR, false)));
    assert!(poll_once(hung.as_mut()).is_pending() && poll_once(patient.as_mut()).is_pending());
    let (short, start) = (Duration::from_millis(5), std::time::Instant::now());
    assert_eq!([answer(short, false).await, patient.await], [short; 2]);
    assert!(start.elapsed() >= short);
}
