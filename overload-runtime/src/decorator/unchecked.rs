//! All the `unsafe` code of decorators: where a lifetime has to be left out of a type, and one cast.
#![allow(unsafe_code)]

/// A `&mut T` without its lifetime.
///
/// A repeatable async body is a closure whose future borrows the receiver. Written with a lifetime,
/// that needs a higher-ranked bound, and rustc 1.95 then cannot prove the future `Send`. Moving the
/// receiver in and handing it back would lose it when an attempt is cancelled or panics.
///
/// A loan is made only in `bound.rs`, from a place that the caller keeps exclusively borrowed until
/// the body has returned or its future is dropped. It goes to a closure that `#[wraps]` wrote, which
/// keeps it in a local variable that the user's code cannot name, and opens it once. All that the
/// user's code gets is borrowed from that variable, so the borrow checker stops it from escaping.
pub struct Loan<T>(*mut T);

// SAFETY: a loan stands for a `&mut T`, which is `Send` where `T` is.
unsafe impl<T: Send> Send for Loan<T> {}
// SAFETY: a shared reference to a loan gives no access to the `T`.
unsafe impl<T> Sync for Loan<T> {}

impl<T> Loan<T> {
    /// The caller must leave `place` alone, and in place, for as long as the loan can be opened.
    #[inline]
    pub(super) fn new(place: &mut T) -> Self {
        Self(place)
    }

    #[inline]
    pub(super) fn open(&mut self) -> &mut T {
        // SAFETY: the place outlives the loan and nothing else uses it meanwhile; see the type.
        unsafe { &mut *self.0 }
    }
}

/// Values of any types, each found by its type and that of its owner.
#[cfg(feature = "std")]
pub struct TypedStates(super::state::States<core::any::TypeId, dyn Send + Sync>);

#[cfg(feature = "std")]
impl TypedStates {
    pub const fn new() -> Self {
        Self(super::state::States::new())
    }

    #[inline]
    pub fn get_or_insert<Owner, T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &T {
        let key = type_id_ignoring_lifetimes::<(Owner, T)>();
        let value = self.0.get_or_insert(key, || std::boxed::Box::new(make()));
        // SAFETY: the key includes `T`, which has no lifetime to ignore, so the value is a `T`.
        // Asking `Any` would add an indirect call to every cache hit.
        unsafe { &*core::ptr::from_ref(value).cast() }
    }
}

/// The `TypeId` of `T` with its lifetimes ignored.
#[cfg(feature = "std")]
#[inline]
fn type_id_ignoring_lifetimes<T>() -> core::any::TypeId {
    use core::{any::TypeId, marker::PhantomData};

    trait Identified {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<T> Identified for PhantomData<T> {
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
