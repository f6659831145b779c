//! Dispatchers and methods without their types, as generated code hands them in.
//!
//! Trusted: a [`Method`] goes only into the table of the dispatcher that it names (fact 5).

use super::plan_store::StoredPlan;
use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::cache::call_target::Context;
use crate::dispatch::raw::cache::table::Table;
use crate::dispatch::raw::erased::fat_ptr::FatPtr;
use crate::dispatch::raw::erased::pointers::{DataPtr, VTablePtr};
use crate::dispatch::raw::erased::raw_word::FnPtr;
use crate::dispatch::raw::params::inspector::Inspector;
use crate::dispatch::raw::params::param_kind::Bare;
use crate::dispatch::raw::params::signature::Signature;
use crate::dispatch::resolution::{Declaration, Position, Site};
use crate::type_identity::type_id_ignoring_lifetimes;
use core::any::TypeId;
use core::ptr;
use std::boxed::Box;
use std::sync::OnceLock;
use std::vec::Vec;

/// The tables of one dispatcher, which stand in a static.
pub struct DispatchCache {
    /// The calls. One that its types do not settle has an entry without a thunk, whose detail is a
    /// `StoredPlan` in truth.
    pub(crate) targets: Table<Context>,
    /// The calls of `next_method!()` that were not planned ahead.
    pub(crate) plans: Table<StoredPlan>,
}

impl DispatchCache {
    #[expect(clippy::declare_interior_mutable_const, reason = "each use makes a cache of its own")]
    pub const NEW: Self = Self { targets: Table::new(), plans: Table::new() };
}

/// The caches of a dispatcher in a generic `impl`, as a linked list. The instances of such an `impl`
/// share one static, but their thunks have different types.
pub struct InstanceCaches(OnceLock<Box<InstanceCache>>);

struct InstanceCache {
    owner: TypeId,
    cache: DispatchCache,
    rest: InstanceCaches,
}

impl InstanceCaches {
    #[expect(clippy::new_without_default, reason = "only for statics")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    fn cache_of(&'static self, owner: TypeId) -> &'static DispatchCache {
        let mut list = self;
        loop {
            let first = list.0.get_or_init(|| {
                Box::new(InstanceCache { owner, cache: DispatchCache::NEW, rest: Self::new() })
            });
            if first.owner == owner {
                return &first.cache;
            }
            list = &first.rest;
        }
    }
}

/// A dispatcher.
#[derive(Clone, Copy)]
pub struct DispatcherRef {
    pub(crate) cache: &'static DispatchCache,
    /// The address of its static, which the instances of a generic `impl` share.
    pub(crate) family: DataPtr,
    pub(crate) describe: fn() -> Descriptor,
}

impl DispatcherRef {
    #[inline]
    pub fn new(cache: &'static DispatchCache, describe: fn() -> Descriptor) -> Self {
        Self { cache, family: DataPtr::new(cache), describe }
    }

    /// `Owner` is the `Self` of the `impl`. Instances that differ only in lifetimes have the same code.
    #[inline]
    pub fn of_instance<Owner: ?Sized>(
        instances: &'static InstanceCaches,
        describe: fn() -> Descriptor,
    ) -> Self {
        let cache = instances.cache_of(type_id_ignoring_lifetimes::<Owner>());
        Self { cache, family: DataPtr::new(instances), describe }
    }

    pub(crate) fn owns(self, method: &Method) -> bool {
        ptr::eq(self.cache, (method.dispatcher)().cache)
    }
}

#[derive(Clone, Copy)]
pub struct Method {
    pub(crate) dispatcher: fn() -> DispatcherRef,
    pub(crate) site: &'static Site,
    pub(crate) precedence: i32,
    pub(crate) signature: Signature,
    pub(crate) thunk: FnPtr,
    /// The thunk that only asks the guard.
    pub(crate) ask: Option<FnPtr>,
    /// The method's closure and its guard.
    pub(crate) captures: Option<DataPtr>,
    pub(crate) preparations: &'static [Preparation],
}

