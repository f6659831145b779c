//! Values that last between calls, each found by a key that stands for its owner.

use std::{boxed::Box, sync::OnceLock};

/// A list that only grows, so that a lookup takes no lock. It has one entry for each generic
/// instance and each kind of state, which is usually one in all.
pub struct States<K, T: ?Sized> {
    first: OnceLock<Box<Entry<K, T>>>,
}

struct Entry<K, T: ?Sized> {
    owner: K,
    value: Box<T>,
    rest: States<K, T>,
}

impl<K: PartialEq + Copy, T: ?Sized> States<K, T> {
    pub const fn new() -> Self {
        Self { first: OnceLock::new() }
    }

    #[inline]
    pub fn get_or_insert(&self, owner: K, make: impl FnOnce() -> Box<T>) -> &T {
        match self.entries().find(|entry| entry.owner == owner) {
            Some(entry) => &entry.value,
            None => self.insert(owner, make),
        }
    }

    #[cold]
    #[inline(never)]
    fn insert(&self, owner: K, make: impl FnOnce() -> Box<T>) -> &T {
        // Made outside any lock: `make` is the user's, and may call the function again.
        let mut new = Box::new(Entry { owner, value: make(), rest: Self::new() });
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
            Some(&**entry)
        })
    }
}
