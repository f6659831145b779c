//! Alarms that need no executor: one thread, which lives while any is set, rings them all.
//!
//! It is all `#[inline]`, so that only a crate with an async retry or cache has to compile it.

use super::sync::{Condvar, Mutex};
use core::pin::Pin;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::task::{Context, Poll, Waker};
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// A deadline, and a number that tells equal ones apart.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Alarm(Instant, usize);

struct Timer {
    alarms: BTreeMap<Alarm, Waker>,
    is_running: bool,
}

static TIMER: Mutex<Timer> = Mutex::new(Timer { alarms: BTreeMap::new(), is_running: false });
static CHANGED: Condvar = Condvar::new();

impl Alarm {
    /// `None` if it would never ring.
    #[inline]
    fn after(delay: Duration) -> Option<Self> {
        static NEXT: AtomicUsize = AtomicUsize::new(0);
        Some(Self(Instant::now().checked_add(delay)?, NEXT.fetch_add(1, Relaxed)))
    }

    /// Fails if there is no thread to ring it.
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
        CHANGED.notify_all();
        Ok(())
    }

    #[inline]
    fn cancel(self) {
        let waker = TIMER.lock().alarms.remove(&self);
        if waker.is_some() {
            CHANGED.notify_all();
        }
    }
}

/// Does nothing where there are no threads. WebAssembly may not even have a clock.
#[inline]
pub fn wake_after(delay: Duration, waker: Waker) {
    if cfg!(not(target_family = "wasm"))
        && let Some(alarm) = Alarm::after(delay)
    {
        _ = alarm.set(waker);
    }
}

/// With `ZERO` or `MAX` it needs neither a clock nor a thread.
#[inline]
pub fn sleep(delay: Duration) -> Sleep {
    Sleep(match delay {
        Duration::ZERO => Until::Now,
        Duration::MAX => Until::Never,
        _ => Alarm::after(delay).map_or(Until::Never, Until::Alarm),
    })
}

pub struct Sleep(Until);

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
            Until::Alarm(alarm) if Instant::now() < alarm.0 => {
                alarm
                    .set(context.waker().clone())
                    .expect("an async delay needs a thread to end it");
            }
            Until::Now | Until::Alarm(_) => return Poll::Ready(()),
            Until::Never => {}
        }
        Poll::Pending
    }
}

impl Drop for Sleep {
    #[inline]
    fn drop(&mut self) {
        if let Until::Alarm(alarm) = self.0 {
            alarm.cancel();
        }
    }
}

#[inline]
fn ring_alarms() {
    let mut timer = TIMER.lock();
    while let Some(first) = timer.alarms.first_entry() {
        let alarm = *first.key();
        let left = alarm.0.saturating_duration_since(Instant::now());
        if left.is_zero() {
            let waker = first.remove();
            drop(timer);
            // One executor's faulty waker must not leave every other sleeper asleep.
            _ = std::panic::catch_unwind(|| waker.wake());
            timer = TIMER.lock();
        } else {
            let is_first = |timer: &mut Timer| timer.alarms.keys().next() == Some(&alarm);
            timer = CHANGED.wait_while(timer, left, is_first);
        }
    }
    timer.is_running = false;
}
