//! The lock of a table.
//!
//! Keys and results need not be `Sync`, so their `Eq` and `Clone` have to run under it. They may call
//! a cached function in turn, so a thread that holds one such lock is never made to wait for another
//! just to read: it is turned away, and computes its result itself.

use super::platform::{Mutex, MutexGuard, TRIES, thread_local};
use core::cell::Cell;
use core::ops::{Deref, DerefMut};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

thread_local!(static HOLDS_ANY: Cell<bool> = const { Cell::new(false) });

pub struct Lock<T> {
    mutex: Mutex<T>,
    /// The thread that holds it, or 0. A thread only asks whether that is itself.
    holder: AtomicUsize,
}

pub struct Guard<'lock, T> {
    guard: MutexGuard<'lock, T>,
    holder: &'lock AtomicUsize,
    is_nested: bool,
}

#[inline]
fn this_thread() -> usize {
    HOLDS_ANY.with(|mark| core::ptr::from_ref(mark).addr())
}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self { mutex: Mutex::new(value), holder: AtomicUsize::new(0) }
    }

    /// Locks, unless it is busy and this thread holds the lock of any table.
    #[inline]
    pub fn lock_unless_nested(&self) -> Option<Guard<'_, T>> {
        let guard = self.mutex.try_lock().or_else(|| self.contend(!HOLDS_ANY.with(Cell::get)))?;
        Some(self.hold(guard))
    }

    /// Locks, for a change that cannot be left out.
    #[inline]
    pub fn lock(&self) -> Guard<'_, T> {
        let guard = self.mutex.try_lock().or_else(|| self.contend(true));
        self.hold(guard.expect("the `Eq` or `Clone` of a key or result changed its own cache"))
    }

    #[cold]
    #[inline(never)]
    fn contend(&self, may_sleep: bool) -> Option<MutexGuard<'_, T>> {
        if self.holder.load(Relaxed) == this_thread() {
            return None;
        }
        // Staying away for a while lets the holder make several calls before the table's memory
        // has to move to this core.
        for tries in 0..TRIES {
            (0..16 << tries).for_each(|_| core::hint::spin_loop());
            if let Some(guard) = self.mutex.try_lock() {
                return Some(guard);
            }
        }
        may_sleep.then(|| self.mutex.lock())
    }

    #[inline]
    fn hold<'lock>(&'lock self, guard: MutexGuard<'lock, T>) -> Guard<'lock, T> {
        self.holder.store(this_thread(), Relaxed);
        Guard {
            guard,
            holder: &self.holder,
            is_nested: HOLDS_ANY.with(|holds| holds.replace(true)),
        }
    }
}

impl<T> Guard<'_, T> {
    /// Whether this thread holds the lock of another table too.
    pub fn is_nested(&self) -> bool {
        self.is_nested
    }
}

impl<T> Deref for Guard<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.guard
    }
}

impl<T> DerefMut for Guard<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.guard
    }
}

impl<T> Drop for Guard<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.holder.store(0, Relaxed);
        HOLDS_ANY.with(|holds| holds.set(self.is_nested));
    }
}
