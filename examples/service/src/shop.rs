//! The state that all requests share.

use crate::{Result, carrier::Carrier, store::Store};
use overload_runtime::decorators::Memo;
use std::{sync::Arc, time::Duration};

pub struct Shop {
    pub(crate) store: Arc<Store>,
    pub(crate) carrier: Carrier,
    pub prices: Memo<String, String>,
}

impl Shop {
    /// A shop with tea and jam, which remembers each price for `price_ttl`.
    pub fn open(price_ttl: Duration) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            store: Arc::new(Store::open()?),
            carrier: Carrier::default(),
            prices: Memo::lru(1000).with_ttl(price_ttl),
        }))
    }

    pub fn requests_to_carrier(&self) -> u32 {
        self.carrier.requests()
    }
}
