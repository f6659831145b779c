//! `#[overload]` on a trait and its impls.

use overload_runtime::{Call, call, decorator, delegate, overload, wraps};
use std::fmt::Display;

mod sinks {
    use overload_runtime::{call, overload};

    #[overload]
    pub trait Sink: std::fmt::Debug {
        fn put(&mut self, text: &str);
        fn put(&mut self, number: i64) {
            self.put(&number.to_string());
        }
        fn put(&mut self, letter: char, times: usize) {
            call!(self.put(&letter.to_string().repeat(times)));
        }

        fn rule(&mut self, #[default('-')] fill: char, #[default(self.width())] width: usize) {
            call!(self.put(fill, width));
        }
        fn all(&mut self, #[variadic] texts: &[&str]) {
            texts.iter().for_each(|text| self.put(*text));
        }
        fn width(&self) -> usize;
    }
}
use sinks::Sink;

#[overload]
impl Sink for String {
    fn put(&mut self, text: &str) {
        self.push_str(text);
    }
    fn width(&self) -> usize {
        2
    }
}

#[derive(Debug, Default)]
struct Loud(String);

#[decorator]
fn named<S, A>(call: Call<S, A, usize>) -> usize {
    call.info().name().len()
}

#[overload]
impl sinks::Sink for Loud {
    fn rule(&mut self, _: char, width: usize) {
        self.put(width as i64);
    }
    fn put(&mut self, _: i64) {
        self.0.put("N");
    }
    fn put(&mut self, text: &'_ str) {
        self.0.put(&text.to_uppercase());
    }
    #[wraps(named)]
    fn width(&self) -> usize {
        0
    }
}

#[overload]
impl<T: Sink + ?Sized> Sink for Box<T> {
    fn put(&mut self, text: &str) {
        (**self).put(text);
    }
    fn put(&mut self, number: i64) {
        T::put(&mut **self, number);
    }
    fn width(&self) -> usize {
        (**self).width()
    }
}

fn through_bound(sink: &mut impl Sink) {
    sink.put("a");
    sink.put(1);
    call!(sink.put(times = 2, letter = 'b'));
    sink.rule();
}

fn through_object(sink: &mut (dyn Sink + Send)) {
    sink.put(&String::from("a"));
    call!(sink.put(number = 1));
    call!(sink.all("b", "b"));
    call!(sink.rule(width = 2));
}

#[test]
fn a_concrete_type_a_bound_and_an_object_reach_the_same_overloads() {
    let (mut text, mut loud) = (String::new(), Loud::default());
    through_bound(&mut text);
    through_object(&mut text);
    assert_eq!(text, "a1bb--".repeat(2));
    through_bound(&mut loud);
    through_object(&mut loud);
    assert_eq!((loud.0.as_str(), loud.width()), ("ANBBNANBBN", 5));
}

