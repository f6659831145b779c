//! Calls by position. A set is an empty type, and each overload implements for it the trait
//! of its number of arguments. Unlike one trait on tuples, another crate can implement these.

#![allow(clippy::too_many_arguments, clippy::type_complexity)]

use super::binding::inference::Then;
use super::binding::keywords::{Before, Bind, Plan, Starts};
use super::ranking::selection::{SetArguments, SetCall, ShapeMarker};
use core::marker::PhantomData;

/// The type of a set that more overloads can join.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set that an overload can join",
    label = "cannot be joined",
    note = "a set is opened by `#[overload]` on a free function; a dispatcher takes `#[register]`",
    note = "a `const` or `extern` function stays alone unless it is `#[primary]`"
)]
pub trait OverloadSet {}

/// Compiles only if an overload may join `S`.
pub const fn assert_set<S: OverloadSet>() {}

/// A set whose plain call needs `unsafe`. The lifetime lets an impl have this as a bound that fails.
#[diagnostic::on_unimplemented(
    message = "this call reaches an `unsafe` overload, and the plain call of `{Self}` is safe",
    label = "write this as `unsafe {{ call!(..) }}`"
)]
pub trait UnsafeSet<'a> {}

/// Stands for the types of a turbofish, where the function that opens a set has not said better.
macro_rules! turbofish {
    ($($name:ident($($ty:ident)*))*) => {$(
        /// Stands for a turbofish.
        #[inline(always)]
        fn $name<$($ty: ?Sized),*>() -> PhantomData<($(*const $ty,)*)> {
            PhantomData
        }
    )*};
}

/// A list of types or values.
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
            /// `Start` is a parameter because rust-analyzer and the next trait solver do not infer
            /// the closure from `fn(Target::Start)`.
            #[inline(always)]
            pub fn $bind<Target, Generics, Positional, Keys, T, Shape, Proof, Start, $($ty,)* More>(
                _: Plan<Target, Generics, Positional, Keys>,
                _: fn(Start),
                $($arg: $ty,)*
                more: More,
            ) -> Target
            where
                Keys: Then<Positional, Is = T>,
                T: Before<Keys, Shape = Shape>,
                Target: Starts<Start = Start> + Bind<Generics, Shape, list!($($ty)* ..More), Proof>,
            {
                Target::bind(list!($($arg)* ..more))
            }
        )*

        /// What `call!` calls on the type of a free function. Inherent functions go before these,
        /// which is how a function that stands alone puts in its own.
        pub trait EntryPoints {
            $(
                /// Calls by position.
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

/// Types that stand for the constants of a turbofish, each named for the type of its constant.
#[allow(non_camel_case_types)]
pub mod constant {
    macro_rules! constants {
        ($($ty:ident)*) => {$(
            /// Stands for `N`.
            pub struct $ty<const N: core::primitive::$ty>;
        )*};
    }

    constants!(bool char i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
}

/// Holds for `()` alone, and so fills the place of a generic that a function has no use for.
pub trait Unused<T> {}

impl Unused<()> for () {}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "a call of `{Self}` takes at most 16 arguments",
    label = "too many arguments"
)]
pub trait TakesSoMany {}

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "this method takes {LEAST} to {MOST} arguments, but the call has {GIVEN}",
    label = "wrong number of arguments"
)]
pub trait TakesBetween<const LEAST: usize, const MOST: usize, const GIVEN: usize> {}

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

/// Holds for no type.
#[diagnostic::on_unimplemented(
    message = "this function has a required parameter that only a keyword reaches",
    label = "write this as `call!(f(.., name = value))`"
)]
pub trait NeedsKeyword {}
