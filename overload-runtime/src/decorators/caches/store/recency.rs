//! The order in which the results of a table were last used, for evicting the least recent.

use std::vec::Vec;

/// A circular, doubly linked list of slots, whose links are indices. Slot `n` has the node `n + 1`.
pub struct Recency {
    nodes: Vec<Node>,
}

/// The node that stands between the newest and the oldest, so that the list has no ends to treat
/// apart. Its `older` is the newest node, and its `newer` the oldest.
const SENTINEL: usize = 0;

#[derive(Clone, Copy)]
struct Node {
    newer: usize,
    older: usize,
}

impl Recency {
    pub const fn new() -> Self {
        Self { nodes: Vec::new() }
    }

    /// Adds a slot that is not in the list, as the newest.
    #[inline]
    pub fn add(&mut self, slot: usize) {
        let node = slot + 1;
        if self.nodes.len() <= node {
            // The first time, this also makes the sentinel, linked to itself.
            self.nodes.resize(node + 1, Node { newer: SENTINEL, older: SENTINEL });
        }
        let newest = self.nodes[SENTINEL].older;
        link_as_newest(&mut self.nodes, node, newest);
    }

    #[inline]
    pub fn remove(&mut self, slot: usize) {
        unlink(&mut self.nodes, slot + 1);
    }

    /// Makes a slot that is in the list the newest.
    #[inline]
    pub fn touch(&mut self, slot: usize) {
        // Each hit runs this. The slice and `newest` are read before anything is written, so that
        // no load has to wait for a store.
        let nodes = self.nodes.as_mut_slice();
        let node = slot + 1;
        let newest = nodes[SENTINEL].older;
        if newest != node {
            unlink(nodes, node);
            link_as_newest(nodes, node, newest);
        }
    }

    /// The slot that was used least recently.
    #[inline]
    pub fn oldest(&self) -> Option<usize> {
        let node = self.nodes.get(SENTINEL)?.newer;
        if node == SENTINEL { None } else { Some(node - 1) }
    }
}

#[inline]
fn unlink(nodes: &mut [Node], node: usize) {
    let Node { newer, older } = nodes[node];
    nodes[newer].older = older;
    nodes[older].newer = newer;
}

#[inline]
fn link_as_newest(nodes: &mut [Node], node: usize, previous_newest: usize) {
    nodes[SENTINEL].older = node;
    nodes[previous_newest].newer = node;
    nodes[node] = Node { newer: SENTINEL, older: previous_newest };
}
