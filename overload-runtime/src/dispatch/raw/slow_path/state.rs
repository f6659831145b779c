//! The registry, together with the code and the casts that its numbers stand for, and the writers of
//! the tables that are filled from it.
//!
//! Trusted: each vtable, cast and thunk is kept under the classes that rustc made it for.

use super::descriptor::{DeclaredVTable, DispatcherRef, Method, Prepared};
use super::plan_store::PlanStore;
use crate::dispatch::hierarchy::{Class, DirectSet, Map};
use crate::dispatch::raw::cache::call_target::Context;
use crate::dispatch::raw::cache::entries::CacheEntries;
use crate::dispatch::raw::cache::question::Question;
use crate::dispatch::raw::cache::steps::Source;
use crate::dispatch::raw::cache::writer::Writer;
use crate::dispatch::raw::erased::box_opener::BoxOpener;
use crate::dispatch::raw::erased::cast_table::CastTable;
use crate::dispatch::raw::erased::pointers::{DataPtr, VTablePtr};
use crate::dispatch::raw::erased::runtime_type::known::ErrorType;
use crate::dispatch::raw::params::conversion::Converter;
use crate::dispatch::raw::params::inspector::Inspector;
use crate::dispatch::registry::{NewMethod, Registry};
use crate::dispatch::resolution::{Access, Planner, Position};
use core::mem;
use core::sync::atomic::{Ordering, fence};
use std::boxed::Box;
use std::string::String;
use std::vec::Vec;

/// A method as it was registered. A `MethodEntry` has its index.
#[derive(Clone, Copy)]
pub struct Code {
    pub method: Method,
    /// The number of its dispatcher.
    pub dispatcher: usize,
    /// The classes of the dispatched parameters as they are written, if `next_method!()` needs them.
    pub written: &'static [Class],
    /// False for a generic fallback that only a call has brought. See `FallbackInstance`.
    pub serves_every_call: bool,
}

/// What is kept for one dispatcher, under the number that the registry gave it.
pub struct DispatcherState {
    pub inspectors: Vec<Inspector>,
    pub targets: Writer<Context>,
    pub plans: PlanStore,
    pub entries: CacheEntries,
    contexts: DirectSet<&'static Context>,
    /// Whether an instance of the generic fallback that one call brings serves every other call.
    pub shares_instances: bool,
    /// Those of the methods that have come since the dispatcher was last used.
    preparations: Vec<fn() -> Prepared>,
    /// Why the dispatcher cannot be used. Panicking at registration would fail the others too.
    defect: Option<String>,
}

impl DispatcherState {
    /// Stores equal contexts once, so that planning a call again gives the same target.
    pub fn intern(&mut self, context: Context) -> &'static Context {
        self.contexts.get(&context).copied().unwrap_or_else(|| {
            let context = Box::leak(Box::new(context));
            self.contexts.insert(context);
            context
        })
    }

    fn clear_tables(&mut self) {
        self.targets.clear();
        self.plans.clear();
        // Orders the emptying before whatever tells another thread that the addition has returned.
        fence(Ordering::SeqCst);
    }
}

/// What tells one [`Question`] from another. It has the index of each step's cast.
#[derive(PartialEq, Eq, Hash)]
pub struct QuestionKey {
    pub class: Class,
    pub steps: Vec<(usize, Source)>,
    pub is_asked_ahead: bool,
    pub must_be_static: bool,
}

