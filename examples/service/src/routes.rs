//! The handlers. Their bodies use `?`; the router sees functions that return a `Response`.

use crate::decorators::{respond, timeout};
use crate::router::{ROUTES, route};
use crate::{Result, session::Session, shop::Shop};
use axum::extract::{Path, State};
use axum::response::Response;
use axum::routing::MethodFilter;
use overload_runtime::{collect, decorators::cache_ok_in, wraps};
use std::sync::Arc;

#[collect(ROUTES, route(MethodFilter::GET, "/prices/{item}"))]
#[wraps(respond -> Response, timeout, cache_ok_in(&shop.prices, key = item))]
async fn price(State(shop): State<Arc<Shop>>, Path(item): Path<String>) -> Result<String> {
    Ok(shop.store.clone().price(item).await?.to_string())
}

#[collect(ROUTES, route(MethodFilter::PUT, "/prices/{item}"))]
#[wraps(respond -> Response)]
async fn set_price(session: Session, Path(item): Path<String>, price: String) -> Result<String> {
    Ok(session.set_price(item, &price).await?.to_string())
}

/// The body of the request names the items, with spaces between.
#[collect(ROUTES, route(MethodFilter::POST, "/orders"))]
#[wraps(respond -> Response)]
async fn order(session: Session, items: String) -> Result<String> {
    Ok(session.order(items.split_whitespace().map(String::from).collect()).await?.to_string())
}

#[collect(ROUTES, route(MethodFilter::GET, "/shipping/{city}"))]
#[wraps(respond -> Response, timeout(millis = 200))]
async fn shipping(State(shop): State<Arc<Shop>>, Path(city): Path<String>) -> Result<String> {
    Ok(shop.carrier.quote(&city).await?.to_string())
}
