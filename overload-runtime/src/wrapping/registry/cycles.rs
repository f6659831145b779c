//! Which threads make the entries of which registries, and which wait for them.
//!
//! A `OnceLock` blocks for ever if its initializer needs its value, be that directly, through another
//! registry, or through a second thread that is making that one. A read that would do so panics here.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::vec::Vec;

#[derive(Clone, Copy, PartialEq)]
enum Activity {
    Waiting,
    Making,
}

/// What one thread is doing about one registry, which is known by its address.
#[derive(Clone, Copy, PartialEq)]
struct Record {
    thread: ThreadId,
    registry: usize,
    activity: Activity,
}

static RECORDS: Mutex<Vec<Record>> = Mutex::new(Vec::new());

/// No user code runs under this lock.
fn lock() -> MutexGuard<'static, Vec<Record>> {
    RECORDS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A read of a registry that has no entries yet. Its record stays until it is dropped.
pub struct FirstRead(Record);

impl FirstRead {
    /// Records that this thread waits for `registry`, and panics if that wait could never end.
    #[track_caller]
    pub fn begin(registry: usize) -> Self {
        let thread = thread::current().id();
        // The search and the insertion are under one lock. Otherwise two threads could each find no
        // cycle, and then each add half of one.
        let mut records = lock();
        if depends_on(&records, registry, thread) {
            drop(records);
            panic!(
                "this registry is read while its entries are being made, by one of its own makers or \
                 through another registry: read it when the entry is used, not when it is made"
            );
        }
        let record = Record { thread, registry, activity: Activity::Waiting };
        records.push(record);
        Self(record)
    }

    /// Records that the thread no longer waits, but makes the entries itself.
    pub fn start_making(&mut self) {
        let making = Record { activity: Activity::Making, ..self.0 };
        let mut records = lock();
        records.retain(|record| *record != self.0);
        records.push(making);
        self.0 = making;
    }
}

impl Drop for FirstRead {
    fn drop(&mut self) {
        lock().retain(|record| *record != self.0);
    }
}

/// Whether `thread` is making `registry`, or one that the maker of that waits for, and so on.
/// The loop ends because a wait that would close a cycle is never recorded.
fn depends_on(records: &[Record], mut registry: usize, thread: ThreadId) -> bool {
    let with = |activity: Activity| records.iter().filter(move |it| it.activity == activity);
    while let Some(making) = with(Activity::Making).find(|it| it.registry == registry) {
        if making.thread == thread {
            return true;
        }
        match with(Activity::Waiting).find(|it| it.thread == making.thread) {
            Some(waiting) => registry = waiting.registry,
            None => return false,
        }
    }
    false
}
