//! From a method's parameter back to a dispatched argument, for `next_method!()`.
//!
//! If the parameter is still the one that the thunk made, the argument that it was made of goes on, and
//! the target that was planned ahead holds. Any other value is new, and is planned for.
#![allow(unsafe_code)]

use super::{Widen, Widened};
use crate::dispatch::hierarchy::Class;
use crate::dispatch::raw::cache::call_target::CallTarget;
use crate::dispatch::raw::cache::question::Question;
use crate::dispatch::raw::entry::next_context::NextMethodContext;
use crate::dispatch::raw::entry::rewrap::{CanGoOnAs, Covers, Rewrap};
use crate::dispatch::raw::erased::fat_ptr::{FatPtr, is_fat};
use crate::dispatch::raw::erased::ownership::{Carrier, ErasedPtr, Pointer};
use crate::dispatch::raw::erased::pointers::Metadata;
use crate::dispatch::raw::erased::runtime_type::class_of;
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::{Contents, Declared, KeptBy, Pointee};
use crate::dispatch::raw::params::opener::Opens;
use crate::dispatch::raw::params::param_kind::Describes;
use crate::dispatch::raw::params::take::is_same_type;
use crate::dispatch::raw::slow_path::new_value::{NewValue, StaticType};
use crate::dispatch::resolution::{DeclaredKind, PointerMode};
use core::any::TypeId;

#[diagnostic::do_not_recommend]
impl<'call, 'slot, D, F, const AT: usize, C: Carrier, P, Hint, Role, Via>
    Widen<'slot, P, Hint, Role> for Argument<'call, D, F, AT, C>
where
    F: Declared<D, Carrier = C>,
    D: Rewrap<'call, 'slot, P, Hint, Via = Via>,
    Via: Pointer<Target: 'static>,
    F::Markers: KeptBy<Via::Target>,
    F::Opener: CanGoOnAs<Via::Target, Contents<D, F>>,
    Role: Covers<Via, Contents<D, F>>,
{
    type Slot = D::Slot;

    #[inline]
    fn widen<const N: usize>(
        value: P,
        context: &NextMethodContext<N>,
        slot: &'slot mut Option<D::Slot>,
    ) -> Widened<Self> {
        let parameter = ErasedPtr::new(D::rewrap(value, slot));
        let describe = || StaticType {
            class: Class::of::<Via::Target>(),
            as_any: <D::Class as Describes<Via::Target>>::as_any(),
            class_of: class_of::<Via::Target>,
            is_declared: is_same_type::<Via::Target, Pointee<D, F>>(),
            is_borrowed: Via::MODE != F::Pointer::MODE,
        };
        // SAFETY: the bounds give `parameter` the lifetime, access and auto traits of a `D`, and the
        // context is the running method's.
        unsafe {
            if let Some(target) = context.target
                && let Some(whole) =
                    Self::as_planned::<Via>(parameter, target, context.arguments[AT])
            {
                return Widened::unchanged(Self::new(whole));
            }
            let is_declared = is_same_type::<Via::Target, Pointee<D, F>>();
            let argument =
                if is_declared { Self::from_declared(parameter) } else { Self::new(parameter) };
            let meta = if is_declared {
                F::Opener::KEY(argument.erased().pointer).to_metadata()
            } else if is_same_type::<Via::Target, str>() {
                // Its length would give each text a plan of its own.
                Metadata::NONE
            } else {
                parameter.pointer.meta
            };
            let pointer = FatPtr { data: argument.erased().pointer.data, meta };
            Widened { argument, new_value: Some((AT, NewValue { pointer, describe })) }
        }
    }
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// What to pass on for `parameter`, if the plan of the running method still holds for it.
    ///
    /// # Safety
    /// `parameter` is a `Via`, and the running method was called through `target` with the argument `whole`.
    #[inline]
    unsafe fn as_planned<Via: Pointer<Target: 'static>>(
        parameter: ErasedPtr,
        target: CallTarget,
        whole: ErasedPtr,
    ) -> Option<ErasedPtr> {
        if target.context().written[AT].id != TypeId::of::<Via::Target>() {
            return None;
        }
        // SAFETY: the method has a class at this position, so its target has a column.
        let column = unsafe { target.entry().column(AT) };
        let is_declared = is_same_type::<Via::Target, Pointee<D, F>>();
        let is_own = || {
            if let Some(question) = Question::of(column).filter(|_| is_fat::<Via::Target>()) {
                // SAFETY: the question is for this argument, which is alive while the method has its answer.
                return unsafe { question.gave(AT, whole.pointer.data, parameter.pointer) };
            }
            // SAFETY: the target was planned for this class. Only a shared `str` is read, while the
            // method has its parameter and the thunk therefore the argument.
            let made = unsafe { Self::locate::<Via::Target>(whole.pointer, target) };
            parameter.pointer == FatPtr::of(made)
        };
        match Via::MODE {
            PointerMode::Boxed | PointerMode::Rc | PointerMode::Arc | PointerMode::InPlace => {
                // It may be a new value at the old address, so only the type can tell that the plan
                // holds: a concrete one, or a vtable that stands for one.
                let has_same_vtable = is_declared && parameter.pointer.meta == column.meta;
                (!is_fat::<Via::Target>() || has_same_vtable).then_some(parameter)
            }
            // SAFETY: the whole argument is alive while the method holds a part of it.
            PointerMode::Shared => is_own().then(|| unsafe { whole.share() }),
            // It may hold another variant by now.
            PointerMode::Exclusive if is_declared && F::Opener::KIND == DeclaredKind::Enum => None,
            PointerMode::Exclusive => is_own().then(|| {
                // Targets count offsets from the whole argument, but the pointer must stay one that
                // was made from the parameter.
                let data = parameter.pointer.data.moved_by(-column.offset.cast_signed());
                ErasedPtr::borrowed(FatPtr { data, meta: whole.pointer.meta })
            }),
        }
    }
}
