//! The registry, together with the code and the proofs that its numbers stand for, and the tables
//! that are filled from it.

use super::declared::Inspector;
use super::description::{Method, Source};
use super::evidence::{BoxOpener, Coercion, ErrorType, Evidence, Proof, Text};
use super::hints::{Describes, Marked, marked};
use super::plan::Plan;
use super::step::{Context, Rows};
use super::table::Writer;
use super::temporary::Converter;
use super::word::Word;
use crate::dispatch::hierarchy::{Class, Conversion, Edge, Map, Via};
use crate::dispatch::registry::{Candidate, Registry};
use crate::dispatch::resolution::{Need, Planner};
use core::any::{Any, TypeId};
use core::error::Error;
use core::sync::atomic::{Ordering, fence};
use std::vec::Vec;

/// What a method is called through.
#[derive(Clone, Copy)]
pub struct Code {
    pub thunk: Word,
    pub ask: Word,
    pub state: Word,
    /// The dispatched parameters as they are written, if a step needs them.
    pub written: &'static [Class],
}

/// What is kept for one dispatcher, under the number that the registry gave it.
pub struct Cache {
    pub inspectors: Vec<Inspector>,
    pub steps: Writer<Context>,
    pub plans: Writer<Plan>,
    /// The plans that only the holder of the lock may use, by their keys. If they were not kept,
    /// each call would leak a new one.
    pub withheld: Map<Vec<Word>, &'static Plan>,
    pub rows: Rows,
}

#[derive(Default)]
pub struct World {
    pub(in crate::dispatch) registry: Registry,
    pub(super) evidence: Evidence,
    pub(super) codes: Vec<Code>,
    pub(super) converters: Vec<Converter>,
    pub(super) caches: Vec<Cache>,
    /// The vtables that only calls have shown, by declared trait and type.
    pub(super) seen: Map<(TypeId, TypeId), Word>,
    pub(super) error_types: Map<Class, ErrorType>,
    /// The boxes that are opened under `dyn Any`, and the class of what each holds.
    boxes: Map<Class, (BoxOpener, Class)>,
    numbers: Map<Word, usize>,
    /// Whether a registration may be on its way. Nothing would empty the tables when it arrives, so
    /// plans go into `Cache::withheld`, and each call takes the lock and looks for it.
    pub(super) may_be_incomplete: bool,
}

/// Adds the three forms of a trait object that have `Send` or `Sync`.
macro_rules! add_markers {
    ($world:ident, $trait:path) => {
        World::add_marked(
            &mut $world,
            marked::<dyn $trait + Send, dyn $trait, true, false>(|it| it as _),
        );
        World::add_marked(
            &mut $world,
            marked::<dyn $trait + Sync, dyn $trait, false, true>(|it| it as _),
        );
        World::add_marked(
            &mut $world,
            marked::<dyn $trait + Send + Sync, dyn $trait, true, true>(|it| it as _),
        );
    };
}

// What trusts its arguments takes no `self`: a user's code can get hold of a `World`, but not name it.
impl World {
    pub(super) fn new() -> Self {
        let mut world = Self::default();
        world.add_box::<dyn Any>(Class::any());
        add_markers!(world, Any);
        add_markers!(world, Error);
        for (from, text) in Text::built_in() {
            let via = Via::Text { evidence: world.evidence.next() };
            world.add_edge(Edge { from, to: Class::of::<str>(), via }, Proof::Text(text));
        }
        world
    }

