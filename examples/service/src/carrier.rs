//! Stands in for a service over the network, which is often busy and sometimes never answers.

use crate::status::status;
use axum::http::StatusCode;
use overload_runtime::{decorators::retry_with, register, wraps};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{error::Error, fmt, time::Duration};

#[derive(Default)]
pub struct Carrier {
    requests: AtomicU32,
}

impl Carrier {
    /// What it costs to ship to `city`. Two requests in three fail.
    #[wraps(retry_with(
        [1, 2, 4].map(Duration::from_millis),
        |error| *error == CarrierError::Busy,
        sleep = tokio::time::sleep,
    ))]
    pub async fn quote(&self, city: &str) -> Result<u32, CarrierError> {
        if self.requests.fetch_add(1, Relaxed) % 3 < 2 {
            return Err(CarrierError::Busy);
        }
        match city {
            "oslo" => Ok(12),
            "lima" => Err(CarrierError::Busy),
            "atlantis" => std::future::pending().await,
            _ => Err(CarrierError::NoRoute),
        }
    }

    pub fn requests(&self) -> u32 {
        self.requests.load(Relaxed)
    }
}

#[derive(Debug, PartialEq)]
pub enum CarrierError {
    Busy,
    NoRoute,
}

impl fmt::Display for CarrierError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Busy => "the carrier is busy",
            Self::NoRoute => "the carrier does not go there",
        })
    }
}

impl Error for CarrierError {}

#[register(status)]
fn carrier_status(error: &CarrierError) -> StatusCode {
    match error {
        CarrierError::Busy => StatusCode::SERVICE_UNAVAILABLE,
        CarrierError::NoRoute => StatusCode::NOT_FOUND,
    }
}
