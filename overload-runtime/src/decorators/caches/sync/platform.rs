//! What the caches need of threads and clocks.
//!
//! They get it all from here, so that tests can replace it. `tests/platform.rs` has the same items
//! over loom's threads, and in a test `now` reads a clock that the test sets.

pub use crate::decorators::mutex::{Condvar, Mutex};
pub use crate::decorators::timer::{sleep, wake_after};
pub use std::thread_local;
use std::time::{Duration, Instant};
pub use try_lock::{Locked, TryLock};

/// Declares a `static` that threads synchronise on. loom needs a new one for each execution.
macro_rules! shared_static {
    (static $name:ident: $ty:ty = $value:expr;) => {
        static $name: $ty = $value;
    };
}

pub(crate) use shared_static;

/// How long a thread spins before each new try at a busy lock, until it joins the lock's queue.
pub const SPIN_COUNTS: &[u32] = &[16, 32, 64, 128, 256, 512];

/// How many times the thread that polls a lock only spins, before it starts to sleep between tries.
const TRIES_BEFORE_SLEEPING: u64 = 200;

/// Pauses the thread that polls a lock: at first for a moment, later for up to a millisecond.
///
/// It does not yield, because a busy machine would then keep it away for a whole time slice.
pub fn back_off(failed_tries: u64) {
    if failed_tries < TRIES_BEFORE_SLEEPING {
        for _ in 0..4 {
            core::hint::spin_loop();
        }
    } else {
        let micros = 10 * (failed_tries - TRIES_BEFORE_SLEEPING);
        std::thread::sleep(Duration::from_micros(micros.clamp(10, 1000)));
    }
}

#[cfg(test)]
thread_local!(pub static CLOCK: core::cell::Cell<Instant> = Instant::now().into());

#[inline]
pub fn now() -> Instant {
    #[cfg(test)]
    return CLOCK.get();
    #[cfg(not(test))]
    Instant::now()
}
