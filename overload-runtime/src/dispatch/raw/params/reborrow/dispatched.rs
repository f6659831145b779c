//! Lending a dispatched argument, and checking that the methods of the call still fit it afterwards.
#![allow(unsafe_code)]

use super::{Before, Reborrow};
use crate::dispatch::raw::cache::answers::KeptAnswer;
use crate::dispatch::raw::cache::question::Question;
use crate::dispatch::raw::erased::ownership::{Carrier, InPlace, Pointer};
use crate::dispatch::raw::params::argument::Argument;
use crate::dispatch::raw::params::declared_form::Declared;
use crate::dispatch::raw::params::opener::Opens;
use crate::dispatch::raw::params::signature::At;
use crate::dispatch::resolution::{DeclaredKind, PointerMode};
use std::boxed::Box;
use std::rc::Rc;
use std::sync::Arc;

// A row is: [generics] role: declared type => the type that is lent, and for how long.
macro_rules! reborrows {
    ($([$($any_role:ident)?] $role:ty: $declared:ty => $lent:ty, $lifetime:lifetime;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'a, 'call, 'short, O: ?Sized + 'static, F, const AT: usize, C: Carrier, $($any_role)?>
            Reborrow<'short, $role> for Argument<'call, $declared, F, AT, C>
        where
            F: Declared<$declared, Carrier = C>,
        {
            type Reborrowed = Argument<$lifetime, $lent, F, AT, <$lent as Pointer>::Carrier>;

            #[inline]
            fn reborrow(&'short mut self) -> Self::Reborrowed {
                // SAFETY: the result is one more shared or counted pointer, or borrows `self`.
                unsafe { Argument::new(self.erased().share()) }
            }
        }
    )*};
}

reborrows! {
    [Role] Role: &'a O => &'a O, 'call;
    [Role] Role: &'a mut O => &'short mut O, 'call;
    [Role] Role: Rc<O> => Rc<O>, 'call;
    [Role] Role: Arc<O> => Arc<O>, 'call;
    [] Before: Box<O> => &'short O, 'short;
    [] Before: InPlace<'a, O> => &'short O, 'short;
}

impl<D, F: Declared<D>, const AT: usize> Argument<'_, D, F, AT> {
    /// Whether it is an enum that a method has given another variant. A target that was planned for
    /// the old one would then read a field that is gone.
    #[inline]
    fn has_another_variant(&self) -> bool {
        let may_change =
            F::Opener::KIND == DeclaredKind::Enum && F::Pointer::MODE == PointerMode::Exclusive;
        let pointer = self.erased().pointer;
        // SAFETY: a `&mut` reaches a `before` or `after` method only whole, so this is the live enum.
        may_change && unsafe { Self::normalize(pointer) } != pointer
    }

    /// Checks an argument that was lent to a `before` method.
    #[inline]
    #[track_caller]
    pub fn recheck(&self) {
        assert!(
            !self.has_another_variant(),
            "a `before` method has changed the variant of an enum that other methods of the call were chosen by; \
             use `around`, whose `next_method!()` chooses again"
        );
    }

    /// Whether an auxiliary method applies to it as it is now. Where the parameter is an accessor's
    /// answer, this asks for that and leaves it.
    #[inline]
    pub fn still_fits<W>(&self, at: At<W>) -> bool {
        if self.has_another_variant() && (at.target().context().sees_enum >> AT) & 1 == 0 {
            return false;
        }
        // SAFETY: a target has a column for each argument, which was planned for its type.
        unsafe {
            let question = Question::of(at.target().entry().column(AT));
            question.is_none_or(|question| question.ask_ahead(AT, self.erased().pointer.data))
        }
    }

    /// The answer that has been left for the parameter, if it is an accessor's.
    #[inline]
    pub fn keep_answer<W>(&self, at: At<W>) -> KeptAnswer {
        // SAFETY: a target has a column for each argument.
        let question = Question::of(unsafe { at.target().entry().column(AT) });
        let argument = self.erased().pointer.data;
        question
            .map_or(KeptAnswer(None), |question| KeptAnswer::new(AT, question.stamp(), argument))
    }
}
