//! A `TypeId` for types that need not be `'static`.
//!
//! All instances of generic code share its statics, so state that is kept for each instance needs a
//! key. `TypeId::of` cannot give one, as it refuses a type that borrows.
#![allow(unsafe_code)]

use core::{any::TypeId, marker::PhantomData, mem};

/// The `TypeId` of `T` with its lifetimes ignored. `&'a str` and `&'static str` get the same one, so
/// equal ids do not prove that a cast between two types is sound.
#[inline]
pub fn type_id_ignoring_lifetimes<T: ?Sized>() -> TypeId {
    // Only the method demands `'static`, so the trait object can be made for any `T`.
    trait Identified {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T: ?Sized> Identified for PhantomData<T> {
        #[inline]
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<T>()
        }
    }

    let marker: &dyn Identified = &PhantomData::<T>;
    // SAFETY: only a lifetime bound changes. The marker holds no data that could dangle, and
    // lifetimes are erased before `id` is compiled, so it is the same code for all of them.
    let marker = unsafe { mem::transmute::<&dyn Identified, &(dyn Identified + 'static)>(marker) };
    marker.id()
}
