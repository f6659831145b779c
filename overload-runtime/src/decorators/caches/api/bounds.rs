//! Bounds of the caching decorators that exist to give a wrong use a clear error.

use core::time::Duration;

/// The receiver type of a function that has no `self`.
#[diagnostic::on_unimplemented(
    message = "this cache belongs to the function, so every instance would share its results",
    label = "wraps a method that takes `{Self}`",
    note = "give the type a field `cache: Cache`, and write `#[wraps(cache_in(&self.cache))]`"
)]
pub trait NoReceiver {}

#[diagnostic::do_not_recommend]
impl NoReceiver for () {}

/// The value of the keyword `ttl`. With a plain `Into` bound, the error would not mention `ttl`.
#[diagnostic::on_unimplemented(
    message = "`ttl` is a `Duration` or an `Option<Duration>`, not `{Self}`",
    label = "write the unit, as in `ttl = Duration::from_secs(60)`"
)]
pub trait Ttl: Into<Option<Duration>> {}

#[diagnostic::do_not_recommend]
impl<T: Into<Option<Duration>>> Ttl for T {}
