//! The registry, together with the code and the proofs that its numbers stand for, and the tables
//! that are filled from it.

use super::descriptor::{DeclaredVtable, DispatcherRef, Method, Prepared};
use super::plan_store::PlanStore;
use crate::dispatch::hierarchy::{Class, Conversion, Edge, Map, Via};
use crate::dispatch::raw::cache::call_target::{CacheEntries, Context};
use crate::dispatch::raw::cache::table::Writer;
use crate::dispatch::raw::erased::casts::{
    AnyVtable, BoxOpener, Cast, CastTable, Coercion, ErrorType, Opening, Text, Upcast, class_of,
};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::params::conversion::Converter;
use crate::dispatch::raw::params::declared_form::Inspector;
use crate::dispatch::raw::params::param_kind::{Describes, WithAutoTraits, with_auto_traits};
use crate::dispatch::registry::{NewMethod, Registry};
use crate::dispatch::resolution::{Access, Planner};
use core::any::Any;
use core::error::Error;
use core::mem;
use core::sync::atomic::{Ordering, fence};
use std::string::String;
use std::vec::Vec;

/// What a method is called through.
#[derive(Clone, Copy)]
pub struct Code {
    pub thunk: Word,
    pub ask: Word,
    pub captures: Word,
    /// The dispatched parameters as they are written, if a step needs them.
    pub written: &'static [Class],
}

/// What is kept for one dispatcher, under the number that the registry gave it.
pub struct Cache {
    pub inspectors: Vec<Inspector>,
    pub steps: Writer<Context>,
    pub plans: PlanStore,
    pub rows: CacheEntries,
    /// Whether an instance of the generic fallback that one call brings serves every other call.
    pub shares_instances: bool,
    /// Those of the methods that have come since the dispatcher was last used.
    preparations: Vec<fn() -> Prepared>,
    /// Why the dispatcher cannot be used. Panicking at registration would fail the others too.
    defect: Option<String>,
}

#[derive(Default)]
pub struct DispatchState {
    pub(crate) registry: Registry,
    pub(crate) evidence: CastTable,
    pub(crate) codes: Vec<Code>,
    pub(crate) converters: Vec<Converter>,
    pub(crate) caches: Vec<Cache>,
    /// The vtables that no edge gives, by type and declared trait.
    pub(crate) declared_vtables: Map<(Class, Class), Word>,
    /// The vtable as `dyn Any` of each type that is under a trait.
    pub(crate) any_vtables: Map<Class, Word>,
    pub(crate) error_types: Map<Class, ErrorType>,
    /// The boxes that are opened under `dyn Any`, and the class of what each holds.
    boxes: Map<Class, (BoxOpener, Class)>,
    numbers: Map<Word, usize>,
    /// Whether a registration may be on its way. Nothing would empty the tables when it arrives, so
    /// no plan is kept, and each call takes the lock and looks for it.
    pub(crate) may_be_incomplete: bool,
}

/// Adds the three forms of a trait object that have `Send` or `Sync`.
macro_rules! add_markers {
    ($state:ident, $trait:path) => {
        DispatchState::add_with_auto_traits(
            &mut $state,
            with_auto_traits::<dyn $trait + Send, dyn $trait, true, false>(|it| it as _),
        );
        DispatchState::add_with_auto_traits(
            &mut $state,
            with_auto_traits::<dyn $trait + Sync, dyn $trait, false, true>(|it| it as _),
        );
        DispatchState::add_with_auto_traits(
            &mut $state,
            with_auto_traits::<dyn $trait + Send + Sync, dyn $trait, true, true>(|it| it as _),
        );
    };
}

// What trusts its arguments takes no `self`: a user's code can get hold of a `DispatchState`, but not name it.
impl DispatchState {
    pub(crate) fn new() -> Self {
        let mut state = Self::default();
        state.add_box::<dyn Any>(Class::any());
        add_markers!(state, Any);
        add_markers!(state, Error);
        for (from, text) in Text::built_in() {
            let via = Via::Text { evidence: state.evidence.next() };
            state.add_edge(Edge { from, to: Class::of::<str>(), via }, Cast::Text(text));
        }
        state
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
    pub fn add_with_auto_traits<
        T: ?Sized + 'static,
        Bare: ?Sized + 'static,
        const SEND: bool,
        const SYNC: bool,
    >(
        state: &mut Self,
        _: WithAutoTraits<T, Bare, SEND, SYNC>,
    ) {
        if let Some((bare, threads)) = <WithAutoTraits<T, Bare, SEND, SYNC> as Describes<T>>::BARE {
            let bare = bare();
            state.registry.add_with_auto_traits(Class::of::<T>(), bare, threads);
            state.add_box::<T>(bare);
        }
    }

    fn add_box<T: ?Sized + 'static>(&mut self, contents: Class) {
        let opener = BoxOpener::new::<T>();
        self.boxes.insert(opener.of, (opener, contents));
    }

