//! Sends the shop a few requests and prints its answers. Run it with `cargo run -p service`.

use service::{Client, Shop};
use std::time::Duration;

/// The token, the method, the path and the body.
const REQUESTS: [(&str, &str, &str, &str); 13] = [
    ("guest", "GET", "/prices/tea", ""),
    ("guest", "GET", "/prices/tea", ""),
    ("guest", "GET", "/prices/gold", ""),
    ("guest", "PUT", "/prices/tea", "5"),
    ("customer", "PUT", "/prices/tea", "5"),
    ("manager", "PUT", "/prices/tea", "five"),
    ("manager", "PUT", "/prices/tea", "5"),
    ("guest", "GET", "/prices/tea", ""),
    ("customer", "POST", "/orders", "jam jam"),
    ("customer", "POST", "/orders", "jam tea"),
    ("guest", "GET", "/shipping/oslo", ""),
    ("guest", "GET", "/shipping/atlantis", ""),
    ("guest", "GET", "/shipping/lima", ""),
];

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), axum::BoxError> {
    let shop = Shop::open(Duration::from_secs(60))?;
    for (token, method, path, body) in REQUESTS {
        let (code, text) = Client::new(&shop, token).send(method, path, body).await?;
        println!("{token:8} {method:4} {path:18} {body:7} -> {code} {text}");
    }
    println!("price cache: {} hit, {} misses", shop.prices.hits(), shop.prices.misses());
    println!("{} requests reached the carrier", shop.requests_to_carrier());
    Ok(())
}
