//! An async sleep that needs no executor: one thread, which lives while anything sleeps, wakes all.
//!
//! It is all `#[inline]`, so that only a crate that retries an async function has to compile it.

use super::lock;
use core::pin::Pin;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::task::{Context, Poll, Waker};
use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// A deadline, and a number that tells equal ones apart.
type Alarm = (Instant, usize);

struct Timer {
    alarms: BTreeMap<Alarm, Waker>,
    is_running: bool,
}

static TIMER: Mutex<Timer> = Mutex::new(Timer { alarms: BTreeMap::new(), is_running: false });
static CHANGED: Condvar = Condvar::new();

#[inline]
pub async fn sleep(duration: Duration) {
    static NEXT: AtomicUsize = AtomicUsize::new(0);
    match Instant::now().checked_add(duration) {
        Some(deadline) => Sleep((deadline, NEXT.fetch_add(1, Relaxed)), false).await,
        None => core::future::pending().await,
    }
}

/// The flag says whether the timer has been given a waker.
struct Sleep(Alarm, bool);

impl Future for Sleep {
    type Output = ();

    #[inline]
    fn poll(mut self: Pin<&mut Self>, context: &mut Context) -> Poll<()> {
        let Self(alarm, is_set) = *self;
        // The first poll always yields, so that endless retries with no delay let other tasks run.
        if Instant::now() >= alarm.0 {
            if is_set {
                return Poll::Ready(());
            }
            self.1 = true;
            context.waker().wake_by_ref();
            return Poll::Pending;
        }
        self.1 = true;
        let waker = context.waker().clone();
        let mut timer = lock(&TIMER);
        let replaced = timer.alarms.insert(alarm, waker);
        if !timer.is_running {
            let thread = std::thread::Builder::new().name("overload-retry-timer".into());
            thread.spawn(run).expect("an async retry with a delay needs a thread to wake it");
            timer.is_running = true;
        }
        // Dropping a waker may drop its task, and with it another sleep.
        drop(timer);
        drop(replaced);
        CHANGED.notify_one();
        Poll::Pending
    }
}

impl Drop for Sleep {
    #[inline]
    fn drop(&mut self) {
        let waker = lock(&TIMER).alarms.remove(&self.0);
        if waker.is_some() {
            CHANGED.notify_one();
        }
    }
}

#[inline]
fn run() {
    let mut timer = lock(&TIMER);
    while let Some(first) = timer.alarms.first_entry() {
        let left = first.key().0.saturating_duration_since(Instant::now());
        if left.is_zero() {
            let waker = first.remove();
            drop(timer);
            // One executor's faulty waker must not leave every other sleeper asleep.
            _ = std::panic::catch_unwind(|| waker.wake());
            timer = lock(&TIMER);
        } else {
            timer = CHANGED.wait_timeout(timer, left).unwrap_or_else(PoisonError::into_inner).0;
        }
    }
    timer.is_running = false;
}
