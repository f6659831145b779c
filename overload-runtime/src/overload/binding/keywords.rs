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

#![allow(clippy::type_complexity)]

use super::coercion::Sole;
use super::inference::Then;
use super::slots::{After, Fill, Find, Here, Named, Omit, There};
use core::marker::PhantomData;

/// The arguments of a function that has no other overloads. `Generics` stands for its turbofish.
pub struct Arguments<Slots, Generics = ()>(pub Slots, PhantomData<Generics>);

impl<Slots: Omit> Omit for Arguments<Slots> {
    const OMITTED: Self = Self(Slots::OMITTED, PhantomData);
}

/// Stands where a set would choose an overload.
pub struct NoChoice;

impl NoChoice {
    /// There is nothing to choose.
    pub fn __take_step(&self) -> Self {
        Self
    }

    /// Nor do numbers matter.
    pub fn __with_numbers<Defaults>(&self) -> Self {
        Self
    }

    /// Nor do open types.
    pub fn __with_open_types<Assumed, InferenceDefault>(
        &self,
        _: PhantomData<Assumed>,
        _: PhantomData<InferenceDefault>,
    ) -> Self {
        Self
    }
}

/// A keyword. `Written` is a type that prints as its name, and `Argument` its `Key` and `Marks`.
pub struct Label<Written, const KEY: u64, Argument>(PhantomData<(Written, Argument)>);

impl<Written, const KEY: u64, Argument> Label<Written, KEY, Argument> {
    /// The one value.
    pub const NEW: Self = Self(PhantomData);
}

/// The kinds of a call's arguments. `Generics` has the call's hints and its turbofish.
pub struct Plan<Target, Generics, Positional, Keys>(
    PhantomData<fn() -> (Target, Generics, Positional, Keys)>,
);

/// Starts a plan with the positional arguments.
#[inline(always)]
pub fn plan<Positional, Target, InferenceDefault, Generics>(
    _: PhantomData<InferenceDefault>,
    _: PhantomData<Generics>,
) -> Plan<Target, (InferenceDefault, Generics), Positional, ()> {
    Plan(PhantomData)
}

/// Adds a keyword in front. Each check waits for the type that the one before it yields, so that a
/// mistake gives one error.
#[inline(always)]
pub fn keyword<Target, G, Positional, Keys, Written, const KEY: u64, Argument, T, U, P1, P2, All>(
    _: Label<Written, KEY, Argument>,
    _: Plan<Target, G, Positional, Keys>,
) -> Plan<Target, G, Positional, All>
where
    Keys: Then<Target, Is: Mentions<Argument, Is = T>>,
    T: Knows<Written, KEY, P1, Checked = U>,
    U: Lacks<Written, KEY, (Argument, Keys), Positional, P2, Keys = All>,
{
    Plan(PhantomData)
}

/// Tells a set of a keyword, so that rustc passes over the overloads that cannot have it.
pub trait Mentions<Argument> {
    /// `Self`.
    type Is;
}

impl<Slots, G, Argument> Mentions<Argument> for Arguments<Slots, G> {
    type Is = Self;
}

/// After the arguments of the kinds `Positional`, there is a parameter `KEY`.
pub trait Has<const KEY: u64, Positional, At> {}

impl<Slots: After<P, Slots: Find<KEY, At>>, G, const KEY: u64, P, At> Has<KEY, P, At>
    for Arguments<Slots, G>
{
}

/// There is a parameter of this name.
#[diagnostic::on_unimplemented(
    message = "there is no parameter named `{Written}`",
    label = "unknown keyword",
    note = "the keywords of a call are the names of the parameters of one overload"
)]
pub trait Knows<Written, const KEY: u64, Proof> {
    /// `Self`. After an error it stays unknown, which silences the checks that follow.
    type Checked;
}

#[diagnostic::do_not_recommend]
impl<T: Has<KEY, (), At>, Written, const KEY: u64, At> Knows<Written, KEY, There<At>> for T {
    type Checked = T;
}

// With a second candidate, rustc tests the bound of the first before it yields its type.
#[diagnostic::do_not_recommend]
impl<T: Impossible, Written, const KEY: u64> Knows<Written, KEY, Here> for T {
    type Checked = ();
}

/// No positional argument has taken the parameter of this name.
#[diagnostic::on_unimplemented(
    message = "the argument `{Written}` is given twice",
    label = "by position, and again by keyword"
)]
pub trait Lacks<Written, const KEY: u64, Keys, Positional, Proof> {
    /// `Keys`, less the marks of the first. After an error it stays unknown.
    type Keys;
}

#[diagnostic::do_not_recommend]
impl<T: Has<KEY, P, At>, Written, const KEY: u64, Key, Marks, Keys, P, At>
    Lacks<Written, KEY, ((Key, Marks), Keys), P, There<At>> for T
{
    type Keys = (Key, Keys);
}

#[diagnostic::do_not_recommend]
impl<T: Impossible, Written, const KEY: u64, Keys, P> Lacks<Written, KEY, Keys, P, Here> for T {
    type Keys = ();
}

/// Holds for no type.
pub trait Impossible {}

/// The kinds of positional arguments, which with `Keys` make the shape of a call.
pub trait Before<Keys> {
    /// That shape.
    type Shape;
}

impl<Keys> Before<Keys> for () {
    type Shape = Named<Keys>;
}

impl<Kind, Others: Before<Keys>, Keys> Before<Keys> for (Kind, Others) {
    type Shape = (Kind, Others::Shape);
}

/// What the closure that chooses the overload starts from. It is apart from [`Bind`], as rustc
/// repeats an impl's errors for each use of its associated type.
pub trait Starts {
    /// That type.
    type Start;
}

impl<Slots, G> Starts for Arguments<Slots, G> {
    type Start = NoChoice;
}

/// What an entry point for keywords takes.
pub trait Bind<Generics, Shape, Values, Proof> {
    /// Stores the values.
    fn bind(values: Values) -> Self;
}

impl<Slots: Fill<Sole, Shape, Values, Proof>, H, G, Shape, Values, Proof>
    Bind<(H, G), Shape, Values, Proof> for Arguments<Slots, G>
{
    #[inline(always)]
    fn bind(values: Values) -> Self {
        Self(Slots::fill(values), PhantomData)
    }
}
