//! What a call does when the first look at the table finds no target for it.
#![allow(unsafe_code)]

mod inputs;

pub use self::inputs::SlowPathInputs;
use super::descriptor::DispatcherRef;
use super::guarded_call::{ErasedCall, Purpose, Scratches, SlowCall};
use super::new_value::NewValue;
use super::plan::{CachedPlan, Choice, Node, Outcome};
use super::plan_store::{Found, StoredPlan};
use super::planning::Instance;
use super::startup::lock;
use super::state::DispatchState;
use super::walking::{walk, walk_from_accessor, walk_from_guard, walk_or_raise, walk_plain_guards};
use crate::dispatch::raw::cache::cache_entry::{CacheEntry, Miss};
use crate::dispatch::raw::cache::call_target::{CallTarget, Context};
use crate::dispatch::raw::erased::ownership::ErasedPtr;
use crate::dispatch::raw::erased::pointers::Key;
use crate::dispatch::raw::erased::raw_word::RawWord;
use crate::dispatch::raw::params::layout::ErasedArguments;
use crate::dispatch::resolution::{MAX_DISPATCHED, Site};
use std::vec::Vec;

/// The plan in an entry of a table of calls, if that is no target.
#[inline]
fn plan_in(entry: CacheEntry<Context>) -> Option<&'static StoredPlan> {
    // SAFETY: the detail of an entry without a thunk is a plan, or absent.
    let as_plan = unsafe { CacheEntry::<StoredPlan>::from_word(entry.to_word()) };
    if entry.has_thunk() { None } else { as_plan.detail() }
}

/// Goes on with a plain call, after the first look has missed.
///
/// # Safety
/// As for [`DispatcherRef::find_slowly`], and `miss` is from the keys of these arguments.
#[cold]
#[inline(never)]
#[track_caller]
pub(crate) unsafe fn find_or_raise(
    miss: Miss<Context>,
    arguments: ErasedArguments,
    dispatcher: fn() -> DispatcherRef,
    scratches: Scratches,
    instance: Option<Instance>,
) -> CallTarget {
    // Each branch ends in a jump, so that a walk pays for no register that the search would need.
    // SAFETY: passed on to the caller.
    unsafe {
        match plan_in(miss.entry()).and_then(|plan| plan.tree) {
            Some(tree) => match tree.root {
                _ if tree.has_only_plain_guards => walk_plain_guards(&tree.root, arguments),
                Node::Guard { .. } => walk_from_guard(&tree.root, arguments),
                _ if tree.keeps_answers => walk_or_raise(&tree.root, arguments),
                _ => walk_from_accessor(&tree.root, arguments),
            },
            None => search_or_raise(miss, arguments, dispatcher, scratches, instance),
        }
    }
}

#[inline(never)]
#[track_caller]
unsafe fn search_or_raise(
    miss: Miss<Context>,
    arguments: ErasedArguments,
    dispatcher: fn() -> DispatcherRef,
    scratches: Scratches,
    instance: Option<Instance>,
) -> CallTarget {
    let call = SlowCall { arguments, purpose: Purpose::Call };
    // SAFETY: as for `find_or_raise`.
    match unsafe { find(miss, call, dispatcher, scratches, instance) } {
        Ok(target) => target,
        Err(error) => error.raise(),
    }
}

/// The fields of [`SlowPathInputs`] come apart, or a hit would store that struct too.
///
/// # Safety
/// As for [`find_or_raise`], and the call has all its arguments.
#[cold]
#[inline(never)]
pub(crate) unsafe fn find(
    miss: Miss<Context>,
    mut call: SlowCall,
    dispatcher: fn() -> DispatcherRef,
    scratches: Scratches,
    instance: Option<Instance>,
) -> Outcome {
    let dispatcher = dispatcher();
    let mut entry = miss.entry();
    // SAFETY: passed on to the caller. An entry that is found by these keys is for these types.
    unsafe {
        if plan_in(entry).is_none() {
            // In a large table, some entries have lost their slot to another.
            let mut keys = [Key::NONE; MAX_DISPATCHED];
            let count = call.arguments.write_keys(&mut keys);
            entry = dispatcher.cache.targets.search(&keys[..count]).unwrap_or(CacheEntry::VACANT);
            if entry.has_thunk() {
                return Ok(CallTarget::new(entry));
            }
        }
        match plan_in(entry).map(StoredPlan::get).as_deref() {
            Some(CachedPlan::Choose(Choice { tree: Some(tree), .. })) => {
                walk(&tree.root, call.arguments).map_err(Clone::clone)
            }
            Some(CachedPlan::Choose(choice)) if choice.is_light => {
                choice.decide_lightly(call.arguments)
            }
            Some(plan) => carry_out(plan, &mut call, scratches)
                .unwrap_or_else(|| dispatcher.find_slowly(&mut call, scratches, instance)),
            None => dispatcher.find_slowly(&mut call, scratches, instance),
        }
    }
}

