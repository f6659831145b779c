//! The slow path: what a call does when the first look at the table finds no step for it.

use super::description::{Method, Source};
use super::global::lock;
use super::identify::Fresh;
use super::plan::{Call, Outcome, Plan, Scratches};
use super::pointer::Held;
use super::publish::Publisher;
use super::step::Step;
use super::word::{Wide, Word};
use super::world::World;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::registry::Candidate;
use crate::dispatch::resolution::{Entry, Kind, MAX_DISPATCHED, Mode, Need, Site};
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

type Found = Result<Step, &'static Plan>;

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
        let plan = || self.core.plans.search(keys)?.detail();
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
            match self.cached(keys).unwrap_or_else(|| lock().plan_call(self, call, keys, instance))
            {
                Ok(step) => return Ok(step),
                Err(Plan::Settled(outcome)) => return outcome.clone(),
                Err(Plan::Choose(choice)) => return choice.decide(call, scratches),
                Err(Plan::Open { position, opener, coercions }) => {
                    let outer = call.held(*position);
                    let Wide { data, meta } = opener.open(outer);
                    let meta = coercions.iter().fold(meta, |meta, up| up.apply(meta));
                    call.replace(*position, Held { wide: Wide { data, meta }, ..outer });
                }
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
        match self
            .cached(keys)
            .unwrap_or_else(|| lock().plan_next(self, site, running, fresh, keys))
        {
            Ok(step) => Ok(step),
            Err(Plan::Settled(outcome)) => outcome.clone(),
            Err(Plan::Choose(choice)) => choice.decide(call, &mut []),
            Err(Plan::Open { .. }) => unreachable!("only a call opens boxes"),
        }
    }
}

impl World {
    /// What has already been planned for `keys`, in the tables or withheld from them.
    fn planned(&mut self, source: Source, keys: &[Word]) -> Option<Found> {
        let number = self.number(source);
        source.cached(keys).or_else(|| self.caches[number].withheld.get(keys).copied().map(Err))
    }

    pub(super) fn plan_call(
        &mut self,
        source: Source,
        call: &dyn Call,
        keys: &[Word],
        instance: Option<Instance>,
    ) -> Found {
        // Another thread may have got here first, or have been rearranging the table.
        if let Some(found) = self.planned(source, keys) {
            return found;
        }
        let number = self.number(source);
        if let Some(method) = instance.and_then(|instance| instance(self)) {
            assert!((method.source)().family == source.family);
            let classes = method
                .signature
                .dispatched()
                .map(|parameter| parameter.class.read())
                .collect::<Vec<_>>();
            if !self.registry.has_fallback_instance(number, &classes) {
                let candidate = self.candidate(method);
                self.registry.add_fallback_instance(number, candidate);
                // A `next_method!()` that failed for want of it may now succeed.
                self.caches[number].clear_plans();
            }
        }
        self.registry.planner(number);
        let seen = self.seen.len();
        let identify = |(at, key): (usize, &Word)| {
            self.identify(number, at, Wide { meta: *key, ..call.held(at).wide })
        };
        let arguments: Vec<_> = keys.iter().enumerate().map(identify).collect();
        if self.seen.len() > seen {
            // A `next_method!()` that failed for want of this vtable may now succeed.
            self.caches[number].clear_plans();
        }
        let open = arguments
            .iter()
            .enumerate()
            .find_map(|(at, it)| self.opening(number, at, it.0.subject.class));
        let publisher = Publisher::new(self, source, arguments, None);
        match open {
            Some(plan) => Err(publisher.keep(plan, keys)),
            None => publisher.publish(keys),
        }
    }

    /// The plan for an argument that is a boxed trait object.
    fn opening(&self, dispatcher: usize, at: usize, class: Class) -> Option<Plan> {
        let position = self.registry.indexed(dispatcher).declaration.positions.get(at)?;
        if position.kind != Kind::Object || matches!(position.mode, Mode::Rc | Mode::Arc) {
            return None;
        }
        let own = self.caches[dispatcher].inspectors[at].own_box;
        let (opener, coercions) = match class == own.of {
            true => (own, Vec::new()),
            false => self.box_under_any(class).filter(|_| position.declared == Class::any())?,
        };
        Some(Plan::Open { position: at, opener, coercions })
    }

    fn plan_next(
        &mut self,
        source: Source,
        site: &'static Site,
        running: Option<Step>,
        fresh: &[Option<Fresh>],
        keys: &[Word],
    ) -> Found {
        if let Some(found) = self.planned(source, keys) {
            return found;
        }
        let number = self.number(source);
        self.registry.planner(number);
        let argument = |(at, fresh): (usize, &Option<Fresh>)| match (fresh, running) {
            (Some(fresh), _) => self.identify_fresh(number, at, *fresh),
            (None, running) => {
                running.expect("without a frame all is fresh").context().views[at].clone()
            }
        };
        let arguments = fresh.iter().enumerate().map(argument).collect();
        let method = match running {
            Some(step) => step.context().method.clone(),
            None => self.called_directly(number, site, fresh),
        };
        Publisher::new(self, source, arguments, Some(&method)).publish(keys)
    }

    /// The entry of the function at `site`. One with a list may be called with a type that it lacks.
    fn called_directly(
        &self,
        dispatcher: usize,
        site: &'static Site,
        fresh: &[Option<Fresh>],
    ) -> Entry {
        let parameters =
            fresh.iter().flatten().map(|fresh| ((fresh.describe)().class, Need::Read)).collect();
        let written = Candidate { site, parameters, precedence: 0, instance: 0, code: usize::MAX };
        let written = self.registry.entry(dispatcher, &written);
        let is_it =
            |it: &&Entry| it.site == site && !it.is_mirror && it.classes().eq(written.classes());
        self.registry.indexed(dispatcher).methods.all().find(is_it).cloned().unwrap_or(written)
    }
}
