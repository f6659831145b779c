//! Expiry, by a clock that moves only when a test moves it.

use crate::decorators::caches::sync::platform::CLOCK;
use crate::decorators::{Cache, Memo, cache, cache_in};
use crate::wraps;
use core::time::Duration;
use std::{rc::Rc, sync::Arc, vec::Vec};

const fn seconds(count: u64) -> Duration {
    Duration::from_secs(count)
}

fn pass(time: Duration) {
    CLOCK.set(CLOCK.get() + time);
}

#[test]
fn a_result_ends_its_ttl_after_it_was_stored_however_often_it_is_hit() {
    static CACHE: Cache = Cache::new().with_ttl(seconds(10));
    #[wraps(cache_in(&CACHE))]
    fn slow() -> u64 {
        pass(seconds(60));
        CACHE.misses()
    }
    assert_eq!(slow(), 1);
    pass(seconds(10) - Duration::from_nanos(1));
    assert_eq!((slow(), CACHE.len()), (1, 1));
    pass(Duration::from_nanos(1));
    assert_eq!((slow(), slow(), CACHE.hits()), (2, 2, 2));
    pass(seconds(10));
    assert!(CACHE.is_empty());
}

#[test]
fn each_call_may_give_its_own_ttl() {
    static MEMO: Memo<u64, ()> = Memo::lru(3).with_ttl(seconds(2));
    #[wraps(cache_in(&MEMO, ttl = seconds(life)))]
    fn live(life: u64) {}
    [9, 1, 5].into_iter().for_each(live);
    pass(seconds(3));
    live(7);
    let held = [9, 1, 5, 7].map(|life| MEMO.get(&life).is_some());
    assert_eq!(held, [true, false, true, true], "what has ended goes before what is oldest");
}

#[test]
fn a_functions_own_cache_frees_what_has_ended_as_others_come() {
    #[wraps(cache(key = key, ttl = seconds(1)))]
    fn hold(key: u8, token: &Arc<()>) -> Arc<()> {
        Arc::clone(token)
    }
    let token = Arc::default();
    (0..100).for_each(|key| _ = hold(key, &token));
    assert_eq!(Arc::strong_count(&token), 101);
    pass(seconds(1));
    hold(100, &token);
    assert_eq!(Arc::strong_count(&token), 2);
}

#[test]
fn a_clone_keeps_the_ttl() {
    let clone = Cache::lru(1).with_ttl(seconds(1)).clone();
    assert!(std::format!("{clone:?}").ends_with("capacity: Some(1), ttl: 1s }"));
}

#[test]
fn an_ended_result_is_gone_for_every_method() {
    let memo = Memo::new().with_ttl(seconds(1));
    let ended = || {
        memo.insert(1, 'a');
        pass(seconds(1));
        &memo
    };
    assert_eq!(ended().get(&1), None);
    assert_eq!(ended().remove(&1), None);
    assert_eq!(ended().len(), 0);
    ended().retain(|_, _| panic!("sees an ended result"));
}

#[test]
fn the_shortest_and_the_longest_ttl() {
    for (ttl, expected) in [(Duration::ZERO, None), (Duration::MAX, Some('a'))] {
        let memo = Memo::lru(1).with_ttl(ttl);
        memo.insert((), 'a');
        assert_eq!(memo.get(&()), expected);
    }
}

#[test]
fn a_stream_of_keys_that_end_takes_bounded_memory() {
    struct Stream(Memo<u32, Rc<()>>, Rc<()>);
    impl Stream {
        #[wraps(cache_in(&self.0))]
        fn token(&self, _key: u32) -> Rc<()> {
            Rc::clone(&self.1)
        }
    }
    let stream = Stream(Memo::new().with_ttl(seconds(10)), Rc::default());
    for key in 0..5000 {
        stream.token(key);
        assert_eq!(Rc::strong_count(&stream.1) - 1, (key as usize + 1).min(10));
        pass(seconds(1));
    }
    assert_eq!(stream.0.0.entries.lock().end(), 11);
}

#[test]
fn a_memo_agrees_with_a_list() {
    struct Subject(Memo<u8, u32>);
    impl Subject {
        #[wraps(cache_in(&self.0))]
        fn call(&self, _key: u8) -> u32 {
            0
        }
    }
    let mut random = fastrand::Rng::with_seed(14);
    for capacity in [0, 1, 3, 8, usize::MAX] {
        let subject = Subject(Memo::lru(capacity).with_ttl(seconds(7)));
        // Key, value and end, the most recently used first.
        let mut list: Vec<(u8, u32, u64)> = Vec::new();
        let mut time = 0;
        for step in 1..3000 {
            let key = random.u8(..12);
            let old = list.extract_if(.., |entry| entry.0 == key).next();
            let new = match random.u8(..10) {
                0 => {
                    assert_eq!(subject.0.remove(&key), old.map(|entry| entry.1));
                    None
                }
                1 => {
                    subject.0.retain(|other, value| *other != key && value % 7 != 1);
                    list.retain(|entry| entry.1 % 7 != 1);
                    None
                }
                2 | 3 => {
                    assert_eq!(subject.0.get(&key), old.map(|entry| entry.1));
                    old
                }
                4 | 5 => {
                    subject.0.insert(key, step);
                    Some((key, step, time + 7))
                }
                _ => {
                    let entry = old.unwrap_or((key, 0, time + 7));
                    assert_eq!(subject.call(key), entry.1);
                    Some(entry)
                }
            };
            list.splice(..0, new);
            list.truncate(capacity);
            if random.bool() {
                assert_eq!(subject.0.len(), list.len());
            } else {
                pass(seconds(1));
                time += 1;
                list.retain(|entry| entry.2 > time);
            }
        }
    }
}
