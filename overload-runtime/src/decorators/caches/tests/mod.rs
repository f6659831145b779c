//! The tests that need a clock or threads of their own. The rest are in `tests/standard_decorators`.

mod expiry;
mod model;
