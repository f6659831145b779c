//! A user's crate, which `.ci/packaging` builds in each way that a user can depend on us.
//!
//! The script writes the manifest. For a renamed dependency it also adds `crate = path` to each
//! attribute, so write attributes by their bare names. The code must suit editions 2018 to 2024.
#![cfg_attr(not(feature = "std"), no_std)]
#![deny(warnings, missing_docs)]
#![forbid(unsafe_code)]

mod containers;
mod decorators;
mod overloading;
mod sealed;
#[cfg(feature = "std")]
mod with_std;

/// Uses every attribute that the enabled features offer, and panics at a wrong result.
pub fn check() {
    containers::check();
    decorators::check();
    overloading::check();
    sealed::check();
    #[cfg(feature = "std")]
    with_std::check();
}

/// Collides with the handler of `std` if anything links that.
#[cfg(feature = "bare")]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
