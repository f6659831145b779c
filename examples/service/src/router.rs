//! The router, which has each handler that `#[collect]` adds to `ROUTES`.

use crate::shop::Shop;
use axum::routing::{MethodFilter, MethodRouter, on};
use axum::{Router, handler::Handler};
use overload_runtime::Registry;
use std::sync::Arc;

pub struct Route {
    path: &'static str,
    handler: MethodRouter<Arc<Shop>>,
}

pub static ROUTES: Registry<Route> = Registry::new();

/// Makes the entry of a handler.
pub fn route<Extractors: 'static>(
    handler: impl Handler<Extractors, Arc<Shop>>,
    method: MethodFilter,
    path: &'static str,
) -> Route {
    Route { path, handler: on(method, handler) }
}

pub fn router(shop: Arc<Shop>) -> Router {
    let mut router = Router::new();
    for (_, route) in ROUTES.iter() {
        router = router.route(route.path, route.handler.clone());
    }
    router.with_state(shop)
}