    fn add_error_type(&mut self, describe: Option<fn() -> ErrorType>) {
        let Some(error) = describe.map(|describe| describe()) else { return };
        self.error_types.insert(error.class, error);
        let declared = Class::of::<dyn Error>();
        self.add_vtable(DeclaredVtable { class: error.class, declared, vtable: error.as_error });
    }

    fn add_vtable(&mut self, DeclaredVtable { class, declared, vtable }: DeclaredVtable) {
        self.declared_vtables.insert((class, declared), vtable);
        self.registry.hierarchy.implementations.insert((class, declared));
    }

    /// An impl or a supertrait. `coerce` returns its argument.
    pub fn add_is_a<From: ?Sized + 'static, To: ?Sized + 'static>(
        state: &mut Self,
        coerce: fn(*const From) -> *const To,
        error_type: Option<fn() -> ErrorType>,
        as_any: Option<fn() -> AnyVtable>,
    ) {
        state.add_error_type(error_type);
        if let Some(AnyVtable { class, vtable }) = as_any.map(|as_any| as_any()) {
            state.any_vtables.insert(class, vtable);
        }
        let via = Via::Coercion { evidence: state.evidence.next() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        state.add_edge(edge, Cast::Coercion(Coercion::new(coerce)));
    }

    /// A `#[base]` field. `_project` borrows it, which proves that it is aligned, and returns its
    /// raw address, which no coercion can change and which is invariant in its type.
    pub fn add_base<From: Any, To: Any>(
        state: &mut Self,
        name: &'static str,
        offset: usize,
        _project: fn(&mut From) -> *mut To,
    ) {
        let via = Via::Field { name, evidence: state.evidence.next() };
        let edge = Edge { from: Class::of::<From>(), to: Class::of::<To>(), via };
        let is_zero_sized = size_of::<To>() == 0;
        state.add_edge(edge, Cast::Field { offset, any: Word::any::<To>(), is_zero_sized });
    }

    pub(crate) fn add_edge(&mut self, edge: Edge, proof: Cast) {
        if self.registry.hierarchy.add_edge(edge) {
            self.evidence.add(edge, proof);
            self.clear_tables();
        }
    }

    /// `is_thread_safe` is what a probe has proved of `To`. `error_types` are those of both ends.
    pub fn add_conversion<From: Any, To: Any>(
        state: &mut Self,
        convert: fn(&From) -> To,
        is_standard: bool,
        is_thread_safe: bool,
        error_types: [Option<fn() -> ErrorType>; 2],
    ) {
        error_types.into_iter().for_each(|error_type| state.add_error_type(error_type));
        let (from, to, evidence) = (Class::of::<From>(), Class::of::<To>(), state.converters.len());
        state.converters.push(Converter::new(convert));
        let hierarchy = &mut state.registry.hierarchy;
        [from, to].into_iter().for_each(|class| hierarchy.add_class(class));
        hierarchy.conversions.add(Conversion { from, to, is_standard, is_thread_safe, evidence });
        state.clear_tables();
    }

    pub(crate) fn clear_tables(&mut self) {
        self.caches.iter_mut().for_each(Cache::clear);
    }

    /// Adds one function, which has a method for each combination of its listed types.
    pub fn add_function(&mut self, methods: &[Method]) {
        if let Some(first) = methods.first() {
            let number = self.number((first.source)());
            self.add_function_to(number, methods);
        }
    }

    pub(crate) fn add_function_to(&mut self, dispatcher: usize, methods: &[Method]) {
        let function = self.codes.len();
        for method in methods {
            let candidate = NewMethod { function, ..self.candidate(*method) };
            self.registry.add_method(dispatcher, candidate);
            self.caches[dispatcher].preparations.extend(method.preparations.iter().flatten());
        }
        self.caches[dispatcher].clear();
    }

    /// Adds the generic fallback of `source` for one list of type arguments.
    pub(crate) fn add_fallback_instance(
        &mut self,
        source: DispatcherRef,
        method: Method,
        serves_every_call: bool,
    ) {
        assert!((method.source)().is_same_table(source));
        let number = self.number(source);
        let classes: Vec<Class> = method.signature.dispatched().map(|it| it.class.read()).collect();
        if let Some(known) = self.registry.fallback_instance(number, &classes) {
            known.serves_every_call |= serves_every_call;
            return;
        }
        let candidate = self.candidate(method);
        self.registry.add_fallback_instance(number, candidate, serves_every_call);
        if serves_every_call {
            // A `next_method!()` that failed for want of it may now succeed.
            self.caches[number].plans.clear();
        }
    }

    fn candidate(&mut self, method: Method) -> NewMethod {
        let Method { site, precedence, signature, thunk, ask, captures, .. } = method;
        let mut parameters = Vec::new();
        for parameter in signature.dispatched() {
            assert_eq!(parameter.at, parameters.len());
            let class = parameter.class.read();
            if let Some((bare, threads)) = parameter.bare {
                self.registry.add_with_auto_traits(class, bare(), threads);
            }
            self.add_error_type(parameter.error_type);
            parameters.push((class, parameter.need));
        }
        let written = parameters.iter().map(|(class, _)| *class).filter(|_| site.calls_next_method);
        self.codes.push(Code { thunk, ask, captures, written: written.collect::<Vec<_>>().leak() });
        let code = self.codes.len() - 1;
        NewMethod { site, parameters, precedence, function: code, code }
    }

    /// Enters the dispatcher at its first use.
    pub(crate) fn number(&mut self, source: DispatcherRef) -> usize {
        if let Some(number) = self.numbers.get(&Word::to(source.core)) {
            return *number;
        }
        let description = (source.describe)();
        let defect = description.defect();
        for (marked, bare, threads) in description.marked {
            self.registry.add_with_auto_traits(marked, bare, threads);
        }
        let declared = description
            .declaration
            .positions
            .iter()
            .map(|it| (it.declared, Access::Read))
            .collect();
        let number = self.registry.add_dispatcher(description.declaration);
        self.numbers.insert(Word::to(source.core), number);
        self.caches.push(Cache {
            inspectors: description.inspectors,
            steps: Writer::new(&source.core.steps),
            plans: PlanStore::new(&source.core.plans),
            rows: CacheEntries::default(),
            shares_instances: description.shares_instances,
            preparations: Vec::new(),
            defect,
        });
        for methods in description.functions {
            assert!(methods.iter().all(|method| (method.source)().is_same_table(source)));
            self.add_function_to(number, &methods);
        }
        if let Some(site) = description.generic_fallback {
            // It stands for the instances in lists and explanations, and has no code.
            let standing_in = NewMethod {
                site,
                parameters: declared,
                precedence: 0,
                function: usize::MAX,
                code: usize::MAX,
            };
            self.registry.add_method(number, standing_in);
        }
        number
    }

    /// Readies the dispatcher for use.
    ///
    /// # Panics
    /// If it has a defect.
    pub(crate) fn planner(&mut self, source: DispatcherRef) -> Planner<'_> {
        let number = self.number(source);
        if let Some(defect) = &self.caches[number].defect {
            panic!("{defect}");
        }
        for prepare in mem::take(&mut self.caches[number].preparations) {
            match prepare() {
                Prepared::Fallback(method) => self.add_fallback_instance(source, method, true),
                Prepared::Vtable(vtable) => self.add_vtable(vtable),
            }
        }
        self.registry.planner(number)
    }

