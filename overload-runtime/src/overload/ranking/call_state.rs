//! The state of one `call!`: inference variables, which the steps fix one after another.
//!
//! # The type parameters of this folder
//!
//! | Name | Stands for |
//! |---|---|
//! | `T` | a [`Target`](super::candidate::Target), which is `Set`, `This` and `Generics` |
//! | `Set` | the type of the set |
//! | `This` | the receiver of a method, or else says whose associated function it is |
//! | `Generics` | the turbofish, as one type |
//! | `Values` | the list of the arguments' types |
//! | `Choice` | a [`Chosen`](super::candidate::Chosen), which is `Tag`, `Slots`, `Index` and `R` |
//! | `Tag` | a type of one overload alone; once it is known, the choice is made |
//! | `Slots` | the list of that overload's parameters |
//! | `Index` | its [index](super::index) |
//! | `R` | its [`Rank`](super::candidate::Rank) |
//! | `Infer` | the opaque type of `inference_default()` |
//! | `..Proof` | the path by which the arguments fit; each test needs a variable of its own |
//! | `Question` | `(T, Values, CallState<..>)`: all that a step knows |
//!
//! [`CallState`] explains the others.

#![allow(clippy::type_complexity)]

use core::marker::PhantomData;

/// A call of a set. All but `Shape` is left to inference.
///
/// | Parameter | Stands for | Fixed by |
/// |---|---|---|
/// | `Shape` | the kind of each argument, and the keywords | the macro |
/// | `Choice` | the overload | each step, in part |
/// | `TierProof` | the proofs of the step that picks a tier | that step |
/// | `Mode` | how much coercion the arguments need | the step that picks a mode |
/// | `Proof` | the path by which they fit in that mode, which the call then runs | the same step |
/// | `Route` | whether the choice is made, or left to later inference | the last step |
/// | `Known` | `(BeforeTies, AtEnd)`: whether the tag is known at these two points | see [`Yes`] |
/// | `Previewed` | `(PreviewProof, Blank)` | the [preview](super::preview) |
pub struct CallState<Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed>(
    PhantomData<(Shape, Choice, TierProof, Mode, Proof, Route, Known, Previewed)>,
);

/// In `Known`: the tag was known in time.
///
/// A step cannot ask whether a type is still unknown. So `WatchTag` fills both halves of `Known`
/// with `Yes` as soon as the tag is known, and a step that needs `()` there holds only until then.
pub enum Yes {}
