//! The one [`DispatchState`] of a program, and how registrations reach it.
//!
//! A miss is planned and published under its lock, and so is every addition, so a stale plan can
//! never enter a table. No user code runs while it is held.

use super::descriptor::Method;
use super::state::DispatchState;
use crate::dispatch::hierarchy::Map;
use core::cell::Cell;
use core::mem::ManuallyDrop;
use core::ops::{Deref, DerefMut};
use core::ptr;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::vec::Vec;

/// What one attribute adds to the dispatch state.
pub enum Registration {
    /// Classes, edges and conversions.
    Facts(fn(&mut DispatchState)),
    /// One function, once for each combination of its listed types.
    Methods(&'static [Method]),
}

struct Global {
    /// It lasts as long as the program, which thus needs no code to drop it.
    state: ManuallyDrop<DispatchState>,
    /// How many of the registrations at each address are in `state`. The linker may merge two that
    /// have the same contents, and they must still count as two.
    done: Map<usize, usize>,
    /// The length of inventory's list when it was last read.
    listed: usize,
    /// The value of `ANNOUNCED` at that time.
    announced: usize,
}

static GLOBAL: OnceLock<Mutex<Global>> = OnceLock::new();
/// Counts the calls of [`announce`].
static ANNOUNCED: AtomicUsize = AtomicUsize::new(0);
/// Whether constructors are running for a second time, and so have nothing new to register.
/// WebAssembly's linker can make every exported function begin by running all of them.
static CONSTRUCTORS_REPEAT: AtomicBool = AtomicBool::new(false);

const IS_WASM: bool = cfg!(target_family = "wasm");

std::thread_local! {
    /// Whether this thread is in [`read_list`], whose use of the list announces nothing.
    static IS_READING: Cell<bool> = const { Cell::new(false) };
}

/// What `inventory::collect!` writes, and a call of [`announce`].
///
/// Constructors run in no fixed order, so one may dispatch before others have registered. inventory
/// has no public way to tell us of those, but it must ask for the list before it adds to it. How
/// often it asks decides only whether calls take the lock: see `DispatchState::may_be_incomplete`.
impl inventory::Collect for Registration {
    fn registry() -> &'static inventory::Registry {
        static REGISTRY: inventory::Registry = inventory::Registry::new();
        let is_repeated = IS_WASM && CONSTRUCTORS_REPEAT.load(SeqCst);
        if !is_repeated && !IS_READING.get() {
            announce();
        }
        &REGISTRY
    }
}

/// Notes that a registration may be about to arrive. Emptying the tables sends the next call
/// through [`lock`], which looks for it.
fn announce() {
    ANNOUNCED.fetch_add(1, SeqCst);
    if let Some(global) = GLOBAL.get() {
        global.lock().unwrap_or_else(PoisonError::into_inner).state.clear_tables();
    }
}

fn read_list() -> Vec<&'static Registration> {
    IS_READING.set(true);
    let list = inventory::iter::<Registration>.into_iter().collect();
    IS_READING.set(false);
    list
}

pub struct Locked(MutexGuard<'static, Global>);

/// The dispatch state, with every registration so far.
pub fn lock() -> Locked {
    let global = GLOBAL.get_or_init(|| {
        let mut state = ManuallyDrop::new(DispatchState::default());
        state.add_built_ins();
        Mutex::new(Global { state, done: Map::default(), listed: 0, announced: 0 })
    });
    let mut guard = global.lock().unwrap_or_else(PoisonError::into_inner);
    let announced = ANNOUNCED.load(SeqCst);
    if guard.announced != announced || guard.state.may_be_incomplete {
        guard.catch_up(announced);
    }
    Locked(guard)
}

impl Global {
    /// Adds the registrations that are new, and settles whether more may be on their way.
    fn catch_up(&mut self, announced: usize) {
        let list = read_list();
        let has_grown = list.len() > self.listed;
        if has_grown {
            self.listed = list.len();
            self.add_new(&list);
        }
        if IS_WASM && !has_grown {
            CONSTRUCTORS_REPEAT.store(true, SeqCst);
        }
        // A constructor on another thread may have announced a registration and not yet listed it.
        // WebAssembly runs no constructor beside other code.
        self.state.may_be_incomplete = !IS_WASM && self.listed != announced;
        self.announced = announced;
    }

    fn add_new(&mut self, list: &[&'static Registration]) {
        let mut to_skip = self.done.clone();
        for &registration in list {
            let address = ptr::from_ref(registration).addr();
            if let Some(count @ 1..) = to_skip.get_mut(&address) {
                *count -= 1;
                continue;
            }
            *self.done.get_or_default(address) += 1;
            match registration {
                Registration::Facts(add) => add(&mut self.state),
                Registration::Methods(methods) => self.state.add_function(methods),
            }
        }
    }
}

impl Deref for Locked {
    type Target = DispatchState;

    fn deref(&self) -> &DispatchState {
        &self.0.state
    }
}

impl DerefMut for Locked {
    fn deref_mut(&mut self) -> &mut DispatchState {
        &mut self.0.state
    }
}
