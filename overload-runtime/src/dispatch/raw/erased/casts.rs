//! rustc's proofs of the edges, and following a route by them.

use super::fat_ptr::{FatPtr, Word, is_wide};
use super::ownership::ErasedPtr;
use crate::dispatch::hierarchy::{Class, Edge, Map, Via};
use crate::dispatch::resolution::{Access, Parameter, View};
use core::any::{Any, TypeId};
use core::error::Error;
use core::ptr;
use std::borrow::Cow;
use std::boxed::Box;
use std::string::String;
use std::vec::Vec;

/// An unsizing or upcasting coercion, reduced to what it does to the vtable.
#[derive(Clone, Copy)]
pub struct Coercion {
    function: Word,
    run: unsafe fn(Word, Word) -> Word,
}

impl Coercion {
    /// `coerce` returns its argument.
    pub fn new<From: ?Sized, To: ?Sized>(coerce: fn(*const From) -> *const To) -> Self {
        unsafe fn run<From: ?Sized, To: ?Sized>(function: Word, meta: Word) -> Word {
            assert!(meta != Word::NONE || !is_wide::<From>());
            // SAFETY: `new` stored a function of this type, and `meta` is a vtable of `From`.
            let to = unsafe {
                function.function::<fn(*const From) -> *const To>()(
                    FatPtr { meta, ..FatPtr::NULL }.typed(),
                )
            };
            FatPtr::of(to).meta
        }
        Self { function: Word::of_function(coerce), run: run::<From, To> }
    }

    /// `meta` is a vtable of the class that the coercion starts from (fact 2).
    pub(crate) fn apply(self, meta: Word) -> Word {
        // SAFETY: `run` belongs to `function`.
        unsafe { (self.run)(self.function, meta) }
    }
}

/// The type of an argument of a running call, from its address and its vtable as `dyn Any`.
pub(crate) fn class_of(value: FatPtr) -> Class {
    // SAFETY: the call holds the argument, so it is alive and nobody else writes to it.
    Class::unnamed(unsafe { &*value.typed::<dyn Any>() }.type_id())
}

/// The vtable of a type as `dyn Any`.
pub struct AnyVtable {
    pub(crate) class: Class,
    pub(crate) vtable: Word,
}

impl AnyVtable {
    pub(crate) fn of<T: Any>() -> Self {
        Self { class: Class::of::<T>(), vtable: Word::any::<T>() }
    }
}

/// An error type that a `dyn Error` may turn out to be.
#[derive(Clone, Copy)]
pub struct ErrorType {
    pub(crate) class: Class,
    pub(crate) as_any: Word,
    pub(crate) as_error: Word,
    is: fn(&(dyn Error + 'static)) -> bool,
}

impl ErrorType {
    pub(crate) fn of<T: Error + 'static>() -> Self {
        let as_error = FatPtr::of::<dyn Error>(ptr::null::<T>()).meta;
        Self {
            class: Class::of::<T>(),
            as_any: Word::any::<T>(),
            as_error,
            is: <dyn Error>::is::<T>,
        }
    }

    /// `error` is an argument of a running call, with its vtable as `dyn Error`.
    pub(crate) fn matches(&self, error: FatPtr) -> bool {
        // SAFETY: as in `class_of`.
        (self.is)(unsafe { &*error.typed::<dyn Error>() })
    }
}

/// Replaces a pointer to a `Box<dyn T>` with one to its contents.
#[derive(Clone, Copy)]
pub struct BoxOpener {
    pub(crate) of: Class,
    /// The type of the trait object.
    pub(crate) object: TypeId,
    open: unsafe fn(ErasedPtr) -> FatPtr,
    contents: unsafe fn(Word) -> TypeId,
}

impl BoxOpener {
    pub(crate) fn new<T: ?Sized + 'static>() -> Self {
        unsafe fn open<T: ?Sized>(outer: ErasedPtr) -> FatPtr {
            let inner = outer.wide.data.0.cast::<Box<T>>().cast_mut();
            // SAFETY: the caller holds a `Box<T>` there. If it owns the outer box, it gives that up.
            FatPtr::of(unsafe {
                if outer.owner.is_some() {
                    Box::into_raw(*Box::from_raw(inner))
                } else {
                    &raw mut **inner
                }
            })
        }
        unsafe fn contents<T: ?Sized + 'static>(address: Word) -> TypeId {
            // SAFETY: the caller holds a `Box<T>` there.
            let boxed = unsafe { &*address.0.cast::<Box<T>>() };
            <T as Any>::type_id(boxed)
        }
        Self {
            of: Class::of::<Box<T>>(),
            object: TypeId::of::<T>(),
            open: open::<T>,
            contents: contents::<T>,
        }
    }

    /// The type of what the box holds if its trait extends `Any`, and else that of the trait object.
    ///
    /// # Safety
    /// `argument` is a live value of the class `self.of`.
    pub(crate) unsafe fn contents(self, argument: FatPtr) -> TypeId {
        // SAFETY: passed on to the caller.
        unsafe { (self.contents)(argument.data) }
    }

    /// `argument` is of the class `self.of`, and is a reference or a box.
    pub(crate) fn open(self, argument: ErasedPtr) -> FatPtr {
        // SAFETY: the caller has compared the argument's type with `self.of` (fact 1).
        unsafe { (self.open)(argument) }
    }
}

