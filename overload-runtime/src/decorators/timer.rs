//! Async delays that work on any executor.
//!
//! One background thread wakes the waker of each alarm at its deadline. The thread starts with the
//! first alarm, and exits when none is left.
//!
//! Waking or dropping a waker runs an executor's code, which may set or cancel another alarm. That
//! would deadlock under the timer's mutex, so it is done unlocked.
//!
//! Everything here is `#[inline]`, so that only a crate with an async retry or cache has to compile it.

use super::mutex::{Condvar, Mutex};
use core::pin::Pin;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::task::{Context, Poll, Waker};
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// Alarms sort by deadline, which is the first field.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Alarm {
    deadline: Instant,
    /// Without it, one alarm would replace another that has the same deadline.
    id: usize,
}

struct Timer {
    alarms: BTreeMap<Alarm, Waker>,
    /// Whether the thread exists. It changes under the same lock as `alarms`, or an alarm could be
    /// set just as the thread exits, and never ring.
    is_running: bool,
}

static TIMER: Mutex<Timer> = Mutex::new(Timer { alarms: BTreeMap::new(), is_running: false });

/// Tells the thread that the earliest alarm may have changed, so that it does not oversleep.
static ALARMS_CHANGED: Condvar = Condvar::new();

impl Alarm {
    /// `None` if the deadline is too far off for the clock.
    #[inline]
    fn after(delay: Duration) -> Option<Self> {
        static NEXT_ID: AtomicUsize = AtomicUsize::new(0);
        let deadline = Instant::now().checked_add(delay)?;
        Some(Self { deadline, id: NEXT_ID.fetch_add(1, Relaxed) })
    }

    /// Sets the alarm, or replaces its waker. Fails if the thread cannot be started.
    #[inline]
    fn set(self, waker: Waker) -> std::io::Result<()> {
        let mut timer = TIMER.lock();
        if !timer.is_running {
            let thread = std::thread::Builder::new().name("overload-timer".into());
            thread.spawn(ring_alarms)?;
            timer.is_running = true;
        }
        let replaced = timer.alarms.insert(self, waker);
        // Dropping a waker may drop its task, and with it another sleep.
        drop(timer);
        drop(replaced);
        ALARMS_CHANGED.notify_all();
        Ok(())
    }

    #[inline]
    fn cancel(self) {
        // The mutex is unlocked at the end of this statement, before the waker drops.
        let waker = TIMER.lock().alarms.remove(&self);
        if waker.is_some() {
            ALARMS_CHANGED.notify_all();
        }
    }
}

/// Wakes `waker` after `delay`. It does nothing where there are no threads.
#[inline]
pub fn wake_after(delay: Duration, waker: Waker) {
    // On WebAssembly, even reading the clock may panic.
    if cfg!(target_family = "wasm") {
        return;
    }
    if let Some(alarm) = Alarm::after(delay) {
        _ = alarm.set(waker);
    }
}

/// A future that is ready after `delay`. With `ZERO` or `MAX` it needs neither a clock nor a thread.
#[inline]
pub fn sleep(delay: Duration) -> Sleep {
    Sleep(match delay {
        Duration::ZERO => Until::Now,
        Duration::MAX => Until::Never,
        _ => Alarm::after(delay).map_or(Until::Never, Until::Alarm),
    })
}

/// The future of [`sleep`].
pub struct Sleep(Until);

/// When a sleep ends.
enum Until {
    Now,
    Alarm(Alarm),
    Never,
}

impl Future for Sleep {
    type Output = ();

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context) -> Poll<()> {
        match self.0 {
            Until::Now => Poll::Ready(()),
            Until::Never => Poll::Pending,
            Until::Alarm(alarm) if Instant::now() >= alarm.deadline => Poll::Ready(()),
            Until::Alarm(alarm) => {
                // Each poll sets the alarm again, because the waker may have changed.
                let waker = context.waker().clone();
                alarm.set(waker).expect("an async delay needs a thread to end it");
                Poll::Pending
            }
        }
    }
}

impl Drop for Sleep {
    /// Cancels the alarm, which would otherwise keep the task and the thread alive until it rings.
    #[inline]
    fn drop(&mut self) {
        if let Until::Alarm(alarm) = self.0 {
            alarm.cancel();
        }
    }
}

/// The body of the timer thread.
#[inline]
fn ring_alarms() {
    let mut timer = TIMER.lock();
    while let Some(first) = timer.alarms.first_entry() {
        let alarm = *first.key();
        let time_left = alarm.deadline.saturating_duration_since(Instant::now());
        if time_left.is_zero() {
            let waker = first.remove();
            drop(timer);
            // One executor's faulty waker must not leave every other sleeper asleep.
            _ = std::panic::catch_unwind(|| waker.wake());
            timer = TIMER.lock();
        } else {
            let is_still_first = |timer: &mut Timer| timer.alarms.keys().next() == Some(&alarm);
            timer = ALARMS_CHANGED.wait_while(timer, time_left, is_still_first);
        }
    }
    timer.is_running = false;
}