impl DispatcherRef {
    pub(crate) fn cached(self, keys: &[Key]) -> Option<Found> {
        let Some(entry) = self.cache.targets.search(keys) else {
            return Some(Found::Plan(self.cache.plans.search(keys)?.detail()?.get()));
        };
        match plan_in(entry) {
            Some(plan) => Some(Found::Plan(plan.get())),
            // SAFETY: it has a thunk.
            None => Some(Found::Target(unsafe { CallTarget::new(entry) })),
        }
    }

    #[inline]
    fn cached_or_else(self, keys: &[Key], plan: impl FnOnce(&mut DispatchState) -> Found) -> Found {
        self.cached(keys).unwrap_or_else(|| {
            let mut state = lock();
            // Another thread may have got here first, or have been rearranging the table.
            self.cached(keys).unwrap_or_else(|| plan(&mut state))
        })
    }

    /// Replaces each argument that is a box with its contents, also when the call fails.
    ///
    /// # Safety
    /// `call` has the declared arguments of this dispatcher, and `instance` is for their types.
    #[cold]
    #[inline(never)]
    pub(crate) unsafe fn find_slowly(
        self,
        call: &mut dyn ErasedCall,
        scratches: Scratches,
        instance: Option<Instance>,
    ) -> Outcome {
        // Only `apply` can have more arguments than fit on the stack.
        let mut few = [Key::NONE; MAX_DISPATCHED];
        let mut many = Vec::new();
        let keys = few.get_mut(..call.count()).unwrap_or_else(|| {
            many.resize(call.count(), Key::NONE);
            &mut many
        });
        loop {
            // SAFETY: passed on to the caller. A plan that is found by these keys is for these types.
            let outcome = unsafe {
                keys.iter_mut().enumerate().for_each(|(at, key)| *key = call.key(at));
                match self.cached_or_else(keys, |state| state.plan_call(self, call, keys, instance))
                {
                    Found::Target(target) => return Ok(target),
                    Found::Plan(plan) => carry_out(&plan, call, scratches),
                }
            };
            if let Some(outcome) = outcome {
                return outcome;
            }
        }
    }

    /// Finds what `next_method!()` runs where that was not planned with the running method.
    ///
    /// # Safety
    /// `running` is of this dispatcher. Each argument of `call` is the one in `new_values`, or else the
    /// one that `running` was planned for.
    #[cold]
    #[inline(never)]
    pub(crate) unsafe fn find_next(
        self,
        site: &'static Site,
        running: Option<&'static Context>,
        new_values: &[Option<NewValue>],
        call: &mut dyn ErasedCall,
    ) -> Outcome {
        // Longer than the keys of any call of this dispatcher, so that the two never meet in the table.
        let mut keys = [Key::NONE; 1 + 2 * MAX_DISPATCHED];
        keys[0] = running.map_or(Key::from_static(site), Key::from_static);
        for (at, new_value) in new_values.iter().enumerate() {
            if let Some(NewValue { pointer, describe }) = *new_value {
                keys[1 + 2 * at] = Key(RawWord(describe as *const ()));
                keys[2 + 2 * at] = Key::from_metadata(pointer.meta);
            }
        }
        let keys = &keys[..=2 * new_values.len()];
        // SAFETY: passed on to the caller. A plan that is found by these keys is for these types.
        unsafe {
            match self.cached_or_else(keys, |state| {
                state.plan_next(self, site, running, new_values, keys)
            }) {
                Found::Target(target) => Ok(target),
                Found::Plan(plan) => {
                    carry_out(&plan, call, &mut []).expect("only a call opens boxes")
                }
            }
        }
    }
}

/// Does what `plan` says. Gives `None` if that has opened a box, so that the call must be looked up again.
///
/// # Safety
/// `plan` was made for the dispatcher of `call`, and for the types of its arguments.
unsafe fn carry_out(
    plan: &CachedPlan,
    call: &mut dyn ErasedCall,
    scratches: Scratches,
) -> Option<Outcome> {
    // SAFETY: passed on to the caller. The contents of a box have the access and auto traits of the box.
    unsafe {
        match plan {
            CachedPlan::Settled(outcome) => Some(outcome.clone()),
            CachedPlan::Choose(choice) => Some(choice.decide(call, scratches)),
            CachedPlan::Around { check, .. } if call.wants_errors() => {
                Some(check.decide(call, scratches))
            }
            CachedPlan::Around { first, .. } => Some(Ok(*first)),
            CachedPlan::Open { position, opening, otherwise } => {
                let outer = call.erased(*position);
                let Some(pointer) = opening.open(outer) else {
                    let otherwise =
                        otherwise.as_ref().expect("a box that may stay shut has a plan");
                    return carry_out(otherwise, call, scratches);
                };
                call.replace(*position, ErasedPtr { pointer, ..outer });
                None
            }
        }
    }
}
