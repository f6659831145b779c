//! The items of `sync/platform.rs`, over loom. `model.rs` compiles the caches against these.

pub use crate::decorators::caches::sync::platform::{now, sleep};
use core::{task::Waker, time::Duration};
pub use loom::sync::MutexGuard;
use std::{sync::OnceLock, vec::Vec};

/// loom's `thread_local!` takes no `const` block. The tuple keeps the block's braces from a lint.
macro_rules! per_thread {
    (static $name:ident: $ty:ty = const $value:block) => {
        loom::thread_local!(static $name: $ty = ($value,).0);
    };
}

macro_rules! shared_static {
    (static $name:ident: $ty:ty = $value:expr;) => {
        loom::lazy_static!(static ref $name: $ty = $value;);
    };
}

pub(crate) use {per_thread as thread_local, shared_static};

pub use {Mutex as TryLock, MutexGuard as Locked};

/// Spinning would only repeat the same states.
pub const SPIN_COUNTS: &[u32] = &[];

pub fn back_off(_failed_tries: u64) {
    loom::thread::yield_now();
}

/// loom's mutex cannot be made in a `const fn`, so this makes one at its first use.
pub struct Mutex<T> {
    initial_value: std::sync::Mutex<Option<T>>,
    modelled: OnceLock<loom::sync::Mutex<T>>,
}

impl<T> Mutex<T> {
    pub const fn new(value: T) -> Self {
        Self { initial_value: std::sync::Mutex::new(Some(value)), modelled: OnceLock::new() }
    }

    fn modelled(&self) -> &loom::sync::Mutex<T> {
        self.modelled.get_or_init(|| {
            let value = self.initial_value.lock().unwrap().take().unwrap();
            loom::sync::Mutex::new(value)
        })
    }

    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.modelled().lock().unwrap()
    }

    pub fn try_lock(&self) -> Option<MutexGuard<'_, T>> {
        self.modelled().try_lock().ok()
    }
}

pub struct Condvar(loom::sync::Condvar);

impl Condvar {
    pub fn new() -> Self {
        Self(loom::sync::Condvar::new())
    }

    pub fn notify_all(&self) {
        self.0.notify_all();
    }

    /// Never times out, so that a missed wake shows as a deadlock.
    pub fn wait_while<'a, T>(
        &self,
        mut guard: MutexGuard<'a, T>,
        _: Duration,
        mut condition: impl FnMut(&mut T) -> bool,
    ) -> MutexGuard<'a, T> {
        while condition(&mut guard) {
            guard = self.0.wait(guard).unwrap();
        }
        guard
    }
}

shared_static! {
    static ALARMS: Mutex<Vec<Waker>> = Mutex::new(Vec::new());
}

/// Ignores the delay: an alarm rings when the test calls `ring_alarms`.
pub fn wake_after(_: Duration, waker: Waker) {
    ALARMS.lock().push(waker);
}

pub fn ring_alarms() {
    let alarms = core::mem::take(&mut *ALARMS.lock());
    alarms.into_iter().for_each(Waker::wake);
}
