//! The forms that a dispatched parameter can be declared in, and where each has its key.

use crate::dispatch::hierarchy::{AutoTraits, Class};
use crate::dispatch::raw::erased::casts::{BoxOpener, Coercion};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, Word, is_wide};
use crate::dispatch::raw::erased::ownership::{Carrier, Pointer};
use crate::dispatch::resolution::DeclaredKind;
use crate::sealed::private::{AnyVariants, PayloadVisitor, refuse_repeats};
use core::any::Any;
use core::error::Error;
use core::marker::PhantomData;
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;
use std::vec::Vec;

/// The marker traits that a trait object is said to have.
pub struct Markers<const SEND: bool, const SYNC: bool>;

/// `T` has these marker traits.
pub trait KeptBy<T: ?Sized> {}
impl<T: ?Sized> KeptBy<T> for Markers<false, false> {}
impl<T: ?Sized + Send> KeptBy<T> for Markers<true, false> {}
impl<T: ?Sized + Sync> KeptBy<T> for Markers<false, true> {}
impl<T: ?Sized + Send + Sync> KeptBy<T> for Markers<true, true> {}

/// What a macro takes a declared type for. `Declared` holds only if it is right.
pub struct Form<Contents, const SEND: bool = false, const SYNC: bool = false>(
    PhantomData<Contents>,
);

/// `D` is a pointer of this form.
#[diagnostic::on_unimplemented(
    message = "`{D}` cannot be dispatched on",
    label = "not a dispatchable form",
    note = "a dispatched parameter is `&dyn T`, `&mut dyn T`, `Box<dyn T>`, `Rc<dyn T>` or `Arc<dyn T>`, where `T` extends `Any` or is `Error`; a reference to such an `Rc` or `Arc`, but not of `Error`; a reference to a `#[class]` enum; or a type parameter"
)]
pub trait Declared<D> {
    const THREADS: AutoTraits;
    type Pointer: Pointer;
    type Carrier: Carrier;
    type Opener: Opens<Self::Pointer>;
    type Markers;

    fn pointer(declared: D) -> Self::Pointer;
    fn pointer_ref(declared: &D) -> &Self::Pointer;
}

#[diagnostic::do_not_recommend]
impl<D: Pointer, O: Opens<D>, const SEND: bool, const SYNC: bool> Declared<D>
    for Form<O, SEND, SYNC>
where
    Markers<SEND, SYNC>: KeptBy<O::Contents>,
{
    const THREADS: AutoTraits = AutoTraits { send: SEND, sync: SYNC };
    type Pointer = D;
    type Carrier = D::Carrier;
    type Opener = O;
    type Markers = Markers<SEND, SYNC>;

    #[inline]
    fn pointer(declared: D) -> D {
        declared
    }

    #[inline]
    fn pointer_ref(declared: &D) -> &D {
        declared
    }
}

/// Finds the value that is dispatched on, in what a `D` points to.
pub trait Opens<D> {
    const KIND: DeclaredKind;
    const IS_COUNTED: bool = matches!(Self::KIND, DeclaredKind::Counted);
    /// What `D` points to.
    type Target: ?Sized + 'static;
    /// The declared class.
    type Contents: ?Sized + 'static;
    /// What that must coerce to, for its key to stand for one type.
    type Root: ?Sized;

    /// The argument as steps expect it. `pointer` points to `target`.
    #[inline]
    fn enter(_target: &Self::Target, pointer: FatPtr) -> FatPtr {
        const { assert!(is_wide::<Self::Target>(), "only a trait object has a vtable") };
        pointer
    }

    /// # Safety
    /// `entered` is what `enter` gave, and the argument is alive.
    #[inline]
    unsafe fn key(entered: FatPtr) -> Word {
        entered.meta
    }

    fn variants() -> Option<Variants> {
        None
    }
}

/// A trait object that extends `Any`.
pub struct Object;
pub struct ErrorObject;
/// A type parameter, which the dispatcher passes on as `dyn Any`.
pub struct Generic;

macro_rules! trait_objects {
    ($($opener:ty: $kind:ident $root:ty;)*) => {$(
        impl<D: Pointer<Target: 'static>> Opens<D> for $opener {
            const KIND: DeclaredKind = DeclaredKind::$kind;
            type Target = D::Target;
            type Contents = D::Target;
            type Root = $root;
        }
    )*};
}

trait_objects! {
    Object: Object dyn Any;
    ErrorObject: Error dyn Error;
    Generic: Generic dyn Any;
}

