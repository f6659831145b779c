//! The lock of a table.
//!
//! Keys and results need not be `Sync`, so their `Eq` and `Clone` have to run under this lock. That
//! code may call a cached function in turn. With a plain mutex it would deadlock: on its own table,
//! or with a thread that locks the same two tables in the other order. So a thread that holds any
//! table's lock does not wait for another just to read. It is refused, and runs the body uncached.
//!
//! Unlocking is a plain store, which saves a hit a third of its time beside a `Mutex`. The price is
//! that unlocking wakes nobody. So one waiting thread polls the lock, and the rest sleep behind it.
//!
//! The atomics here are all `Relaxed`, because they guard no data: the `TryLock` does that.

use super::platform::{Locked, Mutex, SPIN_COUNTS, TryLock, back_off, thread_local};
use core::cell::Cell;
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

// Whether this thread holds the lock of any table.
thread_local!(static HOLDS_ANY: Cell<bool> = const { Cell::new(false) });

/// The value of `Lock::holder` while the lock is free.
const NO_THREAD: usize = 0;

/// Identifies the current thread by the address of a thread-local, which is never `NO_THREAD`.
#[inline]
fn this_thread() -> usize {
    HOLDS_ANY.with(|holds_any| core::ptr::from_ref(holds_any).addr())
}

pub struct Lock<T> {
    value: TryLock<T>,
    /// The thread that holds the lock. Without it, a thread that locked twice would wait for itself.
    /// A thread only asks whether the holder is itself, and it always sees its own stores.
    holder: AtomicUsize,
    /// Held by the one waiting thread that polls. The others sleep on it, and so burn no CPU.
    queue: Mutex<()>,
    /// Set by the thread that polls, to keep newcomers out. Otherwise they could starve it.
    is_reserved: AtomicBool,
}

// A panic needs no poisoning: the user's `Eq` and `Clone` run only while the table is consistent.
impl<T> UnwindSafe for Lock<T> {}
impl<T> RefUnwindSafe for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self {
            value: TryLock::new(value),
            holder: AtomicUsize::new(NO_THREAD),
            queue: Mutex::new(()),
            is_reserved: AtomicBool::new(false),
        }
    }

    /// Locks if that needs no waiting.
    #[inline(always)]
    pub fn lock_if_free(&self) -> Option<LockGuard<'_, T>> {
        let value = self.try_lock()?;
        Some(self.guard(value))
    }

    /// Locks, unless the lock stays busy and this thread already holds the lock of some table.
    #[inline(always)]
    pub fn lock_unless_nested(&self) -> Option<LockGuard<'_, T>> {
        if let Some(value) = self.try_lock() {
            return Some(self.guard(value));
        }
        let may_sleep = !HOLDS_ANY.with(Cell::get);
        let value = self.lock_contended(may_sleep)?;
        Some(self.guard(value))
    }

    /// Locks, for a change that cannot be skipped. Panics if this thread holds this very lock.
    #[inline]
    pub fn lock(&self) -> LockGuard<'_, T> {
        let may_sleep = true;
        let value = self.try_lock().or_else(|| self.lock_contended(may_sleep));
        self.guard(value.expect("the `Eq` or `Clone` of a key or result changed its own cache"))
    }

    #[inline(always)]
    fn try_lock(&self) -> Option<Locked<'_, T>> {
        if self.is_reserved.load(Relaxed) { None } else { self.value.try_lock() }
    }

    /// `None` if this thread is the holder, or if spinning did not help and it may not sleep.
    #[cold]
    #[inline(never)]
    fn lock_contended(&self, may_sleep: bool) -> Option<Locked<'_, T>> {
        if self.holder.load(Relaxed) == this_thread() {
            return None;
        }
        // Each change of holder moves the table's memory to another core. Spinning between tries
        // lets the holder make several calls for one such move.
        for &spin_count in SPIN_COUNTS {
            for _ in 0..spin_count {
                core::hint::spin_loop();
            }
            if let Some(value) = self.try_lock() {
                return Some(value);
            }
        }
        if may_sleep { Some(self.queue_and_poll()) } else { None }
    }

    /// Sleeps until this thread is first in the queue, and then polls until it has the lock.
    fn queue_and_poll(&self) -> Locked<'_, T> {
        // Held until `is_reserved` is cleared, which would otherwise undo the next thread's store.
        let _first_in_queue = self.queue.lock();
        self.is_reserved.store(true, Relaxed);
        let mut failed_tries = 0;
        let value = loop {
            if let Some(value) = self.value.try_lock() {
                break value;
            }
            back_off(failed_tries);
            failed_tries += 1;
        };
        self.is_reserved.store(false, Relaxed);
        value
    }

    /// Records that this thread has taken the lock.
    #[inline(always)]
    fn guard<'lock>(&'lock self, value: Locked<'lock, T>) -> LockGuard<'lock, T> {
        self.holder.store(this_thread(), Relaxed);
        let is_nested = HOLDS_ANY.with(|holds_any| holds_any.replace(true));
        LockGuard { value, holder: &self.holder, is_nested }
    }
}

pub struct LockGuard<'lock, T> {
    value: Locked<'lock, T>,
    holder: &'lock AtomicUsize,
    is_nested: bool,
}

impl<T> LockGuard<'_, T> {
    /// Whether this thread holds the lock of another table too.
    pub fn is_nested(&self) -> bool {
        self.is_nested
    }
}

impl<T> Deref for LockGuard<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for LockGuard<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T> Drop for LockGuard<'_, T> {
    #[inline]
    fn drop(&mut self) {
        // The field `value` unlocks after this. In the other order, this store could erase the
        // next holder's.
        self.holder.store(NO_THREAD, Relaxed);
        HOLDS_ANY.with(|holds_any| holds_any.set(self.is_nested));
    }
}
