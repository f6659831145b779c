//! What `#[class]` says about an enum. The *payload* of a variant is its only field.

use core::any::Any;

#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be dispatched by its variants",
    label = "this is not an enum with `#[class]`",
    note = "put `#[class]` on the enum, or mark the parameters to dispatch on with `#[dispatch]`"
)]
pub trait Variants {
    /// Each variant, as `Shape::Circle`.
    const NAMES: &'static [&'static str];
    /// Whether some variant has no field, or several.
    const LACKS_A_PAYLOAD: bool;
    /// An error message for each variant whose payload is written like an earlier one's.
    const REPEATS: &'static [&'static str];

    /// The place of this variant in [`Self::NAMES`].
    fn index(&self) -> usize;
}

/// Stops the build, if called in a constant, where two variants of `E` have one type.
#[track_caller]
pub const fn refuse_repeats<E: Variants + ?Sized>() {
    refuse_any(E::REPEATS);
}

#[track_caller]
pub const fn refuse_any(messages: &[&str]) {
    if let [message, ..] = messages {
        panic!("{}", *message);
    }
}

/// Keeps the impls of [`Holds`] apart, as two payloads may turn out to be one type.
pub struct At<const PLACE: usize>;

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variant that holds just a `{Payload}`",
    label = "not the type of a variant of `{Self}`",
    note = "a method takes the only field of a variant of a `#[class]` enum, or the enum as its dispatcher writes it"
)]
pub trait Holds<Payload: ?Sized, Place> {
    const INDEX: usize;

    fn get(&self) -> Option<&Payload>;
    fn get_mut(&mut self) -> Option<&mut Payload>;
}

/// The variants of a `'static` enum, for dispatch at run time.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be dispatched by its variants",
    label = "this is not an enum with `#[class]`",
    note = "put `#[class]` on the enum, or mark the parameters to dispatch on with `#[dispatch]`"
)]
pub trait AnyVariants: Variants + Any {
    fn payload(&self) -> Option<&dyn Any>;

    fn visit_payloads<V: PayloadVisitor>(visitor: &mut V);
}

pub trait PayloadVisitor {
    /// The variant at `index` holds a `Payload`.
    fn visit<Payload: Any>(&mut self, index: usize);
}
