//! The runs that the current thread is inside. A caller that waited for one of them would hang.
//!
//! Each miss asks whether the thread is inside a run of its table. To search the whole stack for the
//! answer would make a deep recursion quadratic, so a deep stack gets an index.
//!
//! The destructor of another thread-local may call a cached function after the stack has been
//! destroyed. So every access is a `try_with`, and each question then gets the answer that forbids
//! waiting.

use super::super::sync::platform::thread_local;
use core::cell::RefCell;
use foldhash::fast::FixedState;
use std::collections::HashMap;
use std::vec::Vec;

/// How many of the innermost runs are searched one by one, before the index is asked.
const LINEAR_SEARCH_DEPTH: usize = 16;

/// Identifies a run by the entry that it is to fill. Concurrent runs of one key share an id.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RunId {
    /// The address of the table.
    pub table: usize,
    /// The serial number of the entry in that table.
    pub serial: u64,
}

/// Which runs [`is_inside`] asks about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RunFilter {
    /// Any run of the table at this address.
    Table(usize),
    /// Any run for one entry.
    Entry(RunId),
}

impl RunId {
    #[inline]
    fn matching_filters(self) -> [RunFilter; 2] {
        [RunFilter::Table(self.table), RunFilter::Entry(self)]
    }
}

struct RunStack {
    /// The runs whose bodies are executing, outermost first.
    runs: Vec<RunId>,
    /// For each filter, how many of `runs[..indexed_len]` match it. No count is zero.
    index: HashMap<RunFilter, usize, FixedState>,
    /// How many of `runs` are in the index. It catches up only when asked, so a push hashes nothing.
    indexed_len: usize,
    /// The runs whose bodies have returned, and whose results are being cloned for the table.
    cloning: Vec<RunId>,
}

thread_local!(static STACK: RefCell<RunStack> = const { RefCell::new(RunStack::new()) });

impl RunStack {
    const fn new() -> Self {
        let index = HashMap::with_hasher(FixedState::with_seed(0));
        Self { runs: Vec::new(), index, indexed_len: 0, cloning: Vec::new() }
    }

    #[inline]
    fn contains(&mut self, filter: RunFilter) -> bool {
        let mut innermost = self.runs.iter().rev().take(LINEAR_SEARCH_DEPTH);
        if innermost.any(|run| run.matching_filters().contains(&filter)) {
            return true;
        }
        self.runs.len() > LINEAR_SEARCH_DEPTH && self.index_contains(filter)
    }

    #[inline]
    fn pop(&mut self) {
        let Some(run) = self.runs.pop() else { return };
        let was_indexed = self.runs.len() < self.indexed_len;
        if was_indexed {
            self.remove_from_index(run);
        }
    }

    /// Brings the index up to date, and looks `filter` up in it.
    #[inline(never)]
    fn index_contains(&mut self, filter: RunFilter) -> bool {
        for run in &self.runs[self.indexed_len..] {
            for matching in run.matching_filters() {
                *self.index.entry(matching).or_default() += 1;
            }
        }
        self.indexed_len = self.runs.len();
        self.index.contains_key(&filter)
    }

    #[inline(never)]
    fn remove_from_index(&mut self, run: RunId) {
        self.indexed_len -= 1;
        for filter in run.matching_filters() {
            match self.index.get_mut(&filter) {
                Some(count) if *count > 1 => *count -= 1,
                _ => {
                    self.index.remove(&filter);
                }
            }
        }
    }
}

/// Whether this thread is executing the body of a run that matches `filter`. True if it is exiting.
#[inline]
pub fn is_inside(filter: RunFilter) -> bool {
    STACK.try_with(|stack| stack.borrow_mut().contains(filter)).unwrap_or(true)
}

/// Whether this thread is cloning the result of `run`. True if it is exiting.
pub fn is_cloning(run: RunId) -> bool {
    STACK.try_with(|stack| stack.borrow().cloning.contains(&run)).unwrap_or(true)
}

/// The runs that cannot end while this thread waits. `None` if it is exiting.
pub fn unfinished_runs() -> Option<Vec<RunId>> {
    let runs = STACK.try_with(|stack| {
        let stack = stack.borrow();
        [stack.runs.as_slice(), stack.cloning.as_slice()].concat()
    });
    runs.ok()
}

/// Marks this thread as inside a run for as long as it lives: for a sync body, or for one poll.
pub struct InsideGuard(());

impl InsideGuard {
    #[inline]
    pub fn new(run: RunId) -> Self {
        _ = STACK.try_with(|stack| stack.borrow_mut().runs.push(run));
        Self(())
    }
}

impl Drop for InsideGuard {
    #[inline]
    fn drop(&mut self) {
        _ = STACK.try_with(|stack| stack.borrow_mut().pop());
    }
}

/// Marks this thread as cloning the result of a run for as long as it lives.
pub struct CloningGuard(());

impl CloningGuard {
    #[inline]
    pub fn new(run: RunId) -> Self {
        _ = STACK.try_with(|stack| stack.borrow_mut().cloning.push(run));
        Self(())
    }
}

impl Drop for CloningGuard {
    #[inline]
    fn drop(&mut self) {
        _ = STACK.try_with(|stack| stack.borrow_mut().cloning.pop());
    }
}
