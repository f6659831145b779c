//! A node of the hierarchy: a concrete type, a trait object or `str`.

use core::any::{Any, TypeId, type_name};
use core::hash::{BuildHasherDefault, Hash, Hasher};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, Debug)]
pub struct Class {
    pub id: TypeId,
    /// Absent for a type that is known only from a value behind `dyn Any`.
    pub name: Option<&'static str>,
    pub is_concrete: bool,
}

impl Class {
    pub fn of<T: ?Sized + 'static>() -> Self {
        ConstClass::of::<T>().read()
    }

    pub fn any() -> Self {
        Self::of::<dyn Any>()
    }

    pub fn unnamed(id: TypeId) -> Self {
        Self { id, name: None, is_concrete: true }
    }
}

/// A class as a constant can hold it.
#[derive(Clone, Copy)]
pub struct ConstClass {
    id: fn() -> TypeId,
    name: fn() -> &'static str,
    is_concrete: bool,
}

impl ConstClass {
    pub const fn of<T: ?Sized + 'static>() -> Self {
        let is_concrete = size_of::<*const T>() == size_of::<*const ()>();
        Self { id: TypeId::of::<T>, name: type_name::<T>, is_concrete }
    }

    pub fn read(self) -> Class {
        Class { id: (self.id)(), name: Some((self.name)()), is_concrete: self.is_concrete }
    }
}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl Eq for Class {}

impl Hash for Class {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

/// The marker traits of a trait object, which make no class of their own.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct AutoTraits {
    pub send: bool,
    pub sync: bool,
}

impl AutoTraits {
    pub fn includes(self, other: Self) -> bool {
        (self.send || !other.send) && (self.sync || !other.sync)
    }
}

pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;
pub type Set<K> = HashSet<K, BuildHasherDefault<WordHasher>>;

/// Hashes type ids and addresses. The compiler chooses those, so nobody can flood a map with them.
#[derive(Default)]
pub struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = (self.0 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
