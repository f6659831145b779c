//! An overload that `apply` can choose at run time.
use overload_runtime::overload;
#[cfg(doc)]
///The overloads of [`double`](fn@double).
mod double {
    ///Lists each overload of `double`. This type exists only in the documentation.
    pub enum Overloads {}
    use super::*;
    /// Calls the overload that the number and the types of `arguments` choose at run time.
    ///
    /// # Errors
    /// No overload takes these arguments, or several fit them equally well.
    pub fn apply(
        arguments: &[&dyn ::core::any::Any],
    ) -> ::core::result::Result<
        __private::dispatch::Box<dyn ::core::any::Any>,
        ::overload_runtime::DispatchError,
    > {
        loop {}
    }
}
#[cfg(not(doc))]
///The overloads of [`double`](fn@double).
enum double {}
#[cfg(not(doc))]
impl double {
    #[doc(hidden)]
    #[inline]
    const fn __overload_table() -> __private::dispatch::DynamicSet {
        static __OVERLOAD_CACHE: __private::dispatch::DispatchCache = __private::dispatch::DispatchCache::NEW;
        __private::dispatch::DynamicSet(|| __private::dispatch::DispatcherRef::new(
            &__OVERLOAD_CACHE,
            || __private::dispatch::DynamicSet::description(
                &__private::dispatch::Site {
                    module: ::core::module_path!(),
                    name: "double",
                    file: ::core::file!(),
                    line: ::core::line!(),
                    ..__private::dispatch::Site::PLAIN
                },
            ),
        ))
    }
    #[inline]
    /// Calls the overload that the number and the types of `arguments` choose at run time.
    ///
    /// # Errors
    /// No overload takes these arguments, or several fit them equally well.
    fn apply(
        arguments: &[&dyn ::core::any::Any],
    ) -> ::core::result::Result<
        __private::dispatch::Box<dyn ::core::any::Any>,
        ::overload_runtime::DispatchError,
    > {
        Self::__overload_table().apply(arguments)
    }
}
#[cfg(not(doc))]
::overload_runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(
    double
);
#[cfg(not(doc))]
/**```text
fn double(number: i64) -> i64
```
Call it as `double(number)` or `call!(double(number))`.




*/
#[inline]
#[track_caller]
fn double<A, IfSeveralOverloadsFit_UseTheCallMacro, Out>(
    number: A,
) -> Out::Value<
    impl ::core::future::Future<Output = Out::Item>,
    impl ::core::iter::Iterator<Item = Out::Item>,
>
where
    double: __private::overload::Takes1<
        A,
        IfSeveralOverloadsFit_UseTheCallMacro,
        Output = Out,
    >,
    Out: __private::overload::Outcome,
{
    __private::overload::finish(
        <double as __private::overload::Takes1<
            A,
            IfSeveralOverloadsFit_UseTheCallMacro,
        >>::call((), number),
    )
}
#[cfg(doc)]
///
/// Call it as `double(number)` or `call!(double(number))`.
#[cfg_attr(
    doc,
    doc = " This function is overloaded: see [each overload](double::Overloads)."
)]
fn double(number: i64) -> i64 {
    loop {}
}
#[cfg(not(doc))]
const _: () = {
    pub mod parameter {
        pub enum number {}
    }
    use __private::overload as __runtime;
    enum __Overload {}
    type __OverloadSlots<__T0> = (
        __runtime::Slot<
            9237349086447201248,
            __runtime::Required<parameter::number, __runtime::Concrete, __T0>,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        __Test: __runtime::Passes<__OverloadSlots<i64>>,
        __Shown,
    > __runtime::Overload<
        (fn(i64), __Overload),
        (),
        __OverloadSlots<i64>,
        __runtime::Facts<
            (),
            (
                (i64,),
                (),
                (),
                (),
                (),
                (),
                (i64,),
                (),
                (
                    ((), (), ((),), (), (), (), (), (), ()),
                    (((),), (), (), (), (), (), (), (), ()),
                    (),
                ),
            ),
            __runtime::Rank,
        >,
        __Test,
        __Shown,
    > for double {
        type Output = __runtime::Returns<i64>;
        #[inline]
        fn call(__this: (), __slots: __OverloadSlots<i64>) -> __runtime::Returns<i64> {
            __runtime::Returns::new(__Overload::double(__slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::number,), __Overload> for double {}
    impl __runtime::Takes1<i64, (), ()> for double {
        type Output = __runtime::Returns<i64>;
        #[inline]
        fn call(__this: (), __arg0: i64) -> __runtime::Returns<i64> {
            __runtime::Returns::new(__Overload::double(__arg0))
        }
    }
    impl __Overload {
        fn double(number: i64) -> i64 {
            number * 2
        }
    }
    const _: () = {
        use __private::overload::WithoutTable as _;
        __private::dispatch::submit!(
            __private::dispatch::Registration::Methods(
                &[
                    <double>::__overload_table()
                        .register(
                            &__private::dispatch::Site {
                                module: ::core::module_path!(),
                                name: "double",
                                file: ::core::file!(),
                                line: ::core::line!(),
                                ..__private::dispatch::Site::PLAIN
                            },
                            0i32,
                            |__values, __target| {
                                let (__at0, ()) = __private::dispatch::Parameters::of(
                                    __target,
                                );
                                let __result = __Overload::double(
                                    (&__values.to_clone::<0usize>())
                                        .copy::<
                                            i64,
                                            __private::dispatch::Value<_>,
                                        >(
                                            __private::dispatch::Value(__private::dispatch::Concrete),
                                            __at0,
                                        ),
                                );
                                __private::dispatch::boxed(__result)
                            },
                        ),
                ],
            ),
        );
    };
};
#[cfg(all(doc, not(doctest)))]
const _: () = {
    enum Overloads {}
    const _: () = {
        use double::*;
        impl Overloads {
            ///
            /// Call it as `double(number)` or `call!(double(number))`.
            fn double(number: i64) -> i64 {
                loop {}
            }
        }
    };
};
