//! Dispatchers and methods without their types, as generated code hands them in.

use super::plan_store::StoredPlan;
use crate::dispatch::hierarchy::{AutoTraits, Class, Set};
use crate::dispatch::raw::cache::call_target::Context;
use crate::dispatch::raw::cache::table::Table;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::params::declared_form::Inspector;
use crate::dispatch::raw::params::param_kind::Bare;
use crate::dispatch::raw::params::signature::Signature;
use crate::dispatch::resolution::{Declaration, Position, Site};
use crate::type_identity::type_id_ignoring_lifetimes;
use core::any::TypeId;
use core::ptr;
use std::boxed::Box;
use std::string::String;
use std::sync::OnceLock;
use std::vec::Vec;

/// The static of one dispatcher.
pub struct DispatchCache {
    /// The calls that their types settle.
    pub(crate) steps: Table<Context>,
    /// The other calls, and those of `next_method!()` that were not planned ahead.
    pub(crate) plans: Table<StoredPlan>,
}

impl DispatchCache {
    #[expect(clippy::declare_interior_mutable_const, reason = "each use makes a core of its own")]
    pub const NEW: Self = Self { steps: Table::new(), plans: Table::new() };
}

/// The cores of a dispatcher in a generic `impl`, which shares one static among its instances.
pub struct InstanceCaches(OnceLock<Box<(TypeId, DispatchCache, InstanceCaches)>>);

impl InstanceCaches {
    #[expect(clippy::new_without_default, reason = "only for statics")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    fn core(&'static self, key: TypeId) -> &'static DispatchCache {
        let mut list = self;
        loop {
            let (first, core, rest) =
                &**list.0.get_or_init(|| Box::new((key, DispatchCache::NEW, Self::new())));
            if *first == key {
                return core;
            }
            list = rest;
        }
    }
}

/// A dispatcher.
#[derive(Clone, Copy)]
pub struct DispatcherRef {
    pub(crate) core: &'static DispatchCache,
    /// The address of its static.
    pub(crate) family: Word,
    pub(crate) describe: fn() -> Descriptor,
}

impl DispatcherRef {
    #[inline]
    pub fn new(core: &'static DispatchCache, describe: fn() -> Descriptor) -> Self {
        Self { core, family: Word::to(core), describe }
    }

    pub(crate) fn is_same_table(self, other: Self) -> bool {
        ptr::eq(self.core, other.core)
    }

    /// `Owner` is the `Self` of the `impl`. InstanceCaches that differ only in lifetimes have the same code.
    #[inline]
    pub fn of_instance<Owner: ?Sized>(
        instances: &'static InstanceCaches,
        describe: fn() -> Descriptor,
    ) -> Self {
        Self {
            core: instances.core(type_id_ignoring_lifetimes::<Owner>()),
            family: Word::to(instances),
            describe,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Method {
    pub(crate) source: fn() -> DispatcherRef,
    pub(crate) site: &'static Site,
    pub(crate) precedence: i32,
    pub(crate) signature: Signature,
    pub(crate) thunk: Word,
    pub(crate) ask: Word,
    pub(crate) captures: Word,
    pub(crate) preparations: &'static [Preparation],
}

/// Gives what a declaration has compiled for the classes of one method. See `preparation`.
pub type Preparation = Option<fn() -> Prepared>;

pub enum Prepared {
    Fallback(Method),
    Vtable(DeclaredVtable),
}

/// The vtable of a type as a declared trait.
pub struct DeclaredVtable {
    pub(crate) class: Class,
    pub(crate) declared: Class,
    pub(crate) vtable: Word,
}

/// `coerce` returns its argument.
pub fn declared_vtable<T: 'static, Declared: ?Sized + 'static>(
    coerce: fn(*const T) -> *const Declared,
) -> Prepared {
    let vtable = FatPtr::of(coerce(ptr::null())).meta;
    let declared = Class::of::<Declared>();
    Prepared::Vtable(DeclaredVtable { class: Class::of::<T>(), declared, vtable })
}

/// One dispatched parameter of a declaration.
pub struct Dispatched {
    pub(crate) position: Position,
    pub(crate) inspector: Inspector,
    pub(crate) bare: Option<Bare>,
}

pub struct Descriptor {
    pub(crate) declaration: Declaration,
    pub(crate) inspectors: Vec<Inspector>,
    /// The declared classes that have `Send` or `Sync`.
    pub(crate) marked: Vec<(Class, Class, AutoTraits)>,
    /// The fallback, and in a generic `impl` every other function, each with its methods.
    pub(crate) functions: Vec<Vec<Method>>,
    /// Where the fallback is written, if it is generic and so comes with each call.
    pub(crate) generic_fallback: Option<&'static Site>,
    /// Whether an instance of that fallback, once a call has brought it, serves every other call.
    pub(crate) shares_instances: bool,
}

impl Descriptor {
    pub fn new(site: &'static Site) -> Self {
        let declaration = Declaration { site, positions: Vec::new(), is_variadic: false };
        Self {
            declaration,
            inspectors: Vec::new(),
            marked: Vec::new(),
            functions: Vec::new(),
            generic_fallback: None,
            shares_instances: false,
        }
    }

    /// `send` and `sync` come last, so that rustc knows the class by then even if its form is refused.
    pub fn dispatch_on(description: &mut Self, dispatched: Dispatched, [send, sync]: [bool; 2]) {
        let Dispatched { position, inspector, bare } = dispatched;
        description.marked.extend(bare.map(|(bare, threads)| (position.declared, bare(), threads)));
        let implied = AutoTraits { send, sync };
        description.declaration.positions.push(Position { implied, ..position });
        description.inspectors.push(inspector);
    }

    pub fn add_function(description: &mut Self, methods: &[Method]) {
        description.functions.push(methods.to_vec());
    }

    /// `shares_instances` must be false in a generic `impl`.
    pub fn add_generic_fallback(description: &mut Self, shares_instances: bool) {
        description.generic_fallback = Some(description.declaration.site);
        description.shares_instances = shares_instances;
    }

    /// Why no call can be made, if an enum has one type in two variants. An alias hides that from
    /// the check at compile time.
    pub(crate) fn defect(&self) -> Option<String> {
        self.declaration.positions.iter().find_map(|position| {
            let mut seen = Set::default();
            let repeated = position.variants.iter().find(|class| !seen.insert(**class))?;
            let enumeration = position.declared.name.unwrap_or("");
            let class = repeated.name.unwrap_or("");
            Some(std::format!(
                "`{enumeration}` cannot be dispatched by its variants: two of them hold a `{class}`"
            ))
        })
    }
}
