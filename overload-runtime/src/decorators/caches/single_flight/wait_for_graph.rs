//! Which runs wait for which, over all tables, so that a wait that would deadlock can be refused.
//!
//! Say that one thread runs `f(1)`, which needs `g(2)`, while another runs `g(2)`, which needs `f(1)`.
//! If both waited, neither would end. The second wait would close a cycle in this graph, so that
//! caller runs the body itself.

use super::super::sync::platform::{Mutex, shared_static};
use super::run_stack::{RunId, unfinished_runs};
use std::collections::BTreeSet;
use std::{vec, vec::Vec};

/// The run `blocked` cannot end before the run `awaited` does.
///
/// `blocked` is the first field, so that the edges from one run are neighbours in a sorted set.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    blocked: RunId,
    awaited: RunId,
    /// Two callers can add an edge between the same runs. Without a number for each wait, the first
    /// to stop waiting would remove the other's edge too.
    wait_number: u64,
}

impl Edge {
    /// A value that sorts before every edge from `blocked`, and after those from lesser runs.
    fn lower_bound(blocked: RunId) -> Self {
        Self { blocked, awaited: RunId { table: 0, serial: 0 }, wait_number: 0 }
    }
}

struct WaitForGraph {
    edges: BTreeSet<Edge>,
    last_wait_number: u64,
}

shared_static! {
    static GRAPH: Mutex<WaitForGraph> =
        Mutex::new(WaitForGraph { edges: BTreeSet::new(), last_wait_number: 0 });
}

impl WaitForGraph {
    /// Whether `start` is one of `targets`, or waits for one, directly or through other runs.
    fn reaches(&self, start: RunId, targets: &[RunId]) -> bool {
        // A set of `RunId`s would do, but every user would then compile a second kind of set.
        let mut visited: BTreeSet<Edge> = BTreeSet::new();
        let mut to_visit = vec![start];
        while let Some(run) = to_visit.pop() {
            if targets.contains(&run) {
                return true;
            }
            let from_here_on = self.edges.range(Edge::lower_bound(run)..);
            for edge in from_here_on.take_while(|edge| edge.blocked == run) {
                let is_new = visited.insert(Edge::lower_bound(edge.awaited));
                if is_new {
                    to_visit.push(edge.awaited);
                }
            }
        }
        false
    }
}

/// The edges of one wait. They stay in the graph until this is dropped.
pub struct WaitEdges(Vec<Edge>);

impl WaitEdges {
    /// Records that each run which this thread is inside now waits for `awaited`.
    ///
    /// `None` if the caller must not wait: that would close a cycle, or the thread is exiting and no
    /// longer knows its runs.
    pub fn try_add(awaited: RunId) -> Option<Self> {
        let blocked_runs = unfinished_runs()?;
        // A caller outside any run blocks none, so it cannot be part of a cycle.
        if blocked_runs.is_empty() {
            return Some(Self(Vec::new()));
        }

        // The search and the insertion are under one lock. Otherwise two callers could each find no
        // cycle, and then each add half of one.
        let mut graph = GRAPH.lock();
        if graph.reaches(awaited, &blocked_runs) {
            return None;
        }
        graph.last_wait_number += 1;
        let wait_number = graph.last_wait_number;
        let mut added = Vec::with_capacity(blocked_runs.len());
        for &blocked in &blocked_runs {
            let edge = Edge { blocked, awaited, wait_number };
            graph.edges.insert(edge);
            added.push(edge);
        }
        Some(Self(added))
    }
}

impl Drop for WaitEdges {
    fn drop(&mut self) {
        // The lock is taken inside the loop, so that the usual wait, which has no edges, takes none.
        for edge in &self.0 {
            GRAPH.lock().edges.remove(edge);
        }
    }
}
