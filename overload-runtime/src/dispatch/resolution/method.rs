//! What the attributes record about a method.

use crate::dispatch::hierarchy::Class;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use std::vec::Vec;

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

/// Where and how a function was written. Messages sort by it, because the order of registration
/// differs between builds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub module: &'static str,
    pub name: &'static str,
    pub file: &'static str,
    pub line: u32,
    pub role: MethodRole,
    /// Whether the body has a `next_method!()`.
    pub calls_next_method: bool,
    /// One bit for each parameter whose type comes from a list, as in `T = [u8, u16]`.
    pub listed: u64,
    /// One bit for each parameter that is written `&dyn Trait`, with no lifetime in the object. The thunk
    /// then has the code that an accessor's answer needs.
    pub objects: u64,
    /// The condition after `when =`, as text for messages. rustc chooses the spacing: `* n > 0`.
    pub guard: Option<&'static str>,
    /// Whether it has the option `symmetric`, and so a second entry with `is_swapped`.
    pub is_symmetric: bool,
}

impl Site {
    /// The defaults, so that generated code names only the fields that differ.
    pub const PLAIN: Self = Self {
        module: "",
        name: "",
        file: "",
        line: 0,
        role: MethodRole::Primary,
        calls_next_method: false,
        listed: 0,
        objects: 0,
        guard: None,
        is_symmetric: false,
    };

    pub(crate) fn gives_result(&self) -> bool {
        matches!(self.role, MethodRole::Primary | MethodRole::Fallback)
    }

    /// Whether the type of a parameter comes from a list. `index` counts all the parameters.
    pub(crate) fn is_listed(&self, index: usize) -> bool {
        index < 64 && (self.listed >> index) & 1 == 1
    }

    /// Whether a parameter is written `&dyn Trait`. `index` counts all the parameters.
    pub(crate) fn is_object(&self, index: usize) -> bool {
        index < 64 && (self.objects >> index) & 1 == 1
    }

    /// Compares by path, a segment at a time, and then by file and line.
    pub(super) fn compare_paths(&self, other: &Self) -> Ordering {
        let path = |site: &Self| site.module.split("::").chain([site.name]);
        let location = |site: &Self| (site.file, site.line);
        path(self).cmp(path(other)).then_with(|| location(self).cmp(&location(other)))
    }
}

/// What a method takes of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// A shared reference, or a clone.
    Read,
    /// A `&mut`.
    Write,
    /// The value or its owning pointer.
    Own,
    /// The `&Rc` itself.
    Enclosing,
}

/// A dispatched parameter of a method.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub class: Class,
    pub access: Access,
    /// If the class comes from a list, every class that its function has at this position.
    pub list: Option<&'static [Class]>,
    /// Whether it is written in a form that can take an accessor's answer.
    pub takes_answers: bool,
}

impl Parameter {
    /// One that is from no list, and takes no answer.
    pub fn new(class: Class, access: Access) -> Self {
        Self { class, access, list: None, takes_answers: false }
    }
}

/// A registered method, with one signature. One function has an entry for each combination of its
/// listed types, and twice as many if it is symmetric.
#[derive(Clone, Debug)]
pub struct MethodEntry {
    pub site: &'static Site,
    pub signature: Vec<Parameter>,
    pub precedence: i32,
    /// Whether this is a symmetric method with its two parameters swapped.
    pub is_swapped: bool,
    /// A number that the entries of one function share. The site cannot serve for that, as one macro
    /// call can write several functions at one site.
    pub function: usize,
    /// The index under which `raw` keeps the method's code. Later methods have higher ones.
    pub code: usize,
}

impl MethodEntry {
    pub fn classes(&self) -> impl Iterator<Item = Class> + Clone {
        self.signature.iter().map(|parameter| parameter.class)
    }

    pub fn has_same_classes(&self, other: &Self) -> bool {
        self.classes().eq(other.classes())
    }

    /// Whether the class of some parameter comes from a list.
    pub fn has_list(&self) -> bool {
        self.signature.iter().any(|parameter| parameter.list.is_some())
    }

    /// Whether the two have lists at the same positions, whatever is in those lists.
    pub fn has_same_listed_positions(&self, other: &Self) -> bool {
        let is_listed = |parameter: &Parameter| parameter.list.is_some();
        self.signature.iter().map(is_listed).eq(other.signature.iter().map(is_listed))
    }

    pub fn is_guarded(&self) -> bool {
        self.site.guard.is_some()
    }

    /// Whether it is a primary method or the fallback. The others, `before`, `after` and `around`,
    /// are called *auxiliary* methods.
    pub fn gives_result(&self) -> bool {
        self.site.gives_result()
    }

    /// Whether both are entries of one function: for two types of its list, or in its two orders.
    pub fn is_same_function(&self, other: &Self) -> bool {
        self.function == other.function
    }
}

impl PartialEq for MethodEntry {
    fn eq(&self, other: &Self) -> bool {
        self.code == other.code && self.is_swapped == other.is_swapped && self.site == other.site
    }
}

impl Eq for MethodEntry {}

impl Hash for MethodEntry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.code.hash(state);
    }
}
