//! Pointers taken apart into an address and a vtable.

use crate::dispatch::class::Class;
use core::any::Any;
use core::{mem, ptr};
use std::borrow::Cow;
use std::boxed::Box;
use std::string::String;

/// A vtable, a function or other immutable data that lives for ever, without its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Word(pub(super) *const ());

// SAFETY: what a `Word` points to is never written, and is `Sync`.
unsafe impl Send for Word {}
// SAFETY: as for `Send`.
unsafe impl Sync for Word {}

impl Word {
    /// Stands for the vtable of a thin pointer, and for any vtable where no value is at hand.
    pub const NONE: Self = Self(ptr::null());

    pub(in crate::dispatch) fn number(number: usize) -> Self {
        Self(ptr::without_provenance(number))
    }

    pub(in crate::dispatch) fn to<T: Sync>(target: &'static T) -> Self {
        Self(ptr::from_ref(target).cast())
    }

    /// The vtable of `T` as `dyn Any`.
    pub(in crate::dispatch) fn any<T: Any>() -> Self {
        Wide::of::<dyn Any>(ptr::null::<T>()).meta
    }

    #[inline(always)]
    pub(in crate::dispatch) fn address(self) -> usize {
        self.0.addr()
    }
}

/// Any pointer, as its two halves.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C)]
pub struct Wide {
    pub(super) data: *mut (),
    pub(in crate::dispatch) meta: Word,
}

// The language leaves the order of the halves open. A compiler that changes it fails here.
const _: () = {
    let pointer: *const dyn Any = ptr::null::<u8>();
    // SAFETY: both types are two pointers.
    let halves: [*const (); 2] = unsafe { mem::transmute(pointer) };
    assert!(halves[0].is_null());
};

impl Wide {
    pub(super) const NULL: Self = Self { data: ptr::null_mut(), meta: Word::NONE };

    #[inline(always)]
    pub(in crate::dispatch) fn of<T: ?Sized>(pointer: *const T) -> Self {
        if size_of::<*const T>() == size_of::<Self>() {
            // SAFETY: a wide pointer has the layout of `Wide`, as asserted above.
            unsafe { mem::transmute_copy(&pointer) }
        } else {
            Self { data: pointer.cast_mut().cast(), meta: Word::NONE }
        }
    }

    /// # Safety
    /// If `T` is unsized, `meta` is valid for it.
    #[inline(always)]
    pub(super) unsafe fn typed<T: ?Sized>(self) -> *mut T {
        // SAFETY: a thin pointer takes the first half and a wide one both, which the caller vouches for.
        unsafe { mem::transmute_copy(&self) }
    }

    /// The type of an argument of a running call. `any` is its vtable as `dyn Any`.
    pub(in crate::dispatch) fn class(self, any: Word) -> Class {
        // SAFETY: the call holds the argument, so it is alive and nobody else writes to it.
        let value = unsafe { &*Self { meta: any, ..self }.typed::<dyn Any>() };
        Class::unnamed(value.type_id())
    }
}

/// An unsizing or upcasting coercion, reduced to what it does to the vtable.
#[derive(Clone, Copy)]
pub struct Coercion {
    function: Word,
    run: unsafe fn(Word, Word) -> Word,
}

impl Coercion {
    /// `coerce` returns its argument.
    pub(in crate::dispatch) fn new<From: ?Sized, To: ?Sized>(
        coerce: fn(*const From) -> *const To,
    ) -> Self {
        unsafe fn run<From: ?Sized, To: ?Sized>(function: Word, meta: Word) -> Word {
            if meta == Word::NONE && size_of::<*const From>() == size_of::<Wide>() {
                return Word::NONE;
            }
            // SAFETY: `new` stored a function of this type, and `meta` is a vtable of `From`.
            unsafe {
                let coerce: fn(*const From) -> *const To = mem::transmute(function.0);
                Wide::of(coerce(Wide { meta, ..Wide::NULL }.typed())).meta
            }
        }
        Self { function: Word(coerce as *const ()), run: run::<From, To> }
    }

    /// `meta` is a vtable of the class that the coercion starts from, or `NONE`.
    pub(in crate::dispatch) fn apply(self, meta: Word) -> Word {
        // SAFETY: `run` belongs to `function`. Edges are followed only from their own class.
        unsafe { (self.run)(self.function, meta) }
    }
}

/// How a dispatcher holds an argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Shared,
    Exclusive,
    Owned,
}

/// Replaces a pointer to a `Box<dyn T>` with one to its contents.
#[derive(Clone, Copy)]
pub struct BoxOpener {
    pub(in crate::dispatch) of: Class,
    open: unsafe fn(*mut (), Mode) -> Wide,
}

impl BoxOpener {
    pub(in crate::dispatch) fn new<T: ?Sized + 'static>() -> Self {
        unsafe fn open<T: ?Sized>(outer: *mut (), mode: Mode) -> Wide {
            let outer = outer.cast::<Box<T>>();
            // SAFETY: the caller holds a `Box<T>` at `outer` in this mode, and gives that pointer up.
            unsafe {
                match mode {
                    Mode::Shared => Wide::of(&raw const **outer),
                    Mode::Exclusive => Wide::of(&raw mut **outer),
                    Mode::Owned => Wide::of(Box::into_raw(*Box::from_raw(outer))),
                }
            }
        }
        Self { of: Class::of::<Box<T>>(), open: open::<T> }
    }

    /// `argument` is of the class `self.of`, and is held in `mode`.
    pub(in crate::dispatch) fn open(self, argument: &mut Wide, mode: Mode) {
        // SAFETY: the caller has compared the argument's type with `self.of`.
        *argument = unsafe { (self.open)(argument.data, mode) };
    }
}

/// How a string type becomes `str`. In a step it stands where a trait's vtable would.
pub struct Text {
    pub(super) view: unsafe fn(Wide) -> *const str,
    pub(super) unbox: unsafe fn(Wide) -> Box<str>,
}

impl Text {
    /// For a `str` that belongs to no known value. Only a reference can be one.
    pub(in crate::dispatch) const BARE: &Self = &Self {
        // SAFETY: the pointer was a `&str`.
        view: |text| unsafe { text.typed::<str>() },
        unbox: |_| unreachable!("an owned string always has a type"),
    };

    pub(in crate::dispatch) fn built_in() -> [(Class, Word); 4] {
        fn of<T: AsRef<str> + Into<Box<str>> + 'static>() -> (Class, Word) {
            let text = &Text {
                // SAFETY: the step was planned for a `T` at this address.
                view: |owner| unsafe { (*owner.typed::<T>()).as_ref() },
                // SAFETY: as above, and the caller gives up the box.
                unbox: |owner| unsafe { (*Box::from_raw(owner.typed::<T>())).into() },
            };
            (Class::of::<T>(), Word::to(text))
        }
        [of::<String>(), of::<&str>(), of::<Box<str>>(), of::<Cow<str>>()]
    }
}
