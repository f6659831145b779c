//! A node of the hierarchy: a concrete type, a trait object or `str`.

use core::any::{Any, TypeId, type_name};
use core::hash::{Hash, Hasher};

/// Two classes are equal if their ids are, whether or not each knows its name.
#[derive(Clone, Copy, Debug)]
pub struct Class {
    pub id: TypeId,
    /// Absent for a type that is known only from a value behind `dyn Any`.
    pub name: Option<&'static str>,
    /// Whether it is a sized type, and so neither a trait object nor `str`.
    pub is_concrete: bool,
}

impl Class {
    pub fn of<T: ?Sized + 'static>() -> Self {
        const { ConstClass::of::<T>() }.read()
    }

    /// `dyn Any`, which every class is under.
    pub fn any() -> Self {
        Self::of::<dyn Any>()
    }

    /// The type of a value behind `dyn Any`, which tells its id but not its name.
    pub fn unnamed(id: TypeId) -> Self {
        Self { id, name: None, is_concrete: true }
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

/// A class in a constant. A constant cannot call `TypeId::of` on Rust 1.88, nor `type_name`, so this
/// keeps the functions for later.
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

/// Whether a type is `Send` and `Sync`. These make no class of their own: `dyn Shape + Send` has the
/// class `dyn Shape`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct AutoTraits {
    pub send: bool,
    pub sync: bool,
}

impl AutoTraits {
    /// Whether this has each trait that `other` has.
    pub fn includes(self, other: Self) -> bool {
        (self.send || !other.send) && (self.sync || !other.sync)
    }
}