#[derive(Default)]
pub struct DispatchState {
    pub(crate) registry: Registry,
    pub(crate) casts: CastTable,
    pub(crate) codes: Vec<Code>,
    pub(crate) converters: Vec<Converter>,
    pub(crate) questions: Map<QuestionKey, &'static Question>,
    pub(crate) dispatchers: Vec<DispatcherState>,
    /// The vtables that no edge gives, by type and declared trait.
    pub(crate) declared_vtables: Map<(Class, Class), VTablePtr>,
    /// The vtable as `dyn Any` of each type that is under a trait.
    pub(crate) any_vtables: Map<Class, VTablePtr>,
    pub(crate) error_types: Map<Class, ErrorType>,
    /// The boxes that are opened under `dyn Any`, and the class of what each holds.
    pub(crate) boxes: Map<Class, (BoxOpener, Class)>,
    /// The number of each dispatcher, by the address of its cache.
    numbers: Map<DataPtr, usize>,
    /// Whether a registration may be on its way. Nothing would empty the tables when it arrives, so
    /// no plan is kept, and each call takes the lock and looks for it.
    pub(crate) may_be_incomplete: bool,
}

impl DispatchState {
    /// Readies the dispatcher for use.
    ///
    /// # Panics
    /// If it has a defect.
    pub(crate) fn planner(&mut self, dispatcher: DispatcherRef) -> Planner<'_> {
        let number = self.number(dispatcher);
        if let Some(defect) = &self.dispatchers[number].defect {
            panic!("{defect}");
        }
        for prepare in mem::take(&mut self.dispatchers[number].preparations) {
            match prepare() {
                Prepared::Fallback(method) => self.add_fallback_instance(dispatcher, method, true),
                Prepared::VTable(vtable) => self.add_vtable(vtable),
            }
        }
        self.registry.planner(number)
    }

    /// The dispatched parameter number `at`. A call of `apply` can have more arguments than any
    /// overload, but its positions are all alike.
    pub(crate) fn position(&self, number: usize, at: usize) -> &Position {
        let positions = &self.registry.indexed(number).declaration.positions;
        &positions[at.min(positions.len() - 1)]
    }

    /// The inspector that goes with [`Self::position`].
    pub(crate) fn inspector(&self, number: usize, at: usize) -> &Inspector {
        let inspectors = &self.dispatchers[number].inspectors;
        &inspectors[at.min(inspectors.len() - 1)]
    }

    pub(crate) fn clear_tables(&mut self) {
        self.dispatchers.iter_mut().for_each(DispatcherState::clear_tables);
    }

    /// Enters the dispatcher at its first use.
    pub(crate) fn number(&mut self, dispatcher: DispatcherRef) -> usize {
        match self.numbers.get(&DataPtr::new(dispatcher.cache)) {
            Some(number) => *number,
            None => self.add_dispatcher(dispatcher),
        }
    }

    fn add_dispatcher(&mut self, dispatcher: DispatcherRef) -> usize {
        let descriptor = (dispatcher.describe)();
        for (class, (bare, auto_traits)) in descriptor.with_auto_traits {
            self.registry.add_with_auto_traits(class, bare(), auto_traits);
        }
        let positions = descriptor.declaration.positions.iter();
        let parameters = positions.map(|position| (position.declared, Access::Read)).collect();
        let number = self.registry.add_dispatcher(descriptor.declaration);
        self.numbers.insert(DataPtr::new(dispatcher.cache), number);
        self.dispatchers.push(DispatcherState {
            inspectors: descriptor.inspectors,
            targets: Writer::new(&dispatcher.cache.targets),
            plans: PlanStore::new(&dispatcher.cache.plans),
            entries: CacheEntries::default(),
            contexts: DirectSet::default(),
            shares_instances: descriptor.shares_instances,
            preparations: Vec::new(),
            defect: None,
        });
        for methods in descriptor.functions {
            assert!(methods.iter().all(|method| dispatcher.owns(method)));
            self.add_function_to(number, &methods);
        }
        if let Some(site) = descriptor.generic_fallback {
            // It stands for the instances in lists and explanations, and has no code.
            let none = usize::MAX;
            let stand_in =
                NewMethod { site, parameters, precedence: 0, function: none, code: none };
            self.registry.add_method(number, stand_in);
        }
        number
    }

    /// Adds one function, which has a method for each combination of its listed types.
    pub fn add_function(&mut self, methods: &[Method]) {
        if let Some(first) = methods.first() {
            let dispatcher = (first.dispatcher)();
            assert!(methods[1..].iter().all(|method| dispatcher.owns(method)));
            let number = self.number(dispatcher);
            self.add_function_to(number, methods);
        }
    }

    pub(crate) fn add_function_to(&mut self, number: usize, methods: &[Method]) {
        let function = self.codes.len();
        for method in methods {
            let new = NewMethod { function, ..self.add_code(number, *method, true) };
            if let Some(defect) = self.repeated_class(number, &new) {
                self.dispatchers[number].defect = Some(defect);
            }
            self.registry.add_method(number, new);
            self.dispatchers[number].preparations.extend(method.preparations.iter().flatten());
        }
        self.dispatchers[number].clear_tables();
    }

    /// The message for a `method` that names a type which two variants of an enum hold.
    fn repeated_class(&self, number: usize, method: &NewMethod) -> Option<String> {
        let inspectors = &self.dispatchers[number].inspectors;
        for (inspector, (class, _)) in inspectors.iter().zip(&method.parameters) {
            if let Some(variants) = &inspector.variants
                && variants.repeated.contains(class)
            {
                return Some(std::format!(
                    "the method `{}` must take the enum, and not a field of its variants: two of them hold a `{}`",
                    method.site.name,
                    class.name.unwrap_or(""),
                ));
            }
        }
        None
    }

    /// Adds the generic fallback of `dispatcher` for one list of type arguments.
    pub(crate) fn add_fallback_instance(
        &mut self,
        dispatcher: DispatcherRef,
        method: Method,
        serves_every_call: bool,
    ) {
        assert!(dispatcher.owns(&method));
        let number = self.number(dispatcher);
        let parameters = method.signature.dispatched();
        let classes: Vec<Class> = parameters.map(|parameter| parameter.class.read()).collect();
        if let Some(known) = self.registry.fallback_instance(number, &classes) {
            known.serves_every_call |= serves_every_call;
            self.codes[known.method.code].serves_every_call |= serves_every_call;
            return;
        }
        let new = self.add_code(number, method, serves_every_call);
        self.registry.add_fallback_instance(number, new, serves_every_call);
        if serves_every_call {
            // A `next_method!()` that failed for want of it may now succeed.
            self.dispatchers[number].plans.clear();
        }
    }

    /// Keeps the code of `method`, and returns what the registry needs to know of it.
    fn add_code(&mut self, number: usize, method: Method, serves_every_call: bool) -> NewMethod {
        let mut parameters = Vec::new();
        for parameter in method.signature.dispatched() {
            assert_eq!(parameter.at, parameters.len());
            let class = parameter.class.read();
            if let Some((bare, auto_traits)) = parameter.bare {
                self.registry.add_with_auto_traits(class, bare(), auto_traits);
            }
            self.add_error_type(parameter.error_type);
            parameters.push((class, parameter.access));
        }
        let code = self.codes.len();
        let Method { site, precedence, .. } = method;
        let new = NewMethod { site, parameters, precedence, function: code, code };
        let written: &[Class] = if site.calls_next_method { new.classes().leak() } else { &[] };
        self.codes.push(Code { method, dispatcher: number, written, serves_every_call });
        new
    }

    pub(crate) fn add_error_type(&mut self, describe: Option<fn() -> ErrorType>) {
        let Some(describe) = describe else { return };
        let error = describe();
        self.error_types.insert(error.class, error);
        let declared = Class::of::<dyn core::error::Error>();
        self.add_vtable(DeclaredVTable { class: error.class, declared, vtable: error.as_error });
    }

    fn add_vtable(&mut self, DeclaredVTable { class, declared, vtable }: DeclaredVTable) {
        self.declared_vtables.insert((class, declared), vtable);
        self.registry.hierarchy.implementations.insert((class, declared));
    }
}
