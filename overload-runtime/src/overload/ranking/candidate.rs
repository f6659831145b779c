//! An overload as `call!` sees it, and the tests that it may pass.
//!
//! `#[overload]` emits one impl of [`Overload`] for each overload, generic over the test:
//!
//! ```text
//! impl<Test: Passes<SLOTS>> Overload<TAG, (), SLOTS, Facts<(), INDEX, RANK>, Test> for set { .. }
//! ```
//!
//! A call asks for that trait with `Tag` unknown. rustc drops each impl whose test fails, and when
//! one is left it infers `Tag` from it. See `tests/expansions/overload_functions.expanded.rs`.

use crate::overload::binding::fill::Fill;
use crate::overload::binding::slots::{AfterPositional, Find};
use core::marker::PhantomData;

/// An overload whose parameters pass `Test`. rustc drops the candidates whose bounds fail.
///
/// `Tag` is a type of that overload alone. It starts with the signature, as that is all that an error
/// shows of each impl in a long list. `This` is the receiver of a method, or else says whose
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
/// `Generics` stands for a turbofish, and `index.rs` explains `Index`.
pub struct Facts<Generics, Index, Rank>(Generics, Index, Rank);

/// Where an overload comes in the order of choice.
///
/// | Field | Meaning |
/// |---|---|
/// | `TIER` | its bare generic parameters (`T`, `&T`), counted up to 3; 4 or 5 if it is variadic |
/// | `GENERICS` | the generics that its parameters mention, counted up to 3 |
/// | `SIGN`, `PRECEDENCE` | its `precedence = ..`, and the sign of that |
/// | `SAFE` | a call of it needs no `unsafe` |
/// | `CONTENDS` | it goes before an overload that needs a coercion, unless it could take that one's types |
/// | `TIES` | it has no parameter by which later inference could tell it from a rival |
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
    /// Always `()`. A bound that names it makes rustc keep what the test infers, which the
    /// overload's own bounds need.
    type Done;
}

/// The test that the arguments fit.
pub struct Fits<Mode, Shape, Values, Proof>(Mode, Shape, Values, Proof);

/// The test that there is a parameter `KEY` after the positional arguments.
pub struct HasKeyword<const KEY: u64, Positional, At>(Positional, At);

// The empty test, for an overload that is chosen already.
impl<Slots> Passes<Slots> for () {
    type Done = ();
}

impl<Slots: Fill<Mode, Shape, Values, Proof, Types = Types>, Mode, Shape, Values, Proof, Types>
    Passes<Slots> for Fits<Mode, Shape, Values, Proof>
{
    type Done = ();
}

impl<Slots: AfterPositional<Positional, Slots: Find<KEY, At>>, const KEY: u64, Positional, At>
    Passes<Slots> for HasKeyword<KEY, Positional, At>
{
    type Done = ();
}

/// The overload that a call reaches, as far as inference has found it.
pub struct Chosen<Tag, Slots, Index, Rank>(Tag, Slots, Index, Rank);

/// The set, what stands for the receiver, and the turbofish.
pub struct Target<Set: ?Sized, This, Generics>(PhantomData<fn(&Set, This, Generics)>);

/// A [`Target`] has the overload `Chosen`, which passes `Test`. This is [`Overload`] in fewer
/// parameters.
pub trait HasOverload<Chosen, Test> {}

impl<Set, This, Generics, Tag, Slots, Index, R, Test>
    HasOverload<Chosen<Tag, Slots, Index, R>, Test> for Target<Set, This, Generics>
where
    Set: Overload<Tag, This, Slots, Facts<Generics, Index, R>, Test> + ?Sized,
{
}
