//! What a call of a set learns before its arguments are read.
//!
//! rustc coerces and infers an argument only if it knows which type to expect. The choice comes too
//! late for that. So the call first asks for an overload by the number of arguments, the keywords,
//! and the types of the [`Early`] ones. If that leaves one, its types are expected of the others.

use super::call_state::Yes;
use crate::overload::binding::coercion::{Closure, Early, Value};
use crate::overload::binding::inference::{InferenceDefault, Suggests};
use crate::overload::binding::slots::{Key, Named};

/// Hides the types that a preview passes over, so that rustc can reuse its answer for other calls.
pub trait MaskValues<Values> {
    /// `Values` with `()` for each that is not [`Early`].
    type Masked;
}

impl<Kind: MaskValues<A>, Shape: MaskValues<Values>, A, Values> MaskValues<(A, Values)>
    for (Kind, Shape)
{
    type Masked = (Kind::Masked, Shape::Masked);
}

impl MaskValues<()> for () {
    type Masked = ();
}

impl<Keys: MaskValues<Values>, Values> MaskValues<Values> for Named<Keys> {
    type Masked = Keys::Masked;
}

impl<const KEY: u64, const BUCKET: usize, Kind: MaskValues<A>, A> MaskValues<A>
    for Key<KEY, BUCKET, Kind>
{
    type Masked = Kind::Masked;
}

impl<A> MaskValues<A> for Early {
    type Masked = A;
}

impl<A> MaskValues<A> for Value {
    type Masked = ();
}

impl<A, const N: usize> MaskValues<A> for Closure<N> {
    type Masked = ();
}

/// Once these types of parameters are known, rustc expects them of the arguments yet to be read.
pub trait SuggestTypes<Infer, Values> {}

impl<Infer> SuggestTypes<Infer, ()> for () {}
impl<Infer: InferenceDefault, Param, Types: SuggestTypes<Infer, Values>, A, Values>
    SuggestTypes<Infer, (A, Values)> for (Param, Types)
where
    Infer::Of<Param>: Suggests<A>,
{
}

/// A bound on a tag, which rustc can solve only once the tag is known.
///
/// It then makes `BeforeTies` and `AtEnd` a [`Yes`], unless a step has already found the tag
/// unknown. It also fills the buckets of the index that several keywords share: an overload leaves
/// those generic, and nothing else would infer them.
pub trait WatchTag<Infer, BeforeTies, AtEnd, Index> {}

impl<Tag, Infer: InferenceDefault, BeforeTies, AtEnd, A, B, C, D, E, F, G, H, Last>
    WatchTag<Infer, BeforeTies, AtEnd, (A, B, C, D, E, F, G, H, Last)> for Tag
where
    Infer::Of<Yes>: Suggests<BeforeTies> + Suggests<AtEnd>,
    Infer::Of<()>: Suggests<D> + Suggests<E> + Suggests<F> + Suggests<G> + Suggests<H>,
{
}
