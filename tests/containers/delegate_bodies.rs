//! Results, async calls, and the bodies that `#[delegate]` leaves alone.

use crate::block_on;
use overload_runtime::delegate;
use std::fmt::Display;
use std::num::ParseIntError;

struct Store(Vec<u32>);

impl Store {
    async fn slot(&mut self, key: &str) -> &mut u32 {
        std::future::ready(()).await;
        &mut self.0[key.len()]
    }
    async fn copy(&self) -> Self {
        Self(self.0.clone())
    }
    async fn heavy(&self) -> usize {
        let buffer = [1_u8; 1024];
        std::future::ready(()).await;
        std::hint::black_box(&buffer).len()
    }
    fn pick<'a>(&self, items: &'a mut [u32]) -> &'a mut u32 {
        &mut items[self.0.len()]
    }
    fn boxed(&self) -> Box<usize> {
        Box::new(self.0.len())
    }
    fn fail(&self) -> ! {
        panic!("failed with {}", self.0.len())
    }
}

struct Cache(Store);

#[delegate(self.0)]
impl Cache {
    async fn slot(&mut self, key: &str) -> &mut u32;
    #[returns(Self)]
    async fn copy(&self) -> Self;
    async fn heavy(&self) -> usize;
    fn pick<'a>(&self, items: &'a mut [u32]) -> &'a mut u32;
    fn boxed(&self) -> Box<dyn Display>;
    fn fail(&self) -> !;
}

#[test]
fn mutable_borrows_come_back() {
    let (mut cache, mut items) = (Cache(Store(vec![1])), [0, 0]);
    *block_on(cache.slot("")) += 1;
    *cache.pick(&mut items) = 5;
    assert_eq!((block_on(cache.copy()).0.0, items), (vec![2], [0, 5]));
}

#[test]
fn the_result_coerces() {
    assert_eq!(Cache(Store(vec![1])).boxed().to_string(), "1");
}

#[test]
#[should_panic(expected = "failed with 0")]
fn a_method_may_never_return() {
    Cache(Store(Vec::new())).fail();
}

#[test]
fn a_layer_adds_only_its_arguments_to_a_future() {
    let cache = Cache(Store(Vec::new()));
    assert!(size_of_val(&cache.heavy()) <= size_of_val(&cache.0.heavy()) + 2 * size_of::<usize>());
    assert_eq!(block_on(cache.heavy()), 1024);
}

#[test]
fn async_trait_methods_stay_send() {
    trait Source {
        fn read(&mut self, key: &str) -> impl Future<Output = u32> + Send;
        fn size(&self) -> impl Future<Output = usize> + Send;
    }
    impl Source for Store {
        async fn read(&mut self, key: &str) -> u32 {
            *self.slot(key).await
        }
        async fn size(&self) -> usize {
            self.0.len()
        }
    }
    #[delegate(self.0)]
    impl Source for Cache {
        async fn read(&mut self, key: &str) -> u32;
        fn size(&self) -> impl Future<Output = usize> + Send;
    }
    struct Locked(tokio::sync::Mutex<Cache>);
    #[delegate(self.0.lock().await)]
    impl Source for Locked {
        async fn read(&mut self, key: &str) -> u32;
        async fn size(&self) -> usize;
    }
    let mut locked = Locked(Cache(Store(vec![4, 5])).into());
    assert_eq!((block_on(locked.read("k")), block_on(locked.size())), (5, 2));
}

#[test]
fn written_bodies_mean_what_they_meant() {
    #[derive(Debug)]
    struct Text(String);
    #[delegate(self.0)]
    impl Text {
        fn is_empty(&self) -> bool;
        fn describe(&self) -> Result<String, ParseIntError> {
            struct Nested(u8);
            impl Nested {
                fn get(&self) -> u8 {
                    self.0
                }
            }
            if self.is_empty() {
                return Ok(format!("{self:?}"));
            }
            Ok(Nested(self.0.parse()?).get().to_string())
        }
    }
    assert_eq!(Text(String::new()).describe().unwrap(), r#"Text("")"#);
    assert_eq!(Text("07".into()).describe().unwrap(), "7");
    assert!(Text("x".into()).describe().is_err());
}

#[test]
fn an_early_return_leaves_only_the_closure_of_returns() {
    struct Text(String);
    #[delegate(self.0)]
    impl Text {
        #[returns(|rest| Some(rest?.parse::<u8>().ok()? + 1))]
        fn strip_prefix(&self, prefix: char) -> Option<u8>;
    }
    assert_eq!(['#', '!'].map(|prefix| Text("#1".into()).strip_prefix(prefix)), [Some(2), None]);
}
