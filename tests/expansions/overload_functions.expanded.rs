//! Two free overloads.
use overload_runtime::overload;
#[cfg(doc)]
///The overloads of [`size`](fn@size).
mod size {
    ///Lists each overload of `size`. This type exists only in the documentation.
    pub enum Overloads {}
}
#[cfg(not(doc))]
///The overloads of [`size`](fn@size).
enum size {}
#[cfg(not(doc))]
::overload_runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(
    size
);
#[cfg(not(doc))]
/**```text
fn size(text: &str) -> usize
```
Call it as `size(text)` or `call!(size(text))`.




*/
#[inline]
#[track_caller]
fn size<A, IfSeveralOverloadsFit_UseTheCallMacro, Out>(
    text: A,
) -> Out::Value<
    impl ::core::future::Future<Output = Out::Item>,
    impl ::core::iter::Iterator<Item = Out::Item>,
>
where
    size: __private::overload::Takes1<
        A,
        IfSeveralOverloadsFit_UseTheCallMacro,
        Output = Out,
    >,
    Out: __private::overload::Outcome,
{
    __private::overload::finish(
        <size as __private::overload::Takes1<
            A,
            IfSeveralOverloadsFit_UseTheCallMacro,
        >>::call((), text),
    )
}
#[cfg(doc)]
///
/// Call it as `size(text)` or `call!(size(text))`.
#[cfg_attr(
    doc,
    doc = " This function is overloaded: see [each overload](size::Overloads)."
)]
fn size(text: &str) -> usize {
    loop {}
}
#[cfg(not(doc))]
const _: () = {
    pub mod parameter {
        pub enum text {}
    }
    use __private::overload as __runtime;
    enum __Overload {}
    type __OverloadSlots<__T0> = (
        __runtime::Slot<
            18015793717152399486,
            __runtime::Required<parameter::text, __runtime::Concrete, __T0>,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        '__0,
        __Test: __runtime::Passes<__OverloadSlots<&'__0 str>>,
        __Shown,
    > __runtime::Overload<
        (fn(&'__0 str), __Overload),
        (),
        __OverloadSlots<&'__0 str>,
        __runtime::Facts<
            (),
            (
                (&'__0 str,),
                (),
                (),
                (),
                (&'__0 str,),
                (),
                (),
                (),
                (
                    ((), (), (), (), (), (), (), ((),), ()),
                    ((), (), (), (), (), (), ((),), (), ()),
                    (),
                ),
            ),
            __runtime::Rank,
        >,
        __Test,
        __Shown,
    > for size {
        type Output = __runtime::Returns<usize>;
        #[inline]
        fn call(
            __this: (),
            __slots: __OverloadSlots<&'__0 str>,
        ) -> __runtime::Returns<usize> {
            __runtime::Returns::new(__Overload::size(__slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::text,), __Overload> for size {}
    impl<'__0> __runtime::Takes1<&'__0 str, (), ()> for size {
        type Output = __runtime::Returns<usize>;
        #[inline]
        fn call(__this: (), __arg0: &'__0 str) -> __runtime::Returns<usize> {
            __runtime::Returns::new(__Overload::size(__arg0))
        }
    }
    impl<'__0> __runtime::Takes1<&'__0 __runtime::String, (), ()> for size {
        type Output = __runtime::Returns<usize>;
        #[inline]
        fn call(
            __this: (),
            __arg0: &'__0 __runtime::String,
        ) -> __runtime::Returns<usize> {
            __runtime::Returns::new(__Overload::size(__arg0))
        }
    }
    __runtime::if_std! {
        {} { impl < '__0, __Owned0 : __runtime::LikeString, > __runtime::Takes1 < & '__0
        __Owned0, (__Overload < >, [(); 1usize], (), & '__0 str), () > for size { type
        Output = __runtime::Returns < usize >; #[inline] fn call(__this : (), __arg0 : &
        '__0 __Owned0) -> __runtime::Returns < usize > {
        __runtime::Returns::new(__Overload::size(__arg0)) } } }
    }
    impl __Overload {
        fn size(text: &str) -> usize {
            text.len()
        }
    }
};
#[cfg(all(doc, not(doctest)))]
const _: () = {
    enum Overloads {}
    const _: () = {
        use size::*;
        impl Overloads {
            ///
            /// Call it as `size(text)` or `call!(size(text))`.
            fn size(text: &str) -> usize {
                loop {}
            }
        }
    };
};
#[cfg(not(doc))]
const _: () = {
    pub mod parameter {
        pub enum items {}
        pub enum extra {}
    }
    use __private::overload as __runtime;
    pub struct __Overload0<T: ?::core::marker::Sized>(
        ::core::marker::PhantomData<fn() -> (*const T,)>,
    );
    type __Overload0Slots<__T0, __T1> = (
        __runtime::Slot<
            4501493784760101999,
            __runtime::Required<parameter::items, __runtime::Concrete, __T0>,
        >,
        (
            __runtime::Slot<
                18242373529561058153,
                __runtime::Required<parameter::extra, __runtime::Concrete, __T1>,
            >,
            (),
        ),
    );
    pub struct __Overload0Pair<A, B>(::core::marker::PhantomData<(A, B)>);
    #[doc(hidden)]
    impl<
        '__0,
        __Test: __runtime::Passes<__Overload0Slots<&'__0 [T], usize>, Done = ()>,
        T,
        __Shown,
    > __runtime::Overload<
        __Overload0Pair<fn(&'__0 [T], usize), __Overload0<T>>,
        (),
        __Overload0Slots<&'__0 [T], usize>,
        __runtime::Facts<
            (*const T,),
            (
                (&'__0 [T],),
                (usize,),
                (),
                (),
                (),
                (),
                (usize,),
                (&'__0 [T],),
                (
                    ((), (), (), (), (), ((),), (), ((),), ()),
                    ((), (), ((),), (), ((),), (), (), (), ()),
                    (),
                ),
            ),
            __runtime::Rank<0, 1>,
        >,
        __Test,
        __Shown,
    > for __Joined {
        type Output = __runtime::Returns<usize>;
        #[inline]
        fn call(
            __this: (),
            __slots: __Overload0Slots<&'__0 [T], usize>,
        ) -> __runtime::Returns<usize> {
            __runtime::Returns::new(
                __Overload::size::<T>(__slots.0.0.0, __slots.1.0.0.0),
            )
        }
    }
    #[doc(hidden)]
    impl<
        T: ?::core::marker::Sized,
    > __runtime::TakesKeywords<(parameter::items, parameter::extra), __Overload0<T>>
    for __Joined {}
    ::overload_runtime::__two_overloads_must_differ_in_their_types_or_their_precedence! {
        [< '__0, T, > __runtime::Takes2 < & '__0[T], usize, (__Overload0 < T, >,), () >
        for __Joined] { type Output = __runtime::Returns < usize >; #[inline] fn
        call(__this : (), __arg0 : & '__0[T], __arg1 : usize) -> __runtime::Returns <
        usize > { __runtime::Returns::new(__Overload::size:: < T > (__arg0, __arg1)) } }
    }
    impl<
        '__0,
        T,
    > __runtime::Takes2<&'__0 __runtime::Vec<T>, usize, (__Overload0<T>,), ()>
    for __Joined {
        type Output = __runtime::Returns<usize>;
        #[inline]
        fn call(
            __this: (),
            __arg0: &'__0 __runtime::Vec<T>,
            __arg1: usize,
        ) -> __runtime::Returns<usize> {
            __runtime::Returns::new(__Overload::size::<T>(__arg0, __arg1))
        }
    }
    impl<
        '__0,
        T,
        const __N0: ::core::primitive::usize,
    > __runtime::Takes2<&'__0 [T; __N0], usize, (__Overload0<T>,), ()> for __Joined {
        type Output = __runtime::Returns<usize>;
        #[inline]
        fn call(
            __this: (),
            __arg0: &'__0 [T; __N0],
            __arg1: usize,
        ) -> __runtime::Returns<usize> {
            __runtime::Returns::new(__Overload::size::<T>(__arg0, __arg1))
        }
    }
    __runtime::if_std! {
        {} { impl < '__0, T, __Owned0 : __runtime::LikeVec < T >, > __runtime::Takes2 < &
        '__0 __Owned0, usize, (__Overload0 < T, >, [(); 1usize], (__Overload0 < T, >,), &
        '__0[T], usize), () > for __Joined { type Output = __runtime::Returns < usize >;
        #[inline] fn call(__this : (), __arg0 : & '__0 __Owned0, __arg1 : usize) ->
        __runtime::Returns < usize > { __runtime::Returns::new(__Overload::size:: < T >
        (__arg0, __arg1)) } } }
    }
    enum __Overload {}
    impl __Overload {
        fn size<T>(items: &[T], extra: usize) -> usize {
            items.len() + extra
        }
    }
    type __Joined = size;
    __private::overload::assert_set::<__Joined>();
};
#[cfg(doc)]
const _: () = {
    enum Overloads {}
    const _: () = {
        use size::*;
        impl Overloads {
            ///
            /// Call it as `call!(size(items, extra))`, or without the macro if the first overload requires as many arguments and is not primary.
            fn size<T>(items: &[T], extra: usize) -> usize {
                loop {}
            }
        }
    };
};
