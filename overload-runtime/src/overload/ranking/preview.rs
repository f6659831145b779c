//! What a call of a set learns before it chooses, so that its arguments have an expected type.

use crate::overload::binding::coercion::{Closure, Early, Value};
use crate::overload::binding::inference::{InferenceDefault, Suggests};
use crate::overload::binding::slots::{Key, Named};

/// Hides the types that a preview passes over, so that rustc can reuse its answer for other calls.
pub trait Masks<Values> {
    /// `Values` with `()` for each that is not [`Early`].
    type Masked;
}

impl<Kind: Masks<A>, Shape: Masks<Values>, A, Values> Masks<(A, Values)> for (Kind, Shape) {
    type Masked = (Kind::Masked, Shape::Masked);
}

macro_rules! masks {
    ($([$($generics:tt)*] $shape:ty, $values:ty => $masked:ty;)*) => {$(
        impl<$($generics)*> Masks<$values> for $shape {
            type Masked = $masked;
        }
    )*};
}

masks! {
    [] (), () => ();
    [Keys: Masks<V>, V] Named<Keys>, V => Keys::Masked;
    [const KEY: u64, const B: usize, Kind: Masks<A>, A] Key<KEY, B, Kind>, A => Kind::Masked;
    [A] Early, A => A;
    [A] Value, A => ();
    [A, const N: usize] Closure<N>, A => ();
}

/// Once these types of parameters are known, rustc expects them of the arguments yet to be read.
pub trait Expects<InferenceDefault, Values> {}

impl<H> Expects<H, ()> for () {}
impl<H: InferenceDefault, T, Types: Expects<H, V>, A, V> Expects<H, (A, V)> for (T, Types) where
    H::Of<T>: Suggests<A>
{
}

/// Once a tag is known, makes each `K` a [`Yes`], unless its step has found the tag unknown.
/// It also fills the places of the index that several keywords share, and that are open for that.
pub trait Settles<InferenceDefault, K1, K2, Index> {}

impl<Tag, Of: InferenceDefault, K1, K2, A, B, C, D, E, F, G, H, Result>
    Settles<Of, K1, K2, (A, B, C, D, E, F, G, H, Result)> for Tag
where
    Of::Of<Yes>: Suggests<K1> + Suggests<K2>,
    Of::Of<()>: Suggests<D> + Suggests<E> + Suggests<F> + Suggests<G> + Suggests<H>,
{
}

/// The tag was known in time.
pub enum Yes {}
