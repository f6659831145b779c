//! What `#[class]` says about an enum. The *payload* of a variant is its only field.

use core::any::Any;
use core::marker::PhantomData;

/// An enum with `#[class]`.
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

    /// The index of this variant in [`Self::NAMES`].
    fn index(&self) -> usize;
}

/// Stops the build, if called in a constant, with the first of `messages` if there is one.
#[track_caller]
pub const fn refuse_any(messages: &[&str]) {
    if let [message, ..] = messages {
        panic!("{}", *message);
    }
}

/// Names a variant in an impl of `Holds`. Two payloads may turn out to be one type, and their impls
/// would then overlap.
pub struct At<const PLACE: usize>;

/// Tells whether `Enum` implements `Drop`, by which of two constants `DropProbe::REFUSALS` names.
pub struct DropProbe<Enum>(PhantomData<Enum>);

#[allow(drop_bounds, reason = "it is the trait that forbids moving a field out")]
impl<Enum: Drop> DropProbe<Enum> {
    pub const REFUSALS: &'static [&'static str] = &[
        "a method cannot move a field out of this enum, as it implements `Drop`: dispatch on a `&mut` to it",
    ];
}

/// What [`DropProbe`] says of any other enum.
pub trait WithoutDrop {
    const REFUSALS: &'static [&'static str] = &[];
}

impl<Enum> WithoutDrop for DropProbe<Enum> {}

/// The variants of a `'static` enum, for dispatch at run time.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be dispatched by its variants",
    label = "this is not an enum with `#[class]`",
    note = "put `#[class]` on the enum, or mark the parameters to dispatch on with `#[dispatch]`"
)]
pub trait AnyVariants: Variants + Any {
    /// The payload of the variant that `self` is, if that has one.
    fn payload(&self) -> Option<&dyn Any>;

    /// Tells `visitor` of each variant that has a payload.
    fn visit_payloads<V: PayloadVisitor>(visitor: &mut V);
}

/// A callback that is generic in the type of a payload, which a closure cannot be.
pub trait PayloadVisitor {
    /// The variant at `index` holds a `Payload`.
    fn visit<Payload: Any>(&mut self, index: usize);
}
