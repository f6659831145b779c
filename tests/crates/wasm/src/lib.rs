//! A WebAssembly module, which `check.mjs` calls from JavaScript. `.ci/toolchains wasm` runs both.
#![cfg(target_family = "wasm")]

#[allow(dead_code, reason = "shared with other tests")]
#[path = "../../../support/counting.rs"]
mod counting;

#[path = "../../../outside/src/caches.rs"]
mod caches;
#[path = "../../../outside/src/containers.rs"]
mod containers;
#[path = "../../../outside/src/decorators.rs"]
mod decorators;
#[path = "../../../outside/src/open_dispatch.rs"]
mod open_dispatch;
#[path = "../../../outside/src/overloading.rs"]
mod overloading;
#[path = "../../../outside/src/registries.rs"]
mod registries;
#[path = "../../../outside/src/sealed.rs"]
mod sealed;

use overload_runtime::{register, singledispatch, try_call};
use std::any::Any;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[singledispatch]
fn parity(value: &dyn Any) -> &'static str;

#[register(parity, when = n.is_multiple_of(2))]
fn even(n: &u32) -> &'static str {
    "even"
}

#[register(parity, when = !n.is_multiple_of(2))]
fn odd(n: &u32) -> &'static str {
    "odd"
}

static CONSTRUCTOR_RUNS: AtomicUsize = AtomicUsize::new(0);

/// Caches a failure before any method has registered, which must not outlast their arrival.
extern "C" fn dispatch_early() {
    if CONSTRUCTOR_RUNS.fetch_add(1, Relaxed) == 0 {
        assert!(try_call!(parity(&0_u32)).is_err());
    }
}

/// The number puts it ahead of every registration.
#[used]
#[unsafe(link_section = ".init_array.00200")]
static CONSTRUCTOR: extern "C" fn() = dispatch_early;

#[cfg(feature = "initialize")]
#[unsafe(no_mangle)]
extern "C" fn initialize() {
    unsafe extern "C" {
        fn __wasm_call_ctors();
    }
    // SAFETY: `check.mjs` calls this once, before any other export.
    unsafe { __wasm_call_ctors() }
}

#[unsafe(no_mangle)]
extern "C" fn constructor_runs() -> usize {
    CONSTRUCTOR_RUNS.load(Relaxed)
}

#[unsafe(no_mangle)]
extern "C" fn use_every_attribute() {
    containers::check();
    decorators::check();
    overloading::check();
    sealed::check();
    caches::check();
    open_dispatch::check();
}

/// The host calls this after other exports. Constructors that run again must not add entries again.
#[unsafe(no_mangle)]
extern "C" fn read_registry() {
    registries::check();
}

/// Planning allocates, so this is 0 only if the tables are still filled.
#[unsafe(no_mangle)]
extern "C" fn allocations_of_calls() -> usize {
    counting::allocations_of(|| {
        assert_eq!([parity(&2_u32), parity(&3_u32)], ["even", "odd"]);
        assert!(try_call!(parity(&'x')).is_err());
    })
}
