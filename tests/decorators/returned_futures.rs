//! `#[wraps(async, ..)]`: functions that return a future.

use crate::support::{block_on, events, note, pause, sendable, tagged, twice};
use futures_util::future::{BoxFuture, FutureExt};
use overload_runtime::{Call, decorator, decorators::retry, wraps};
use std::pin::Pin;

async fn work() -> u8 {
    pause().await;
    note("work");
    1
}

#[test]
fn async_wraps_the_work_and_its_absence_the_making() {
    #[wraps(async, tagged("t"))]
    fn whole() -> impl Future<Output = u8> + Send {
        work()
    }
    #[wraps(tagged("t"))]
    fn making() -> impl Future<Output = u8> {
        work()
    }
    #[wraps(tagged("made"))]
    #[wraps(async, tagged("run"))]
    fn both() -> impl Future<Output = u8> {
        work()
    }
    block_on(whole());
    assert_eq!(events(), ["t whole", "work", "/t"]);
    block_on(making());
    assert_eq!(events(), ["t making", "/t", "work"]);
    block_on(both());
    assert_eq!(events(), ["made both", "/made", "run both", "work", "/run"]);
}

struct Link(u8);

impl Link {
    async fn connect(&mut self) -> Result<u8, ()> {
        pause().await;
        self.0 += 1;
        if self.0 < 3 { Err(()) } else { Ok(self.0) }
    }
}

trait Client {
    type Future;

    fn opaque(&mut self) -> impl Future<Output = Result<u8, ()>> + Send;
    fn boxed<'a>(&'a mut self) -> Pin<Box<dyn Future<Output = Result<u8, ()>> + Send + 'a>>;
    fn aliased(&mut self, gives_up: bool) -> BoxFuture<'_, Result<u8, ()>>;
    fn associated(self) -> Self::Future;
    fn count(&self) -> Result<u8, ()>;
}

#[wraps(async, retry(3))]
impl Client for Link {
    type Future = BoxFuture<'static, Result<u8, ()>>;

    fn opaque(&mut self) -> impl Future<Output = Result<u8, ()>> + Send {
        self.connect()
    }

    fn boxed<'a>(&'a mut self) -> Pin<Box<dyn Future<Output = Result<u8, ()>> + Send + 'a>> {
        Box::pin(async move { self.connect().await })
    }

    fn aliased(&mut self, gives_up: bool) -> BoxFuture<'_, Result<u8, ()>> {
        if gives_up {
            return Box::pin(async { Ok(0) });
        }
        self.connect().boxed()
    }

    #[wraps(skip, async, tagged("t"))]
    fn associated(mut self) -> Self::Future {
        Box::pin(async move { self.connect().await })
    }

    fn count(&self) -> Result<u8, ()> {
        Ok(self.0)
    }
}

#[test]
fn each_way_to_write_a_future() {
    assert_eq!(block_on(sendable(Link(0).opaque())), Ok(3));
    assert_eq!([Link(0).boxed(), Link(0).aliased(false)].map(block_on), [Ok(3); 2]);
    assert_eq!([block_on(Link(0).aliased(true)), Link(0).count()], [Ok(0); 2]);
    assert_eq!((block_on(Link(2).associated()), events().len()), (Ok(3), 2));
}

#[test]
fn an_arrow_replaces_the_output() {
    #[decorator(injects = &u8)]
    fn doubled<S, A, R>(call: Call<S, A, R>) -> Option<R> {
        Some(call.proceed_with(&2))
    }
    struct Link(u8);
    impl Link {
        #[wraps(tagged("made"), async, twice, doubled -> Option<u8>)]
        fn opaque_times(&self, #[inject] factor: &u8) -> impl Future<Output = u8> {
            async move { self.0 * factor }
        }

        #[wraps(async, doubled -> Option<u8>)]
        fn boxed_times<'a>(&'a self, #[inject] factor: &u8) -> BoxFuture<'a, u8> {
            Box::pin(async move { self.0 * factor })
        }
    }
    assert_eq!([block_on(Link(2).opaque_times()), block_on(Link(2).boxed_times())], [Some(4); 2]);
}
