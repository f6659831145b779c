//! The truth behind every table: the hierarchy and all methods, under one lock.
//!
//! A miss is planned and published under that lock, and so is every addition, so a stale plan can
//! never enter a table. No user code runs while it is held.

use super::class::{Class, Map};
use super::declaration::{Candidate, Declaration, Entry};
use super::hierarchy::{Edge, Hierarchy, Via};
use super::methods::Methods;
use super::plan::Planner;
use super::raw::{BoxOpener, Coercion, Mode, Steps, Table, Text, Wide, Word, Writer};
use core::any::{Any, TypeId};
use core::sync::atomic::{Ordering, fence};
use core::{mem, ptr};
use std::boxed::Box;
use std::string::String;
use std::sync::{LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::vec::Vec;

/// What one attribute adds to the registry, before the first call of any dispatcher.
pub struct Registration(pub fn(&mut Registry));

inventory::collect!(Registration);

/// The static of one dispatcher.
pub struct Core {
    pub(super) table: Table,
    declaration: OnceLock<Declaration>,
}

impl Core {
    #[expect(clippy::new_without_default, reason = "only for statics")]
    pub const fn new() -> Self {
        Self { table: Table::new(), declaration: OnceLock::new() }
    }
}

/// The cores of a dispatcher in a generic `impl`, which shares one static among its instances.
pub struct Instances(OnceLock<Box<(usize, Core, Instances)>>);

impl Instances {
    #[expect(clippy::new_without_default, reason = "only for statics")]
    pub const fn new() -> Self {
        Self(OnceLock::new())
    }

    /// An instance goes by the address of its description. Two that share one have the same
    /// methods, and one that has two only plans its calls twice.
    #[inline]
    pub fn core(&'static self, describe: fn() -> Declaration) -> &'static Core {
        let (key, mut list) = (describe as usize, self);
        loop {
            let (first, core, rest) =
                &**list.0.get_or_init(|| Box::new((key, Core::new(), Self::new())));
            if *first == key {
                return core;
            }
            list = rest;
        }
    }
}

/// A dispatcher without its types.
#[derive(Clone, Copy)]
pub struct Source {
    pub core: &'static Core,
    pub describe: fn() -> Declaration,
}

impl Source {
    pub fn declaration(self) -> &'static Declaration {
        self.core.declaration.get_or_init(self.describe)
    }
}

/// What the registry keeps for one dispatcher.
pub struct State {
    pub methods: Methods,
    /// Indexed only once the dispatcher is used.
    waiting: Vec<&'static Entry>,
    pub writer: Writer,
    pub steps: Steps,
}

/// How to see what a `Box<dyn Trait>` holds as `dyn Any`.
pub struct AnyBox {
    opener: BoxOpener,
    to_any: Vec<Coercion>,
}

pub struct Registry {
    pub(super) hierarchy: Hierarchy,
    /// The vtables that calls have shown, by declared trait and type.
    pub(super) seen: Map<Class, Map<TypeId, Word>>,
    states: Map<usize, State>,
    boxes: Vec<(BoxOpener, Class)>,
}

struct Global {
    registry: Mutex<Registry>,
    any_boxes: Map<Class, AnyBox>,
}

static GLOBAL: LazyLock<Global> = LazyLock::new(|| {
    let mut registry = Registry::new();

    for registration in inventory::iter::<Registration> {
        registration.0(&mut registry);
    }
    Global { any_boxes: registry.any_boxes(), registry: Mutex::new(registry) }
});

impl AnyBox {
    pub fn of(class: Class) -> Option<&'static Self> {
        GLOBAL.any_boxes.get(&class)
    }

    /// `argument` is of this box's class, and is held in `mode`.
    pub fn open(&self, argument: &mut Wide, mode: Mode) {
        self.opener.open(argument, mode);
        argument.meta = self.to_any.iter().fold(argument.meta, |meta, up| up.apply(meta));
    }

    /// The class of what a `&dyn Any` holds, within any number of boxes.
    pub fn innermost(mut argument: Wide) -> Class {
        while let Some(any_box) = Self::of(argument.class(argument.meta)) {
            any_box.open(&mut argument, Mode::Shared);
        }
        argument.class(argument.meta)
    }
}

impl Registry {
    pub fn lock() -> MutexGuard<'static, Self> {
        GLOBAL.registry.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn new() -> Self {
        let any = [
            BoxOpener::new::<dyn Any>(),
            BoxOpener::new::<dyn Any + Send>(),
            BoxOpener::new::<dyn Any + Sync>(),
            BoxOpener::new::<dyn Any + Send + Sync>(),
        ];
        let mut registry = Self {
            hierarchy: Hierarchy::default(),
            seen: Map::default(),
            states: Map::default(),
            boxes: any.map(|opener| (opener, Class::any())).into(),
        };
        for (from, text) in Text::built_in() {
            registry.add_edge(Edge { from, to: Class::of::<str>(), via: Via::Text(text) });
        }
        registry
    }

