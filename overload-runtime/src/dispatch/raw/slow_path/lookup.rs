//! The slow path: what a call does when the first look at the table finds no step for it.

use super::descriptor::{DispatcherRef, Method};
use super::guarded_call::{CachedPlan, Call, Outcome, Scratches};
use super::identify::Fresh;
use super::link::{Linker, Running};
use super::plan_store::PlanRef;
use super::startup::lock;
use super::state::DispatchState;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::erased::casts::{Known, Opening, Upcast};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::registry::NewMethod;
use crate::dispatch::resolution::{
    Access, DeclaredKind, MAX_DISPATCHED, MethodEntry, MethodRole, PointerMode, Site, View,
};
use std::boxed::Box;
use std::vec::Vec;

/// What only some dispatchers bring to a call.
pub struct SlowPathInputs<'a, 'b> {
    /// For each argument, where its conversion goes.
    pub scratches: Scratches<'a, 'b>,
    pub instance: Option<Instance>,
}

/// Names the type arguments of a call, and gives the fallback for them.
type Instance = fn(&mut DispatchState) -> Option<Method>;

impl SlowPathInputs<'_, '_> {
    #[inline]
    pub fn none() -> Self {
        Self { scratches: &mut [], instance: None }
    }
}

/// A step from the table of steps, or else a plan.
pub(crate) type Found = Result<CallTarget, PlanRef>;

#[cold]
#[inline(never)]
#[track_caller]
pub(crate) fn find_or_raise(
    source: fn() -> DispatcherRef,
    call: &mut dyn Call,
    scratches: Scratches,
    instance: Option<Instance>,
) -> CallTarget {
    match source().find_slowly(call, scratches, instance) {
        Ok(step) => step,
        Err(error) => error.raise(),
    }
}

impl DispatcherRef {
    pub(crate) fn cached(self, keys: &[Word]) -> Option<Found> {
        let plan = || Some(self.core.plans.search(keys)?.detail()?.get());
        self.core.steps.search(keys).map(|row| Ok(CallTarget::new(row))).or_else(|| plan().map(Err))
    }

    pub(crate) fn has_guards(self) -> bool {
        lock().planner(self).methods.all().any(MethodEntry::is_guarded)
    }

    /// Replaces each argument that is a box with its contents, also when the call fails.
    #[cold]
    #[inline(never)]
    pub(crate) fn find_slowly(
        self,
        call: &mut dyn Call,
        scratches: Scratches,
        instance: Option<Instance>,
    ) -> Outcome {
        let (mut few, mut many) = ([Word::NONE; MAX_DISPATCHED], Vec::new());
        let keys = few.get_mut(..call.count()).unwrap_or_else(|| {
            many.resize(call.count(), Word::NONE);
            &mut many
        });
        loop {
            keys.iter_mut().enumerate().for_each(|(at, key)| *key = call.key(at));
            let found =
                self.cached(keys).unwrap_or_else(|| lock().plan_call(self, call, keys, instance));
            let outcome = match found {
                Ok(step) => return Ok(step),
                Err(plan) => carry_out(&plan, call, scratches),
            };
            if let Some(outcome) = outcome {
                return outcome;
            }
        }
    }

    /// Finds what `next_method!()` runs where that was not planned with the running method.
    #[cold]
    #[inline(never)]
    pub(crate) fn find_next(
        self,
        site: &'static Site,
        running: Option<CallTarget>,
        fresh: &[Option<Fresh>],
        call: &mut dyn Call,
    ) -> Outcome {
        // Longer than the keys of any call, so that the two never meet in the table.
        let mut keys = [Word::NONE; 1 + 2 * MAX_DISPATCHED];
        keys[0] = running.map_or(Word::to(site), |step| step.0.word());
        for (at, fresh) in fresh.iter().enumerate() {
            if let Some(fresh) = fresh {
                [keys[1 + 2 * at], keys[2 + 2 * at]] =
                    [Word::of_function(fresh.describe), fresh.key];
            }
        }
        let keys = &keys[..=2 * fresh.len()];
        let found =
            self.cached(keys).unwrap_or_else(|| lock().plan_next(self, site, running, fresh, keys));
        found.or_else(|plan| carry_out(&plan, call, &mut []).expect("only a call opens boxes"))
    }
}

/// Does what `plan` says for the arguments that it was found by. Gives `None` if that has opened a
/// box, so that the call must be looked up again.
fn carry_out(plan: &CachedPlan, call: &mut dyn Call, scratches: Scratches) -> Option<Outcome> {
    match plan {
        CachedPlan::Settled(outcome) => Some(outcome.clone()),
        CachedPlan::Choose(choice) => Some(choice.decide(call, scratches)),
        CachedPlan::Around { check, .. } if call.wants_errors() => {
            Some(check.decide(call, scratches))
        }
        CachedPlan::Around { first, .. } => Some(Ok(*first)),
        CachedPlan::Open { position, opening, otherwise } => {
            let outer = call.held(*position);
            // SAFETY: the plan was found by the key of this argument, which stands for the box (fact 1).
            let Some(wide) = (unsafe { opening.open(outer) }) else {
                let otherwise = otherwise.as_ref().expect("a box that may stay shut has a plan");
                return carry_out(otherwise, call, scratches);
            };
            call.replace(*position, ErasedPtr { wide, ..outer });
            None
        }
    }
}

