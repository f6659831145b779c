//! What the tables need of threads and clocks. The tests put loom's threads in their place, and a
//! clock that they set.

pub use crate::decorators::sync::{Condvar, Mutex};
pub use crate::decorators::timer::{sleep, wake_after};
pub use std::thread_local;
use std::time::{Duration, Instant};
pub use try_lock::{Locked, TryLock};

/// Declares a `static` that threads synchronise on.
macro_rules! shared {
    (static $name:ident: $ty:ty = $value:expr;) => {
        static $name: $ty = $value;
    };
}

pub(crate) use shared;

/// How long a thread spins before each new try at a busy lock, until it joins the queue.
pub const SPINS: &[u32] = &[16, 32, 64, 128, 256, 512];

/// Lets the holder of a lock go on: at first for a moment, later for up to a millisecond. Yielding
/// would do harm, as a busy machine then keeps the thread away for a whole time slice.
pub fn rest(round: u64) {
    match round.checked_sub(200) {
        None => (0..4).for_each(|_| core::hint::spin_loop()),
        Some(late) => std::thread::sleep(Duration::from_micros((10 * late).clamp(10, 1000))),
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
