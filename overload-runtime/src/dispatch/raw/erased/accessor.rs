//! The closure of an accessor, without its types.
#![allow(unsafe_code)]

use super::fat_ptr::FatPtr;
use super::pointers::{DataPtr, Metadata};
use super::raw_word::FnPtr;
use super::runtime_type::class_of;
use crate::dispatch::hierarchy::Class;
use core::ptr::NonNull;

/// What rustc knows an accessor as. It has been checked to be one for every lifetime (fact 7).
pub type TypedAccessor<From, To> = fn(&'static From) -> Option<&'static To>;

/// It has the layout of the typed answer, so that `run` can end in a jump to the accessor.
type RawAnswer = Option<(NonNull<()>, Metadata)>;

#[derive(Clone, Copy)]
pub struct AccessorFn {
    function: FnPtr,
    /// Calls `function` with its types.
    run: unsafe fn(FatPtr, FnPtr) -> RawAnswer,
    /// Whether an answer, which comes second, is plainly of a `'static` type: the trait extends `Any`, or
    /// the answer is the value that was asked about.
    pub(crate) is_static: unsafe fn(FatPtr, FatPtr) -> bool,
}

impl AccessorFn {
    pub(crate) fn new<From: ?Sized, To: ?Sized>(accessor: TypedAccessor<From, To>) -> Self {
        // SAFETY: `accessor` is a function pointer.
        let function = unsafe { FnPtr::new(accessor) };
        Self { function, run: run::<From, To>, is_static: is_static::<From, To> }
    }

    /// # Safety
    /// `value` is a live `From` that may be read. The answer is valid for as long as that holds.
    #[inline]
    pub(crate) unsafe fn ask(&self, value: FatPtr) -> Option<FatPtr> {
        // SAFETY: `run` belongs to `function`, and the rest is passed on to the caller.
        let (data, meta) = unsafe { (self.run)(value, self.function) }?;
        Some(FatPtr { data: DataPtr::new(data.as_ptr()), meta })
    }
}

unsafe fn run<From: ?Sized + 'static, To: ?Sized + 'static>(
    value: FatPtr,
    function: FnPtr,
) -> RawAnswer {
    // SAFETY: `new` stored a function of this type, and the caller of `ask` has a `From` there.
    let answer = unsafe { function.typed::<TypedAccessor<From, To>>()(&*value.typed()) }?;
    Some((NonNull::from(answer).cast(), FatPtr::of(answer).meta))
}

unsafe fn is_static<From: ?Sized, To: ?Sized + 'static>(value: FatPtr, answer: FatPtr) -> bool {
    // SAFETY: the caller has a live `From`, and the `To` that the accessor gave for it.
    unsafe {
        let has_same_size =
            size_of_val(&*value.typed::<From>()) == size_of_val(&*answer.typed::<To>());
        (value.data == answer.data && has_same_size) || class_of::<To>(answer) != Class::of::<To>()
    }
}
