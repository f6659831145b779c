//! A call with keywords, which hands its entry point all the arguments as one value.
//!
//! ```text
//! call!(x.f(a, k = v))
//! // becomes, in outline
//! x.f_with_keywords(bind2(keyword(Label::<HASH, Value>, plan::<(Value, ())>()), CHOOSE, a, v, ()))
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

/// The arguments of a function that has no other overloads. `Generics` stands for its turbofish, and
/// `Names` is the tuple of its keywords' labels.
pub struct Arguments<Slots, Generics, Names>(pub Slots, PhantomData<(Generics, Names)>);

impl<Slots: Omit, Names> Omit for Arguments<Slots, (), Names> {
    const OMITTED: Self = Self(Slots::OMITTED, PhantomData);
}

/// A keyword. `Argument` is its `Key` and `Marks`.
///
/// Errors underline the keyword, but do not name it. A type of that name would print with its path,
/// as `main::port`, wherever the crate has a second one.
pub struct Label<const KEY: u64, Argument>(PhantomData<Argument>);

impl<const KEY: u64, Argument> Label<KEY, Argument> {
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
/// each waits for a type that the one before it infers: `Owner`, `At`, and `Checked`, which is `Args`.
///
/// A set and a single function need different errors, so each has a bound that the other passes.
#[inline(always)]
pub fn keyword<
    Args,
    Generics,
    Positional,
    Keys,
    const KEY: u64,
    Argument,
    Owner,
    At,
    Checked,
    OnceProof,
    AllKeys,
>(
    _: Label<KEY, Argument>,
    _: Plan<Args, Generics, Positional, Keys>,
) -> Plan<Args, Generics, Positional, AllKeys>
where
    Keys: OnceKnown<Args, Is: MarkKeyword<Argument, Owner = Owner>>,
    Owner: TakesKeywords<Search<Args, KEY>, At>,
    Owner: ListsKeyword<Search<Args, KEY>, At>,
    At: OnceKnown<Args, Is = Checked>,
    Checked: NotGivenTwice<KEY, (Argument, Keys), Positional, OnceProof, Keys = AllKeys>,
{
    Plan(PhantomData)
}

/// Tells a set of a keyword, so that rustc passes over the overloads that cannot have it.
pub trait MarkKeyword<Argument> {
    /// What an error says has no such keyword: the set, or the `Names` of a single function.
    type Owner;
}

impl<Slots, Generics, Names, Argument> MarkKeyword<Argument> for Arguments<Slots, Generics, Names> {
    type Owner = Names;
}

/// After the arguments of the kinds `Positional`, there is a parameter `KEY`.
pub trait HasParam<const KEY: u64, Positional, At> {}

impl<
    Slots: AfterPositional<Positional, Slots: Find<KEY, At>>,
    Generics,
    Names,
    const KEY: u64,
    Positional,
    At,
> HasParam<KEY, Positional, At> for Arguments<Slots, Generics, Names>
{
}

/// The search for the parameter `KEY` in `Args`.
pub struct Search<Args, const KEY: u64>(Args);

/// An overload of the set `Self` has the keyword of the [`Search`].
///
/// Each overload also implements this, with its labels and its tag. No call uses those impls, but
/// rustc lists them in the error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no parameter of this name",
    label = "unknown keyword"
)]
pub trait TakesKeywords<Search, At> {}

#[diagnostic::do_not_recommend]
impl<Slots, Generics, Names, const KEY: u64, At>
    TakesKeywords<Search<Arguments<Slots, Generics, Names>, KEY>, At> for Names
{
}

/// The single function with the keywords `Self` has the one of the [`Search`].
#[diagnostic::on_unimplemented(
    message = "there is no parameter of this name",
    label = "unknown keyword; the keywords are `{Self}`"
)]
pub trait ListsKeyword<Search, At> {}

#[diagnostic::do_not_recommend]
impl<Slots: Find<KEY, At>, Generics, Names, const KEY: u64, At>
    ListsKeyword<Search<Arguments<Slots, Generics, Names>, KEY>, There<At>> for Names
{
}

// With one impl, rustc would infer `At` before it tests the bound, and the later checks would fail
// too. This second impl never applies, but makes rustc test the bound in order to choose.
#[diagnostic::do_not_recommend]
impl<Slots: Impossible, Generics, Names, const KEY: u64>
    ListsKeyword<Search<Arguments<Slots, Generics, Names>, KEY>, Here> for Names
{
}

/// No positional argument has taken the parameter of this name.
#[diagnostic::on_unimplemented(
    message = "this argument is given twice",
    label = "by position, and again by keyword"
)]
pub trait NotGivenTwice<const KEY: u64, Keys, Positional, Proof> {
    /// `Keys`, without the `Marks` of its first item. After an error it stays unknown.
    type Keys;
}

#[diagnostic::do_not_recommend]
impl<Args: HasParam<KEY, Positional, At>, const KEY: u64, Key, Marks, Keys, Positional, At>
    NotGivenTwice<KEY, ((Key, Marks), Keys), Positional, There<At>> for Args
{
    type Keys = (Key, Keys);
}

// A second impl that never applies, as for `ListsKeyword`.
#[diagnostic::do_not_recommend]
impl<Args: Impossible, const KEY: u64, Keys, Positional> NotGivenTwice<KEY, Keys, Positional, Here>
    for Args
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

impl<Slots, Generics, Names> HasStart for Arguments<Slots, Generics, Names> {
    type Start = NoChoice;
}

/// What an entry point for keywords takes.
pub trait Bind<Generics, Shape, Values, Proof> {
    /// Stores the values.
    fn bind(values: Values) -> Self;
}

impl<Slots: Fill<OnlyFunction, Shape, Values, Proof>, Infer, Generics, Names, Shape, Values, Proof>
    Bind<(Infer, Generics), Shape, Values, Proof> for Arguments<Slots, Generics, Names>
{
    #[inline(always)]
    fn bind(values: Values) -> Self {
        Self(Slots::fill(values), PhantomData)
    }
}