#[test]
fn an_impl_for_pointers_hands_on_to_an_unsized_type() {
    let mut boxed: Box<dyn Sink> = Box::new(Loud::default());
    through_bound(&mut boxed);
    assert_eq!(format!("{boxed:?}"), r#"Loud("ANBB-----")"#);
}

#[derive(Debug)]
struct Wrapper<T>(T);

#[overload]
#[delegate(self.0)]
impl<T: Sink> Sink for Wrapper<T> {
    fn put(&mut self, text: &str);
    fn put(&mut self, number: i64);
    fn put(&mut self, letter: char, times: usize);
    fn rule(&mut self, fill: char, width: usize);
    fn width(&self) -> usize;
}

#[test]
fn an_impl_can_delegate() {
    let mut wrapper = Wrapper(Loud::default());
    through_bound(&mut wrapper);
    assert_eq!(wrapper.0.0, "ANBBN");
}

#[overload]
trait Store<K, V = u32> {
    type Error;

    fn get(&self, key: K) -> Result<V, Self::Error>;
    fn get(&self, keys: &[K], limit: u32) -> Vec<V>;
    fn get(&self, error: Option<Self::Error>) -> bool {
        error.is_none()
    }
}

#[overload]
impl Store<u32> for Vec<u32> {
    type Error = char;

    fn get(&self, key: u32) -> Result<u32, char> {
        self[..].get(key as usize).copied().ok_or('?')
    }
    fn get(&self, keys: &[u32], limit: u32) -> Vec<u32> {
        keys.iter().take(limit as usize).map(|key| self[*key as usize]).collect()
    }
    fn get(&self, _: Option<char>) -> bool {
        false
    }
}

#[test]
fn a_trait_can_be_generic_and_have_associated_types() {
    let numbers = vec![7_u32, 8];
    let object: &dyn Store<u32, Error = char> = &numbers;
    assert_eq!([numbers.get(1), object.get(2)], [Ok(8), Err('?')]);
    assert_eq!(call!(object.get(&[1, 0], limit = 1)), [8]);
    assert!(!object.get(None));
}

#[overload]
trait Build: Sized {
    fn build(size: u8) -> Self;
    fn build(text: &str, #[default(10)] radix: u32) -> Option<Self> {
        u8::from_str_radix(text, radix).ok().map(Self::build)
    }

    #[primary]
    fn merged(self, other: Self) -> Self;
    fn merged(self, size: u8) -> Self {
        self.merged(Self::build(size))
    }

    async fn show(&self, #[default("")] prefix: impl Display) -> String;
    fn show(&self, _: (), _: ()) -> impl Future<Output = u8> + Send {
        async { 0 }
    }
}

#[overload]
impl Build for u64 {
    fn build(size: u8) -> u64 {
        size.into()
    }
    fn merged(self, other: u64) -> Self {
        self + other
    }
    async fn show(&self, prefix: impl Display) -> String {
        format!("{prefix}{self}")
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn associated_functions_primary_and_async() {
    fn built<T: Build>() -> Option<T> {
        Some(call!(T::build("f", radix = 16)?.merged(T::build(1))))
    }
    assert_eq!((u64::build(1), <u64 as Build>::build("12"), built()), (1, Some(12), Some(16_u64)));
    assert_eq!(call!(1_u64.merged(2_u8)), 3);
    let task = tokio::spawn(async {
        (1_u64.show().await, call!(2_u64.show(prefix = '#')).await, call!(3_u64.show((), ())).await)
    });
    assert_eq!(task.await.unwrap(), ("1".to_owned(), "#2".to_owned(), 0));
}

#[test]
fn a_trait_whose_methods_look_like_operators_says_so_and_can_stand_in_a_function() {
    struct Total(u32);
    #[overload]
    trait Tally {
        fn add(self, count: u32) -> Total;
        fn add(self, text: &str) -> Total;
    }
    #[overload(trait)]
    impl Tally for Total {
        fn add(self, count: u32) -> Total {
            Total(self.0 + count)
        }
        fn add(self, text: &str) -> Total {
            self.add(text.len() as u32)
        }
    }
    assert_eq!(Total(0).add(1).add("ab").0, 3);
}

#[test]
fn async_trait_works_below() {
    #[overload]
    #[async_trait::async_trait]
    trait Fetch: Sync {
        async fn fetch(&self, id: u8, #[default(1)] step: u8) -> u8;
        async fn fetch(&self, name: &str) -> usize {
            name.len() + usize::from(self.fetch(0).await)
        }
    }
    #[overload]
    #[async_trait::async_trait]
    impl Fetch for () {
        async fn fetch(&self, id: u8, step: u8) -> u8 {
            id + step
        }
    }
    let object: &dyn Fetch = &();
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    assert_eq!(runtime.block_on(object.fetch("ab")), 3);
    assert_eq!(runtime.block_on(call!(object.fetch(1, step = 2))), 3);
}

#[test]
fn a_published_trait_gains_a_provided_overload_and_its_impls_stay() {
    #[overload]
    trait Scale {
        #[primary]
        fn scale(&self, by: usize) -> usize;
        fn scale(&self, by: &str) -> usize {
            self.scale(by.len())
        }
    }
    impl Scale for usize {
        fn scale(&self, by: usize) -> usize {
            self * by
        }
    }
    let object: &dyn Scale = &2_usize;
    assert_eq!((object.scale(5), call!(object.scale("abc"))), (10, 6));
}

// On Rust 1.88, a bug of the compiler refuses this.
#[rustversion::since(1.93)]
#[tokio::test]
async fn generic_code_sees_that_a_future_is_send() {
    #[overload]
    trait Source: Sync {
        fn read(&self, id: u8) -> impl Future<Output = u8> + Send;
        fn read(&self, name: &str) -> impl Future<Output = String> + Send {
            async move { format!("{name}{}", self.read(1).await) }
        }
        fn read(&self, letter: char) -> char {
            letter
        }
    }
    #[overload]
    impl Source for u8 {
        async fn read(&self, id: u8) -> u8 {
            self + id
        }
    }
    async fn spawned(source: impl Source + Send + 'static) -> String {
        assert_eq!(source.read('x'), 'x');
        tokio::spawn(async move { source.read("a").await }).await.unwrap()
    }
    assert_eq!(spawned(6).await, "a7");
}

#[tokio::test]
async fn through_the_macro_a_future_is_send_on_every_compiler() {
    #[overload]
    trait Archive: Sync {
        fn load(&self, id: u8) -> impl Future<Output = u8> + Send;
        fn load(&self, name: &str) -> impl Future<Output = usize> + Send {
            async move { name.len() + usize::from(call!(self.load(1)).await) }
        }
    }
    #[overload]
    impl Archive for u8 {
        async fn load(&self, id: u8) -> u8 {
            self + id
        }
    }
    async fn spawned(store: impl Archive + Send + 'static) -> usize {
        tokio::spawn(async move { call!(store.load("ab")).await }).await.unwrap()
    }
    assert_eq!(spawned(6).await, 9);
}

#[test]
fn a_supertrait_may_rule_out_objects_beside_sized() {
    trait Fresh {
        fn fresh() -> Self;
    }
    #[overload]
    trait Grow: Fresh + Sized {
        fn grow(&self, by: usize) -> usize;
        fn grow(&self, text: &str) -> usize {
            Self::fresh().grow(text.len())
        }
    }
    impl Fresh for usize {
        fn fresh() -> Self {
            10
        }
    }
    #[overload]
    impl Grow for usize {
        fn grow(&self, by: usize) -> usize {
            self + by
        }
    }
    assert_eq!([1_usize.grow(1), 1_usize.grow("ab")], [2, 12]);
}
