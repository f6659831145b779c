//! Matches keyword arguments to parameters, in the type checker.
//!
//! ```text
//! call!(x.f(a, k = v))
//! // becomes
//! x.f_with_keywords(bind(keyword(Key::<k, HASH>::NEW, plan::<_, (_, ())>()), (a, ()), (v, ())))
//! ```
//!
//! The entry point takes a list of [`Slot`]s, one for each parameter. That type flows down to
//! [`plan`] as the expected type, so each value is checked knowing its parameter's type, and is
//! coerced and inferred as in a plain call. Lists are nested pairs: `(first, (second, ()))`.
//!
//! Stable Rust cannot say that two keys differ, so each search has a parameter `At` or `Proof`,
//! which inference fills with the one path through the list that succeeds.

#![allow(clippy::type_complexity)]

use super::borrowed_forms::Convert;
use core::marker::PhantomData;

/// A parameter of type `T`. `KEY` is the hash of its name. It is invariant in `T`, or rustc would
/// lose the bounds on `T` that tell it a closure's signature.
pub struct Slot<const KEY: u64, Need, Way, T>(Option<T>, PhantomData<fn(Need, Way, T) -> T>);

/// A parameter with a default.
pub enum Optional {}

/// A parameter without a default. `Label` is a type that prints as its name.
pub struct Required<Label>(Label);

/// A label for where no type can be declared.
#[rustfmt::skip]
pub struct Name<
    const A: char = ' ', const B: char = ' ', const C: char = ' ', const D: char = ' ',
    const E: char = ' ', const F: char = ' ', const G: char = ' ', const H: char = ' ',
    const I: char = ' ', const J: char = ' ', const K: char = ' ', const L: char = ' ',
>;

impl<const KEY: u64, Way, T> Slot<KEY, Optional, Way, T> {
    /// The argument, if there is one.
    #[inline(always)]
    pub fn get(self) -> Option<T> {
        self.0
    }
}

impl<const KEY: u64, Label, Way, T> Slot<KEY, Required<Label>, Way, T> {
    /// The argument.
    #[inline(always)]
    pub fn get(self) -> T {
        self.0.expect("`Complete` holds only if each required argument is given")
    }
}

/// The arguments of a function that has no other overloads.
pub struct Arguments<Slots>(pub Slots);

/// The arguments of the overload `Tag` of `S`, which is left to inference.
pub struct Choice<S: ?Sized, Tag, This, Slots, Rest> {
    slots: Slots,
    overload: PhantomData<fn(&S, Tag, This, Rest)>,
}

impl<S: ?Sized, Tag, This, Slots, Rest> Choice<S, Tag, This, Slots, Rest> {
    /// Runs the overload.
    #[inline(always)]
    #[track_caller]
    pub fn call(self, this: This) -> S::Output
    where
        S: Candidate<Tag, This, Slots, Rest, ()>,
    {
        S::call(this, self.slots)
    }
}

/// An overload whose parameters pass `Test`. rustc drops the candidates whose bounds fail.
#[diagnostic::on_unimplemented(
    message = "no overload of `{Self}` takes these arguments",
    label = "no overload has parameters of these names and types"
)]
pub trait Candidate<Tag, This, Slots, Rest, Test> {
    /// An [`Outcome`](super::outcome::Outcome).
    type Output;
    /// Runs the overload.
    #[track_caller]
    fn call(this: This, slots: Slots) -> Self::Output;
}

/// A test of a list of parameters.
pub trait Passes<Slots> {}

/// The test that there is a parameter `KEY`.
pub struct Has<const KEY: u64, At>(At);

/// The test that the arguments fit.
pub struct Fits<Positional, Keys, Values, Proof>(Positional, Keys, Values, Proof);

impl<Slots> Passes<Slots> for () {}
impl<Slots: Find<KEY, At>, const KEY: u64, At> Passes<Slots> for Has<KEY, At> {}
impl<Slots: Fill<P, K, V, Proof>, P, K, V, Proof> Passes<Slots> for Fits<P, K, V, Proof> {}

/// A keyword. `Label` is a type that prints as its name.
pub struct Key<Label, const KEY: u64>(PhantomData<Label>);

