//! The one [`World`] of a program, and how registrations reach it.
//!
//! A miss is planned and published under its lock, and so is every addition, so a stale plan can
//! never enter a table. No user code runs while it is held.

use super::description::Method;
use super::world::World;
use crate::dispatch::hierarchy::Set;
use core::cell::Cell;
use core::ops::{Deref, DerefMut};
use core::ptr;
use core::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::vec::Vec;

/// What one attribute adds to the world.
pub enum Registration {
    /// Classes, edges and conversions.
    Facts(fn(&mut World)),
    Methods(&'static [Method]),
}

struct Global {
    world: World,
    /// The addresses of the registrations that have run.
    done: Vec<usize>,
    /// `ANNOUNCED` when all of those were done.
    announced: usize,
}

static GLOBAL: OnceLock<Mutex<Global>> = OnceLock::new();
/// Counts the constructors that have begun to submit a registration.
static ANNOUNCED: AtomicUsize = AtomicUsize::new(0);

std::thread_local! {
    static IS_READING: Cell<bool> = const { Cell::new(false) };
}

/// What `inventory::collect!` writes, and a hook. Constructors run in no fixed order, so one may
/// dispatch before others have registered, and only here can we learn that they then do.
impl inventory::Collect for Registration {
    fn registry() -> &'static inventory::Registry {
        static REGISTRY: inventory::Registry = inventory::Registry::new();
        if !IS_READING.get() {
            ANNOUNCED.fetch_add(1, SeqCst);
            if let Some(global) = GLOBAL.get() {
                global.lock().unwrap_or_else(PoisonError::into_inner).world.clear_tables();
            }
        }
        &REGISTRY
    }
}

pub struct Locked(MutexGuard<'static, Global>);

/// The world, with every registration so far.
pub fn lock() -> Locked {
    let global = GLOBAL
        .get_or_init(|| Mutex::new(Global { world: World::new(), done: Vec::new(), announced: 0 }));
    let mut guard = global.lock().unwrap_or_else(PoisonError::into_inner);
    let announced = ANNOUNCED.load(SeqCst);
    if guard.announced != announced {
        guard.catch_up(announced);
    }
    Locked(guard)
}

impl Global {
    fn catch_up(&mut self, announced: usize) {
        IS_READING.set(true);
        let all = inventory::iter::<Registration>.into_iter();
        IS_READING.set(false);
        let done: Set<usize> = self.done.iter().copied().collect();
        for registration in all {
            let address = ptr::from_ref(registration).addr();
            if !done.contains(&address) {
                self.done.push(address);
                match registration {
                    Registration::Facts(add) => add(&mut self.world),
                    Registration::Methods(all) => {
                        all.iter().for_each(|method| self.world.add_method(*method))
                    }
                }
            }
        }
        // A constructor on another thread may be between the hook and its entry in the list.
        // WebAssembly can run a constructor twice, but never beside other code.
        self.world.is_incomplete = self.done.len() < announced && !cfg!(target_family = "wasm");
        if !self.world.is_incomplete {
            self.announced = announced;
        }
    }
}

impl Deref for Locked {
    type Target = World;

    fn deref(&self) -> &World {
        &self.0.world
    }
}

impl DerefMut for Locked {
    fn deref_mut(&mut self) -> &mut World {
        &mut self.0.world
    }
}
