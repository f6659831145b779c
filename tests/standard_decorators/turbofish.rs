//! A turbofish may have the type arguments of either release.

use overload_runtime::decorators::{Cache, cache_in, cache_ok_in, requires, retry_with};
use overload_runtime::wraps;
use std::time::Duration;

static RESULTS: Cache = Cache::new();

#[tokio::test]
async fn on_the_standard_decorators() {
    #[wraps(requires::<_, _, u8, String>(n > 0, "zero"), requires::<_, _, u8, String, _>(n < 9, "big"))]
    #[wraps(cache_in::<_, (u8,), _, Result<u8, String>>(&RESULTS))]
    #[wraps(cache_in::<_, (u8,), _, _, Result<u8, String>, _>(&RESULTS))]
    #[wraps(cache_ok_in::<_, _, _, u8, String>(&RESULTS))]
    #[wraps(cache_ok_in::<_, _, _, _, u8, String, _>(&RESULTS))]
    #[wraps(retry_with::<_, _, u8, String>([Duration::ZERO], |_| true))]
    fn now(n: u8) -> Result<u8, String> {
        Ok(n)
    }
    #[wraps(retry_with::<_, _, u8, String>([Duration::ZERO], |_| true))]
    #[wraps(retry_with::<_, _, u8, String, _>([Duration::ZERO], |_| true))]
    async fn later(n: u8) -> Result<u8, String> {
        Ok(n)
    }
    assert_eq!([now(0), now(9), now(1)], [Err("zero".into()), Err("big".into()), Ok(1)]);
    assert_eq!(later(2).await, Ok(2));
}

#[tokio::test]
async fn on_their_namesakes() {
    use overload_runtime::{Call, decorator};

    #[decorator]
    fn cache_in<S, A, T, const N: usize>(call: Call<S, A, usize>) -> usize {
        call.proceed() + N * size_of::<T>()
    }
    #[decorator]
    fn retry_with<S, A, R, T: Default + Into<R>>(_call: Call<S, A, R>) -> R {
        T::default().into()
    }
    #[decorator]
    fn requires<S, A, T, E>(call: Call<S, A, Result<T, E>>) -> Result<T, E> {
        call.proceed()
    }
    #[wraps(cache_in::<_, _, u16, 3>, retry_with::<_, _, _, u8>)]
    fn now() -> usize {
        100
    }
    #[wraps(cache_in::<_, _, u16, 4>, retry_with::<_, _, _, u8>)]
    async fn later() -> usize {
        100
    }
    #[wraps(requires, requires::<_, _, u8, ()>)]
    fn checked() -> Result<u8, ()> {
        Ok(1)
    }
    assert_eq!((now(), later().await, checked()), (6, 8, Ok(1)));
}

#[tokio::test]
async fn the_name_of_an_import_plays_no_part() {
    mod own {
        use overload_runtime::{Call, decorator};

        #[decorator]
        pub fn requires<S, A, T: Default, E>(call: Call<S, A, Result<T, E>>) -> Result<T, E> {
            call.proceed().or(Ok(T::default()))
        }
        #[decorator]
        pub fn padded<S, A, T, const N: usize>(call: Call<S, A, usize>) -> usize {
            call.proceed() + N * size_of::<T>()
        }
    }
    use overload_runtime::decorators::{cache_in as remembered, requires as needs};
    use own::{padded as cache_in, requires as forgiving};

    #[wraps(forgiving::<_, _, u8, String>, needs::<_, _, u8, String>(n > 1, "small"))]
    #[wraps(remembered::<_, (u8,), _, Result<u8, String>>(&RESULTS))]
    fn now(n: u8) -> Result<u8, String> {
        Ok(n)
    }
    #[wraps(cache_in::<_, _, u16, 3>)]
    async fn later() -> usize {
        100
    }
    assert_eq!([now(1), now(2)], [Ok(0), Ok(2)]);
    assert_eq!(later().await, 106);
}
