//! The shop as its clients see it.

use service::{Client, Shop};
use std::{sync::Arc, time::Duration};

fn shop() -> Arc<Shop> {
    Shop::open(Duration::from_secs(3600)).unwrap()
}

/// Sends a request such as `PUT /prices/tea 5`, and returns a response such as `200 5`.
async fn ask(shop: &Arc<Shop>, token: &'static str, request: &str) -> String {
    let mut words = request.splitn(3, ' ');
    let [method, path, body] = [(); 3].map(|()| words.next().unwrap_or_default());
    let (code, text) = Client::new(shop, token).send(method, path, body).await.unwrap();
    format!("{code} {text}")
}

#[tokio::test(start_paused = true)]
async fn a_price_is_cached_until_it_changes() {
    let shop = shop();
    for _ in 0..3 {
        assert_eq!(ask(&shop, "guest", "GET /prices/tea").await, "200 4");
    }
    assert_eq!((shop.prices.hits(), shop.prices.misses()), (2, 1));
    assert_eq!(ask(&shop, "manager", "PUT /prices/tea 5").await, "200 5");
    assert_eq!(ask(&shop, "guest", "GET /prices/tea").await, "200 5");
}

#[tokio::test(start_paused = true)]
async fn a_cached_price_expires() {
    let shop = Shop::open(Duration::from_millis(1)).unwrap();
    ask(&shop, "guest", "GET /prices/tea").await;
    // A cache keeps real time.
    std::thread::sleep(Duration::from_millis(5));
    assert_eq!(ask(&shop, "guest", "GET /prices/tea").await, "200 4");
    assert_eq!((shop.prices.hits(), shop.prices.misses()), (0, 2));
}

#[tokio::test(start_paused = true)]
async fn an_error_is_not_cached() {
    let shop = shop();
    assert!(ask(&shop, "guest", "GET /prices/gold").await.starts_with("404 "));
    assert_eq!(shop.prices.len(), 0);
}

#[tokio::test(start_paused = true)]
async fn only_a_manager_sets_a_price() {
    let shop = shop();
    assert_eq!(ask(&shop, "guest", "PUT /prices/tea 1").await, "401 sign in first");
    assert_eq!(ask(&shop, "customer", "PUT /prices/tea 1").await, "403 only a manager may do that");
    assert!(ask(&shop, "manager", "PUT /prices/tea one").await.starts_with("400 "));
    assert!(ask(&shop, "manager", "PUT /prices/gold 1").await.starts_with("404 "));
    assert_eq!(ask(&shop, "guest", "GET /prices/tea").await, "200 4");
}

#[tokio::test]
async fn an_order_takes_all_of_its_items_or_none() {
    let shop = shop();
    assert_eq!(ask(&shop, "guest", "POST /orders jam").await, "401 sign in first");
    assert!(ask(&shop, "customer", "POST /orders jam jam").await.starts_with("409 "));
    assert!(ask(&shop, "customer", "POST /orders jam gold").await.starts_with("404 "));
    assert_eq!(ask(&shop, "customer", "POST /orders jam tea").await, "200 11");
    assert!(ask(&shop, "customer", "POST /orders jam").await.starts_with("409 "));
}

#[tokio::test(start_paused = true)]
async fn the_carrier_is_retried_only_while_it_is_busy() {
    for (city, response, requests) in [
        ("oslo", "200 12", 3),
        ("nowhere", "404 the carrier does not go there", 3),
        ("lima", "503 the carrier is busy", 4),
    ] {
        let shop = shop();
        assert_eq!(ask(&shop, "guest", &format!("GET /shipping/{city}")).await, response);
        assert_eq!(shop.requests_to_carrier(), requests);
    }
}

#[tokio::test(start_paused = true)]
async fn a_carrier_that_never_answers_times_out() {
    let start = tokio::time::Instant::now();
    assert!(ask(&shop(), "guest", "GET /shipping/atlantis").await.starts_with("504 "));
    assert_eq!(start.elapsed(), Duration::from_millis(200));
}