impl<Label, const KEY: u64> Key<Label, KEY> {
    /// The one value.
    pub const NEW: Self = Self(PhantomData);
}

/// The shape of a call's arguments.
pub struct Plan<Target, Positional, Keys, Values>(PhantomData<(Target, Positional, Keys, Values)>);

/// Starts a plan with the positional arguments.
#[inline(always)]
pub fn plan<Target, Positional>() -> Plan<Target, Positional, (), ()> {
    Plan(PhantomData)
}

/// Adds a keyword in front. Among several overloads, the names alone often leave one.
#[inline(always)]
pub fn keyword<Target, P, Keys, Values, Label, const KEY: u64, Value, Proof>(
    _: Key<Label, KEY>,
    _: Plan<Target, P, Keys, Values>,
) -> Plan<Target, P, (Target::Key, Keys), (Value, Values)>
where
    Target: Knows<Label, KEY, Proof>,
{
    Plan(PhantomData)
}

/// Puts each value in its slot.
#[inline(always)]
pub fn bind<Target: Bind<P, Keys, Values, Proof>, P, Keys, Values, Proof>(
    _: Plan<Target, P, Keys, Values>,
    positional: P,
    values: Values,
) -> Target {
    Target::bind(positional, values)
}

/// The head of a list.
pub enum Here {}

/// A place in the tail of a list.
pub struct There<At>(At);

/// There is a parameter of this name.
#[diagnostic::on_unimplemented(
    message = "there is no parameter named `{Label}`",
    label = "unknown keyword",
    note = "the keywords of a call are the names of the parameters of one overload"
)]
pub trait Knows<Label, const KEY: u64, Proof> {
    /// The keyword. After an error it stays unknown, which silences the checks that follow.
    type Key;
}

#[diagnostic::do_not_recommend]
impl<T: Find<KEY, At>, Label, const KEY: u64, At> Knows<Label, KEY, There<At>> for T {
    type Key = Key<Label, KEY>;
}

// With a second candidate, rustc tests the bound of the first before it yields `Key`.
#[diagnostic::do_not_recommend]
impl<T: Impossible, Label, const KEY: u64> Knows<Label, KEY, Here> for T {
    type Key = ();
}

/// Holds for no type.
pub trait Impossible {}

/// The parameter `KEY` is at `At`.
pub trait Find<const KEY: u64, At> {}

impl<const KEY: u64, Need, Way, T, Tail> Find<KEY, Here> for (Slot<KEY, Need, Way, T>, Tail) {}
impl<const KEY: u64, Head, Tail: Find<KEY, At>, At> Find<KEY, There<At>> for (Head, Tail) {}
impl<const KEY: u64, Slots: Find<KEY, At>, At> Find<KEY, At> for Arguments<Slots> {}

impl<const KEY: u64, S, Tag, This, Slots, Rest, At> Find<KEY, At>
    for Choice<S, Tag, This, Slots, Rest>
where
    S: Candidate<Tag, This, Slots, Rest, Has<KEY, At>>,
{
}

/// What an entry point takes.
pub trait Bind<Positional, Keys, Values, Proof> {
    /// Puts each value in its slot.
    fn bind(positional: Positional, values: Values) -> Self;
}

impl<Slots: Fill<P, K, V, Proof>, P, K, V, Proof> Bind<P, K, V, Proof> for Arguments<Slots> {
    #[inline(always)]
    fn bind(positional: P, values: V) -> Self {
        Self(Slots::fill(positional, values))
    }
}

impl<S, Tag, This, Slots, Rest, P, K, V, Proof> Bind<P, K, V, Proof>
    for Choice<S, Tag, This, Slots, Rest>
where
    S: Candidate<Tag, This, Slots, Rest, Fits<P, K, V, Proof>>,
    Slots: Fill<P, K, V, Proof>,
{
    #[inline(always)]
    fn bind(positional: P, values: V) -> Self {
        Self { slots: Slots::fill(positional, values), overload: PhantomData }
    }
}

/// Gives the first slots to the positional arguments, and the others to the keywords.
#[diagnostic::on_unimplemented(
    message = "this call has too many arguments",
    label = "more arguments than parameters"
)]
pub trait Fill<Positional, Keys, Values, Proof> {
    /// Puts each value in its slot.
    fn fill(positional: Positional, values: Values) -> Self;
}

