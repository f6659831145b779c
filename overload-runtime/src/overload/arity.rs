//! Calls by position. A set is an empty type, and each overload implements for it the trait
//! of its number of arguments. Unlike one trait on tuples, another crate can implement these.

use super::keywords::{Candidate, Choice};
use super::outcome::{Outcome, finish};

/// The type of a set that more overloads can join.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set that an overload can join",
    label = "cannot be joined",
    note = "a set is opened by `#[overload]` on a free function; a dispatcher takes `#[register]`",
    note = "a function stays alone if it is `const` or `extern`, needs a turbofish, or returns an \
            `impl Trait` other than a `Future` or an `Iterator` that may borrow its arguments"
)]
pub trait Set {}

/// Compiles only if an overload may join `S`.
pub const fn assert_set<S: Set>() {}

/// A set whose calls all need `unsafe`.
#[diagnostic::on_unimplemented(
    message = "an `unsafe` overload cannot join `{Self}`, whose calls are safe",
    label = "the first overload of this set is safe",
    note = "open the set with an `unsafe fn`, or give this function a name of its own"
)]
pub trait UnsafeSet {}

/// Compiles only if an `unsafe` overload may join `S`.
pub const fn assert_unsafe<S: UnsafeSet>() {}

macro_rules! arities {
    ($($takes:ident $entry:ident ($($arg:ident $ty:ident)*) $message:tt)*) => {
        $(
            /// An overload. `Rest` holds those of its generics that the arguments leave open.
            /// `This` is the receiver of a method, or else says whose associated function it is.
            #[diagnostic::on_unimplemented(message = $message, label = "no overload fits",
                note = "rustc reads the arguments from the left, and shows as `_` those it has not reached",
                note = "if it shows only `_`, no overload takes that many arguments")]
            pub trait $takes<$($ty,)* Rest = (), This = ()> {
                /// An [`Outcome`].
                type Output;
                /// Runs the overload.
                #[track_caller]
                #[allow(clippy::too_many_arguments)]
                fn call(this: This, $($arg: $ty),*) -> Self::Output;
            }
        )*

        /// What `call!` calls on the type of a free function. Inherent functions go before these,
        /// which is how a function that stands alone and an `unsafe` set put in their own.
        #[allow(clippy::too_many_arguments)]
        pub trait Entry {
            $(
                /// Calls by position.
                #[inline(always)]
                #[track_caller]
                fn $entry<$($ty,)* Rest, Out: Outcome>($($arg: $ty),*) -> Finished<Out,
                    impl Future<Output = Out::Item>, impl Iterator<Item = Out::Item>>
                where
                    Self: $takes<$($ty,)* Rest, Output = Out>,
                {
                    finish(Self::call((), $($arg),*))
                }
            )*

            /// Calls with keywords.
            #[inline(always)]
            #[track_caller]
            fn call_with_keywords<Tag, Slots, Rest, Out: Outcome>(
                choice: Choice<Self, Tag, (), Slots, Rest>,
            ) -> Finished<Out, impl Future<Output = Out::Item>, impl Iterator<Item = Out::Item>>
            where
                Self: Candidate<Tag, (), Slots, Rest, (), Output = Out>,
            {
                finish(choice.call(()))
            }
        }
    };
}

type Finished<Out, F, I> = <Out as Outcome>::Value<F, I>;

impl<T> Entry for T {}

arities! {
    Takes0 call_with_0_arguments ()
        "no overload of `{Self}` can be called without arguments"
    Takes1 call_with_1_argument (a A)
        "no overload of `{Self}` takes `({A})`"
    Takes2 call_with_2_arguments (a A b B)
        "no overload of `{Self}` takes `({A}, {B})`"
    Takes3 call_with_3_arguments (a A b B c C)
        "no overload of `{Self}` takes `({A}, {B}, {C})`"
    Takes4 call_with_4_arguments (a A b B c C d D)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D})`"
    Takes5 call_with_5_arguments (a A b B c C d D e E)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E})`"
    Takes6 call_with_6_arguments (a A b B c C d D e E f F)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F})`"
    Takes7 call_with_7_arguments (a A b B c C d D e E f F g G)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G})`"
    Takes8 call_with_8_arguments (a A b B c C d D e E f F g G h H)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H})`"
    Takes9 call_with_9_arguments (a A b B c C d D e E f F g G h H i I)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I})`"
    Takes10 call_with_10_arguments (a A b B c C d D e E f F g G h H i I j J)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J})`"
    Takes11 call_with_11_arguments (a A b B c C d D e E f F g G h H i I j J k K)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K})`"
    Takes12 call_with_12_arguments (a A b B c C d D e E f F g G h H i I j J k K l L)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L})`"
    Takes13 call_with_13_arguments (a A b B c C d D e E f F g G h H i I j J k K l L m M)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M})`"
    Takes14 call_with_14_arguments (a A b B c C d D e E f F g G h H i I j J k K l L m M n N)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M}, {N})`"
    Takes15 call_with_15_arguments (a A b B c C d D e E f F g G h H i I j J k K l L m M n N o O)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M}, {N}, {O})`"
    Takes16 call_with_16_arguments (a A b B c C d D e E f F g G h H i I j J k K l L m M n N o O p P)
        "no overload of `{Self}` takes `({A}, {B}, {C}, {D}, {E}, {F}, {G}, {H}, {I}, {J}, {K}, {L}, {M}, {N}, {O}, {P})`"
}
