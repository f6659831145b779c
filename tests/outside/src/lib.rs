//! A user's crate, which `.ci/packaging` builds in each way that a user can depend on us.
//!
//! The script writes the manifest. For a renamed dependency it also adds `crate = path` to each
//! attribute, so write attributes by their bare names. The code must suit editions 2018 to 2024.
#![cfg_attr(not(any(feature = "dispatch", feature = "caches")), no_std)]
#![deny(warnings, missing_docs)]
#![forbid(unsafe_code)]

#[cfg(feature = "caches")]
mod caches;
mod containers;
mod decorators;
#[cfg(feature = "dispatch")]
mod open_dispatch;
mod overloading;
#[cfg(feature = "dispatch")]
mod registries;
mod sealed;

/// Uses every attribute that the enabled features offer, and panics at a wrong result.
pub fn check() {
    containers::check();
    decorators::check();
    overloading::check();
    sealed::check();
    #[cfg(feature = "caches")]
    caches::check();
    #[cfg(feature = "dispatch")]
    open_dispatch::check();
    #[cfg(feature = "dispatch")]
    registries::check();
}

/// Collides with the handler of `std` if anything links that.
#[cfg(feature = "bare")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
