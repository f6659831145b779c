//! The hash maps of dispatch, whose keys are type ids and addresses.
//!
//! The compiler chooses those keys, so nobody can flood a map with collisions, and a fast hash with a
//! fixed seed will do.

use foldhash::fast::FixedState;
use std::collections::{HashMap, HashSet};

pub type Map<K, V> = HashMap<K, V, FixedState>;
pub type Set<K> = HashSet<K, FixedState>;
