//! Hands requests to the router in the same process.

use crate::{Result, router::router, shop::Shop};
use axum::body::{Body, to_bytes};
use axum::http::{Request, header::AUTHORIZATION};
use std::sync::Arc;
use tower::ServiceExt;

pub struct Client {
    router: axum::Router,
    token: &'static str,
}

impl Client {
    pub fn new(shop: &Arc<Shop>, token: &'static str) -> Self {
        Self { router: router(shop.clone()), token }
    }

    /// Returns the status code and the text of the response.
    pub async fn send(&self, method: &str, path: &str, body: &str) -> Result<(u16, String)> {
        let request = Request::builder()
            .method(method)
            .uri(path)
            .header(AUTHORIZATION, format!("Bearer {}", self.token))
            .body(Body::from(body.to_owned()))?;
        let response = self.router.clone().oneshot(request).await?;
        let code = response.status().as_u16();
        let text = to_bytes(response.into_body(), usize::MAX).await?;
        Ok((code, String::from_utf8(text.into())?))
    }
}
