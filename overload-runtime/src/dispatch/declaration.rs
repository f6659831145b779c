//! What the attributes record about a dispatcher and its methods.

use super::class::Class;
use super::raw::{BoxOpener, Coercion, Mode, Word};
use core::any::Any;
use core::hash::{Hash, Hasher};
use core::ptr;
use std::vec::Vec;

/// The most arguments that one call can dispatch on.
pub const MAX_DISPATCHED: usize = 12;

/// The part that a method plays in a call.
///
/// ```
/// use overload_runtime::{MethodRole, dispatcher, singledispatch};
///
/// #[singledispatch]
/// fn show(_value: &dyn std::any::Any) {}
///
/// assert_eq!(dispatcher!(show).methods()[0].role(), MethodRole::Fallback);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MethodRole {
    /// Gives the result, if it is the best of those that apply.
    Primary,
    /// Runs before the primary method.
    Before,
    /// Runs after the primary method.
    After,
    /// Runs first, and goes on with `next_method!()`.
    Around,
    /// The declaration's own body, which runs when no primary method applies.
    Fallback,
}

/// Where and how a function was written. Messages sort by it, never by order of registration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    pub module: &'static str,
    pub name: &'static str,
    pub file: &'static str,
    pub line: u32,
    pub role: MethodRole,
    /// Whether the body has a `next_method!()`.
    pub goes_on: bool,
    /// One bit for each parameter whose type comes from a list.
    pub listed: u64,
}

impl Site {
    pub(super) fn is_listed(&self, parameter: usize) -> bool {
        parameter < 64 && self.listed >> parameter & 1 == 1
    }

    /// Orders by path, a segment at a time.
    pub(super) fn path_order(&self, other: &Self) -> core::cmp::Ordering {
        let path = |site: &Self| site.module.split("::").chain([site.name]);
        let place = |site: &Self| (site.file, site.line);
        path(self).cmp(path(other)).then_with(|| place(self).cmp(&place(other)))
    }
}

/// A dispatched parameter of a declaration.
#[derive(Clone, Copy)]
pub struct Position {
    /// Its place among all the parameters, `self` included.
    pub(super) index: usize,
    pub(super) name: &'static str,
    pub(super) mode: Mode,
    pub(super) declared: Class,
    pub(super) to_any: Coercion,
    pub(super) own_box: BoxOpener,
}

impl Position {
    /// `Trait` is the declared trait object, without `Send` and `Sync`.
    pub fn new<Trait: ?Sized + 'static>(
        index: usize,
        name: &'static str,
        mode: Mode,
        to_any: fn(*const Trait) -> *const dyn Any,
    ) -> Self {
        let (declared, own_box) = (Class::of::<Trait>(), BoxOpener::new::<Trait>());
        Self { index, name, mode, declared, to_any: Coercion::new(to_any), own_box }
    }
}

/// A dispatcher, apart from the methods that are registered with it.
pub struct Declaration {
    pub(super) site: &'static Site,
    pub(super) positions: Vec<Position>,
    /// A set of `#[overload(dyn)]` dispatches on every argument, however many there are.
    pub(super) is_variadic: bool,
    /// The fallback, and in a generic `impl` every method.
    pub(super) own_methods: Vec<Candidate>,
}

impl Declaration {
    pub fn new(site: &'static Site, positions: &[Position]) -> Self {
        Self { site, positions: positions.to_vec(), is_variadic: false, own_methods: Vec::new() }
    }

    /// Picks the dispatched parameters from all those of the function at `site`.
    pub(super) fn signature(&self, site: &Site, parameters: &[Class]) -> Signature {
        let dispatched = self.positions.iter().take(parameters.len());
        let parameter = |position: &Position| Parameter {
            class: parameters[position.index],
            is_listed: site.is_listed(position.index),
        };
        dispatched.map(parameter).collect()
    }
}

/// A method as generated code hands it in.
#[derive(Clone)]
pub struct Candidate {
    pub(super) site: &'static Site,
    /// The class of every parameter, dispatched or not.
    pub(super) parameters: Vec<Class>,
    pub(super) precedence: i32,
    pub(super) thunk: Word,
    /// The closure of a method that was added at run time.
    pub(super) state: Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    pub class: Class,
    pub is_listed: bool,
}

pub type Signature = Vec<Parameter>;

/// A registered method. It lives for ever, and its address is its identity.
#[derive(Debug)]
pub struct Entry {
    pub site: &'static Site,
    pub signature: Signature,
    pub precedence: i32,
    pub thunk: Word,
    pub state: Word,
}

impl Entry {
    /// Whether both are one function, for two types of its list.
    pub fn is_sibling(&self, other: &Self) -> bool {
        self.site.listed != 0 && self.site == other.site
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Eq for Entry {}

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::hash(self, state);
    }
}
