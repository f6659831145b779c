//! One caller's wait for another's run, and how long it will go on waiting.

use super::super::sync::platform::{now, sleep};
use super::stall_detector::{Pulse, Watch};
use super::wait_for_graph::Edges;
use super::wait_queue::{Flight, Landing};
use core::pin::Pin;
use core::task::Poll;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// After this long, a thread that has no limit of its own looks at the table again.
const LONG: Duration = Duration::from_secs(1);

/// A call that is looking for a result.
pub struct Caller {
    pub is_task: bool,
    /// How much longer it will wait. `MAX` is no limit, and needs no clock.
    patience: Duration,
    has_waited_long: bool,
    was_abandoned: bool,
}

impl Caller {
    #[inline]
    pub fn thread(patience: Duration) -> Self {
        Self { is_task: false, patience, has_waited_long: false, was_abandoned: false }
    }

    #[inline]
    pub fn task(patience: Duration) -> Self {
        Self { is_task: true, ..Self::thread(patience) }
    }

    pub fn is_patient(&self) -> bool {
        !self.patience.is_zero()
    }

    pub fn has_limit(&self) -> bool {
        self.patience != Duration::MAX
    }

    pub fn has_waited_long(&self) -> bool {
        self.has_waited_long
    }

    fn start_clock(&self) -> Option<Instant> {
        self.has_limit().then(now)
    }

    /// `landing` is `None` if the time ran out.
    fn note(&mut self, start: Option<Instant>, landing: Option<Landing>) {
        if let Some(start) = start {
            self.patience = self.patience.saturating_sub(now() - start);
        }
        match landing {
            Some(Landing::InDoubt) => {}
            // A cancellation says nothing about the body, so one more run may well serve everybody.
            Some(Landing::Abandoned) if !self.was_abandoned => self.was_abandoned = true,
            None if start.is_none() => self.has_waited_long = true,
            // If there is no result now, the next run may store none either: do not queue behind it.
            Some(Landing::Returned | Landing::Abandoned) | None => self.patience = Duration::ZERO,
        }
    }
}

/// After it, the caller looks its key up again.
pub struct Wait {
    pub flight: Arc<Flight>,
    /// The first to wait for a task starts the watch.
    pub to_watch: Option<Arc<Pulse>>,
    pub _edges: Edges,
}

impl Wait {
    pub fn block(self, caller: &mut Caller) {
        let start = caller.start_clock();
        let landing = self.flight.block(if caller.has_limit() { caller.patience } else { LONG });
        caller.note(start, landing);
    }

    #[inline]
    pub async fn suspend(mut self, caller: &mut Caller) {
        if let Some(pulse) = self.to_watch.take() {
            Arc::new(Watch { pulse, flight: Arc::clone(&self.flight) }).start();
        }
        let start = caller.start_clock();
        let (mut seat, mut limit) = (self.flight.seat(), sleep(caller.patience));
        let landing = core::future::poll_fn(|context| match Pin::new(&mut seat).poll(context) {
            Poll::Ready(landing) => Poll::Ready(Some(landing)),
            Poll::Pending => Pin::new(&mut limit).poll(context).map(|()| None),
        });
        caller.note(start, landing.await);
    }
}
