//! `Memo`, the cache with named types.

use crate::support::{block_on, pause, poll_once};
use overload_runtime::decorators::{CacheKey, Memo, cache_in, cache_ok_in};
use overload_runtime::{Call, decorator, wraps};
use std::cell::Cell;
use std::sync::{Arc, LazyLock};
use std::{pin::pin, rc::Rc};

type Order = (Vec<u8>, Option<String>, u8);

#[derive(Default)]
struct Shop {
    runs: Cell<u32>,
    total: Memo<(), u32>,
    prices: Memo<String, u32>,
    offers: Arc<Memo<Order, u32>>,
    local: Memo<Rc<str>, Rc<u32>>,
}

impl Shop {
    fn run(&self) -> u32 {
        self.runs.replace(self.runs.get() + 1) + 1
    }

    #[wraps(cache_in(&self.total))]
    fn total(&self) -> u32 {
        self.run()
    }

    #[wraps(cache_ok_in(&self.prices))]
    async fn price(&self, _item: &str) -> Result<u32, ()> {
        let run = self.run();
        pause().await;
        Ok(run)
    }

    #[wraps(cache_in(self.offers.clone()))]
    fn offer(&mut self, _basket: &[u8], _code: Option<&str>, _day: u8) -> u32 {
        self.run()
    }

    #[wraps(cache_in(&self.local))]
    fn local(&self, _name: Rc<str>) -> Rc<u32> {
        self.run().into()
    }
}

#[test]
fn a_key_that_is_named_finds_what_a_call_stored() {
    let mut shop = Shop::default();
    assert_eq!((shop.total(), block_on(shop.price("tea"))), (1, Ok(2)));
    assert_eq!(shop.offer(&[1, 2], Some("x"), 3), 3);
    assert_eq!((shop.total.remove(&()), shop.prices.remove("tea")), (Some(1), Some(2)));
    assert_eq!(shop.offers.get(&(vec![1, 2], Some("x".into()), 3)), Some(3));
    shop.offers.insert((Vec::new(), None, 0), 77);
    assert_eq!((shop.offer(&[], None, 0), shop.total()), (77, 4));
    assert_eq!(format!("{:?}", shop.offers), "Memo { hits: 1, misses: 1, len: 2, capacity: None }");
}

#[test]
fn it_may_be_lent_in_any_usual_way() {
    static LAZY: LazyLock<Memo<u8, u8>> = LazyLock::new(|| Memo::lru("4".parse().unwrap()));
    #[wraps(cache_in(&LAZY, key = n), cache_in(&shared, key = n), cache_in(local, key = n))]
    fn double(shared: Arc<Memo<u8, u8>>, local: &Memo<u8, u8>, n: u8) -> u8 {
        n * 2
    }
    let (shared, local) = (Arc::default(), Memo::new());
    assert_eq!(double(Arc::clone(&shared), &local, 4), 8);
    assert_eq!([LAZY.get(&4), shared.get(&4), local.get(&4)], [Some(8); 3]);
}

#[test]
fn on_one_thread_nothing_need_be_send() {
    let shop = Shop::default();
    assert!(Rc::ptr_eq(&shop.local("a".into()), &shop.local("a".into())));
}

#[test]
fn it_is_shared_where_keys_and_results_are_only_send() {
    static CELLS: Memo<u8, Cell<u8>> = Memo::new();
    std::thread::spawn(|| CELLS.insert(1, 2.into())).join().unwrap();
    assert_eq!(CELLS.get(&1), Some(2.into()));
}

#[test]
fn a_run_stores_nothing_once_its_own_key_has_changed() {
    type Change = fn(&Memo<String, u32>);
    let changes: [(Change, _); 5] = [
        (|prices| _ = prices.remove("tea"), None),
        (|prices| prices.retain(|item, _| item != "tea"), None),
        (|prices| prices.clear(), None),
        (|prices| prices.insert("tea".into(), 9), Some(9)),
        (|prices| _ = prices.remove("milk"), Some(1)),
    ];
    for (change, expected) in changes {
        let shop = Shop::default();
        let mut call = pin!(shop.price("tea"));
        assert!(poll_once(call.as_mut()).is_pending());
        change(&shop.prices);
        assert_eq!((block_on(call), shop.prices.get("tea")), (Ok(1), expected));
    }
}

#[test]
fn a_call_after_a_removal_does_not_get_the_stale_run() {
    let shop = Shop::default();
    let [mut stale, mut fresh] = [(); 2].map(|()| Box::pin(shop.price("tea")));
    assert!(poll_once(stale.as_mut()).is_pending());
    shop.prices.remove("tea");
    assert!(poll_once(fresh.as_mut()).is_pending());
    assert_eq!([block_on(stale), block_on(fresh), block_on(shop.price("tea"))], [1, 2, 2].map(Ok));
}

#[test]
fn the_closure_of_retain_may_use_the_memo() {
    let parents = Memo::new();
    [(1, 1), (2, 1), (3, 9)].into_iter().for_each(|(child, parent)| parents.insert(child, parent));
    parents.retain(|_, parent| parents.get(parent).is_some());
    assert_eq!([1, 2, 3].map(|child| parents.get(&child)), [Some(1), Some(1), None]);
}

#[test]
fn a_decorator_hands_its_call_to_a_cache() {
    static ALL: overload_runtime::decorators::Cache = overload_runtime::decorators::Cache::new();
    #[decorator]
    fn remembered<S, A: CacheKey, R: Clone + Send + 'static>(call: Call<S, A, R>) -> R {
        cache_in(call, &ALL)
    }
    #[decorator]
    fn by_text<S, A: CacheKey<Owned = (String,)>>(call: Call<S, A, usize>) -> usize {
        remembered(call)
    }
    #[wraps(by_text)]
    async fn length(text: &str) -> usize {
        text.len()
    }
    assert_eq!((block_on(length("ab")), block_on(length("ab")), ALL.hits()), (2, 2, 1));
}
