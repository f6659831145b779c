//! What the attributes record about a dispatcher, apart from its methods.

use super::method::Site;
use crate::dispatch::hierarchy::{AutoTraits, Class};
use std::vec::Vec;

/// The most arguments that one call can dispatch on.
pub const MAX_DISPATCHED: usize = 12;

/// The function that has `#[singledispatch]` or `#[multidispatch]`, or an `#[overload(dyn)]` set.
#[derive(Clone)]
pub struct Declaration {
    pub site: &'static Site,
    /// The dispatched parameters. Throughout dispatch, `at` is an index into these.
    pub positions: Vec<Position>,
    /// Whether it is an `#[overload(dyn)]` set, which dispatches on every argument of a call,
    /// however many there are.
    pub is_variadic: bool,
    /// What the option `swap` has between its parentheses, for messages.
    pub swap: Option<&'static str>,
}

/// A dispatched parameter of a declaration.
#[derive(Clone)]
pub struct Position {
    /// Its index among all the parameters, dispatched or not, `self` included.
    pub index: usize,
    pub name: &'static str,
    pub mode: PointerMode,
    pub kind: DeclaredKind,
    /// The class that the declaration names, as `dyn Shape` in `&dyn Shape`.
    pub declared: Class,
    /// What the dispatched value comes inside: the enum, or the `Rc` of a `&Rc<dyn Shape>`.
    pub enclosing: Option<Class>,
    /// The types that an enum's variants hold, and the enum itself if one holds none.
    pub variants: Vec<Class>,
    /// The auto traits that rustc demands of every value that is passed here.
    pub demanded: AutoTraits,
    /// The auto traits that the declared type has, those of its supertraits included.
    pub implied: AutoTraits,
    /// Whether the argument may be converted, by the option `convert` or `promote`.
    pub converts: bool,
    /// Whether the option is `promote`.
    pub promotes: bool,
}

impl Position {
    /// Whether the parameter is declared with a type parameter.
    pub fn is_generic(&self) -> bool {
        matches!(self.kind, DeclaredKind::Generic | DeclaredKind::Exact)
    }
}

/// How a dispatcher holds an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointerMode {
    /// `&T`
    Shared,
    /// `&mut T`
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
    /// `dyn Error`.
    Error,
    /// An `Rc` or an `Arc` of a trait object that extends `Any`.
    Counted,
    /// An enum with `#[class]`.
    Enum,
    /// A type parameter that the signature names nowhere else.
    Generic,
    /// A type parameter that the signature also names elsewhere, so that a method serves only the
    /// very type that it names.
    Exact,
}