/// How to see the contents of a box as a dispatcher's declared trait.
pub struct Opening {
    pub(crate) opener: BoxOpener,
    pub(crate) upcast: Upcast,
}

pub enum Upcast {
    Coercions(Vec<Coercion>),
    /// For a trait that has `Any` from a supertrait without `#[class]`, so that no edge leads there:
    /// the vtable as `dyn Any` of each type that is under the trait.
    ByType(Map<TypeId, Word>),
}

impl Opening {
    /// The contents of the box. Gives `None`, and leaves the box whole, if their type is not known.
    ///
    /// # Safety
    /// `argument` is a reference to, or a box of, a live value of the class `self.opener.of`.
    pub(crate) unsafe fn open(&self, argument: ErasedPtr) -> Option<FatPtr> {
        match &self.upcast {
            Upcast::Coercions(coercions) => {
                let FatPtr { data, meta } = self.opener.open(argument);
                Some(FatPtr { data, meta: coercions.iter().fold(meta, |meta, up| up.apply(meta)) })
            }
            Upcast::ByType(vtables) => {
                // SAFETY: passed on to the caller.
                let meta = *vtables.get(&unsafe { self.opener.contents(argument.wide) })?;
                Some(FatPtr { meta, ..self.opener.open(argument) })
            }
        }
    }
}

/// How a string type becomes `str`. In a step it stands where a trait's vtable would.
pub struct Text {
    pub(crate) view: unsafe fn(FatPtr) -> FatPtr,
    /// Gives up the box of the string type for a `Box<str>`.
    pub(crate) unbox: unsafe fn(FatPtr) -> FatPtr,
}

impl Text {
    /// For a `str` that belongs to no known value.
    pub(crate) const BARE: &Self = &Self { view: |text| text, unbox: |text| text };

    pub(crate) fn built_in() -> [(Class, &'static Self); 4] {
        fn of<T: AsRef<str> + Into<Box<str>> + 'static>() -> (Class, &'static Text) {
            let text = &Text {
                // SAFETY: the step was planned for a `T` at this address.
                view: |owner| FatPtr::of(unsafe { &*owner.typed::<T>() }.as_ref()),
                unbox: |owner| {
                    // SAFETY: as above, and the caller gives up the box.
                    let owner = unsafe { Box::from_raw(owner.typed::<T>()) };
                    FatPtr::of(Box::into_raw((*owner).into()))
                },
            };
            (Class::of::<T>(), text)
        }
        [of::<String>(), of::<&str>(), of::<Box<str>>(), of::<Cow<str>>()]
    }
}

