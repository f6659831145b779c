//! Dispatchers and methods without their types, as generated code hands them in.

use super::declared::Inspector;
use super::hints::Bare;
use super::plan::Plan;
use super::signature::Signature;
use super::step::Context;
use super::table::Table;
use super::word::Word;
use crate::dispatch::hierarchy::{Class, Threads};
use crate::dispatch::resolution::{Declaration, Position, Site};
use crate::type_identity::type_id_ignoring_lifetimes;
use core::any::TypeId;
use std::boxed::Box;
use std::sync::OnceLock;
use std::vec::Vec;

/// The static of one dispatcher.
pub struct Core {
    /// The calls that their types settle.
    pub(super) steps: Table<Context>,
    /// The other calls, and those of `next_method!()` that were not planned ahead.
    pub(super) plans: Table<Plan>,
}

impl Core {
    #[expect(clippy::declare_interior_mutable_const, reason = "each use makes a core of its own")]
    pub const NEW: Self = Self { steps: Table::new(), plans: Table::new() };
}

/// The cores of a dispatcher in a generic `impl`, which shares one static among its instances.
pub struct Instances(OnceLock<Box<(TypeId, Core, Instances)>>);

impl Instances {
    #[expect(clippy::new_without_default, reason = "only for statics")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    fn core(&'static self, key: TypeId) -> &'static Core {
        let mut list = self;
        loop {
            let (first, core, rest) =
                &**list.0.get_or_init(|| Box::new((key, Core::NEW, Self::new())));
            if *first == key {
                return core;
            }
            list = rest;
        }
    }
}

/// A dispatcher.
#[derive(Clone, Copy)]
pub struct Source {
    pub(super) core: &'static Core,
    /// The address of its static.
    pub(super) family: Word,
    pub(super) describe: fn() -> Description,
}

impl Source {
    #[inline]
    pub fn new(core: &'static Core, describe: fn() -> Description) -> Self {
        Self { core, family: Word::to(core), describe }
    }

    /// `Owner` is the `Self` of the `impl`. Instances that differ only in lifetimes have the same code.
    #[inline]
    pub fn of_instance<Owner: ?Sized>(
        instances: &'static Instances,
        describe: fn() -> Description,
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
    pub(super) source: fn() -> Source,
    pub(super) site: &'static Site,
    pub(super) precedence: i32,
    pub(super) signature: Signature,
    pub(super) thunk: Word,
    pub(super) ask: Word,
    pub(super) state: Word,
}

/// One dispatched parameter of a declaration.
pub struct Dispatched {
    pub(super) position: Position,
    pub(super) inspector: Inspector,
    pub(super) bare: Option<Bare>,
}

pub struct Description {
    pub(super) declaration: Declaration,
    pub(super) inspectors: Vec<Inspector>,
    /// The declared classes that have `Send` or `Sync`.
    pub(super) marked: Vec<(Class, Class, Threads)>,
    /// The fallback, and in a generic `impl` every method.
    pub(super) methods: Vec<Method>,
    /// Where the fallback is written, if it is generic and so comes with each call.
    pub(super) generic_fallback: Option<&'static Site>,
}

impl Description {
    pub fn new(site: &'static Site) -> Self {
        let declaration = Declaration { site, positions: Vec::new(), is_variadic: false };
        let (inspectors, marked, methods) = Default::default();
        Self { declaration, inspectors, marked, methods, generic_fallback: None }
    }

    /// `send` and `sync` come last, so that rustc knows the class by then even if its form is refused.
    pub fn dispatch_on(&mut self, dispatched: Dispatched, [send, sync]: [bool; 2]) {
        let Dispatched { position, inspector, bare } = dispatched;
        let classes = inspector.variants.iter().flat_map(|variants| &variants.classes);
        if let Some((_, class)) = classes
            .clone()
            .enumerate()
            .find(|(at, class)| classes.clone().take(*at).any(|it| it == *class))
        {
            let (enumeration, class) =
                (position.declared.name.unwrap_or(""), class.name.unwrap_or(""));
            panic!(
                "`{enumeration}` cannot be dispatched by its variants: two of them hold a `{class}`"
            );
        }
        self.marked.extend(bare.map(|(bare, threads)| (position.declared, bare(), threads)));
        self.declaration.positions.push(Position { implied: Threads { send, sync }, ..position });
        self.inspectors.push(inspector);
    }

    pub fn add(&mut self, method: Method) {
        self.methods.push(method);
    }

    pub fn add_generic_fallback(&mut self) {
        self.generic_fallback = Some(self.declaration.site);
    }
}
