//! Who is asking, and what they may do.

use crate::{Result, shop::Shop, status::status};
use axum::extract::FromRequestParts;
use axum::http::{StatusCode, header::AUTHORIZATION, request::Parts};
use overload_runtime::{decorators::requires, register, wraps};
use std::{convert::Infallible, error::Error, fmt, sync::Arc};

#[derive(PartialEq)]
enum Role {
    Customer,
    Manager,
}

pub struct Session {
    shop: Arc<Shop>,
    role: Option<Role>,
}

#[wraps(requires(self.role.is_some(), Denied::SignedOut))]
impl Session {
    pub async fn order(&self, items: Vec<String>) -> Result<u64> {
        self.shop.store.clone().take(items).await
    }

    #[wraps(requires(self.role == Some(Role::Manager), Denied::NoManager))]
    pub async fn set_price(&self, item: String, price: &str) -> Result<u32> {
        let price = self.shop.store.clone().set_price(item.clone(), price.parse()?).await?;
        // A lookup that is under way does not put the old price back.
        self.shop.prices.remove(&item);
        Ok(price)
    }
}

impl FromRequestParts<Arc<Shop>> for Session {
    type Rejection = Infallible;

    /// A real service would look the token up.
    async fn from_request_parts(
        request: &mut Parts,
        shop: &Arc<Shop>,
    ) -> std::result::Result<Self, Infallible> {
        let role = match request.headers.get(AUTHORIZATION).map(|token| token.as_bytes()) {
            Some(b"Bearer customer") => Some(Role::Customer),
            Some(b"Bearer manager") => Some(Role::Manager),
            _ => None,
        };
        Ok(Self { shop: shop.clone(), role })
    }
}

#[derive(Debug)]
enum Denied {
    SignedOut,
    NoManager,
}

impl fmt::Display for Denied {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::SignedOut => "sign in first",
            Self::NoManager => "only a manager may do that",
        })
    }
}

impl Error for Denied {}

#[register(status)]
fn denied_status(error: &Denied) -> StatusCode {
    match error {
        Denied::SignedOut => StatusCode::UNAUTHORIZED,
        Denied::NoManager => StatusCode::FORBIDDEN,
    }
}
