//! The runs that the current thread is inside.
//!
//! Each miss asks whether the thread is inside a run of its table. To search the whole stack for the
//! answer would make a deep recursion quadratic, so a deep stack gets an index.

use super::super::sync::platform::thread_local;
use core::cell::RefCell;
use foldhash::fast::FixedState;
use std::collections::HashMap;
use std::vec::Vec;

/// How many of the innermost runs are searched before the index is asked.
const SEARCHED: usize = 16;

/// All the runs for one entry of one table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RunId {
    pub table: usize,
    pub serial: u64,
}

/// The runs that a question is about.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Scope {
    Table(usize),
    Entry(RunId),
}

impl RunId {
    #[inline]
    fn scopes(self) -> [Scope; 2] {
        [Scope::Table(self.table), Scope::Entry(self)]
    }
}

struct RunStack {
    /// The runs whose bodies are executing, outermost first.
    runs: Vec<RunId>,
    /// How many of `runs[..indexed]` each scope has, if it has any.
    index: HashMap<Scope, usize, FixedState>,
    indexed: usize,
    /// The runs whose bodies have returned, and whose results are being cloned for the table.
    cloning: Vec<RunId>,
}

thread_local!(static STACK: RefCell<RunStack> = const { RefCell::new(RunStack::new()) });

impl RunStack {
    const fn new() -> Self {
        let index = HashMap::with_hasher(FixedState::with_seed(0));
        Self { runs: Vec::new(), index, indexed: 0, cloning: Vec::new() }
    }

    #[inline]
    fn contains(&mut self, scope: Scope) -> bool {
        self.runs.iter().rev().take(SEARCHED).any(|run| run.scopes().contains(&scope))
            || self.runs.len() > SEARCHED && self.index_contains(scope)
    }

    #[inline]
    fn pop(&mut self) {
        if let Some(run) = self.runs.pop()
            && self.runs.len() < self.indexed
        {
            self.remove_from_index(run);
        }
    }

    #[inline(never)]
    fn index_contains(&mut self, scope: Scope) -> bool {
        for added in self.runs[self.indexed..].iter().flat_map(|run| run.scopes()) {
            *self.index.entry(added).or_default() += 1;
        }
        self.indexed = self.runs.len();
        self.index.contains_key(&scope)
    }

    #[inline(never)]
    fn remove_from_index(&mut self, run: RunId) {
        self.indexed -= 1;
        for scope in run.scopes() {
            match self.index.get_mut(&scope) {
                Some(count) if *count > 1 => *count -= 1,
                _ => _ = self.index.remove(&scope),
            }
        }
    }
}

/// Whether this thread is executing a body in `scope`. A thread that is ending has lost its stack,
/// and assumes so.
#[inline]
pub fn is_inside(scope: Scope) -> bool {
    STACK.try_with(|stack| stack.borrow_mut().contains(scope)).unwrap_or(true)
}

/// Whether this thread is cloning the result of `run`. A thread that is ending assumes so.
pub fn is_cloning(run: RunId) -> bool {
    STACK.try_with(|stack| stack.borrow().cloning.contains(&run)).unwrap_or(true)
}

/// The runs that cannot end while this thread waits. `None` if the thread is ending.
pub fn unfinished_runs() -> Option<Vec<RunId>> {
    let both = |stack: &RunStack| [&stack.runs[..], &stack.cloning].concat();
    STACK.try_with(|stack| both(&stack.borrow())).ok()
}

/// Marks this thread as inside a run for as long as it lives: for a whole body, or for one poll.
pub struct Inside(());

impl Inside {
    #[inline]
    pub fn enter(run: RunId) -> Self {
        _ = STACK.try_with(|stack| stack.borrow_mut().runs.push(run));
        Self(())
    }
}

impl Drop for Inside {
    #[inline]
    fn drop(&mut self) {
        _ = STACK.try_with(|stack| stack.borrow_mut().pop());
    }
}

/// Marks this thread as cloning the result of a run for as long as it lives.
pub struct Cloning(());

impl Cloning {
    #[inline]
    pub fn begin(run: RunId) -> Self {
        _ = STACK.try_with(|stack| stack.borrow_mut().cloning.push(run));
        Self(())
    }
}

impl Drop for Cloning {
    #[inline]
    fn drop(&mut self) {
        _ = STACK.try_with(|stack| stack.borrow_mut().cloning.pop());
    }
}
