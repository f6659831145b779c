//! The order in which the results of a table were last used.

use std::vec::Vec;

/// A ring of places, linked by number. Place `n` is node `n + 1`; node 0 stands between the newest
/// and the oldest, so that there is no end to treat apart.
pub struct Recency(Vec<Node>);

#[derive(Clone, Copy, Default)]
struct Node {
    newer: usize,
    older: usize,
}

impl Recency {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    #[inline]
    pub fn add(&mut self, place: usize) {
        if self.0.len() <= place + 1 {
            self.0.resize(place + 2, Node::default());
        }
        let newest = self.0[0].older;
        link_after(&mut self.0, newest, place + 1);
    }

    #[inline]
    pub fn remove(&mut self, place: usize) {
        unlink(&mut self.0, place + 1);
    }

    #[inline]
    pub fn touch(&mut self, place: usize) {
        // All is read before anything is written, so that no load has to wait for a store.
        let (nodes, node) = (&mut *self.0, place + 1);
        let newest = nodes[0].older;
        if newest != node {
            unlink(nodes, node);
            link_after(nodes, newest, node);
        }
    }

    #[inline]
    pub fn oldest(&self) -> Option<usize> {
        self.0.first()?.newer.checked_sub(1)
    }
}

#[inline]
fn unlink(nodes: &mut [Node], node: usize) {
    let Node { newer, older } = nodes[node];
    nodes[newer].older = older;
    nodes[older].newer = newer;
}

#[inline]
fn link_after(nodes: &mut [Node], newest: usize, node: usize) {
    nodes[0].older = node;
    nodes[newest].newer = node;
    nodes[node] = Node { newer: 0, older: newest };
}
