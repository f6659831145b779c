//! A client for a flaky service. Its methods say what to ask for; decorators check, retry, cache and
//! log each call, with settings and state that they reach through `self`.
//!
//! Run it with `cargo run -p service`.

use overload_runtime::decorators::{Cache, cache_ok_in, requires, retry_with};
use overload_runtime::{Call, decorator, wraps};
use std::fmt::Debug;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex};
use std::time::Duration;

#[derive(Debug, PartialEq)]
enum Error {
    SignedOut,
    BadRequest,
    NotFound,
    Busy,
}

/// Stands in for the network: it answers every third request.
#[derive(Default)]
struct Service {
    requests: AtomicU32,
}

impl Service {
    async fn get(&self, path: &str) -> Result<u32, Error> {
        tokio::time::sleep(Duration::from_millis(1)).await;
        if self.requests.fetch_add(1, Relaxed) % 3 < 2 {
            return Err(Error::Busy);
        }
        match path {
            "price/tea" => Ok(4),
            "stock/tea" => Ok(120),
            _ => Err(Error::NotFound),
        }
    }
}

#[derive(Default)]
struct Client {
    service: Service,
    token: Option<String>,
    retries: u32,
    prices: Cache,
    log: Mutex<Vec<String>>,
}

#[wraps(Self::logged, requires(self.token.is_some(), Error::SignedOut))]
impl Client {
    /// Prices rarely change, so each is fetched once.
    #[wraps(requires(!item.is_empty(), Error::BadRequest), cache_ok_in(&self.prices))]
    #[wraps(retry_with(self.delays(), |error| *error == Error::Busy))]
    async fn price(&self, item: &str) -> Result<u32, Error> {
        self.service.get(&format!("price/{item}")).await
    }

    #[wraps(retry_with(self.delays(), |error| *error == Error::Busy))]
    async fn stock(&self, item: &str) -> Result<u32, Error> {
        self.service.get(&format!("stock/{item}")).await
    }

    /// The same decorators serve a method that is not async.
    fn user(&self) -> Result<&str, Error> {
        self.token.as_deref().and_then(|token| token.split(':').next()).ok_or(Error::BadRequest)
    }
}

impl Client {
    fn delays(&self) -> impl Iterator<Item = Duration> + use<> {
        (0..self.retries).map(|retry| Duration::from_millis(2 << retry))
    }

    /// Writes each call and its result to the client's own log.
    #[decorator]
    fn logged<A: Debug, R: Debug>(call: Call<&Self, A, R>) -> R {
        let request = format!("{}{:?}", call.info().name(), call.args());
        let (client, result) = call.proceed_keeping_this();
        client.log.lock().unwrap().push(format!("{request} -> {result:?}"));
        result
    }
}

#[tokio::main]
async fn main() {
    let mut client = Client { retries: 3, ..Client::default() };
    assert_eq!(client.price("tea").await, Err(Error::SignedOut));
    client.token = Some("ada:secret".into());
    assert_eq!(client.user(), Ok("ada"));

    // Three tasks want one price at once, and share one fetch.
    let client = Arc::new(client);
    let tasks = [(); 3].map(|()| {
        let client = Arc::clone(&client);
        tokio::spawn(async move { client.price("tea").await })
    });
    for task in tasks {
        assert_eq!(task.await.unwrap(), Ok(4));
    }
    assert_eq!(client.stock("tea").await, Ok(120));
    assert_eq!(client.price("").await, Err(Error::BadRequest));
    assert_eq!(client.price("moon").await, Err(Error::NotFound));

    for line in client.log.lock().unwrap().iter() {
        println!("{line}");
    }
    println!("{} requests reached the service", client.service.requests.load(Relaxed));
    println!("price cache: {} hits, {} misses", client.prices.hits(), client.prices.misses());
}
