//! A planned call, in the form that the fast path reads.
#![allow(unsafe_code)]

use super::cache_entry::CacheEntry;
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::argument_facts::ArgumentFacts;
use crate::dispatch::raw::erased::pointers::DataPtr;
use crate::dispatch::raw::erased::raw_word::FnPtr;
use crate::dispatch::resolution::{MethodEntry, View};
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;
use std::vec::Vec;

/// One method, and how to make each of its parameters from arguments of certain types.
///
/// In a thunk, `Method` is `(Captures, Parameters)`: the types of the method's closures and of its
/// parameters. Elsewhere it is `()`.
#[repr(transparent)]
pub struct CallTarget<Method = ()>(CacheEntry<Context>, PhantomData<fn(Method) -> Method>);

/// What a method needs to ask its guard or to pass the call on. Most need none of it.
#[derive(PartialEq, Eq, Hash)]
pub struct Context {
    /// Tells dispatchers apart.
    pub(crate) family: DataPtr,
    pub(crate) method: &'static MethodEntry,
    /// The classes of the dispatched parameters, as they are written.
    pub(crate) written: &'static [Class],
    /// The method's closure and its guard.
    pub(crate) captures: Option<DataPtr>,
    /// The thunk that only asks the guard.
    pub(crate) ask: Option<FnPtr>,
    /// Where the method passes the call on to. Absent if that is planned only when it does.
    pub(crate) next: Option<CallTarget>,
    pub(crate) if_declined: IfDeclined,
    /// One bit for each dispatched parameter that is made of a whole enum, and so of any variant.
    pub(crate) sees_enum: u16,
    /// What `next_method!()` starts from, in the order of the call.
    pub(crate) arguments: Vec<(View, ArgumentFacts)>,
}

/// Where the call goes if the method's guard is false.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum IfDeclined {
    /// The guard has been asked already, or there is none.
    NotAsked,
    Target(CallTarget),
    /// The rest of the call is planned then, from the arguments in this context.
    Unplanned(&'static Context),
}

impl CallTarget {
    /// # Safety
    /// `slow_path::linking::new_target` has made `entry`, as it has every entry with a thunk.
    #[inline]
    pub(crate) const unsafe fn new(entry: CacheEntry<Context>) -> Self {
        Self(entry, PhantomData)
    }
}

impl<Method> CallTarget<Method> {
    /// It has a thunk, and a column for each dispatched parameter of its method.
    #[inline]
    pub(crate) fn entry(self) -> CacheEntry<Context> {
        self.0
    }

    #[inline]
    pub(crate) fn without_method_type(self) -> CallTarget {
        CallTarget(self.0, PhantomData)
    }

    #[inline]
    pub(crate) fn context(self) -> &'static Context {
        self.0.detail().expect("the target of a method that needs a context has one")
    }

    /// Whether a symmetric method was called with its arguments swapped.
    #[inline]
    pub fn is_swapped(self) -> bool {
        self.context().method.is_swapped
    }
}

impl<Captures, Parameters> CallTarget<(Captures, Parameters)> {
    #[inline]
    pub fn captures<'a>(self) -> &'a Captures {
        let captures = if size_of::<Captures>() == 0 {
            DataPtr::dangling::<Captures>()
        } else {
            self.context().captures.expect("a method with a closure has its address")
        };
        // SAFETY: `Handle` leaked or was given a `Captures` for the thunks that receive a target of this type.
        unsafe { &*captures.cast() }
    }
}

impl<Method> Clone for CallTarget<Method> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<Method> Copy for CallTarget<Method> {}

impl PartialEq for CallTarget {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_word() == other.0.to_word()
    }
}

impl Eq for CallTarget {}

impl Hash for CallTarget {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.to_word().hash(hasher);
    }
}
