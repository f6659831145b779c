//! The values behind `call.state()`.
//!
//! # Safety
//!
//! A value is stored under a key that includes its own type, which is `'static`, and is cast back
//! only to that type. The other half of the key, the owner, may have lifetimes, which the key
//! ignores: that lets instances share a value, but never changes the value's type.
#![allow(unsafe_code)]

use super::states::States;
use crate::type_identity::type_id_ignoring_lifetimes;
use core::any::TypeId;
use std::boxed::Box;

/// Values of any types, each found by its type and that of its owner.
pub struct TypedStates(States<TypeId, dyn Send + Sync>);

impl TypedStates {
    pub const fn new() -> Self {
        Self(States::new())
    }

    #[inline]
    pub fn get_or_insert<Owner, T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &T {
        let key = type_id_ignoring_lifetimes::<(Owner, T)>();
        let value = self.0.get_or_insert(key, || Box::new(make()));
        // A checked downcast through `Any` would add an indirect call to every cache hit.
        // SAFETY: the key includes `T`, which has no lifetime to ignore, so the value is a `T`.
        unsafe { &*core::ptr::from_ref(value).cast::<T>() }
    }
}
