//! The caching decorators.

use crate::support::{Probe, block_on, events, note, pause, poll_once};
use overload_runtime::decorators::{Cache, cache, cache_in, cache_ok, cache_ok_in, lru_cache};
use overload_runtime::wraps;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
use std::sync::{Arc, Barrier};
use std::task::{Context, Poll, Wake, Waker};
use std::thread;

thread_local!(static ALLOCATIONS: Cell<u32> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: `System` does the work.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[test]
fn a_hit_on_borrowed_arguments_allocates_nothing() {
    #[derive(Clone, PartialEq, Eq, Hash)]
    struct Unit(String);
    #[wraps(cache)]
    fn size(
        text: &str,
        list: &[u8],
        unit: &Unit,
        hint: Option<&str>,
        (n, _): (usize, &str),
    ) -> usize {
        note(text);
        text.len() + list.len() + unit.0.len() + hint.map_or(0, str::len) + n
    }
    let unit = Unit("m".into());
    assert_eq!(size("ab", &[1], &unit, Some("x"), (1, "")), 6);
    let before = ALLOCATIONS.get();
    assert_eq!(size("ab", &[1], &unit, Some("x"), (1, "")), 6);
    assert_eq!(ALLOCATIONS.get(), before);
    assert_eq!(size("ab", &[1], &unit, None, (1, "")), 5);
    assert_eq!(events(), ["ab", "ab"]);
}

#[test]
fn nor_does_a_hit_on_a_borrowed_key() {
    #[wraps(lru_cache(1, key = (name, &list[1..])))]
    fn size(name: &str, list: &[u8]) -> usize {
        name.len() + list.len()
    }
    assert_eq!(size("ab", &[1, 2]), 4);
    let before = ALLOCATIONS.get();
    assert_eq!((size("ab", &[0, 2]), ALLOCATIONS.get()), (4, before));
}

#[test]
fn keys_with_one_hash_stay_apart() {
    #[derive(Clone, PartialEq, Eq)]
    struct Clash(u8);
    impl Hash for Clash {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }
    #[wraps(lru_cache(3))]
    fn depth(key: Clash) -> u8 {
        note(key.0);
        if key.0 == 0 { 0 } else { depth(Clash(key.0 - 1)) + 1 }
    }
    assert_eq!([3, 2, 1, 0].map(Clash).map(depth), [3, 2, 1, 0]);
    assert_eq!(events(), ["3", "2", "1", "0", "0"]);
}

#[test]
fn lru_agrees_with_a_list() {
    struct Doubler(Cache);
    impl Doubler {
        #[wraps(cache_in(&self.0))]
        fn double(&self, n: u8) -> u8 {
            n * 2
        }
    }
    let mut random = fastrand::Rng::with_seed(5);
    for capacity in [0, 1, 2, 5, usize::MAX] {
        let (doubler, mut recent, mut hits) = (Doubler(Cache::lru(capacity)), Vec::new(), 0);
        for _ in 0..500 {
            let n = random.u8(..9);
            hits += recent.extract_if(.., |used| *used == n).count() as u64;
            recent.insert(0, n);
            recent.truncate(capacity);
            assert_eq!(doubler.double(n), n * 2);
            assert_eq!((doubler.0.hits(), doubler.0.len()), (hits, recent.len()));
        }
    }
}

#[test]
fn recursion_does_not_deadlock() {
    #[wraps(cache)]
    async fn fibonacci(n: u32) -> u64 {
        pause().await;
        if n < 2 {
            n.into()
        } else {
            Box::pin(fibonacci(n - 1)).await + Box::pin(fibonacci(n - 2)).await
        }
    }
    assert_eq!(block_on(fibonacci(80)), 23_416_728_348_467_685);
}

#[test]
fn nor_does_recursion_on_the_same_key() {
    thread_local!(static DEPTH: Cell<u8> = const { Cell::new(0) });
    #[wraps(cache)]
    fn now() -> u8 {
        if DEPTH.replace(DEPTH.get() + 1) < 2 { now() + 1 } else { 0 }
    }
    #[wraps(cache)]
    async fn later() -> u8 {
        pause().await;
        if DEPTH.replace(DEPTH.get() + 1) < 2 { Box::pin(later()).await + 1 } else { 0 }
    }
    assert_eq!([now(), now()], [2, 2]);
    DEPTH.set(0);
    assert_eq!([block_on(later()), block_on(later())], [2, 2]);
}

#[test]
fn threads_that_want_one_key_run_the_body_once() {
    static ARRIVED: AtomicU32 = AtomicU32::new(0);
    static CACHE: Cache = Cache::new();
    #[wraps(cache_in(&CACHE))]
    fn slow(key: &str) -> usize {
        while ARRIVED.load(SeqCst) < 8 {
            thread::yield_now();
        }
        key.len()
    }
    thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| {
                ARRIVED.fetch_add(1, SeqCst);
                assert_eq!(slow("key"), 3);
            });
        }
    });
    assert_eq!((CACHE.misses(), CACHE.hits()), (1, 7));
}

