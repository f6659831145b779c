//! Values that last between calls, each found by a key that stands for its owner.

use std::{boxed::Box, sync::OnceLock};

/// A list that only grows, so that a lookup takes no lock. It has one entry for each generic
/// instance and each kind of state, which is usually one in all.
pub struct States<K, T: ?Sized> {
    first: OnceLock<Entry<K, T>>,
}

struct Entry<K, T: ?Sized> {
    owner: K,
    value: Box<T>,
    rest: Box<States<K, T>>,
}

impl<K: PartialEq + Copy, T: ?Sized> States<K, T> {
    pub const fn new() -> Self {
        Self { first: OnceLock::new() }
    }

    #[inline]
    pub fn get_or_insert(&self, owner: K, make: impl FnOnce() -> Box<T>) -> &T {
        match self.first.get() {
            Some(entry) if entry.owner == owner => &entry.value,
            _ => self.search(owner, make),
        }
    }

    #[inline(never)]
    fn search(&self, owner: K, make: impl FnOnce() -> Box<T>) -> &T {
        if let Some(entry) = self.entries().find(|entry| entry.owner == owner) {
            return &entry.value;
        }
        // Made outside any lock: `make` is the user's, and may call the function again.
        let mut new = Entry { owner, value: make(), rest: Box::new(Self::new()) };
        let mut list = self;
        loop {
            let refused = list.first.set(new).err();
            let entry = list.first.wait();
            match refused {
                Some(refused) if entry.owner != owner => (new, list) = (refused, &entry.rest),
                _ => return &entry.value,
            }
        }
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.entries().map(|entry| &*entry.value)
    }

    #[inline]
    fn entries(&self) -> impl Iterator<Item = &Entry<K, T>> {
        let mut list = self;
        core::iter::from_fn(move || {
            let entry = list.first.get()?;
            list = &entry.rest;
            Some(entry)
        })
    }
}
