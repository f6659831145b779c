//! A call with keywords, which hands its entry point all the arguments as one value.
//!
//! ```text
//! call!(x.f(a, k = v))
//! // becomes, in outline
//! x.f_with_keywords(bind2(keyword(Label::<k, HASH, Value>, plan::<(Value, ())>()), CHOOSE, a, v, ()))
//! ```
//!
//! The type that the entry point takes flows down to [`plan`] as the expected type. So each value
//! is read knowing its parameter's type, and is coerced and inferred as in a plain call.
//!
//! That type is called `Args` here. It is [`Arguments`] for a function without other overloads, and
//! `SetArguments` for a set.

#![allow(clippy::type_complexity)]

use super::coercion::OnlyFunction;
use super::fill::Fill;
use super::inference::OnceKnown;
use super::no_choice::NoChoice;
use super::slots::{AfterPositional, Find, Here, Named, Omit, There};
use core::marker::PhantomData;

/// The arguments of a function that has no other overloads. `Generics` stands for its turbofish.
pub struct Arguments<Slots, Generics = ()>(pub Slots, PhantomData<Generics>);

impl<Slots: Omit> Omit for Arguments<Slots> {
    const OMITTED: Self = Self(Slots::OMITTED, PhantomData);
}

/// A keyword. `Written` is a type that prints as its name, and `Argument` its `Key` and `Marks`.
pub struct Label<Written, const KEY: u64, Argument>(PhantomData<(Written, Argument)>);

impl<Written, const KEY: u64, Argument> Label<Written, KEY, Argument> {
    /// The one value.
    pub const NEW: Self = Self(PhantomData);
}

/// The kinds of a call's arguments. `Generics` is a pair of `Infer` and the call's turbofish.
pub struct Plan<Args, Generics, Positional, Keys>(
    PhantomData<fn() -> (Args, Generics, Positional, Keys)>,
);

/// Starts a plan with the positional arguments.
#[inline(always)]
pub fn plan<Positional, Args, Infer, Generics>(
    _: PhantomData<Infer>,
    _: PhantomData<Generics>,
) -> Plan<Args, (Infer, Generics), Positional, ()> {
    Plan(PhantomData)
}

/// Adds a keyword in front of `Keys`, which gives `AllKeys`.
///
/// If the checks were independent, one mistake would fail several. So they form a chain, in which
/// each waits for the type that the one before it yields. `Marked` and `Checked` are both `Args`.
#[inline(always)]
pub fn keyword<
    Args,
    Generics,
    Positional,
    Keys,
    Written,
    const KEY: u64,
    Argument,
    Marked,
    Checked,
    KnownProof,
    OnceProof,
    AllKeys,
>(
    _: Label<Written, KEY, Argument>,
    _: Plan<Args, Generics, Positional, Keys>,
) -> Plan<Args, Generics, Positional, AllKeys>
where
    Keys: OnceKnown<Args, Is: MarkKeyword<Argument, Is = Marked>>,
    Marked: KnownKeyword<Written, KEY, KnownProof, Checked = Checked>,
    Checked: NotGivenTwice<Written, KEY, (Argument, Keys), Positional, OnceProof, Keys = AllKeys>,
{
    Plan(PhantomData)
}

/// Tells a set of a keyword, so that rustc passes over the overloads that cannot have it.
pub trait MarkKeyword<Argument> {
    /// `Self`.
    type Is;
}

impl<Slots, Generics, Argument> MarkKeyword<Argument> for Arguments<Slots, Generics> {
    type Is = Self;
}

/// After the arguments of the kinds `Positional`, there is a parameter `KEY`.
pub trait HasParam<const KEY: u64, Positional, At> {}

impl<
    Slots: AfterPositional<Positional, Slots: Find<KEY, At>>,
    Generics,
    const KEY: u64,
    Positional,
    At,
> HasParam<KEY, Positional, At> for Arguments<Slots, Generics>
{
}

/// There is a parameter of this name.
#[diagnostic::on_unimplemented(
    message = "there is no parameter named `{Written}`",
    label = "unknown keyword",
    note = "the keywords of a call are the names of the parameters of one overload"
)]
pub trait KnownKeyword<Written, const KEY: u64, Proof> {
    /// `Self`. After an error it stays unknown, which silences the checks that follow.
    type Checked;
}

#[diagnostic::do_not_recommend]
impl<Args: HasParam<KEY, (), At>, Written, const KEY: u64, At> KnownKeyword<Written, KEY, There<At>>
    for Args
{
    type Checked = Args;
}

// With one impl, rustc would yield `Checked` before it tests the bound, and the later checks would
// fail too. This second impl never applies, but makes rustc test the bound in order to choose.
#[diagnostic::do_not_recommend]
impl<Args: Impossible, Written, const KEY: u64> KnownKeyword<Written, KEY, Here> for Args {
    type Checked = ();
}

/// No positional argument has taken the parameter of this name.
#[diagnostic::on_unimplemented(
    message = "the argument `{Written}` is given twice",
    label = "by position, and again by keyword"
)]
pub trait NotGivenTwice<Written, const KEY: u64, Keys, Positional, Proof> {
    /// `Keys`, without the `Marks` of its first item. After an error it stays unknown.
    type Keys;
}

#[diagnostic::do_not_recommend]
impl<Args: HasParam<KEY, Positional, At>, Written, const KEY: u64, Key, Marks, Keys, Positional, At>
    NotGivenTwice<Written, KEY, ((Key, Marks), Keys), Positional, There<At>> for Args
{
    type Keys = (Key, Keys);
}

// A second impl that never applies, as for `KnownKeyword`.
#[diagnostic::do_not_recommend]
impl<Args: Impossible, Written, const KEY: u64, Keys, Positional>
    NotGivenTwice<Written, KEY, Keys, Positional, Here> for Args
{
    type Keys = ();
}

/// Holds for no type.
pub trait Impossible {}

/// The kinds of positional arguments, which with `Keys` make the shape of a call.
pub trait ShapeWith<Keys> {
    /// That shape.
    type Shape;
}

impl<Keys> ShapeWith<Keys> for () {
    type Shape = Named<Keys>;
}

impl<Kind, Others: ShapeWith<Keys>, Keys> ShapeWith<Keys> for (Kind, Others) {
    type Shape = (Kind, Others::Shape);
}

/// Names the argument of the closure that chooses the overload.
///
/// rustc repeats an impl's errors for each use of its associated type, so this is not in [`Bind`].
pub trait HasStart {
    /// That type.
    type Start;
}

impl<Slots, Generics> HasStart for Arguments<Slots, Generics> {
    type Start = NoChoice;
}

/// What an entry point for keywords takes.
pub trait Bind<Generics, Shape, Values, Proof> {
    /// Stores the values.
    fn bind(values: Values) -> Self;
}

impl<Slots: Fill<OnlyFunction, Shape, Values, Proof>, Infer, Generics, Shape, Values, Proof>
    Bind<(Infer, Generics), Shape, Values, Proof> for Arguments<Slots, Generics>
{
    #[inline(always)]
    fn bind(values: Values) -> Self {
        Self(Slots::fill(values), PhantomData)
    }
}
