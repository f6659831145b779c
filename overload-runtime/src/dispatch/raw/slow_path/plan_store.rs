//! The cache of the plans of one dispatcher.
//!
//! A call reads a plan without a lock and runs guards meanwhile, so a plan that readers reach by a
//! plain reference can never be freed. That would leak a plan for each method that is added at run
//! time. So only the first few plans for one list of keys are permanent, and later ones are
//! reference-counted, which costs a call four atomic operations.
//!
//! Trusted: in a table of calls, the detail of an entry without a thunk is a [`StoredPlan`], whose
//! `tree` is that of its own plan.

use super::plan::{CachedPlan, Tree};
use crate::dispatch::hierarchy::Map;
use crate::dispatch::raw::cache::call_target::{CallTarget, Context};
use crate::dispatch::raw::cache::entries::CacheEntries;
use crate::dispatch::raw::cache::table::Table;
use crate::dispatch::raw::cache::words::Column;
use crate::dispatch::raw::cache::writer::Writer;
use crate::dispatch::raw::erased::pointers::{DataPtr, Key, Metadata};
use core::ops::Deref;
use std::boxed::Box;
use std::sync::{Arc, PoisonError, RwLock};
use std::vec::Vec;

/// How many plans for one list of keys are permanent.
const MAX_PERMANENT: usize = 4;

/// A plan as the table holds it.
pub struct StoredPlan {
    /// The tree of a permanent choice, which spares a plain call the look into the plan.
    pub tree: Option<&'static Tree>,
    storage: Storage,
}

enum Storage {
    Permanent(&'static CachedPlan),
    Replaceable(&'static RwLock<Arc<CachedPlan>>),
}

/// A plan as a call holds it.
pub enum PlanRef {
    Permanent(&'static CachedPlan),
    Counted(Arc<CachedPlan>),
}

/// What the caches of a dispatcher have for one list of keys.
pub enum Found {
    Target(CallTarget),
    Plan(PlanRef),
}

impl StoredPlan {
    fn permanent(plan: CachedPlan) -> Self {
        let plan = leak(plan);
        let tree = match plan {
            CachedPlan::Choose(choice) => choice.tree.as_deref(),
            _ => None,
        };
        Self { tree, storage: Storage::Permanent(plan) }
    }

    fn replaceable(plan: CachedPlan) -> Self {
        let current = leak(RwLock::new(Arc::new(plan)));
        Self { tree: None, storage: Storage::Replaceable(current) }
    }

    #[inline]
    pub fn get(&'static self) -> PlanRef {
        match self.storage {
            Storage::Permanent(plan) => PlanRef::Permanent(plan),
            Storage::Replaceable(current) => {
                let current = current.read().unwrap_or_else(PoisonError::into_inner);
                PlanRef::Counted(Arc::clone(&current))
            }
        }
    }
}

impl Deref for PlanRef {
    type Target = CachedPlan;

    #[inline]
    fn deref(&self) -> &CachedPlan {
        match self {
            Self::Permanent(plan) => plan,
            Self::Counted(plan) => plan,
        }
    }
}

/// What has been stored for one list of keys.
#[derive(Default)]
struct History {
    count: usize,
    latest: Option<&'static StoredPlan>,
}

/// The one writer of a table of plans.
pub struct PlanStore {
    table: Writer<StoredPlan>,
    histories: Map<Vec<Key>, History>,
}

impl PlanStore {
    pub fn new(table: &'static Table<StoredPlan>) -> Self {
        Self { table: Writer::new(table), histories: Map::default() }
    }

    /// Enters the plan of a `next_method!()` under `keys`, which are not in the table.
    pub fn insert(
        &mut self,
        keys: &[Key],
        plan: CachedPlan,
        entries: &mut CacheEntries,
    ) -> PlanRef {
        let stored = self.store(keys, plan);
        self.table.insert(entries.add(Some(stored), None, &columns(keys)));
        stored.get()
    }

    /// Enters the plan of a call into `calls`, where the call's first look finds it.
    pub fn insert_into(
        &mut self,
        calls: &mut Writer<Context>,
        keys: &[Key],
        plan: CachedPlan,
        entries: &mut CacheEntries,
    ) -> PlanRef {
        let stored = self.store(keys, plan);
        calls.insert(entries.add_without_thunk(DataPtr::new(stored), &columns(keys)));
        stored.get()
    }

    fn store(&mut self, keys: &[Key], plan: CachedPlan) -> &'static StoredPlan {
        let history = self.histories.get_or_default(keys.to_vec());
        let stored: &'static StoredPlan = match history.latest {
            Some(stored @ StoredPlan { storage: Storage::Replaceable(current), .. }) => {
                *current.write().unwrap_or_else(PoisonError::into_inner) = Arc::new(plan);
                stored
            }
            _ if history.count < MAX_PERMANENT => leak(StoredPlan::permanent(plan)),
            _ => leak(StoredPlan::replaceable(plan)),
        };
        *history = History { count: history.count.saturating_add(1), latest: Some(stored) };
        stored
    }

    pub fn clear(&mut self) {
        self.table.clear();
    }
}

fn columns(keys: &[Key]) -> Vec<Column> {
    keys.iter().map(|key| Column { key: *key, offset: 0, meta: Metadata::NONE }).collect()
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
