//! What stands in for `Call::state` and `Call::state_with` without the `caches` feature.
//!
//! rustc would otherwise say only that there is no such method, and not which feature brings it.

use super::call::Call;

#[doc(hidden)]
impl<S, A, R> Call<S, A, R> {
    pub fn state<T>(&self) -> &'static T
    where
        Self: KeepsState,
    {
        self.no_state()
    }

    pub fn state_with<T>(&self, _make: impl FnOnce() -> T) -> &'static T
    where
        Self: KeepsState,
    {
        self.no_state()
    }
}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "a decorator's state needs the feature `caches` of overload-runtime: turn it on in Cargo.toml",
    label = "the feature is off"
)]
pub trait KeepsState {
    fn no_state(&self) -> !;
}
