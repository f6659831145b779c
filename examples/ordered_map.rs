//! A map that keeps its order, indexed by key, position and slice, with a fallback for missing keys.
//!
//! In Python this is a `dict` subclass with `__missing__`, whose `__getitem__` is a chain of
//! `isinstance` tests. Here each kind of index has its own signature and its own type of result.

use overload_runtime::{Slice, SliceError, delegate, overload, slice};
use std::collections::HashMap;
use std::ops::{Index, IndexMut};

struct OrderedMap<V> {
    entries: Vec<(String, V)>,
    positions: HashMap<String, usize>,
    /// What a missing key reads as, and what it starts from when it is written to.
    fallback: V,
}

#[overload]
impl<V> OrderedMap<V> {
    fn with_fallback(fallback: V) -> Self {
        Self { entries: Vec::new(), positions: HashMap::new(), fallback }
    }

    fn get(&self, key: &str) -> Option<&V> {
        self.positions.get(key).map(|&position| &self.entries[position].1)
    }

    /// A negative index counts from the back.
    fn get(&self, index: isize) -> Result<&V, SliceError> {
        Ok(&self.entries[Slice::position(index, self.len())?].1)
    }

    fn get(&self, slice: Slice) -> Vec<(&str, &V)> {
        slice.apply(&self.entries).map(|(key, value)| (key.as_str(), value)).collect()
    }
}

#[overload]
impl<V> Index for OrderedMap<V> {
    fn index(&self, key: &str) -> &V {
        self.get(key).unwrap_or(&self.fallback)
    }

    fn index(&self, index: isize) -> &V {
        self.get(index).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<V: Clone> IndexMut<&str> for OrderedMap<V> {
    fn index_mut(&mut self, key: &str) -> &mut V {
        let position = *self.positions.entry(key.to_owned()).or_insert_with(|| {
            self.entries.push((key.to_owned(), self.fallback.clone()));
            self.entries.len() - 1
        });
        &mut self.entries[position].1
    }
}

#[delegate(self.entries)]
impl<V> OrderedMap<V> {
    fn len(&self) -> usize;

    #[delegate(self.positions)]
    fn contains_key(&self, key: &str) -> bool;
}

#[delegate(self.entries)]
impl<'a, V> IntoIterator for &'a OrderedMap<V> {
    type Item = &'a (String, V);
    type IntoIter = std::slice::Iter<'a, (String, V)>;
    fn into_iter(self) -> Self::IntoIter;
}

fn main() {
    let mut counts = OrderedMap::with_fallback(0);
    for word in "to be or not to be that is the question".split(' ') {
        counts[word] += 1;
    }
    for (word, count) in &counts {
        println!("{word:>8} {count}");
    }

    println!("\nby key       counts[\"be\"] = {}", counts["be"]);
    println!("missing key  counts[\"sleep\"] = {}", counts["sleep"]);
    assert_eq!((counts["be"], counts["sleep"], counts.contains_key("sleep")), (2, 0, false));

    println!("by position  counts[0] = {}, counts[-1] = {}", counts[0], counts[-1]);
    println!("too far      {}", counts.get(20).unwrap_err());
    assert_eq!((counts[0], counts[-1]), (2, 1));

    for slice in [slice![:2], slice![-2:], slice![::-3], slice![7:20]] {
        println!("by slice     counts[{slice}] = {:?}", counts.get(slice));
    }
    assert_eq!(counts.get(slice![::-3]), [("question", &1), ("that", &1), ("be", &2)]);
}