/// A type parameter that keeps its type.
pub struct Exact;

impl<D: Pointer<Target: Any + Sized>> Opens<D> for Exact {
    const KIND: DeclaredKind = DeclaredKind::Exact;
    type Target = D::Target;
    type Contents = D::Target;
    type Root = dyn Any;

    #[inline]
    fn enter(_: &D::Target, pointer: FatPtr) -> FatPtr {
        FatPtr { meta: Word::any::<D::Target>(), ..pointer }
    }
}

/// A reference to an `Rc` or an `Arc`. It goes on as the addresses of the value and of the `Rc`.
pub struct Counted;

pub trait IsCounted: Pointer<Target: 'static> + 'static {}
impl<T: ?Sized + 'static> IsCounted for Rc<T> {}
impl<T: ?Sized + 'static> IsCounted for Arc<T> {}

impl<C: IsCounted> Opens<&C> for Counted {
    const KIND: DeclaredKind = DeclaredKind::Counted;
    type Target = C;
    type Contents = C::Target;
    type Root = dyn Any;

    #[inline]
    fn enter(counted: &C, pointer: FatPtr) -> FatPtr {
        const { assert!(is_wide::<C::Target>(), "only a trait object has a vtable") };
        FatPtr { data: FatPtr::of(&**counted).data, meta: pointer.data }
    }

    #[inline]
    unsafe fn key(entered: FatPtr) -> Word {
        // SAFETY: `enter` put the address of a `C` there.
        FatPtr::of(&**unsafe { &*entered.meta.0.cast::<C>() }).meta
    }
}

/// A reference to a `#[class]` enum. Its key is the number of its variant, from one.
pub struct Enum;

pub trait IsReference: Pointer {}
impl<T> IsReference for &T {}
impl<T> IsReference for &mut T {}

/// What planning needs to know of an enum.
#[derive(Clone)]
pub struct Variants {
    pub(crate) classes: Vec<Class>,
    /// The only field of the enum at this address, as `dyn Any`.
    pub(crate) payload: unsafe fn(Word) -> Option<FatPtr>,
}

impl PayloadVisitor for Vec<Class> {
    fn visit<Payload: Any>(&mut self, _: usize) {
        self.push(Class::of::<Payload>());
    }
}

impl<D: IsReference<Target: AnyVariants + Sized>> Opens<D> for Enum {
    const KIND: DeclaredKind = DeclaredKind::Enum;
    type Target = D::Target;
    type Contents = D::Target;
    type Root = dyn Any;

    #[inline]
    fn enter(value: &D::Target, pointer: FatPtr) -> FatPtr {
        use crate::sealed::private::Variants;
        FatPtr { meta: Word::number(value.index() + 1), ..pointer }
    }

    fn variants() -> Option<Variants> {
        use crate::sealed::private::Variants as _;
        const { refuse_repeats::<D::Target>() };
        let mut classes = Vec::new();
        D::Target::visit_payloads(&mut classes);
        classes.extend(D::Target::LACKS_A_PAYLOAD.then(Class::of::<D::Target>));
        // SAFETY: the caller has an enum of this type there.
        let payload =
            |at: Word| unsafe { &*at.0.cast::<D::Target>() }.payload().map(|it| FatPtr::of(it));
        Some(Variants { classes, payload })
    }
}

type ContentsAt = unsafe fn(Word) -> FatPtr;

/// What is needed to learn the type of the argument at one position.
#[derive(Clone)]
pub struct Inspector {
    pub(crate) to_root: Coercion,
    pub(crate) own_box: BoxOpener,
    pub(crate) variants: Option<Variants>,
    /// For `explain`: each owning pointer to the declared class, and what the one at an address holds.
    pub(crate) pointers: [(Class, ContentsAt); 3],
}

impl Inspector {
    pub(crate) fn new<T: ?Sized + 'static>(to_root: Coercion, variants: Option<Variants>) -> Self {
        fn pointer<P: Pointer + 'static>() -> (Class, ContentsAt) {
            // SAFETY: the caller has a `P` there.
            (Class::of::<P>(), |at| FatPtr::of(&**unsafe { &*at.0.cast::<P>() }))
        }
        let pointers = [pointer::<Box<T>>(), pointer::<Rc<T>>(), pointer::<Arc<T>>()];
        Self { to_root, own_box: BoxOpener::new::<T>(), variants, pointers }
    }
}
