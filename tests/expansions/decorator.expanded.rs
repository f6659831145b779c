//! A decorator, which is written out for sync and for async functions.
use overload_runtime::{Call, decorator};
#[cfg(doc)]
/**

This is a decorator. Apply it with `#[wraps(plus(extra))]`.*/
pub fn plus<S, A>(call: Call<S, A, u32>, extra: u32) -> u32 {
    loop {}
}
#[cfg(not(doc))]
pub fn plus<
    S,
    A,
    __Shape,
    __Held: ::core::marker::Sized,
    __Body: ::core::ops::FnMut(
            __private::decorator::SyncInput<__Held, S, A, u32, __Shape>,
            __private::decorator::Nothing,
        ) -> (u32),
>(
    __pending_call: __private::decorator::SyncPendingCall<
        Call<S, A, u32>,
        __Shape,
        __Held,
        __private::decorator::Needs<
            __private::decorator::Once,
            __private::decorator::Stays,
            false,
        >,
        __Body,
    >,
    __arguments: __private::overload::Arguments<
        (
            __private::overload::Slot<
                18242373529561058153,
                __private::overload::Required<__sync_plus::extra, (), u32>,
            >,
            (),
        ),
        (),
        (__sync_plus::extra,),
    >,
) -> u32 {
    {
        let (__slot0, ()) = __arguments.0;
        let (extra,): (u32,) = (__slot0.0.0,);
        let call = __private::decorator::BoundCall(
            __pending_call,
            {
                struct __Owner;
                __Owner
            },
        );
        {
            call.proceed() + extra
        }
    }
}
#[cfg(not(doc))]
__private::decorator::__in_an_impl_give_the_decorator_the_option_associated! {
    #[doc(hidden)] pub enum plus {} #[doc(hidden)] impl plus { #[allow(clippy::all,
    clippy::pedantic, clippy::nursery)] pub async fn for_async_fn < S, A, __Shape, __Held
    : __private::decorator::HoldsCall < Call < S, A, u32 > >, __Body :
    ::core::ops::FnMut(__private::decorator::Input < __Held, S, A, __Shape >,
    __private::decorator::Nothing) -> (__FutureToAwait), __FutureToAwait :
    ::core::future::Future < Output = u32 > > (__pending_call :
    __private::decorator::PendingCall < Call < S, A, u32 >, __Shape, __Held,
    __private::decorator::Needs < __private::decorator::Once,
    __private::decorator::Stays, false >, __Body, ((),) >, __arguments :
    __private::overload::Arguments < (__private::overload::Slot < 18242373529561058153,
    __private::overload::Required < __sync_plus::extra, (), u32 > >, ()), (),
    (__sync_plus::extra,) >) -> u32 { if false { return plus:: < S, A, __Shape, __Held,
    fn (__private::decorator::SyncInput < __Held, S, A, u32, __Shape >,
    __private::decorator::Nothing) -> u32 > (__private::decorator::Returns::TYPE
    .pretend(), __arguments); } { let (__slot0, ()) = __arguments.0; let (extra,) :
    (u32,) = (__slot0.0.0,); let call = __private::decorator::BoundCall(__pending_call, {
    struct __Owner; __Owner }); { ; call.proceed(). await + extra } } } }
}
__private::decorator::__in_an_impl_give_the_decorator_the_option_associated! {
    mod __sync_plus { pub enum extra {} }
}