#[test]
fn other_keys_do_not_wait() {
    static BOTH_INSIDE: Barrier = Barrier::new(2);
    #[wraps(cache)]
    fn meet(key: u8) -> u8 {
        BOTH_INSIDE.wait();
        key
    }
    let other = thread::spawn(|| meet(1));
    assert_eq!((meet(2), other.join().unwrap()), (2, 1));
}

#[test]
fn a_panic_frees_the_waiting_threads() {
    static RUNS: AtomicU32 = AtomicU32::new(0);
    static ARRIVED: AtomicU32 = AtomicU32::new(0);
    #[wraps(cache)]
    fn fragile() -> u32 {
        while ARRIVED.load(SeqCst) < 8 {
            thread::yield_now();
        }
        let run = RUNS.fetch_add(1, SeqCst);
        assert!(run > 0, "the first run fails");
        run
    }
    let threads = [(); 8].map(|()| thread::spawn(|| (ARRIVED.fetch_add(1, SeqCst), fragile()).1));
    let results: Vec<_> = threads.into_iter().filter_map(|thread| thread.join().ok()).collect();
    assert_eq!(results, [1; 7]);
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn tasks_that_want_one_key_run_the_body_once() {
    static ARRIVED: AtomicU32 = AtomicU32::new(0);
    static RUNS: AtomicU32 = AtomicU32::new(0);
    #[wraps(lru_cache(4))]
    async fn slow(key: &str, suffix: &'static str) -> String {
        RUNS.fetch_add(1, SeqCst);
        while ARRIVED.load(SeqCst) < 8 {
            tokio::task::yield_now().await;
        }
        format!("{key}{suffix}")
    }
    let task = || async {
        let key = String::from("key");
        ARRIVED.fetch_add(1, SeqCst);
        slow(&key, "!").await
    };
    for task in [(); 8].map(|()| tokio::spawn(task())) {
        assert_eq!(task.await.unwrap(), "key!");
    }
    assert_eq!(RUNS.load(SeqCst), 1);
}

#[test]
fn a_cancelled_task_frees_the_waiting_ones() {
    struct Woken(AtomicU32);
    impl Wake for Woken {
        fn wake(self: Arc<Self>) {
            self.0.fetch_add(1, SeqCst);
        }
    }
    #[wraps(cache)]
    async fn slow(key: u8) -> u8 {
        note("run");
        pause().await;
        key
    }
    let (mut first, mut second) = (Box::pin(slow(1)), Box::pin(slow(1)));
    let woken = Arc::new(Woken(0.into()));
    assert!(poll_once(first.as_mut()).is_pending());
    assert!(poll_once(second.as_mut()).is_pending());
    let waker = Waker::from(Arc::clone(&woken));
    assert_eq!(second.as_mut().poll(&mut Context::from_waker(&waker)), Poll::Pending);
    assert_eq!((block_on(slow(2)), events().len()), (2, 2), "another key goes ahead");
    drop(first);
    assert_eq!(woken.0.load(SeqCst), 1, "the latest waker is woken");
    assert_eq!((block_on(second), events().len()), (1, 1));
}

#[derive(Clone)]
struct Scale {
    factor: u8,
    cache: Cache,
}

impl Scale {
    #[wraps(cache_in(&self.cache))]
    fn up(&self, n: u8) -> u8 {
        n * self.factor
    }

    #[wraps(cache_in(&self.cache))]
    async fn down(&self, n: u8) -> u8 {
        n / self.factor
    }

    #[wraps(cache_in(&self.cache))]
    fn probe(&self) -> Arc<Probe> {
        Arc::new(Probe("dropped"))
    }
}

#[tokio::test]
async fn instances_and_methods_never_share_results() {
    let double = Scale { factor: 2, cache: Cache::new() };
    assert_eq!([double.up(6), double.down(6).await, double.up(6)], [12, 3, 12]);
    let triple = Scale { factor: 3, ..double.clone() };
    let results = tokio::spawn(async move { [triple.up(6), triple.down(6).await] });
    assert_eq!(results.await.unwrap(), [18, 2]);
    assert_eq!(
        format!("{:?}", double.cache),
        "Cache { hits: 1, misses: 2, len: 2, capacity: None }"
    );
}

#[test]
fn a_cache_dies_with_its_owner() {
    let scale = Scale { factor: 1, cache: Cache::default() };
    drop(scale.probe());
    assert!(events().is_empty());
    drop(scale);
    assert_eq!(events(), ["dropped"]);
}

#[test]
fn a_method_may_change_its_owner() {
    struct Fetcher(u8, Arc<Cache>);
    impl Fetcher {
        #[wraps(cache_in(self.1.clone()))]
        fn fetch(&mut self, _key: &str) -> u8 {
            self.0 += 1;
            self.0
        }
    }
    let mut fetcher = Fetcher(0, Arc::default());
    assert_eq!(["a", "b", "a"].map(|key| fetcher.fetch(key)), [1, 2, 1]);
}

#[test]
fn generic_instances_never_share_entries() {
    static SHARED: Cache = Cache::new();
    #[wraps(cache)]
    fn size<T>(count: usize) -> usize {
        size_of::<T>() * count
    }
    #[wraps(cache_in(&SHARED))]
    fn times<const N: usize>(count: usize) -> usize {
        N * count
    }
    #[wraps(cache)]
    fn show(value: impl ToString + Hash + Eq + Clone + Send + 'static) -> String {
        value.to_string()
    }
    assert_eq!([size::<u8>(2), size::<u32>(2), size::<&u8>(0)], [2, 8, 0]);
    assert_eq!([times::<1>(2), times::<3>(2)], [2, 6]);
    assert_eq!([show(97_u32), show('a')], ["97", "a"]);
}

#[test]
fn errors_are_kept_only_if_asked() {
    static NUMBERS: Cache = Cache::new();
    #[wraps(cache)]
    fn all(n: u8) -> Result<u8, ()> {
        note(format!("all {n}"));
        n.checked_sub(1).ok_or(())
    }
    #[wraps(cache_ok)]
    fn only_ok(n: u8) -> std::io::Result<u8> {
        note(format!("ok {n}"));
        n.checked_sub(1).ok_or(std::io::ErrorKind::Other.into())
    }
    #[wraps(cache_ok_in(&NUMBERS))]
    async fn later(n: u8) -> Result<u8, Box<dyn std::error::Error>> {
        Ok(n.checked_sub(1).ok_or("zero")?)
    }
    for n in [0, 0, 1, 1] {
        assert_eq!([all(n).ok(), only_ok(n).ok(), block_on(later(n)).ok()], [n.checked_sub(1); 3]);
    }
    assert_eq!(events(), ["all 0", "ok 0", "ok 0", "all 1", "ok 1"]);
    assert_eq!((NUMBERS.hits(), NUMBERS.misses(), NUMBERS.len()), (1, 3, 1));
}

#[test]
fn clearing_also_forgets_a_run_under_way() {
    static CACHE: Cache = Cache::new();
    #[wraps(cache_in(&CACHE))]
    async fn read() -> usize {
        note("run");
        pause().await;
        0
    }
    let mut stale = Box::pin(read());
    assert!(poll_once(stale.as_mut()).is_pending());
    CACHE.clear();
    block_on(stale);
    assert!(CACHE.is_empty());
    block_on(read());
    assert_eq!((events().len(), CACHE.misses(), CACHE.len()), (2, 1, 1));
}

#[test]
fn an_evicted_value_may_call_the_function_as_it_drops() {
    #[derive(Clone)]
    struct Callback(u8, Arc<()>);
    impl Drop for Callback {
        fn drop(&mut self) {
            if self.0 == 0 && Arc::strong_count(&self.1) == 1 {
                note(make(1).0);
            }
        }
    }
    #[wraps(lru_cache(1))]
    fn make(n: u8) -> Callback {
        Callback(n, Arc::default())
    }
    make(0);
    make(1);
    assert_eq!(events(), ["1"]);
}
