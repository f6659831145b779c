//! Two decorators on a function.
use crate::decorator::plus;
use overload_runtime::{decorators::cache, wraps};
fn square(side: u32) -> u32 {
    static __WRAPPED_FUNCTION: __private::decorator::Site = {
        use ::core::{file as __file, line as __line};
        __private::decorator::Site::new(
            "square",
            ::core::module_path!(),
            "",
            &["side"],
            __file!(),
            __line!(),
        )
    };
    {
        let __returns = __private::decorator::Returns::<u32>::TYPE;
        let __injected = ();
        let __fits = ::core::marker::PhantomData;
        __private::decorator::Outcome(
                cache(
                    __private::decorator::MakePendingCall::make(
                        __returns,
                        &__WRAPPED_FUNCTION,
                        (),
                        (side,),
                        __injected,
                        ::core::marker::PhantomData::<
                            ((), (__private::decorator::Owned,), ()),
                        >,
                        (),
                        __fits,
                        ::core::marker::PhantomData,
                        move |mut __input, mut __supplied| {
                            let mut __storage = ::core::option::Option::None;
                            let (__opened, __injected, __free_slot) = unsafe {
                                __input.into_receiver(&mut __storage).open_input()
                            };
                            let __injected = (&mut __supplied).join_injected(__injected);
                            let (_, (side,)) = __opened;
                            let __fits = ::core::marker::PhantomData;
                            __private::decorator::Outcome(
                                    plus(
                                        __private::decorator::MakePendingCall::make(
                                            __returns,
                                            &__WRAPPED_FUNCTION,
                                            (),
                                            (side,),
                                            __injected,
                                            ::core::marker::PhantomData::<
                                                ((), (__private::decorator::Owned,), ()),
                                            >,
                                            (),
                                            __fits,
                                            ::core::marker::PhantomData,
                                            move |mut __input, mut __supplied| {
                                                let mut __storage = ::core::option::Option::None;
                                                let (__opened, __injected, __free_slot) = unsafe {
                                                    __input.into_receiver(&mut __storage).open_input()
                                                };
                                                let __injected = (&mut __supplied)
                                                    .join_injected(__injected);
                                                let (_, (side,)) = __opened;
                                                __private::decorator::no_more_injected(__injected);
                                                {
                                                    side * side
                                                }
                                            },
                                        ),
                                        __private::overload::bind1(
                                            __private::overload::plan::<
                                                (__private::overload::Value, ()),
                                                _,
                                                _,
                                                _,
                                            >(
                                                __private::overload::inference_default(),
                                                ::core::marker::PhantomData,
                                            ),
                                            ::core::mem::drop,
                                            1,
                                            (),
                                        ),
                                    ),
                                )
                                .check(__returns, __fits)
                        },
                    ),
                    __private::overload::Omit::OMITTED,
                ),
            )
            .check(__returns, __fits)
    }
}
