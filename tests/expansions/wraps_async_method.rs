//! A decorator on an async method.

use crate::decorator::plus;
use overload_runtime::wraps;

struct Counter(u32);

impl Counter {
    #[wraps(plus(1))]
    async fn add(&mut self, step: u32) -> u32 {
        self.0 += step;
        self.0
    }
}