/// Gives what a declaration has compiled for the classes of one method. See `entry::preparation`.
pub type Preparation = Option<fn() -> Prepared>;

pub enum Prepared {
    Fallback(Method),
    VTable(DeclaredVTable),
}

/// The vtable of a type as a declared trait.
pub struct DeclaredVTable {
    pub(crate) class: Class,
    pub(crate) declared: Class,
    pub(crate) vtable: VTablePtr,
}

/// `coerced` was a pointer to a `T`.
pub fn declared_vtable<T: 'static, Declared: ?Sized + 'static>(
    coerced: *const Declared,
) -> Prepared {
    Prepared::VTable(DeclaredVTable {
        class: Class::of::<T>(),
        declared: Class::of::<Declared>(),
        vtable: FatPtr::of(coerced).meta.to_vtable(),
    })
}

/// One dispatched parameter of a declaration.
pub struct Dispatched {
    pub(crate) position: Position,
    pub(crate) inspector: Inspector,
    pub(crate) bare: Option<Bare>,
}

/// All that a declaration says of its dispatcher. It is made when the dispatcher is first needed.
pub struct Descriptor {
    pub(crate) declaration: Declaration,
    pub(crate) inspectors: Vec<Inspector>,
    /// The declared classes that have `Send` or `Sync`.
    pub(crate) with_auto_traits: Vec<(Class, Bare)>,
    /// The fallback, and in a generic `impl` every other function, each with its methods.
    pub(crate) functions: Vec<Vec<Method>>,
    /// Where the fallback is written, if it is generic and so comes with each call.
    pub(crate) generic_fallback: Option<&'static Site>,
    /// Whether an instance of that fallback, once a call has brought it, serves every other call.
    pub(crate) shares_instances: bool,
}

// These take no `self`, so that generated code calls them by a path, which no trait can capture.
impl Descriptor {
    pub fn new(site: &'static Site) -> Self {
        Self {
            declaration: Declaration {
                site,
                positions: Vec::new(),
                is_variadic: false,
                swap: None,
            },
            inspectors: Vec::new(),
            with_auto_traits: Vec::new(),
            functions: Vec::new(),
            generic_fallback: None,
            shares_instances: false,
        }
    }

    /// `send` and `sync` come last, so that rustc knows the class by then even if its form is refused.
    pub fn dispatch_on(descriptor: &mut Self, dispatched: Dispatched, [send, sync]: [bool; 2]) {
        let Dispatched { position, inspector, bare } = dispatched;
        if let Some(bare) = bare {
            descriptor.with_auto_traits.push((position.declared, bare));
        }
        let implied = AutoTraits { send, sync };
        descriptor.declaration.positions.push(Position { implied, ..position });
        descriptor.inspectors.push(inspector);
    }

    /// The option `promote`, once all dispatched parameters have been added.
    pub fn promote(descriptor: &mut Self) {
        for position in &mut descriptor.declaration.positions {
            position.promotes = true;
        }
    }

    pub fn add_swap(descriptor: &mut Self, written: &'static str) {
        descriptor.declaration.swap = Some(written);
    }

    pub fn add_function(descriptor: &mut Self, methods: &[Method]) {
        descriptor.functions.push(methods.to_vec());
    }

    /// The fallback gets the declaration's site, which the constant that makes it cannot name.
    pub fn add_fallback(descriptor: &mut Self, fallback: Method) {
        let site = descriptor.declaration.site;
        Self::add_function(descriptor, &[Method { site, ..fallback }]);
    }

    /// `shares_instances` must be false in a generic `impl`.
    pub fn add_generic_fallback(descriptor: &mut Self, shares_instances: bool) {
        descriptor.generic_fallback = Some(descriptor.declaration.site);
        descriptor.shares_instances = shares_instances;
    }
}
