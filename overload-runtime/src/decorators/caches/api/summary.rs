//! What `Debug` prints of a `Memo` or a `Cache`. It leaves out keys and results, which may be secrets.

use core::fmt;
use core::time::Duration;

pub struct Summary {
    pub type_name: &'static str,
    pub hits: u64,
    pub misses: u64,
    pub len: usize,
    pub capacity: Option<usize>,
    pub ttl: Option<Duration>,
}

impl fmt::Debug for Summary {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct(self.type_name);
        fields.field("hits", &self.hits);
        fields.field("misses", &self.misses);
        fields.field("len", &self.len);
        fields.field("capacity", &self.capacity);
        if let Some(ttl) = self.ttl {
            fields.field("ttl", &ttl);
        }
        fields.finish()
    }
}
