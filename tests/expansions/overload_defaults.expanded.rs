//! A default, and a variadic parameter.
use overload_runtime::overload;
#[cfg(doc)]
///The overloads of [`total`](fn@total).
pub mod total {
    ///Lists each overload of `total`. This type exists only in the documentation.
    pub enum Overloads {}
}
#[cfg(not(doc))]
///The overloads of [`total`](fn@total).
pub enum total {}
#[cfg(not(doc))]
::overload_runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(
    total
);
#[cfg(not(doc))]
/**```text
fn total(#[variadic] values: &[u32], start: u32 = 0) -> u32
```
Call it as `total()` or `call!(total(values..))`. Optional, through `call!`: `start = 0`.




*/
#[inline]
#[track_caller]
pub fn total<IfSeveralOverloadsFit_UseTheCallMacro, Out>() -> Out::Value<
    impl ::core::future::Future<Output = Out::Item>,
    impl ::core::iter::Iterator<Item = Out::Item>,
>
where
    total: __private::overload::Takes0<
        IfSeveralOverloadsFit_UseTheCallMacro,
        Output = Out,
    >,
    Out: __private::overload::Outcome,
{
    __private::overload::finish(
        <total as __private::overload::Takes0<
            IfSeveralOverloadsFit_UseTheCallMacro,
        >>::call(()),
    )
}
#[cfg(doc)]
///
/// Call it as `total()` or `call!(total(values..))`. Optional, through `call!`: `start = 0`.
#[cfg_attr(
    doc,
    doc = " This function is overloaded: see [each overload](total::Overloads)."
)]
pub fn total(values: &[u32], start: u32) -> u32 {
    loop {}
}
#[cfg(not(doc))]
const _: () = {
    pub mod parameter {
        pub enum start {}
        pub enum values {}
    }
    use __private::overload as __runtime;
    pub struct __Overload0<const __TAIL: ::core::primitive::usize>(
        ::core::marker::PhantomData<fn() -> ()>,
    );
    type __Overload0Slots<__T0, __T1, const __TAIL: ::core::primitive::usize> = (
        __runtime::Slot<0, __runtime::Variadic<__runtime::Concrete, __T0, __TAIL>>,
        (
            __runtime::Slot<
                17176051324315051295,
                __runtime::Optional<__runtime::Concrete, __T1>,
            >,
            (),
        ),
    );
    #[doc(hidden)]
    impl<
        __Test: __runtime::Passes<__Overload0Slots<u32, u32, __TAIL>, Done = ()>,
        const __TAIL: ::core::primitive::usize,
        __Shown,
    > __runtime::Overload<
        (fn([u32], u32), __Overload0<__TAIL>),
        (),
        __Overload0Slots<u32, u32, __TAIL>,
        __runtime::Facts<
            (),
            (
                (),
                (),
                (),
                (),
                (),
                (),
                (),
                (),
                (
                    ((), ((),), (), (), (), (), (), ((),), ()),
                    ((), (), (), (), (), (), ((),), ((),), ()),
                    (),
                ),
            ),
            __runtime::Rank<4, 0>,
        >,
        __Test,
        __Shown,
    > for total {
        type Output = __runtime::Returns<u32>;
        #[inline]
        fn call(
            __this: (),
            __slots: __Overload0Slots<u32, u32, __TAIL>,
        ) -> __runtime::Returns<u32> {
            __runtime::Returns::new(
                __Overload::__overload_defaults_total::<
                    __TAIL,
                >(__slots.0.0.0, __slots.1.0.0.0),
            )
        }
    }
    #[doc(hidden)]
    impl<
        const __TAIL: ::core::primitive::usize,
    > __runtime::TakesKeywords<(parameter::start,), __Overload0<__TAIL>> for total {}
    const _: () = {
        const __TAIL: ::core::primitive::usize = 0usize;
        impl __runtime::Takes0<(__Overload0<__TAIL>,), ()> for total {
            type Output = __runtime::Returns<u32>;
            #[inline]
            fn call(__this: ()) -> __runtime::Returns<u32> {
                __runtime::Returns::new(
                    __Overload::__overload_defaults_total::<
                        __TAIL,
                    >(
                        ::core::convert::identity::<[u32; __TAIL]>([]),
                        ::core::option::Option::None,
                    ),
                )
            }
        }
    };
    pub enum __Overload {}
    type __OverloadSlots<__T0, __T1> = (
        __runtime::Slot<1, __runtime::Gap>,
        (
            __runtime::Slot<
                2389014256773064699,
                __runtime::Required<parameter::values, __runtime::Concrete, __T0>,
            >,
            (
                __runtime::Slot<
                    17176051324315051295,
                    __runtime::Optional<__runtime::Concrete, __T1>,
                >,
                (),
            ),
        ),
    );
    #[doc(hidden)]
    impl<
        '__0,
        __Test: __runtime::Passes<__OverloadSlots<&'__0 [u32], u32>>,
        __Shown,
    > __runtime::Overload<
        (fn(&'__0 [u32], u32), __Overload),
        (),
        __OverloadSlots<&'__0 [u32], u32>,
        __runtime::Facts<
            (),
            (
                (&'__0 [u32],),
                (u32,),
                (),
                (u32,),
                (),
                (),
                (),
                (&'__0 [u32],),
                (
                    ((), ((),), (), (), (), (), (), ((),), ()),
                    ((), (), (), (), (), (), ((),), ((),), ()),
                    (),
                ),
            ),
            __runtime::Rank<4, 0>,
        >,
        __Test,
        __Shown,
    > for total {
        type Output = __runtime::Returns<u32>;
        #[inline]
        fn call(
            __this: (),
            __slots: __OverloadSlots<&'__0 [u32], u32>,
        ) -> __runtime::Returns<u32> {
            __runtime::Returns::new(
                __Overload::__overload_tail0_total(__slots.1.0.0.0, __slots.1.1.0.0.0),
            )
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::values, parameter::start), __Overload>
    for total {}
    impl __Overload {
        fn total(values: &[u32], start: u32) -> u32 {
            start + values.iter().sum::<u32>()
        }
        #[inline]
        fn __overload_defaults_total<const __TAIL: ::core::primitive::usize>(
            __given0: [u32; __TAIL],
            __given1: ::core::option::Option<u32>,
        ) -> u32 {
            let values: &[_] = &__given0;
            let start: u32 = match __given1 {
                ::core::option::Option::None => 0,
                ::core::option::Option::Some(__given1) => __given1,
            };
            Self::total(values, start)
        }
        #[inline]
        fn __overload_tail0_total(
            values: &[u32],
            __given1: ::core::option::Option<u32>,
        ) -> u32 {
            let start: u32 = match __given1 {
                ::core::option::Option::None => 0,
                ::core::option::Option::Some(__given1) => __given1,
            };
            Self::total(values, start)
        }
    }
};
#[cfg(all(doc, not(doctest)))]
const _: () = {
    enum Overloads {}
    const _: () = {
        use total::*;
        impl Overloads {
            ///
            /// Call it as `total()` or `call!(total(values..))`. Optional, through `call!`: `start = 0`.
            pub fn total(values: &[u32], start: u32) -> u32 {
                loop {}
            }
        }
    };
};