#[derive(Clone, Copy)]
pub enum Cast {
    Coercion(Coercion),
    /// `any` is the vtable of the field's type as `dyn Any`.
    Field {
        offset: usize,
        any: Word,
        is_zero_sized: bool,
    },
    Text(&'static Text),
}

/// The vtables and the place of a `RuntimeType`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Known {
    /// The vtable of its class, if that is not concrete.
    pub own: Word,
    /// One for each of its known_traits.
    pub known_traits: Vec<Word>,
    /// Of a variant's field in its enum.
    pub offset: usize,
    /// The enum's vtable as `dyn Any`.
    pub enclosing: Word,
    /// Whether it is a variant's field of size zero.
    pub is_zero_sized_field: bool,
}

/// Where a method's class lies in an argument.
pub struct Location {
    pub offset: usize,
    pub meta: Word,
    /// Whether it is a field of size zero, whose address other values may share.
    pub is_zero_sized_field: bool,
}

impl Known {
    pub fn with_faces(known_traits: Vec<Word>) -> Self {
        Self {
            own: Word::NONE,
            known_traits,
            offset: 0,
            enclosing: Word::NONE,
            is_zero_sized_field: false,
        }
    }
}

/// The proof of each edge, by its number.
#[derive(Default)]
pub struct CastTable(Vec<(Class, Class, Cast)>);

impl CastTable {
    /// The number that the next proof gets.
    pub fn next(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, edge: Edge, proof: Cast) {
        self.0.push((edge.from, edge.to, proof));
    }

    fn proof(&self, edge: &Edge) -> Option<Cast> {
        let (Via::Coercion { evidence } | Via::Field { evidence, .. } | Via::Text { evidence }) =
            edge.via
        else {
            return None;
        };
        let (from, to, proof) = self.0[evidence];
        assert!((from, to) == (edge.from, edge.to));
        Some(proof)
    }

    /// The coercions of a route that has no other edges.
    pub fn coercions(&self, route: &[Edge]) -> Option<Vec<Coercion>> {
        let coercion = |edge| match self.proof(edge)? {
            Cast::Coercion(coercion) => Some(coercion),
            _ => None,
        };
        route.iter().map(coercion).collect()
    }

    /// The offset and the vtable that make `parameter` of the argument.
    ///
    /// # Panics
    /// If the planner has erred, and the view does not lead there.
    pub fn follow(&self, view: &View, known: &Known, parameter: Parameter) -> Location {
        let (mut class, mut offset, mut meta) = (view.runtime_type.class, known.offset, known.own);
        let mut part_as_any = None;
        let mut is_zero_sized_field = known.is_zero_sized_field;
        for edge in &view.route {
            assert!(edge.from == class);
            match (self.proof(edge), part_as_any) {
                (Some(Cast::Coercion(coercion)), _) => meta = coercion.apply(meta),
                (Some(Cast::Text(text)), _) => meta = Word::to(text),
                (Some(Cast::Field { offset: within, any, is_zero_sized }), _) => {
                    offset += within;
                    part_as_any = Some(any);
                    is_zero_sized_field = is_zero_sized;
                }
                (None, None) if edge.via == Via::Enclosing => {
                    offset = 0;
                    part_as_any = Some(known.enclosing);
                    is_zero_sized_field = false;
                }
                (None, None) => {
                    let face =
                        view.runtime_type.known_traits.iter().position(|face| *face == edge.to);
                    meta = known.known_traits
                        [face.expect("a route starts from a face of its runtime_type")];
                }
                (None, Some(any)) => {
                    assert!(edge.to == Class::any());
                    meta = any;
                }
            }
            class = edge.to;
        }
        let wanted = if parameter.need == Access::Enclosing {
            view.runtime_type.enclosing
        } else {
            Some(parameter.class)
        };
        assert!(Some(class) == wanted && (parameter.need != Access::Own || part_as_any.is_none()));
        Location { offset, meta, is_zero_sized_field }
    }
}
