//! A mutex and a condition variable that ignore poisoning.
//!
//! With poisoning, one panic would make every later call of a decorated function panic too. It is not
//! needed: what the standard decorators guard is consistent wherever the user's code can panic.

use core::time::Duration;
use std::sync::{self, MutexGuard, PoisonError};

pub struct Mutex<T>(sync::Mutex<T>);

impl<T> Mutex<T> {
    pub const fn new(value: T) -> Self {
        Self(sync::Mutex::new(value))
    }

    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct Condvar(sync::Condvar);

impl Condvar {
    pub const fn new() -> Self {
        Self(sync::Condvar::new())
    }

    #[inline]
    pub fn notify_all(&self) {
        self.0.notify_all();
    }

    /// Sleeps while `condition` holds, but no longer than `timeout`.
    pub fn wait_while<'a, T>(
        &self,
        guard: MutexGuard<'a, T>,
        timeout: Duration,
        condition: impl FnMut(&mut T) -> bool,
    ) -> MutexGuard<'a, T> {
        let outcome = self.0.wait_timeout_while(guard, timeout, condition);
        let (guard, _timed_out) = outcome.unwrap_or_else(PoisonError::into_inner);
        guard
    }
}
