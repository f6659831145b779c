//! An async function with an outer parameter, which is injected a type that borrows.
use crate::decorator::plus;
use overload_runtime::{Call, decorator, wraps};
__private::decorator::__in_an_impl_give_the_decorator_the_option_associated! {
    #[doc(hidden)] enum with_words {} #[doc(hidden)] impl with_words { async fn
    for_async_fn < S, A, R, __Shape, __Held : __private::decorator::HoldsCall < Call < S,
    A, R > >, __Body : ::core::ops::FnMut(__private::decorator::Input < __Held, S, A,
    __Shape >, __private::decorator::Supplied < & mut Vec < & str >,
    __private::decorator::Unique >) -> (__FutureToAwait), __FutureToAwait :
    ::core::future::Future < Output = R > > (__pending_call :
    __private::decorator::PendingCall < Call < S, A, R >, __Shape, __Held,
    __private::decorator::Needs < __private::decorator::Once,
    __private::decorator::Stays, false >, __Body, ((),) >, __arguments :
    __private::overload::Arguments < (), (), () >) -> R { { let () = __arguments.0; let
    call = __private::decorator::BoundCall(__pending_call, { struct __Owner; __Owner });
    { ; call.proceed_with(& mut Vec::new()). await } } } }
}
async fn count(extra: u32) -> u32 {
    static __WRAPPED_FUNCTION: __private::decorator::Site = {
        use ::core::{file as __file, line as __line};
        __private::decorator::Site::new(
            "count",
            ::core::module_path!(),
            "",
            &[],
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
        let mut extra = extra;
        let _ = extra;
        let __injected = (
            (extra, ::core::marker::PhantomData::<__private::decorator::Owned>),
            __injected,
        );
        let mut __call_slot = __private::decorator::NoFreeSlot.call_slot();
        let __fits = ::core::marker::PhantomData;
        __private::decorator::Outcome(
                with_words::for_async_fn(
                        __private::decorator::MakePendingCall::make(
                            __returns,
                            &__WRAPPED_FUNCTION,
                            (),
                            (),
                            __injected,
                            ::core::marker::PhantomData::<((), (), ())>,
                            &mut __call_slot,
                            __fits,
                            ::core::marker::PhantomData,
                            move |mut __input, mut __supplied| {
                                let __supplied_type = __private::decorator::type_of(
                                    &__supplied,
                                );
                                let __real = async move {
                                    if false {
                                        return __returns.pretend();
                                    }
                                    let (__opened, __injected, __free_slot) = unsafe {
                                        (&mut __input).open_input()
                                    };
                                    let __injected = (&mut __supplied)
                                        .join_injected(__injected);
                                    let (_, ()) = __opened;
                                    let ((mut extra, _), __injected) = __private::decorator::next_injected(
                                        __injected,
                                    );
                                    let _ = extra;
                                    match (extra,) {
                                        (__extra0,) => {
                                            let mut __call_slot = __free_slot.call_slot();
                                            let __fits = ::core::marker::PhantomData;
                                            __private::decorator::Outcome(
                                                    plus::for_async_fn(
                                                            __private::decorator::MakePendingCall::make(
                                                                __returns,
                                                                &__WRAPPED_FUNCTION,
                                                                (),
                                                                (),
                                                                __injected,
                                                                ::core::marker::PhantomData::<((), (), ())>,
                                                                &mut __call_slot,
                                                                __fits,
                                                                ::core::marker::PhantomData,
                                                                move |mut __input, mut __supplied| {
                                                                    let __supplied_type = __private::decorator::type_of(
                                                                        &__supplied,
                                                                    );
                                                                    let __real = {
                                                                        let __future = async move {
                                                                            if false {
                                                                                return __returns.pretend();
                                                                            }
                                                                            let (__opened, __injected, __free_slot) = unsafe {
                                                                                (&mut __input).open_input()
                                                                            };
                                                                            let __injected = (&mut __supplied)
                                                                                .join_injected(__injected);
                                                                            let (_, ()) = __opened;
                                                                            let ((__value, _), __injected) = __private::decorator::next_injected(
                                                                                __injected,
                                                                            );
                                                                            let __whole0: &mut Vec<&str> = __value;
                                                                            let (words,) = (__whole0,);
                                                                            __private::decorator::no_more_injected(__injected);
                                                                            let extra: u32;
                                                                            let _ = false
                                                                                && {
                                                                                    extra = __private::decorator::Returns::TYPE.pretend();
                                                                                    let _ = &extra;
                                                                                    ::core::unreachable!()
                                                                                };
                                                                            {
                                                                                words.iter().map(|_| 1).sum()
                                                                            }
                                                                        };
                                                                        if false && ::core::unreachable!() {
                                                                            __innermost.is(&__future);
                                                                        }
                                                                        __future
                                                                    };
                                                                    if false && ::core::unreachable!() {
                                                                        return __real;
                                                                    }
                                                                    unsafe {
                                                                        __private::decorator::ErasesFuture::erase(
                                                                            __supplied_type,
                                                                            __returns,
                                                                            __real,
                                                                        )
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
                                                                __extra0,
                                                                (),
                                                            ),
                                                        )
                                                        .await,
                                                )
                                                .check(__returns, __fits)
                                        }
                                    }
                                };
                                if false && ::core::unreachable!() {
                                    return __real;
                                }
                                unsafe {
                                    __private::decorator::ErasesFuture::erase(
                                        __supplied_type,
                                        __returns,
                                        __real,
                                    )
                                }
                            },
                        ),
                        __private::overload::Omit::OMITTED,
                    )
                    .await,
            )
            .check(__returns, __fits)
    }
}