impl DispatchState {
    pub(crate) fn plan_call(
        &mut self,
        source: DispatcherRef,
        call: &dyn Call,
        keys: &[Word],
        instance: Option<Instance>,
    ) -> Found {
        // Another thread may have got here first, or have been rearranging the table.
        if let Some(found) = source.cached(keys) {
            return found;
        }
        let number = self.number(source);
        self.planner(source);
        if let Some(method) = instance.and_then(|instance| instance(self)) {
            self.add_fallback_instance(source, method, self.caches[number].shares_instances);
        }
        let vtable_count = self.declared_vtables.len();
        let mut arguments: Vec<(View, Known)> = Vec::new();
        let mut openings = Vec::new();
        for (at, key) in keys.iter().enumerate() {
            let argument = FatPtr { meta: *key, ..call.held(at).wide };
            let (mut view, known) = self.identify(number, at, argument);
            view.runtime_type.is_type_of_call = true;
            // SAFETY: that is the argument of a running call at this position, with its key.
            let opening = unsafe { self.opening(number, at, view.runtime_type.class, argument) };
            openings.extend(opening.map(|opening| (at, opening)));
            arguments.push((view, known));
        }
        if self.declared_vtables.len() > vtable_count {
            // A `next_method!()` that failed for want of this vtable may now succeed.
            self.caches[number].plans.clear();
        }
        let mut publisher = Linker::new(self, source, arguments, None);
        if openings.is_empty() {
            return publisher.publish(keys);
        }
        let always_opens = |opening: &Opening| matches!(opening.upcast, Upcast::Coercions(_));
        let may_stay_shut = !openings.iter().any(|(_, opening)| always_opens(opening));
        let mut plan = may_stay_shut.then(|| publisher.plan(&[]));
        for (position, opening) in openings {
            plan = Some(CachedPlan::Open { position, opening, otherwise: plan.map(Box::new) });
        }
        Err(publisher.keep(plan.expect("there is an opening"), keys))
    }

    /// How to open an argument of the type `class`, if that is a boxed trait object.
    ///
    /// # Safety
    /// `argument` is alive, came as the declared type, and has its key for a vtable.
    unsafe fn opening(
        &self,
        dispatcher: usize,
        at: usize,
        class: Class,
        argument: FatPtr,
    ) -> Option<Opening> {
        let position = self.registry.indexed(dispatcher).declaration.positions.get(at)?;
        if position.kind != DeclaredKind::Object
            || matches!(position.mode, PointerMode::Rc | PointerMode::Arc)
        {
            return None;
        }
        let opener = self.caches[dispatcher].inspectors[at].own_box;
        if class == opener.of {
            return Some(Opening { opener, upcast: Upcast::Coercions(Vec::new()) });
        }
        if position.declared != Class::any() {
            return None;
        }
        // SAFETY: the declared type is `dyn Any`.
        unsafe { self.box_under_any(argument) }
    }

    fn plan_next(
        &mut self,
        source: DispatcherRef,
        site: &'static Site,
        running: Option<CallTarget>,
        fresh: &[Option<Fresh>],
        keys: &[Word],
    ) -> Found {
        if let Some(found) = source.cached(keys) {
            return found;
        }
        let number = self.number(source);
        self.planner(source);
        let argument = |(at, fresh): (usize, &Option<Fresh>)| {
            let old = running.map(|step| &step.context().views[at]);
            let Some(fresh) = fresh else {
                return old.expect("without a frame all is fresh").clone();
            };
            let (mut view, known) = self.identify_fresh(number, at, *fresh);
            view.runtime_type.is_type_of_call = old.is_some_and(|(old, _)| {
                old.runtime_type.is_type_of_call
                    && old.runtime_type.class == view.runtime_type.class
            });
            (view, known)
        };
        let arguments = fresh.iter().enumerate().map(argument).collect();
        let method = match running {
            Some(step) => step.context().method.clone(),
            None => self.called_directly(number, site, fresh),
        };
        let resumes_call = site.role == MethodRole::Around && fresh.iter().all(Option::is_none);
        let running = Running { method, resumes_call };
        Linker::new(self, source, arguments, Some(running)).publish(keys)
    }

    /// The entry of the function at `site`. One with a list may be called with a type that it lacks.
    fn called_directly(
        &self,
        dispatcher: usize,
        site: &'static Site,
        fresh: &[Option<Fresh>],
    ) -> MethodEntry {
        let methods = self.registry.indexed(dispatcher).methods;
        let mut at_site = methods.all().filter(|it| it.site == site && !it.is_swapped).peekable();
        let function = at_site.peek().map_or(usize::MAX, |it| it.function);
        let parameters =
            fresh.iter().flatten().map(|fresh| ((fresh.describe)().class, Access::Read)).collect();
        let written = NewMethod { site, parameters, precedence: 0, function, code: usize::MAX };
        let written = self.registry.entry(dispatcher, &written);
        at_site.find(|it| it.classes().eq(written.classes())).cloned().unwrap_or(written)
    }
}
