//! The lock of a table.
//!
//! Keys and results need not be `Sync`, so their `Eq` and `Clone` have to run under it. They may call
//! a cached function in turn, so a thread that holds one such lock is never made to wait for another
//! just to read: it is turned away, and computes its result itself.
//!
//! Unlocking is a plain store, which saves a hit a third of its time beside a `Mutex`. It wakes
//! nobody, so one waiter polls the lock while the others sleep in a queue behind it.

use super::platform::{Locked, Mutex, SPINS, TryLock, rest, thread_local};
use core::cell::Cell;
use core::ops::{Deref, DerefMut};
use core::panic::{RefUnwindSafe, UnwindSafe};
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

thread_local!(static HOLDS_ANY: Cell<bool> = const { Cell::new(false) });

pub struct Lock<T> {
    value: TryLock<T>,
    /// The thread that holds it, or 0. A thread only asks whether that is itself.
    holder: AtomicUsize,
    queue: Mutex<()>,
    /// Set by the first in the queue, who would starve if others kept going ahead.
    is_reserved: AtomicBool,
}

// The user's code panics only while a table is whole.
impl<T> UnwindSafe for Lock<T> {}
impl<T> RefUnwindSafe for Lock<T> {}

pub struct Guard<'lock, T> {
    value: Locked<'lock, T>,
    holder: &'lock AtomicUsize,
    is_nested: bool,
}

#[inline]
fn this_thread() -> usize {
    HOLDS_ANY.with(|mark| core::ptr::from_ref(mark).addr())
}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self {
            value: TryLock::new(value),
            holder: AtomicUsize::new(0),
            queue: Mutex::new(()),
            is_reserved: AtomicBool::new(false),
        }
    }

    #[inline(always)]
    pub fn lock_if_free(&self) -> Option<Guard<'_, T>> {
        self.try_lock().map(|value| self.hold(value))
    }

    /// Locks, unless it is busy and this thread holds the lock of any table.
    #[inline(always)]
    pub fn lock_unless_nested(&self) -> Option<Guard<'_, T>> {
        match self.try_lock() {
            Some(value) => Some(self.hold(value)),
            None => self.contend(!HOLDS_ANY.with(Cell::get)).map(|value| self.hold(value)),
        }
    }

    /// Locks, for a change that cannot be left out.
    #[inline]
    pub fn lock(&self) -> Guard<'_, T> {
        let value = self.try_lock().or_else(|| self.contend(true));
        self.hold(value.expect("the `Eq` or `Clone` of a key or result changed its own cache"))
    }

    #[inline(always)]
    fn try_lock(&self) -> Option<Locked<'_, T>> {
        if self.is_reserved.load(Relaxed) { None } else { self.value.try_lock() }
    }

    #[cold]
    #[inline(never)]
    fn contend(&self, may_sleep: bool) -> Option<Locked<'_, T>> {
        if self.holder.load(Relaxed) == this_thread() {
            return None;
        }
        // Staying away for a while lets the holder make several calls before the table's memory
        // has to move to this core.
        for &spins in SPINS {
            (0..spins).for_each(|_| core::hint::spin_loop());
            if let Some(value) = self.try_lock() {
                return Some(value);
            }
        }
        let _first = may_sleep.then(|| self.queue.lock())?;
        self.is_reserved.store(true, Relaxed);
        let value = (0..).find_map(|round| {
            self.value.try_lock().or_else(|| {
                rest(round);
                None
            })
        });
        self.is_reserved.store(false, Relaxed);
        value
    }

    #[inline(always)]
    fn hold<'lock>(&'lock self, value: Locked<'lock, T>) -> Guard<'lock, T> {
        self.holder.store(this_thread(), Relaxed);
        Guard {
            value,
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
        &self.value
    }
}

impl<T> DerefMut for Guard<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T> Drop for Guard<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.holder.store(0, Relaxed);
        HOLDS_ANY.with(|holds| holds.set(self.is_nested));
    }
}