    /// How to see what `value` holds as `dyn Any`, if it is a box that is opened.
    ///
    /// # Safety
    /// `value` is a live `dyn Any`.
    pub(crate) unsafe fn box_under_any(&self, value: FatPtr) -> Option<Opening> {
        let (opener, contents) = *self.boxes.get(&class_of(value))?;
        let hierarchy = &self.registry.hierarchy;
        if let Some(route) = hierarchy.route_without_fields(contents, Class::any()) {
            let upcast = Upcast::Coercions(self.evidence.coercions(&route)?);
            return Some(Opening { opener, upcast });
        }
        // SAFETY: the opener is the one for the class of `value`.
        let held = unsafe { opener.contents(value) };
        if held == opener.object {
            // The trait does not extend `Any`.
            return None;
        }
        let is_under = |class: Class| hierarchy.route_without_fields(class, contents).is_some();
        let vtables = self.any_vtables.iter().filter(|(class, _)| is_under(**class));
        let upcast = Upcast::ByType(vtables.map(|(class, vtable)| (class.id, *vtable)).collect());
        Some(Opening { opener, upcast })
    }
}

impl Cache {
    fn clear(&mut self) {
        self.steps.clear();
        self.plans.clear();
        // Orders the emptying before whatever tells another thread that the addition has returned.
        fence(Ordering::SeqCst);
    }
}
