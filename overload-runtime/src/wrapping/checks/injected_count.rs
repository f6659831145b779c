//! Whether a function has one `#[inject]` parameter for each value that its decorators inject.
//!
//! `#[wraps]` cannot see the decorators, so it cannot count. A pattern that took the list of values
//! apart would fail with a mismatch of nested tuples; the bounds here say what is wrong instead.

#[diagnostic::on_unimplemented(
    message = "no decorator supplies this parameter",
    label = "marked `#[inject]`",
    note = "each `#[inject]` takes the value of one `#[decorator(injects = Type)]` in `#[wraps]`, in order",
    note = "the arguments of a decorator can read it only after the decorator that supplies it"
)]
pub trait NonEmpty<First, Others> {
    fn split(self) -> (First, Others);
}

#[diagnostic::do_not_recommend]
impl<First, Others> NonEmpty<First, Others> for (First, Others) {
    #[inline]
    fn split(self) -> Self {
        self
    }
}

/// The value for the next `#[inject]` parameter, and the rest of the list.
#[inline]
pub fn next_injected<First, Others>(list: impl NonEmpty<First, Others>) -> (First, Others) {
    list.split()
}

#[diagnostic::on_unimplemented(
    message = "a decorator supplies an argument that this function does not take",
    label = "has too few `#[inject]` parameters",
    note = "mark the parameter that it is for, as in `#[inject] tx: &mut Tx`"
)]
pub trait Empty {}

#[diagnostic::do_not_recommend]
impl Empty for () {}

/// Checks that no value is left after the last `#[inject]` parameter.
#[inline]
pub fn no_more_injected(_: impl Empty) {}
