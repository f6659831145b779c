//! Overloaded methods.
use overload_runtime::overload;
struct Counter(usize);
impl Counter {
    #[cfg(doc)]
    ///
    /// Call it as `value.add(step)` or `call!(value.add(step))`.
    fn add(&mut self, step: usize) {
        loop {}
    }
    fn __overload_1_add(&mut self, step: usize) {
        self.0 += step;
    }
    #[cfg(doc)]
    ///
    /// Call it as `value.add(text)` or `call!(value.add(text))`.
    fn add(&mut self, text: &str) {
        loop {}
    }
    fn __overload_2_add(&mut self, text: &str) {
        self.0 += text.len();
    }
}
const _: () = {
    pub mod parameter {
        pub enum step {}
        pub enum text {}
    }
    enum add {}
    use __private::overload as __runtime;
    enum __Overload0 {}
    type __Overload0Slots<__T0> = (
        __runtime::Slot<
            12613261051159514351,
            __runtime::Required<parameter::step, __runtime::Concrete, __T0>,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        '__0,
        __Test: __runtime::Passes<__Overload0Slots<usize>>,
        __Shown,
    > __runtime::Overload<
        (fn(usize), __Overload0),
        &'__0 mut Counter,
        __Overload0Slots<usize>,
        __runtime::Facts<
            (),
            (
                (usize,),
                (),
                (),
                (),
                (usize,),
                (),
                (),
                (),
                (
                    ((), ((),), (), (), (), (), (), (), ()),
                    ((), (), ((),), (), (), (), (), (), ()),
                    (),
                ),
            ),
            __runtime::Rank,
        >,
        __Test,
        __Shown,
    > for add {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: &'__0 mut Counter,
            __slots: __Overload0Slots<usize>,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(<Counter>::__overload_1_add(__this, __slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::step,), __Overload0> for add {}
    impl<'__0> __runtime::Takes1<usize, (), &'__0 mut Counter> for add {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(__this: &'__0 mut Counter, __arg0: usize) -> __runtime::Returns<()> {
            __runtime::Returns::new(<Counter>::__overload_1_add(__this, __arg0))
        }
    }
    enum __Overload1 {}
    type __Overload1Slots<__T0> = (
        __runtime::Slot<
            18015793717152399486,
            __runtime::Required<parameter::text, __runtime::Concrete, __T0>,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        '__0,
        '__1,
        __Test: __runtime::Passes<__Overload1Slots<&'__1 str>>,
        __Shown,
    > __runtime::Overload<
        (fn(&'__1 str), __Overload1),
        &'__0 mut Counter,
        __Overload1Slots<&'__1 str>,
        __runtime::Facts<
            (),
            (
                (&'__1 str,),
                (),
                (),
                (),
                (&'__1 str,),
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
    > for add {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: &'__0 mut Counter,
            __slots: __Overload1Slots<&'__1 str>,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(<Counter>::__overload_2_add(__this, __slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::text,), __Overload1> for add {}
    impl<'__0, '__1> __runtime::Takes1<&'__1 str, (), &'__0 mut Counter> for add {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(__this: &'__0 mut Counter, __arg0: &'__1 str) -> __runtime::Returns<()> {
            __runtime::Returns::new(<Counter>::__overload_2_add(__this, __arg0))
        }
    }
    impl<'__0, '__1> __runtime::Takes1<&'__1 __runtime::String, (), &'__0 mut Counter>
    for add {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: &'__0 mut Counter,
            __arg0: &'__1 __runtime::String,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(<Counter>::__overload_2_add(__this, __arg0))
        }
    }
    __runtime::if_std! {
        {} { impl < '__0, '__1, __Owned0 : __runtime::LikeString, > __runtime::Takes1 < &
        '__1 __Owned0, (__Overload1 < >, [(); 1usize], (), & '__1 str), & '__0 mut
        Counter > for add { type Output = __runtime::Returns < () >; #[inline] fn
        call(__this : & '__0 mut Counter, __arg0 : & '__1 __Owned0) -> __runtime::Returns
        < () > { __runtime::Returns::new(< Counter > ::__overload_2_add(__this, __arg0))
        } } }
    }
    impl Counter {
        #[cfg(not(doc))]
        /**```text
fn add(&mut self, step: usize)
```
Call it as `value.add(step)` or `call!(value.add(step))`.




```text
fn add(&mut self, text: &str)
```
Call it as `value.add(text)` or `call!(value.add(text))`.




*/
        #[inline]
        fn add<'__0, __A0, IfSeveralOverloadsFit_UseTheCallMacro, __Out>(
            self: &'__0 mut Self,
            step: __A0,
        ) -> __Out
        where
            add: __private::overload::Takes1<
                __A0,
                IfSeveralOverloadsFit_UseTheCallMacro,
                &'__0 mut Self,
                Output = __private::overload::Returns<__Out>,
            >,
        {
            <add as __private::overload::Takes1<
                __A0,
                IfSeveralOverloadsFit_UseTheCallMacro,
                &'__0 mut Self,
            >>::call(self, step)
                .call()
        }
        #[doc(hidden)]
        #[inline]
        fn add_with_0_arguments<'__0, __Generics, SeveralOverloadsFit>(
            self: &'__0 mut Self,
            _: __private::overload::ShapeMarker<
                __private::overload::SetArguments<
                    add,
                    &'__0 mut Self,
                    __Generics,
                    (),
                    SeveralOverloadsFit,
                >,
                __Generics,
            >,
            _: fn(SeveralOverloadsFit::Start),
        ) -> SeveralOverloadsFit::Output
        where
            SeveralOverloadsFit: __private::overload::SetCall<
                add,
                &'__0 mut Self,
                __Generics,
                (),
            >,
        {
            SeveralOverloadsFit::run(self, ())
        }
        #[doc(hidden)]
        #[inline]
        fn add_with_1_argument<'__0, __Generics, __A0, SeveralOverloadsFit>(
            self: &'__0 mut Self,
            _: __private::overload::ShapeMarker<
                __private::overload::SetArguments<
                    add,
                    &'__0 mut Self,
                    __Generics,
                    (__A0, ()),
                    SeveralOverloadsFit,
                >,
                __Generics,
            >,
            _: fn(SeveralOverloadsFit::Start),
            __arg0: __A0,
        ) -> SeveralOverloadsFit::Output
        where
            SeveralOverloadsFit: __private::overload::SetCall<
                add,
                &'__0 mut Self,
                __Generics,
                (__A0, ()),
            >,
        {
            SeveralOverloadsFit::run(self, (__arg0, ()))
        }
        #[doc(hidden)]
        #[inline]
        fn add_with_2_arguments<'__0, __Generics, __A0, __A1, SeveralOverloadsFit>(
            self: &'__0 mut Self,
            _: __private::overload::ShapeMarker<
                __private::overload::SetArguments<
                    add,
                    &'__0 mut Self,
                    __Generics,
                    (__A0, (__A1, ())),
                    SeveralOverloadsFit,
                >,
                __Generics,
            >,
            _: fn(SeveralOverloadsFit::Start),
            __arg0: __A0,
            __arg1: __A1,
        ) -> SeveralOverloadsFit::Output
        where
            SeveralOverloadsFit: __private::overload::SetCall<
                add,
                &'__0 mut Self,
                __Generics,
                (__A0, (__A1, ())),
            >,
        {
            SeveralOverloadsFit::run(self, (__arg0, (__arg1, ())))
        }
        #[doc(hidden)]
        #[inline]
        fn add_with_3_arguments<'__0, __Generics, __A0, __A1, __A2, SeveralOverloadsFit>(
            self: &'__0 mut Self,
            _: __private::overload::ShapeMarker<
                __private::overload::SetArguments<
                    add,
                    &'__0 mut Self,
                    __Generics,
                    (__A0, (__A1, (__A2, ()))),
                    SeveralOverloadsFit,
                >,
                __Generics,
            >,
            _: fn(SeveralOverloadsFit::Start),
            __arg0: __A0,
            __arg1: __A1,
            __arg2: __A2,
        ) -> SeveralOverloadsFit::Output
        where
            SeveralOverloadsFit: __private::overload::SetCall<
                add,
                &'__0 mut Self,
                __Generics,
                (__A0, (__A1, (__A2, ()))),
            >,
        {
            SeveralOverloadsFit::run(self, (__arg0, (__arg1, (__arg2, ()))))
        }
        #[doc(hidden)]
        #[inline]
        fn add_with_keywords<'__0, __Generics, __Values, SeveralOverloadsFit>(
            self: &'__0 mut Self,
            __arguments: __private::overload::SetArguments<
                add,
                &'__0 mut Self,
                __Generics,
                __Values,
                SeveralOverloadsFit,
            >,
        ) -> SeveralOverloadsFit::Output
        where
            SeveralOverloadsFit: __private::overload::SetCall<
                add,
                &'__0 mut Self,
                __Generics,
                __Values,
            >,
        {
            SeveralOverloadsFit::run(self, __arguments.0)
        }
    }
};
