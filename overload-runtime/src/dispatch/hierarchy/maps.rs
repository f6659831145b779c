//! The hash maps of dispatch, whose keys are type ids and addresses.
//!
//! Each instance of std's `HashMap` adds over 2 kB to a user's binary, and dispatch has many
//! kinds of map. So [`Map`] and [`Set`] keep their contents in vectors, and find them through one kind
//! of `HashMap`, from a hash to an index. Nothing is ever removed from them.
//!
//! The compiler chooses the keys, so nobody can flood a map with collisions, and a fast hash with a
//! fixed seed will do.
//!
//! Trusted: a key gives the value that was inserted under an equal key.

use core::hash::{BuildHasher, Hash};
use core::{mem, slice};
use foldhash::fast::FixedState;
use std::collections::{HashMap, HashSet};
use std::vec::{self, Vec};

/// std's own map, which is faster and smaller in memory. It is for what cached calls read.
pub type DirectMap<K, V> = HashMap<K, V, FixedState>;
/// std's own set. It is for what grows with each combination of types that is called.
pub type DirectSet<K> = HashSet<K, FixedState>;

/// The indices of the keys that have each hash. Its functions are not inlined, so that every kind of
/// map shares their code.
#[derive(Clone, Default)]
struct HashIndex {
    last_with_hash: DirectMap<u32, u32>,
    /// For each key, the index of the one before it that has the same hash.
    previous: Vec<Option<u32>>,
}

impl HashIndex {
    #[inline(never)]
    fn last(&self, hash: u32) -> Option<u32> {
        self.last_with_hash.get(&hash).copied()
    }

    /// Adds the next index.
    #[inline(never)]
    fn push(&mut self, hash: u32) {
        let index = u32::try_from(self.previous.len()).expect("a map has fewer than 2^32 keys");
        self.previous.push(self.last_with_hash.insert(hash, index));
    }

    fn reserve(&mut self, additional: usize) {
        self.last_with_hash.reserve(additional);
        self.previous.reserve(additional);
    }
}

fn hash_of(key: &impl Hash) -> u32 {
    FixedState::default().hash_one(key) as u32
}

#[derive(Clone)]
pub struct Set<K> {
    keys: Vec<K>,
    index: HashIndex,
}

impl<K: Hash + Eq> Set<K> {
    /// Not inlined, so that the sets and maps with one type of key share it.
    #[inline(never)]
    fn index_of(&self, key: &K) -> Option<usize> {
        let mut index = self.index.last(hash_of(key))? as usize;
        while self.keys[index] != *key {
            index = self.index.previous[index]? as usize;
        }
        Some(index)
    }

    /// Adds a key that is not in the set. Not inlined, as [`Self::index_of`] is not.
    #[inline(never)]
    fn push(&mut self, key: K) {
        self.index.push(hash_of(&key));
        self.keys.push(key);
    }

    /// Returns whether `key` is new.
    pub fn insert(&mut self, key: K) -> bool {
        let is_new = !self.contains(&key);
        if is_new {
            self.push(key);
        }
        is_new
    }

    pub fn contains(&self, key: &K) -> bool {
        self.index_of(key).is_some()
    }

    pub fn iter(&self) -> slice::Iter<'_, K> {
        self.keys.iter()
    }
}

impl<K> Default for Set<K> {
    fn default() -> Self {
        Self { keys: Vec::new(), index: HashIndex::default() }
    }
}

impl<K: Hash + Eq> Extend<K> for Set<K> {
    fn extend<Keys: IntoIterator<Item = K>>(&mut self, keys: Keys) {
        for key in keys {
            self.insert(key);
        }
    }
}

impl<K: Hash + Eq> FromIterator<K> for Set<K> {
    fn from_iter<Keys: IntoIterator<Item = K>>(keys: Keys) -> Self {
        let mut set = Self::default();
        set.extend(keys);
        set
    }
}

impl<K> IntoIterator for Set<K> {
    type Item = K;
    type IntoIter = vec::IntoIter<K>;

    fn into_iter(self) -> Self::IntoIter {
        self.keys.into_iter()
    }
}

#[derive(Clone)]
pub struct Map<K, V> {
    keys: Set<K>,
    /// Each has the index of its key.
    values: Vec<V>,
}

impl<K: Hash + Eq, V> Map<K, V> {
    /// Returns the value that `key` had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        if let Some(known) = self.get_mut(&key) {
            return Some(mem::replace(known, value));
        }
        self.keys.push(key);
        self.values.push(value);
        None
    }

    /// The value of `key`, which is first set to the default if there is none.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        let index = self.keys.index_of(&key).unwrap_or_else(|| {
            let value = V::default();
            self.keys.push(key);
            self.values.push(value);
            self.values.len() - 1
        });
        &mut self.values[index]
    }

    pub fn reserve(&mut self, additional: usize) {
        self.keys.index.reserve(additional);
        self.keys.keys.reserve(additional);
        self.values.reserve(additional);
    }

    pub fn contains_key(&self, key: &K) -> bool {
        self.keys.contains(key)
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        self.values.get(self.keys.index_of(key)?)
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        self.values.get_mut(self.keys.index_of(key)?)
    }

    pub fn get_key_value(&self, key: &K) -> Option<(&K, &V)> {
        let index = self.keys.index_of(key)?;
        Some((&self.keys.keys[index], &self.values[index]))
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn keys(&self) -> slice::Iter<'_, K> {
        self.keys.iter()
    }

    pub fn values(&self) -> slice::Iter<'_, V> {
        self.values.iter()
    }

    /// A copy of the entries whose keys `is_wanted` accepts.
    pub fn to_direct_map(&self, is_wanted: impl Fn(K) -> bool) -> DirectMap<K, V>
    where
        K: Copy,
        V: Copy,
    {
        let entries = self.keys().copied().zip(self.values().copied());
        entries.filter(|(key, _)| is_wanted(*key)).collect()
    }
}

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Self { keys: Set::default(), values: Vec::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::{DirectMap, Map};
    use core::hash::{Hash, Hasher};

    /// A key that has one of three hashes.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Colliding(u8);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, state: &mut H) {
            state.write_u8(self.0 % 3);
        }
    }

    #[test]
    fn a_map_agrees_with_that_of_std_though_hashes_collide() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut ours: Map<Colliding, u32> = Map::default();
        let mut theirs: DirectMap<Colliding, u32> = DirectMap::default();
        for value in 0..500 {
            let key = Colliding(random.u8(..60));
            assert_eq!(ours.get_key_value(&key), theirs.get_key_value(&key));
            if random.bool() {
                assert_eq!(ours.insert(key, value), theirs.insert(key, value));
            } else {
                *ours.get_or_default(key) += value;
                *theirs.entry(key).or_default() += value;
            }
            assert_eq!(ours.get(&key), theirs.get(&key));
        }
        assert_eq!(ours.len(), theirs.len());
        theirs.retain(|key, _| key.0 < 30);
        assert_eq!(ours.to_direct_map(|key| key.0 < 30), theirs);
    }
}
