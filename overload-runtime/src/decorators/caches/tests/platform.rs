//! The items of the real `platform`, over loom.

pub use crate::decorators::caches::sync::platform::{now, sleep};
use core::{task::Waker, time::Duration};
pub use loom::sync::MutexGuard;
use std::{sync::OnceLock, vec::Vec};

macro_rules! per_thread {
    (static $name:ident: $ty:ty = const $value:block) => {
        loom::thread_local!(static $name: $ty = ($value,).0);
    };
}

macro_rules! shared {
    (static $name:ident: $ty:ty = $value:expr;) => {
        loom::lazy_static!(static ref $name: $ty = $value;);
    };
}

pub(crate) use {per_thread as thread_local, shared};

pub use {Mutex as TryLock, MutexGuard as Locked};

/// Spinning would only repeat the same states.
pub const SPINS: &[u32] = &[];

pub fn rest(_: u64) {
    loom::thread::yield_now();
}

/// loom's own cannot be made in a `const fn`.
pub struct Mutex<T>(std::sync::Mutex<Option<T>>, OnceLock<loom::sync::Mutex<T>>);

impl<T> Mutex<T> {
    pub const fn new(value: T) -> Self {
        Self(std::sync::Mutex::new(Some(value)), OnceLock::new())
    }

    fn modelled(&self) -> &loom::sync::Mutex<T> {
        self.1.get_or_init(|| loom::sync::Mutex::new(self.0.lock().unwrap().take().unwrap()))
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

shared! {
    static ALARMS: Mutex<Vec<Waker>> = Mutex::new(Vec::new());
}

pub fn wake_after(_: Duration, waker: Waker) {
    ALARMS.lock().push(waker);
}

pub fn ring_alarms() {
    let alarms = core::mem::take(&mut *ALARMS.lock());
    alarms.into_iter().for_each(Waker::wake);
}