    /// `#[class]` on a type or a trait, which gives it a name.
    pub fn add_class<T: ?Sized + 'static>(&mut self) {
        self.hierarchy.add_class(Class::of::<T>());
    }

    /// `#[class]` on a trait, so that a `Box<Boxed>` is opened. `Boxed` is `T`, or `T` with auto
    /// traits, which has the same vtable.
    pub fn add_box<T: ?Sized + 'static, Boxed: ?Sized + 'static>(&mut self) {
        self.boxes.push((BoxOpener::new::<Boxed>(), Class::of::<T>()));
    }

    /// An impl or a supertrait. `coerce` returns its argument.
    pub fn add_is_a<From: ?Sized + 'static, To: ?Sized + 'static>(
        &mut self,
        coerce: fn(*const From) -> *const To,
    ) {
        let via = Via::Coercion(Coercion::new(coerce));
        self.add_edge(Edge { from: Class::of::<From>(), to: Class::of::<To>(), via });
    }

    /// A `#[base]` field. Being able to write `_borrow` proves that the field is aligned.
    pub fn add_base<From: Any, To: Any>(
        &mut self,
        name: &'static str,
        offset: usize,
        _borrow: fn(&From) -> &To,
    ) {
        let via = Via::Field { name, offset, any: Word::any::<To>() };
        self.add_edge(Edge { from: Class::of::<From>(), to: Class::of::<To>(), via });
    }

    pub(super) fn add_edge(&mut self, edge: Edge) {
        if self.hierarchy.add_edge(edge) {
            self.states.values_mut().for_each(|state| state.writer.clear());
            fence(Ordering::SeqCst);
        }
    }

    pub(super) fn add_method(&mut self, source: Source, method: Candidate) {
        let method = self.entry(source.declaration(), &method);
        let state = self.unindexed_state(source);
        state.waiting.push(method);
        state.writer.clear();
        // Orders the emptying before whatever tells another thread that this call has returned.
        fence(Ordering::SeqCst);
    }

    fn entry(&mut self, declaration: &Declaration, method: &Candidate) -> &'static Entry {
        let Candidate { site, precedence, thunk, state, .. } = *method;
        let signature = declaration.signature(site, &method.parameters);
        let entry: &Entry =
            Box::leak(Box::new(Entry { site, signature, precedence, thunk, state }));
        entry.signature.iter().for_each(|parameter| self.hierarchy.mention(&parameter.class));
        entry
    }

    pub(super) fn state(&mut self, source: Source) -> &mut State {
        let state = self.unindexed_state(source);
        state.methods.extend(mem::take(&mut state.waiting));
        state
    }

    fn unindexed_state(&mut self, source: Source) -> &mut State {
        let key = ptr::from_ref(source.core).addr();
        let mut waiting = Vec::new();
        if !self.states.contains_key(&key) {
            let declaration = source.declaration();
            for method in &declaration.own_methods {
                waiting.push(self.entry(declaration, method));
            }
        }
        self.states.entry(key).or_insert_with(|| State {
            methods: Methods::default(),
            waiting,
            writer: Writer::new(&source.core.table),
            steps: Steps::default(),
        })
    }

    pub(super) fn planner(&mut self, source: Source) -> Planner<'_> {
        self.state(source);
        let methods = &self.states[&ptr::from_ref(source.core).addr()].methods;
        Planner { hierarchy: &self.hierarchy, declaration: source.declaration(), methods }
    }

    fn any_boxes(&self) -> Map<Class, AnyBox> {
        let open = |&(opener, contents): &(BoxOpener, Class)| {
            let route = self.hierarchy.route_without_fields(contents, Class::any())?;
            let to_any = route.iter().filter_map(|edge| match edge.via {
                Via::Coercion(coercion) => Some(coercion),
                _ => None,
            });
            Some((opener.of, AnyBox { opener, to_any: to_any.collect() }))
        };
        self.boxes.iter().filter_map(open).collect()
    }
}

/// Draws the hierarchy of the whole program in Graphviz's DOT language, for `dot -Tsvg`.
///
/// Arrows point from a class to those that it is under. Concrete types are boxes, and the arrow of
/// a `#[base]` field is dashed and has the field's name. The edges to `Any` are left out.
///
/// ```
/// use overload_runtime::{hierarchy_dot, is_a};
///
/// is_a!(f64: std::fmt::Display);
///
/// assert!(hierarchy_dot().contains(r#""f64" -> "dyn Display";"#));
/// ```
#[must_use]
pub fn hierarchy_dot() -> String {
    super::graph::draw(&Registry::lock().hierarchy)
}
