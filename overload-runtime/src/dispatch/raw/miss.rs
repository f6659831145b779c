//! The slow path: what a call does when the first look at the table finds no step for it.

use super::description::{Method, Source};
use super::evidence::{Known, Opening, Upcast};
use super::global::lock;
use super::identify::Fresh;
use super::plan::{Call, Outcome, Plan, Scratches};
use super::plan_store::PlanRef;
use super::pointer::Held;
use super::publish::{Publisher, Running};
use super::step::Step;
use super::word::{Wide, Word};
use super::world::World;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::registry::Candidate;
use crate::dispatch::resolution::{
    Entry, Kind, MAX_DISPATCHED, MethodRole, Mode, Need, Site, View,
};
use std::boxed::Box;
use std::vec::Vec;

/// What only some dispatchers bring to a call.
pub struct Extras<'a, 'b> {
    /// For each argument, where its conversion goes.
    pub scratches: Scratches<'a, 'b>,
    pub instance: Option<Instance>,
}

/// Names the type arguments of a call, and gives the fallback for them.
type Instance = fn(&mut World) -> Option<Method>;

impl Extras<'_, '_> {
    #[inline]
    pub fn none() -> Self {
        Self { scratches: &mut [], instance: None }
    }
}

/// A step from the table of steps, or else a plan.
pub(super) type Found = Result<Step, PlanRef>;

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn find_or_raise(
    source: fn() -> Source,
    call: &mut dyn Call,
    scratches: Scratches,
    instance: Option<Instance>,
) -> Step {
    match source().find_slowly(call, scratches, instance) {
        Ok(step) => step,
        Err(error) => error.raise(),
    }
}

impl Source {
    pub(super) fn cached(self, keys: &[Word]) -> Option<Found> {
        let plan = || Some(self.core.plans.search(keys)?.detail()?.get());
        self.core.steps.search(keys).map(|row| Ok(Step::new(row))).or_else(|| plan().map(Err))
    }

    pub(super) fn has_guards(self) -> bool {
        lock().planner(self).methods.all().any(Entry::is_guarded)
    }

    /// Replaces each argument that is a box with its contents, also when the call fails.
    #[cold]
    #[inline(never)]
    pub(super) fn find_slowly(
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
    pub(super) fn find_next(
        self,
        site: &'static Site,
        running: Option<Step>,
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
fn carry_out(plan: &Plan, call: &mut dyn Call, scratches: Scratches) -> Option<Outcome> {
    match plan {
        Plan::Settled(outcome) => Some(outcome.clone()),
        Plan::Choose(choice) => Some(choice.decide(call, scratches)),
        Plan::Around { check, .. } if call.wants_errors() => Some(check.decide(call, scratches)),
        Plan::Around { first, .. } => Some(Ok(*first)),
        Plan::Open { position, opening, otherwise } => {
            let outer = call.held(*position);
            // SAFETY: the plan was found by the key of this argument, which stands for the box (fact 1).
            let Some(wide) = (unsafe { opening.open(outer) }) else {
                let otherwise = otherwise.as_ref().expect("a box that may stay shut has a plan");
                return carry_out(otherwise, call, scratches);
            };
            call.replace(*position, Held { wide, ..outer });
            None
        }
    }
}

impl World {
    pub(super) fn plan_call(
        &mut self,
        source: Source,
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
            let argument = Wide { meta: *key, ..call.held(at).wide };
            let (mut view, known) = self.identify(number, at, argument);
            view.subject.is_type_of_call = true;
            // SAFETY: that is the argument of a running call at this position, with its key.
            let opening = unsafe { self.opening(number, at, view.subject.class, argument) };
            openings.extend(opening.map(|opening| (at, opening)));
            arguments.push((view, known));
        }
        if self.declared_vtables.len() > vtable_count {
            // A `next_method!()` that failed for want of this vtable may now succeed.
            self.caches[number].plans.clear();
        }
        let mut publisher = Publisher::new(self, source, arguments, None);
        if openings.is_empty() {
            return publisher.publish(keys);
        }
        let always_opens = |opening: &Opening| matches!(opening.upcast, Upcast::Coercions(_));
        let may_stay_shut = !openings.iter().any(|(_, opening)| always_opens(opening));
        let mut plan = may_stay_shut.then(|| publisher.plan(&[]));
        for (position, opening) in openings {
            plan = Some(Plan::Open { position, opening, otherwise: plan.map(Box::new) });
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
        argument: Wide,
    ) -> Option<Opening> {
        let position = self.registry.indexed(dispatcher).declaration.positions.get(at)?;
        if position.kind != Kind::Object || matches!(position.mode, Mode::Rc | Mode::Arc) {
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
        source: Source,
        site: &'static Site,
        running: Option<Step>,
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
            view.subject.is_type_of_call = old.is_some_and(|(old, _)| {
                old.subject.is_type_of_call && old.subject.class == view.subject.class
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
        Publisher::new(self, source, arguments, Some(running)).publish(keys)
    }

    /// The entry of the function at `site`. One with a list may be called with a type that it lacks.
    fn called_directly(
        &self,
        dispatcher: usize,
        site: &'static Site,
        fresh: &[Option<Fresh>],
    ) -> Entry {
        let methods = self.registry.indexed(dispatcher).methods;
        let mut at_site = methods.all().filter(|it| it.site == site && !it.is_mirror).peekable();
        let function = at_site.peek().map_or(usize::MAX, |it| it.function);
        let parameters =
            fresh.iter().flatten().map(|fresh| ((fresh.describe)().class, Need::Read)).collect();
        let written = Candidate { site, parameters, precedence: 0, function, code: usize::MAX };
        let written = self.registry.entry(dispatcher, &written);
        at_site.find(|it| it.classes().eq(written.classes())).cloned().unwrap_or(written)
    }
}
