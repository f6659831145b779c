//! Which runs wait for which, over all tables. A wait that would close a circle is refused.

use super::super::sync::platform::{Mutex, shared};
use super::run_stack::{RunId, unfinished_runs};
use std::collections::BTreeSet;
use std::{vec, vec::Vec};

struct Graph {
    /// The run that is held up, the run that it waits for, and the number of the waiter.
    edges: BTreeSet<(RunId, RunId, u64)>,
    last_waiter: u64,
}

shared! {
    static GRAPH: Mutex<Graph> = Mutex::new(Graph { edges: BTreeSet::new(), last_waiter: 0 });
}

/// Says, for as long as it lives, that the runs around one caller wait for another run.
pub struct Edges(Vec<(RunId, RunId, u64)>);

impl Edges {
    /// `None` if `awaited` is around the caller, or waits for a run that is.
    pub fn add(awaited: RunId) -> Option<Self> {
        let around = unfinished_runs()?;
        if around.is_empty() {
            return Some(Self(Vec::new()));
        }
        let mut graph = GRAPH.lock();
        let (mut reached, mut next) = (BTreeSet::new(), vec![awaited]);
        while let Some(run) = next.pop() {
            if around.contains(&run) {
                return None;
            }
            let least = (run, RunId { table: 0, serial: 0 }, 0);
            let onward = graph.edges.range(least..).take_while(|edge| edge.0 == run);
            // As edges, so that one kind of set is compiled rather than two.
            next.extend(onward.map(|edge| edge.1).filter(|&to| reached.insert((to, to, 0_u64))));
        }
        graph.last_waiter += 1;
        let edges: Vec<_> = around.iter().map(|&run| (run, awaited, graph.last_waiter)).collect();
        for &edge in &edges {
            graph.edges.insert(edge);
        }
        Some(Self(edges))
    }
}

impl Drop for Edges {
    fn drop(&mut self) {
        for edge in &self.0 {
            GRAPH.lock().edges.remove(edge);
        }
    }
}