impl<const KEY: u64, Need, Way, T, Tail, A, P, K, V, Proof> Fill<(A, P), K, V, Proof>
    for (Slot<KEY, Need, Way, T>, Tail)
where
    Way: Convert<A, T>,
    Tail: Fill<P, K, V, Proof>,
{
    #[inline(always)]
    fn fill((first, others): (A, P), values: V) -> Self {
        (Slot(Some(Way::convert(first)), PhantomData), Tail::fill(others, values))
    }
}

impl<Slots, K, V, Given, Placed> Fill<(), K, V, (Given, Placed)> for Slots
where
    Slots: Complete<K, Given> + Place<K, V, Placed>,
{
    #[inline(always)]
    fn fill((): (), values: V) -> Self {
        let mut slots = Self::EMPTY;
        slots.place(values);
        slots
    }
}

/// `Keys` has each of these parameters that is required.
pub trait Complete<Keys, Proof> {
    /// The slots without values.
    const EMPTY: Self;
}

impl<Keys> Complete<Keys, ()> for () {
    const EMPTY: Self = ();
}

impl<const KEY: u64, Way, T, Tail: Complete<Keys, Proof>, Keys, Proof> Complete<Keys, Proof>
    for (Slot<KEY, Optional, Way, T>, Tail)
{
    const EMPTY: Self = (Slot(None, PhantomData), Tail::EMPTY);
}

impl<const KEY: u64, Label, Way, T, Tail, Keys, At, Proof> Complete<Keys, (At, Proof)>
    for (Slot<KEY, Required<Label>, Way, T>, Tail)
where
    Keys: Gives<Label, KEY, At>,
    Tail: Complete<Keys, Proof>,
{
    const EMPTY: Self = (Slot(None, PhantomData), Tail::EMPTY);
}

/// The keyword `KEY` is at `At`.
#[diagnostic::on_unimplemented(
    message = "the argument `{Label}` is missing",
    label = "this call leaves out a parameter that has no default"
)]
pub trait Gives<Label, const KEY: u64, At> {}

#[diagnostic::do_not_recommend]
impl<Label, const KEY: u64, Written, Tail> Gives<Label, KEY, Here> for (Key<Written, KEY>, Tail) {}

#[diagnostic::do_not_recommend]
impl<Label, const KEY: u64, Head, Tail, At> Gives<Label, KEY, There<At>> for (Head, Tail) where
    Tail: Gives<Label, KEY, At>
{
}

/// Each of `Keys` has a slot here.
pub trait Place<Keys, Values, Proof> {
    /// Puts each value in its slot.
    fn place(&mut self, values: Values);
}

impl<Slots> Place<(), (), ()> for Slots {
    #[inline(always)]
    fn place(&mut self, (): ()) {}
}

impl<Slots, Label, const KEY: u64, K, A, V, At, Proof>
    Place<(Key<Label, KEY>, K), (A, V), (At, Proof)> for Slots
where
    Slots: Put<Label, KEY, A, At> + Place<K, V, Proof>,
{
    #[inline(always)]
    fn place(&mut self, (first, others): (A, V)) {
        self.put(first);
        self.place(others);
    }
}

/// The slot `KEY` is at `At`, and takes an `Argument`.
#[diagnostic::on_unimplemented(
    message = "the argument `{Label}` is given twice",
    label = "by position, and again by keyword"
)]
pub trait Put<Label, const KEY: u64, Argument, At> {
    /// Puts the value in its slot.
    fn put(&mut self, argument: Argument);
}

impl<Label, const KEY: u64, A, Need, Way: Convert<A, T>, T, Tail> Put<Label, KEY, A, Here>
    for (Slot<KEY, Need, Way, T>, Tail)
{
    #[inline(always)]
    fn put(&mut self, argument: A) {
        self.0.0 = Some(Way::convert(argument));
    }
}

#[diagnostic::do_not_recommend]
impl<Label, const KEY: u64, A, Head, Tail, At> Put<Label, KEY, A, There<At>> for (Head, Tail)
where
    Tail: Put<Label, KEY, A, At>,
{
    #[inline(always)]
    fn put(&mut self, argument: A) {
        self.1.put(argument);
    }
}
