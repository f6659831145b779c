//! For each kind of declared type: where the value that is dispatched on lies, and what its key is.
//!
//! Trusted: `KEY` reads what `normalize` of the same opener wrote, and stands for one type (fact 1).

use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, any_vtable, is_fat};
use crate::dispatch::raw::erased::ownership::Pointer;
use crate::dispatch::raw::erased::pointers::{DataPtr, Key, Metadata};
use crate::dispatch::raw::erased::runtime_type::{key_of_counted, payload_of};
use crate::dispatch::resolution::DeclaredKind;
use crate::sealed::private::{AnyVariants, PayloadVisitor, Variants};
use core::any::Any;
use core::error::Error;
use std::rc::Rc;
use std::sync::Arc;
use std::vec::Vec;

/// Finds the value that is dispatched on, in what a `D` points to.
pub trait Opens<D> {
    const KIND: DeclaredKind;
    const IS_COUNTED: bool = matches!(Self::KIND, DeclaredKind::Counted);
    /// Gives the key of what `normalize` gave, while the argument is alive.
    const KEY: unsafe fn(FatPtr) -> Key = metadata_as_key;
    const VARIANTS: Option<fn() -> EnumVariants> = None;
    /// What `D` points to.
    type Target: ?Sized + 'static;
    /// The declared class.
    type Contents: ?Sized + 'static;
    /// What that must coerce to, for its key to stand for one type.
    type Root: ?Sized;

    /// The argument in the form that call targets expect. `pointer` points to `_target`.
    #[inline]
    fn normalize(_target: &Self::Target, pointer: FatPtr) -> FatPtr {
        const { assert!(is_fat::<Self::Target>(), "only a trait object has a vtable") };
        pointer
    }
}

#[inline]
fn metadata_as_key(normalized: FatPtr) -> Key {
    Key::from_metadata(normalized.meta)
}

/// A trait object that extends `Any`.
pub struct Object;
/// `dyn Error`.
pub struct ErrorObject;
/// A type parameter, which the dispatcher passes on as `dyn Any`.
pub struct Generic;

macro_rules! opens_trait_object {
    ($opener:ty, kind: $kind:ident, root: $root:ty) => {
        impl<D: Pointer<Target: 'static>> Opens<D> for $opener {
            const KIND: DeclaredKind = DeclaredKind::$kind;
            type Target = D::Target;
            type Contents = D::Target;
            type Root = $root;
        }
    };
}

opens_trait_object!(Object, kind: Object, root: dyn Any);
opens_trait_object!(ErrorObject, kind: Error, root: dyn Error);
opens_trait_object!(Generic, kind: Generic, root: dyn Any);

/// A type parameter that keeps its type.
pub struct Exact;

impl<D: Pointer<Target: Any + Sized>> Opens<D> for Exact {
    const KIND: DeclaredKind = DeclaredKind::Exact;
    type Target = D::Target;
    type Contents = D::Target;
    type Root = dyn Any;

    #[inline]
    fn normalize(_: &D::Target, pointer: FatPtr) -> FatPtr {
        pointer.with_vtable(any_vtable::<D::Target>())
    }
}

/// A reference to an `Rc` or an `Arc`. It goes on as the addresses of the value and of the `Rc`.
pub struct Counted;

pub trait IsCounted: Pointer<Target: 'static> + 'static {}
impl<T: ?Sized + 'static> IsCounted for Rc<T> {}
impl<T: ?Sized + 'static> IsCounted for Arc<T> {}

impl<C: IsCounted> Opens<&C> for Counted {
    const KIND: DeclaredKind = DeclaredKind::Counted;
    const KEY: unsafe fn(FatPtr) -> Key = key_of_counted::<C>;
    type Target = C;
    type Contents = C::Target;
    type Root = dyn Any;

    #[inline]
    fn normalize(counted: &C, pointer: FatPtr) -> FatPtr {
        const { assert!(is_fat::<C::Target>(), "only a trait object has a vtable") };
        FatPtr { data: FatPtr::of(&**counted).data, meta: Metadata::from_address(pointer.data) }
    }
}

/// A reference to a `#[class]` enum. Its key is the number of its variant.
pub struct Enum;

pub trait IsReference: Pointer {}
impl<T> IsReference for &T {}
impl<T> IsReference for &mut T {}

/// What planning needs to know of an enum.
#[derive(Clone)]
pub struct EnumVariants {
    pub(crate) classes: Vec<Class>,
    /// The types that several variants hold. Those variants count as having no payload.
    pub(crate) repeated: Vec<Class>,
    /// The only field of the live enum at this address, as `dyn Any`.
    pub(crate) payload: unsafe fn(DataPtr) -> Option<FatPtr>,
}

impl PayloadVisitor for Vec<Class> {
    fn visit<Payload: Any>(&mut self, _: usize) {
        self.push(Class::of::<Payload>());
    }
}

impl<D: IsReference<Target: AnyVariants + Sized>> Opens<D> for Enum {
    const KIND: DeclaredKind = DeclaredKind::Enum;
    const VARIANTS: Option<fn() -> EnumVariants> = Some(variants_of::<D::Target>);
    type Target = D::Target;
    type Contents = D::Target;
    type Root = dyn Any;

    #[inline]
    fn normalize(value: &D::Target, pointer: FatPtr) -> FatPtr {
        FatPtr { data: pointer.data, meta: Metadata::from_variant(value.index()) }
    }
}

fn variants_of<T: AnyVariants + 'static>() -> EnumVariants {
    let mut payloads: Vec<Class> = Vec::new();
    T::visit_payloads(&mut payloads);
    let is_unique = |class: &&Class| payloads.iter().filter(|other| other == class).count() == 1;
    let (mut classes, repeated): (Vec<Class>, Vec<Class>) = payloads.iter().partition(is_unique);
    if T::LACKS_A_PAYLOAD || !repeated.is_empty() {
        classes.push(Class::of::<T>());
    }
    EnumVariants { classes, repeated, payload: payload_of::<T> }
}
