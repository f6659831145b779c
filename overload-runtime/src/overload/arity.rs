//! The traits and entry points for each number of arguments, from 0 to 16.
//!
//! A set is an empty type, and each overload implements for it the trait of its number of
//! arguments. One trait on tuples would be shorter, but the orphan rule would keep other crates
//! from implementing it. For two arguments, the table at the end declares:
//!
//! | Item | Used by |
//! |---|---|
//! | `trait Takes2<A, B>` | the plain call `f(a, b)` |
//! | `EntryPoints::call_with_2_arguments` | `call!(f(a, b))` |
//! | `fn bind2` | `call!(f(a, key = b))` |

#![allow(clippy::too_many_arguments, clippy::type_complexity)]

use super::binding::inference::OnceKnown;
use super::binding::keywords::{Bind, HasStart, Plan, ShapeWith};
use super::ranking::selection::{SetArguments, SetCall, ShapeMarker};
use core::marker::PhantomData;

/// Declares the functions that turn a turbofish of types into one marker type. A set whose
/// turbofish is longer, or has a constant, gets inherent functions of the same names.
macro_rules! turbofish {
    ($($name:ident($($ty:ident)*))*) => {$(
        /// Stands for a turbofish.
        #[inline(always)]
        fn $name<$($ty: ?Sized),*>() -> PhantomData<($(*const $ty,)*)> {
            PhantomData
        }
    )*};
}

/// A list of types or values: `list!(a b)` is `(a, (b, ()))`, and `list!(a ..more)` is `(a, more)`.
macro_rules! list {
    () => { () };
    (..$tail:ident) => { $tail };
    ($head:ident $($others:tt)*) => { ($head, list!($($others)*)) };
}

macro_rules! arities {
    ($($takes:ident $entry:ident $bind:ident ($($arg:ident $ty:ident)*) $message:tt)*) => {
        $(
            /// An overload, for the plain call. `Rest` tells generic overloads apart. `This` is the
            /// receiver of a method, or else says whose associated function it is.
            #[diagnostic::on_unimplemented(message = $message, label = "no overload fits",
                note = "rustc reads the arguments from the left, and shows as `_` those it has not reached",
                note = "only `call!` coerces an argument that chooses the overload")]
            pub trait $takes<$($ty,)* Rest = (), This = ()> {
                /// An [`Outcome`](super::results::outcome::Outcome).
                type Output;
                /// Runs the overload.
                #[track_caller]
                fn call(this: This, $($arg: $ty),*) -> Self::Output;
            }

            /// Makes the one argument of a call with keywords. `more` lists what is past the limit.
            ///
            /// `Args` is what the entry point takes. The bounds form a chain: `Checked` is
            /// `Positional` once the keywords have passed their checks, and only then is `Shape`
            /// known. So a wrong keyword does not also give an error about binding.
            ///
            /// `Start` is a parameter because rust-analyzer and the next trait solver do not infer
            /// the closure from `fn(Args::Start)`.
            #[inline(always)]
            pub fn $bind<Args, Generics, Positional, Keys, Checked, Shape, Proof, Start, $($ty,)* More>(
                _: Plan<Args, Generics, Positional, Keys>,
                _: fn(Start),
                $($arg: $ty,)*
                more: More,
            ) -> Args
            where
                Keys: OnceKnown<Positional, Is = Checked>,
                Checked: ShapeWith<Keys, Shape = Shape>,
                Args: HasStart<Start = Start> + Bind<Generics, Shape, list!($($ty)* ..More), Proof>,
            {
                Args::bind(list!($($arg)* ..more))
            }
        )*

        /// What `call!` calls on the type of a free function. A function without other overloads
        /// declares inherent functions of the same names, which rustc finds before these.
        pub trait EntryPoints {
            $(
                /// Calls by position. `SeveralOverloadsFit` is the state of the call, named for the
                /// error in which rustc says that it cannot infer it.
                ///
                /// The order of the parameters matters: the marker gives the later arguments their
                /// expected types, and the choosing closure must precede the user's closures.
                #[inline(always)]
                #[track_caller]
                fn $entry<$($ty,)* Generics, SeveralOverloadsFit>(
                    _: ShapeMarker<SetArguments<Self, (), Generics, list!($($ty)*), SeveralOverloadsFit>, Generics>,
                    _: fn(SeveralOverloadsFit::Start),
                    $($arg: $ty),*
                ) -> SeveralOverloadsFit::Output
                where
                    SeveralOverloadsFit: SetCall<Self, (), Generics, list!($($ty)*)>,
                {
                    SeveralOverloadsFit::run((), list!($($arg)*))
                }
            )*

            /// Calls with keywords.
            #[inline(always)]
            #[track_caller]
            fn call_with_keywords<Generics, Values, Call: SetCall<Self, (), Generics, Values>>(
                arguments: SetArguments<Self, (), Generics, Values, Call>,
            ) -> Call::Output {
                Call::run((), arguments.0)
            }

            turbofish!(generics_1(A) generics_2(A B) generics_3(A B C) generics_4(A B C D));
        }
    };
}

impl<T> EntryPoints for T {}

arities! {
    Takes0 call_with_0_arguments bind0 ()
        "no overload of `{Self}` can be called without arguments"
    Takes1 call_with_1_argument bind1 (a A)
        "no overload of `{Self}` takes `({A})`"
    Takes2 call_with_2_arguments bind2 (a A b B)
        "no overload of `{Self}` takes `({A}, {B})`"
    Takes3 call_with_3_arguments bind3 (a A b B c C)
        "no overload of `{Self}` takes `({A}, {B}, {C})`"
    Takes4 call_with_4_arguments bind4 (a A b B c C d D)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D})`"
    Takes5 call_with_5_arguments bind5 (a A b B c C d D e E)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E})`"
    Takes6 call_with_6_arguments bind6 (a A b B c C d D e E f F)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F})`"
    Takes7 call_with_7_arguments bind7 (a A b B c C d D e E f F g G)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G})`"
    Takes8 call_with_8_arguments bind8 (a A b B c C d D e E f F g G h H)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H})`"
    Takes9 call_with_9_arguments bind9 (a A b B c C d D e E f F g G h H i I)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I})`"
    Takes10 call_with_10_arguments bind10 (a A b B c C d D e E f F g G h H i I j J)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J})`"
    Takes11 call_with_11_arguments bind11 (a A b B c C d D e E f F g G h H i I j J k K)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K})`"
    Takes12 call_with_12_arguments bind12 (a A b B c C d D e E f F g G h H i I j J k K l L)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L})`"
    Takes13 call_with_13_arguments bind13 (a A b B c C d D e E f F g G h H i I j J k K l L m M)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M})`"
    Takes14 call_with_14_arguments bind14 (a A b B c C d D e E f F g G h H i I j J k K l L m M n N)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M}, {N})`"
    Takes15 call_with_15_arguments bind15 (a A b B c C d D e E f F g G h H i I j J k K l L m M n N o O)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M}, {N}, {O})`"
    Takes16 call_with_16_arguments bind16 (a A b B c C d D e E f F g G h H i I j J k K l L m M n N o O p P)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M}, {N}, {O}, {P})`"
}
