//! An overload as `call!` sees it, and the tests that it may pass.

use crate::overload::binding::slots::{After, Fill, Find};
use core::marker::PhantomData;

/// An overload whose parameters pass `Test`. rustc drops the candidates whose bounds fail.
///
/// `Tag` is a type of that overload alone. `This` is the receiver of a method, or else says whose
/// associated function it is. `Facts` is a [`Facts`]. `Arguments` is there for the error.
#[diagnostic::on_unimplemented(
    message = "no overload of `{Self}` takes `{Arguments}`",
    label = "no overload fits the number, the keywords and the types of these arguments"
)]
pub trait Overload<Tag, This, Slots, Facts, Test, Arguments = ()> {
    /// What has the method `call`, with the overload's own lints and `unsafe`.
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn call(this: This, slots: Slots) -> Self::Output;
}

/// What rustc can compare in an impl's header, which is far quicker than testing its bounds.
///
/// `Generics` stands for a turbofish. `Index` repeats the types of the first three parameters, and
/// then of each parameter at the hash of its name. It ends with two rows of marks for those names,
/// and with the result, for the bounds that its type implies.
pub struct Facts<Generics, Index, Rank>(Generics, Index, Rank);

/// Where an overload comes in the order of choice.
///
/// `TIER` counts its bare generic parameters up to 3, and is 4 or 5 for a variadic one. One that
/// `CONTENDS` goes before an overload that needs a coercion, unless it could take that one's types.
/// One that `TIES` has no parameter by which later inference could tell it from a rival.
pub struct Rank<
    const TIER: u8 = 0,
    const GENERICS: u8 = 0,
    const SIGN: i8 = 0,
    const PRECEDENCE: i8 = 0,
    const SAFE: bool = true,
    const CONTENDS: bool = false,
    const TIES: bool = false,
>;

/// A test of a list of parameters.
pub trait Passes<Slots> {
    /// Makes rustc keep what the test infers, for the overload's own bounds.
    type Done;
}

/// The test that the arguments fit.
pub struct Fits<Mode, Shape, Values, Proof>(Mode, Shape, Values, Proof);

/// The test that there is a parameter `KEY` after the positional arguments.
pub struct Names<const KEY: u64, Positional, At>(Positional, At);

impl<Slots> Passes<Slots> for () {
    type Done = ();
}

impl<Slots: Fill<M, S, V, Proof, Types = Types>, M, S, V, Proof, Types> Passes<Slots>
    for Fits<M, S, V, Proof>
{
    type Done = ();
}

impl<Slots: After<P, Slots: Find<KEY, At>>, const KEY: u64, P, At> Passes<Slots>
    for Names<KEY, P, At>
{
    type Done = ();
}

/// The overload that a call reaches, as far as inference has found it.
pub struct Chosen<Tag, Slots, Index, Rank>(Tag, Slots, Index, Rank);

/// The set, what stands for the receiver, and the turbofish.
pub struct Target<Set: ?Sized, This, Generics>(PhantomData<fn(&Set, This, Generics)>);

/// `Target` has the overload `Chosen`, which passes `Test`.
pub trait Offers<Chosen, Test, Arguments = ()> {}

impl<Set, This, G, Tag, Slots, Index, R, Test, A> Offers<Chosen<Tag, Slots, Index, R>, Test, A>
    for Target<Set, This, G>
where
    Set: Overload<Tag, This, Slots, Facts<G, Index, R>, Test, A> + ?Sized,
{
}
