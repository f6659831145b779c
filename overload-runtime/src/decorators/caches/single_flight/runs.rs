//! The runs that are under way for one key. Whichever is the first to have a result stores it.

use super::stall_detector::Pulse;
use super::wait_for_graph::Edges;
use super::wait_queue::{Flight, Landing};
use super::waiting::{Caller, Wait};
use std::sync::Arc;

#[derive(Default)]
pub struct Runs {
    count: usize,
    pub lead: Option<Lead>,
}

/// How a run stands to those who come later: they wait for a leading thread or task.
pub enum Role {
    Thread,
    Task(Arc<Pulse>),
    Beside,
}

impl Runs {
    /// Adds a run, which leads if no other does.
    #[inline]
    pub fn join(&mut self, caller: &Caller) -> Role {
        self.count += 1;
        if self.lead.is_some() {
            return Role::Beside;
        }
        let pulse = caller.is_task.then(|| Arc::new(Pulse::new()));
        self.lead = Some(Lead { pulse: pulse.clone(), flight: None });
        pulse.map_or(Role::Thread, Role::Task)
    }

    /// Takes away a run that has no result, and returns the lead if it had that.
    pub fn leave(&mut self, role: &Role) -> Option<Lead> {
        self.count -= 1;
        self.lead.take_if(|lead| match (role, &lead.pulse) {
            (Role::Thread, _) => true,
            // Another may have taken over.
            (Role::Task(own), Some(pulse)) => Arc::ptr_eq(own, pulse),
            _ => false,
        })
    }

    pub fn is_empty(&self) -> bool {
        self.count == 0
    }
}

/// The run that others wait for. Dropping it frees them, so it is dropped unlocked.
pub struct Lead {
    /// `None` for a thread's run.
    pulse: Option<Arc<Pulse>>,
    flight: Option<Arc<Flight>>,
}

impl Lead {
    pub fn is_task(&self) -> bool {
        self.pulse.is_some()
    }

    pub fn has_stalled(&self) -> bool {
        self.pulse.as_ref().is_some_and(|pulse| pulse.has_stalled())
    }

    pub fn board(&mut self, edges: Edges) -> Wait {
        self.flight.take_if(|flight| flight.has_landed());
        let to_watch = self.pulse.clone().filter(|_| self.flight.is_none());
        let flight = Arc::clone(self.flight.get_or_insert_with(|| Arc::new(Flight::new())));
        Wait { flight, to_watch, _edges: edges }
    }

    #[inline]
    pub fn land(&mut self, landing: Landing) {
        if let Some(flight) = self.flight.take() {
            flight.land(landing);
        }
    }
}

impl Drop for Lead {
    #[inline]
    fn drop(&mut self) {
        self.land(Landing::Abandoned);
    }
}
