//! Values that last between calls, each found by a key that stands for its owner.

use std::{boxed::Box, sync::OnceLock};

/// A map from owners `K` to values `T`, as a linked list that only grows, so that a lookup takes no
/// lock. It has one node for each generic instance and each kind of state, which is usually one in all.
pub struct States<K, T: ?Sized> {
    first: OnceLock<StateNode<K, T>>,
}

struct StateNode<K, T: ?Sized> {
    owner: K,
    value: Box<T>,
    rest: Box<States<K, T>>,
}

impl<K: PartialEq + Copy, T: ?Sized> States<K, T> {
    pub const fn new() -> Self {
        Self { first: OnceLock::new() }
    }

    /// The value of `owner`. Threads that race to insert it may each run `make`, and all get one value.
    #[inline]
    pub fn get_or_insert(&self, owner: K, make: impl FnOnce() -> Box<T>) -> &T {
        match self.first.get() {
            Some(node) if node.owner == owner => &node.value,
            _ => self.find_or_append(owner, make),
        }
    }

    /// Not inlined, so that a hit on the first node stays a few instructions.
    #[inline(never)]
    fn find_or_append(&self, owner: K, make: impl FnOnce() -> Box<T>) -> &T {
        if let Some(node) = self.nodes().find(|node| node.owner == owner) {
            return &node.value;
        }
        // `make` is the user's, and may call the function again. Inside `OnceLock::get_or_init` that
        // would deadlock, so the node is made first, and then offered to each link in turn.
        let mut new = StateNode { owner, value: make(), rest: Box::new(Self::new()) };
        let mut list = self;
        loop {
            let refused = list.first.set(new).err();
            let node = list.first.wait();
            match refused {
                Some(refused) if node.owner != owner => {
                    new = refused;
                    list = &node.rest;
                }
                // The node is the new one, or another thread's for the same owner.
                _ => return &node.value,
            }
        }
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.nodes().map(|node| &*node.value)
    }

    #[inline]
    fn nodes(&self) -> impl Iterator<Item = &StateNode<K, T>> {
        let mut list = self;
        core::iter::from_fn(move || {
            let node = list.first.get()?;
            list = &node.rest;
            Some(node)
        })
    }
}