    /// `#[class]` on a type, which gives it a name. `error_type` is present if it is an `Error`.
    pub fn add_class<T: ?Sized + 'static>(&mut self, error_type: Option<fn() -> ErrorType>) {
        self.registry.hierarchy.add_class(Class::of::<T>());
        self.add_error_type(error_type);
    }

    /// Lets messages name a type argument.
    pub fn mention<T: 'static>(&mut self) {
        self.registry.hierarchy.mention(Class::of::<T>());
    }

    /// `#[class]` on a trait.
    pub fn add_trait<T: ?Sized + 'static>(&mut self) {
        self.add_class::<T>(None);
        self.registry.hierarchy.class_traits.insert(Class::of::<T>());
        self.add_box::<T>(Class::of::<T>());
    }

    /// The same trait with `Send` or `Sync`.
    pub fn add_marked<
        T: ?Sized + 'static,
        Bare: ?Sized + 'static,
        const SEND: bool,
        const SYNC: bool,
    >(
        world: &mut Self,
        _: Marked<T, Bare, SEND, SYNC>,
    ) {
        if let Some((bare, threads)) = <Marked<T, Bare, SEND, SYNC> as Describes<T>>::BARE {
            let bare = bare();
            world.registry.add_marked(Class::of::<T>(), bare, threads);
            world.add_box::<T>(bare);
        }
    }

    fn add_box<T: ?Sized + 'static>(&mut self, contents: Class) {
        let opener = BoxOpener::new::<T>();
        self.boxes.insert(opener.of, (opener, contents));
    }

    fn add_error_type(&mut self, describe: Option<fn() -> ErrorType>) {
        self.error_types.extend(describe.map(|describe| describe()).map(|it| (it.class, it)));
    }

    /// An impl or a supertrait. `coerce` returns its argument.
    pub fn add_is_a<From: ?Sized + 'static, To: ?Sized + 'static>(
        world: &mut Self,
        coerce: fn(*const From) -> *const To,
        error_type: Option<fn() -> ErrorType>,
    ) {
        world.add_error_type(error_type);
        let via = Via::Coercion { evidence: world.evidence.next() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        world.add_edge(edge, Proof::Coercion(Coercion::new(coerce)));
    }

    /// A `#[base]` field. `_project` borrows it, which proves that it is aligned, and returns its
    /// raw address, which no coercion can change and which is invariant in its type.
    pub fn add_base<From: Any, To: Any>(
        world: &mut Self,
        name: &'static str,
        offset: usize,
        _project: fn(&mut From) -> *mut To,
    ) {
        let via = Via::Field { name, evidence: world.evidence.next() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        world.add_edge(edge, Proof::Field { offset, any: Word::any::<To>() });
    }

    pub(super) fn add_edge(&mut self, edge: Edge, proof: Proof) {
        if self.registry.hierarchy.add_edge(edge) {
            self.evidence.add(edge, proof);
            self.clear_tables();
        }
    }

    /// `is_thread_safe` is what a probe has proved of `To`.
    pub fn add_conversion<From: Any, To: Any>(
        world: &mut Self,
        convert: fn(&From) -> To,
        is_standard: bool,
        is_thread_safe: bool,
    ) {
        let (from, to, evidence) = (Class::of::<From>(), Class::of::<To>(), world.converters.len());
        world.converters.push(Converter::new(convert));
        let hierarchy = &mut world.registry.hierarchy;
        [from, to].into_iter().for_each(|class| hierarchy.add_class(class));
        hierarchy.conversions.add(Conversion { from, to, is_standard, is_thread_safe, evidence });
        world.clear_tables();
    }

    pub(super) fn clear_tables(&mut self) {
        self.caches.iter_mut().for_each(Cache::clear);
    }

    pub fn add_method(&mut self, method: Method) {
        let number = self.number((method.source)());
        self.add_method_to(number, method);
    }

    pub(super) fn add_method_to(&mut self, dispatcher: usize, method: Method) {
        let candidate = self.candidate(method);
        self.registry.add_method(dispatcher, candidate);
        self.caches[dispatcher].clear();
    }

    pub(super) fn candidate(&mut self, method: Method) -> Candidate {
        let Method { site, precedence, signature, thunk, ask, state, .. } = method;
        let mut parameters = Vec::new();
        for parameter in signature.dispatched() {
            assert_eq!(parameter.at, parameters.len());
            let class = parameter.class.read();
            if let Some((bare, threads)) = parameter.bare {
                self.registry.add_marked(class, bare(), threads);
            }
            self.add_error_type(parameter.error_type);
            parameters.push((class, parameter.need));
        }
        let written = parameters.iter().map(|(class, _)| *class).filter(|_| site.goes_on);
        self.codes.push(Code { thunk, ask, state, written: written.collect::<Vec<_>>().leak() });
        Candidate {
            site,
            parameters,
            precedence,
            instance: state.address(),
            code: self.codes.len() - 1,
        }
    }

    /// Enters the dispatcher at its first use.
    pub(super) fn number(&mut self, source: Source) -> usize {
        if let Some(number) = self.numbers.get(&Word::to(source.core)) {
            return *number;
        }
        let description = (source.describe)();
        for (marked, bare, threads) in description.marked {
            self.registry.add_marked(marked, bare, threads);
        }
        let declared =
            description.declaration.positions.iter().map(|it| (it.declared, Need::Read)).collect();
        let number = self.registry.add_dispatcher(description.declaration);
        self.numbers.insert(Word::to(source.core), number);
        let (steps, plans) = (Writer::new(&source.core.steps), Writer::new(&source.core.plans));
        self.caches.push(Cache {
            inspectors: description.inspectors,
            steps,
            plans,
            withheld: Map::default(),
            rows: Rows::default(),
        });
        for method in description.methods {
            assert!((method.source)().family == source.family);
            self.add_method_to(number, method);
        }
        if let Some(site) = description.generic_fallback {
            // It stands for the instances in lists and explanations, and has no code.
            let standing_in = Candidate {
                site,
                parameters: declared,
                precedence: 0,
                instance: 0,
                code: usize::MAX,
            };
            self.registry.add_method(number, standing_in);
        }
        number
    }

    pub(in crate::dispatch) fn planner(&mut self, source: Source) -> Planner<'_> {
        let number = self.number(source);
        self.registry.planner(number)
    }

    /// How to see what a box of this class holds as `dyn Any`.
    pub(super) fn box_under_any(&self, class: Class) -> Option<(BoxOpener, Vec<Coercion>)> {
        let (opener, contents) = *self.boxes.get(&class)?;
        let route = self.registry.hierarchy.route_without_fields(contents, Class::any())?;
        Some((opener, self.evidence.coercions(&route)?))
    }
}

impl Cache {
    pub(super) fn clear_plans(&mut self) {
        self.plans.clear();
        self.withheld.clear();
    }

    fn clear(&mut self) {
        self.steps.clear();
        self.clear_plans();
        // Orders the emptying before whatever tells another thread that the addition has returned.
        fence(Ordering::SeqCst);
    }
}
