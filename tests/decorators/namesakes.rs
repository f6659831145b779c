//! A user's item that is named like one of ours keeps its own meaning.

use overload_runtime::decorators::{CacheKey, cache, retry, timed};
use overload_runtime::{Call, decorator, wraps};

#[derive(Clone, Copy, Debug, PartialEq)]
struct User(u8);

#[tokio::test]
async fn a_decorator_called_requires() {
    #[decorator]
    fn requires<S, A, T: ToString>(
        call: Call<S, A, String>,
        tag: T,
        id: impl Fn() -> u8,
    ) -> String {
        format!("{} {} {} {}", tag.to_string(), id(), id(), call.proceed())
    }
    #[wraps(requires(true, || user.0), requires(String::from("admin").as_str(), || user.0 + 1))]
    fn open(user: User) -> String {
        format!("{user:?}")
    }
    #[wraps(requires(false, move || user.0))]
    async fn close(user: User) -> String {
        String::new()
    }
    assert_eq!(open(User(1)), "true 1 1 admin 2 2 User(1)");
    assert_eq!(close(User(3)).await, "false 3 3 ");
}

#[test]
fn a_decorator_with_a_key_gets_the_type_that_is_written() {
    #[decorator]
    fn disk_cache<S, A>(call: Call<S, A, String>, key: (&User, &&str, &str)) -> String {
        format!("{key:?}{}", call.proceed())
    }
    fn role(user: User) -> &'static str {
        if user.0 == 0 { "root" } else { "guest" }
    }
    #[wraps(disk_cache(key = (&user, &path, role(user))))]
    fn read(user: User, path: &str) -> String {
        "!".into()
    }
    assert_eq!(read(User(0), "a"), r#"(User(0), "a", "root")!"#);
}

#[test]
fn traits_named_like_those_of_a_key() {
    trait KeyFor<T> {
        fn key(&self) -> T;
    }
    trait CacheKey: Into<u8> {}
    impl KeyFor<u8> for (u8,) {
        fn key(&self) -> u8 {
            self.0
        }
    }
    impl CacheKey for u8 {}

    #[decorator]
    fn keyed<S, A: KeyFor<u8>>(call: Call<S, A, u8>, salt: impl CacheKey) -> u8 {
        call.args().key() + salt.into() + call.proceed()
    }
    #[wraps(keyed(10_u8))]
    fn hundred(_: u8) -> u8 {
        100
    }
    assert_eq!(hundred(1), 111);
}

#[test]
fn a_cache_key_has_one_associated_type() {
    trait Named {
        type Key;
    }
    impl<A> Named for (A,) {
        type Key = u8;
    }
    #[decorator]
    fn stored<A: CacheKey + Named>(call: Call<(), A, usize>, _: A::Owned, _: A::Key) -> usize {
        cache(call)
    }
    #[wraps(stored(((String::new(),),), 0))]
    fn width((text,): (&str,)) -> usize {
        text.len()
    }
    #[wraps(cache::<_, _, _, u8>)]
    fn same(number: u8) -> u8 {
        number
    }
    assert_eq!((width(("ab",)), same(1)), (2, 1));
}

#[test]
fn a_result_that_is_only_called_a_future() {
    #[derive(Debug, PartialEq)]
    struct OilFuture(u8);
    type GasFuture = Result<u8, ()>;

    #[wraps(timed(|_, _| ()))]
    fn oil() -> OilFuture {
        OilFuture(1)
    }
    #[wraps(retry(2))]
    fn gas() -> GasFuture {
        Ok(2)
    }
    assert_eq!((oil(), gas()), (OilFuture(1), Ok(2)));
}

#[test]
fn a_spawn_that_stays_on_the_thread() {
    mod task {
        pub struct Inline;
        impl Inline {
            pub fn spawn<R>(self, work: impl FnOnce() -> R) -> R {
                spawn(work)
            }
        }
        pub fn spawn<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
    }
    #[decorator(sync)]
    fn by_function<S, A, R>(call: Call<S, A, R>) -> R {
        task::spawn(move || call.proceed())
    }
    #[decorator(sync)]
    fn by_method<S, A, R>(call: Call<S, A, R>) -> R {
        std::thread::yield_now();
        task::Inline.spawn(|| call.proceed())
    }
    #[wraps(by_function, by_method)]
    fn one() -> u8 {
        1
    }
    assert_eq!(one(), 1);
}

#[tokio::test]
async fn methods_that_every_type_has() {
    #[allow(dead_code)]
    trait Everywhere: Sized {
        fn open(self) {}
        fn join(self) {}
        fn classify(self) {}
        fn proceed_with(self, value: u8) -> u8 {
            value
        }
    }
    impl<T> Everywhere for T {}

    #[decorator]
    fn next<S, A>(call: Call<S, A, User>) -> User {
        macro_rules! one {
            ($any:expr) => {
                $any.proceed_with(1)
            };
        }
        User(call.proceed().0 + one!(()))
    }
    #[wraps(next)]
    fn now() -> User {
        User(1)
    }
    #[wraps(next)]
    async fn later() -> User {
        User(2)
    }
    assert_eq!((now(), later().await), (User(2), User(3)));
}

#[test]
#[allow(clippy::just_underscores_and_digits)]
fn parameters_named_like_what_rustdoc_shows_for_a_pattern() {
    #[decorator]
    fn named<S, A>(call: Call<S, A, String>) -> String {
        format!("{} {}", call.info().parameters().join(";"), call.proceed())
    }
    #[wraps(named)]
    fn sum(_: u8, _1: u8, User(id): User, _id: u8) -> String {
        (id + _1 + _id).to_string()
    }
    assert_eq!(sum(1, 2, User(4), 8), "_;_1;User(id);_id 14");
}
