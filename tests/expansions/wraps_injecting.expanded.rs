//! An async function that is injected a type that borrows.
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
    __private::overload::Arguments < () >) -> R { { let () = __arguments.0; let call =
    __private::decorator::BoundCall(__pending_call, { struct __Owner; __Owner }); { ;
    call.proceed_with(& mut Vec::new()). await } } } }
}
async fn count() -> usize {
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
        let __returns = __private::decorator::Returns::<usize>::TYPE;
        let __innermost = __private::decorator::Innermost::TYPE;
        let __marker = __innermost.marker();
        let _ = &raw const __marker;
        let __injected = ();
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
                                        {
                                            words.len()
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
                        __private::overload::Omit::OMITTED,
                    )
                    .await,
            )
            .check(__returns, __fits)
    }
}
