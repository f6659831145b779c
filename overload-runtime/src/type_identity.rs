//! Tells apart the instances of generic code, which share their statics.
#![allow(unsafe_code)]

use core::{any::TypeId, marker::PhantomData};

/// The `TypeId` of `T` with its lifetimes ignored.
#[inline]
pub fn type_id_ignoring_lifetimes<T: ?Sized>() -> TypeId {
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
    unsafe { core::mem::transmute::<&dyn Identified, &(dyn Identified + 'static)>(marker) }.id()
}
