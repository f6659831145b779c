//! A decorator on an async method.
use crate::decorator::plus;
use overload_runtime::wraps;
struct Counter(u32);
impl Counter {
    async fn add(&mut self, step: u32) -> u32 {
        static __WRAPPED_FUNCTION: __private::decorator::Site = {
            use ::core::{file as __file, line as __line};
            __private::decorator::Site::new(
                "add",
                ::core::module_path!(),
                "",
                &["step"],
                __file!(),
                __line!(),
            )
        };
        {
            let __returns = __private::decorator::Returns::<u32>::TYPE;
            let __innermost = __private::decorator::Innermost::TYPE;
            let __marker = __innermost.marker();
            let _ = &raw const __marker;
            let __injected = ();
            let mut __call_slot = __private::decorator::NoFreeSlot.call_slot();
            let __fits = ::core::marker::PhantomData;
            __private::decorator::Outcome(
                    plus::for_async_fn(
                            __private::decorator::MakePendingCall::make(
                                __returns,
                                &__WRAPPED_FUNCTION,
                                self,
                                (step,),
                                __injected,
                                ::core::marker::PhantomData::<
                                    (
                                        __private::decorator::Unique,
                                        (__private::decorator::Owned,),
                                        (),
                                    ),
                                >,
                                &mut __call_slot,
                                __fits,
                                ::core::marker::PhantomData,
                                move |mut __input, mut __supplied| {
                                    let __future = async move {
                                        if false {
                                            return __returns.pretend();
                                        }
                                        let (__opened, __injected, __free_slot) = unsafe {
                                            (&mut __input).open_input()
                                        };
                                        let __injected = (&mut __supplied)
                                            .join_injected(__injected);
                                        let (__self, (step,)) = __opened;
                                        __private::decorator::no_more_injected(__injected);
                                        {
                                            __self.0 += step;
                                            __self.0
                                        }
                                    };
                                    if false && ::core::unreachable!() {
                                        __innermost.is(&__future);
                                    }
                                    __future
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
                        )
                        .await,
                )
                .check(__returns, __fits)
        }
    }
}
