//! What the attributes record about a dispatcher and its methods.

use crate::dispatch::hierarchy::{AutoTraits, Class};
use core::hash::{Hash, Hasher};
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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub module: &'static str,
    pub name: &'static str,
    pub file: &'static str,
    pub line: u32,
    pub role: MethodRole,
    /// Whether the body has a `next_method!()`.
    pub calls_next_method: bool,
    /// One bit for each parameter whose type comes from a list.
    pub listed: u64,
    /// The condition after `when =`.
    pub guard: Option<&'static str>,
    pub is_symmetric: bool,
}

impl Site {
    /// What most functions have.
    pub const PLAIN: Self = Self {
        module: "",
        name: "",
        file: "",
        line: 0,
        role: MethodRole::Primary,
        calls_next_method: false,
        listed: 0,
        guard: None,
        is_symmetric: false,
    };

    pub(crate) fn is_listed(&self, parameter: usize) -> bool {
        parameter < 64 && self.listed >> parameter & 1 == 1
    }

    /// Orders by path, a segment at a time.
    pub(super) fn path_order(&self, other: &Self) -> core::cmp::Ordering {
        let path = |site: &Self| site.module.split("::").chain([site.name]);
        let place = |site: &Self| (site.file, site.line);
        path(self).cmp(path(other)).then_with(|| place(self).cmp(&place(other)))
    }
}

/// How a dispatcher holds an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointerMode {
    Shared,
    Exclusive,
    Boxed,
    Rc,
    Arc,
    /// By value, on the caller's stack.
    InPlace,
}

/// What an argument points to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DeclaredKind {
    /// A trait object that extends `Any`.
    Object,
    Error,
    /// An `Rc` or an `Arc` of such a trait object.
    Counted,
    Enum,
    /// A type parameter that the signature names nowhere else.
    Generic,
    /// A type parameter that it does name elsewhere, so that a method serves only its very type.
    Exact,
}

/// A dispatched parameter of a declaration.
#[derive(Clone)]
pub struct Position {
    /// Its place among all the parameters, `self` included.
    pub index: usize,
    pub name: &'static str,
    pub mode: PointerMode,
    pub kind: DeclaredKind,
    pub declared: Class,
    /// The enum, or the `Rc` behind a reference.
    pub enclosing: Option<Class>,
    /// The types that an enum's variants hold, and the enum itself if one holds none.
    pub variants: Vec<Class>,
    /// The marker traits that rustc demands of every value that is passed here.
    pub demanded: AutoTraits,
    /// Those that the declared type has, also by its supertraits.
    pub implied: AutoTraits,
    pub converts: bool,
}

impl Position {
    pub fn is_generic(&self) -> bool {
        matches!(self.kind, DeclaredKind::Generic | DeclaredKind::Exact)
    }
}

/// A dispatcher, apart from its methods.
#[derive(Clone)]
pub struct Declaration {
    pub site: &'static Site,
    pub positions: Vec<Position>,
    /// A set of `#[overload(dyn)]` dispatches on every argument, however many there are.
    pub is_variadic: bool,
}

/// What a method takes of an argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// A shared reference, or a clone.
    Read,
    Write,
    /// The value or its owning pointer.
    Own,
    /// The `&Rc` itself.
    Enclosing,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub class: Class,
    pub need: Access,
    /// If the class comes from a list, every class that its function has in this place.
    pub list: Option<&'static [Class]>,
}

/// A registered method.
#[derive(Clone, Debug)]
pub struct MethodEntry {
    pub site: &'static Site,
    pub signature: Vec<Parameter>,
    pub precedence: i32,
    /// Whether this is a symmetric method with its two parameters swapped.
    pub is_swapped: bool,
    /// The number of its function, which the entries for its listed types and its two orders share.
    /// A site cannot stand for that, as one macro call can write several functions at one.
    pub function: usize,
    /// The number under which the caller keeps the code. Later methods have higher ones.
    pub code: usize,
}

impl MethodEntry {
    pub fn classes(&self) -> impl Iterator<Item = Class> + Clone {
        self.signature.iter().map(|parameter| parameter.class)
    }

    /// Which of its classes come from a list.
    pub fn listed(&self) -> impl Iterator<Item = bool> {
        self.signature.iter().map(|parameter| parameter.list.is_some())
    }

    pub fn is_guarded(&self) -> bool {
        self.site.guard.is_some()
    }

    pub fn gives_result(&self) -> bool {
        matches!(self.site.role, MethodRole::Primary | MethodRole::Fallback)
    }

    /// Whether both are one function: for two types of its list, or in its two orders.
    pub fn is_sibling(&self, other: &Self) -> bool {
        self.function == other.function
    }

    pub fn has_list(&self) -> bool {
        self.listed().any(|is_listed| is_listed)
    }
}

impl PartialEq for MethodEntry {
    fn eq(&self, other: &Self) -> bool {
        (self.code, self.is_swapped, self.site) == (other.code, other.is_swapped, other.site)
    }
}

impl Eq for MethodEntry {}

impl Hash for MethodEntry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.code.hash(state);
    }
}
