//! A trait with overloads, and an impl of it.
use overload_runtime::overload;
trait Sink {
    #[doc(hidden)]
    fn overload_attribute_on_the_impl(&self);
    #[doc(hidden)]
    fn __overload_1_put(&mut self, byte: u8);
    #[doc(hidden)]
    fn __overload_2_put(&mut self, text: &str);
    #[cfg(not(doc))]
    /**```text
fn put(&mut self, byte: u8)
```
Each impl must provide it. Call it as `value.put(byte)` or `call!(value.put(byte))`.




```text
fn put(&mut self, text: &str)
```
Each impl must provide it. Call it as `value.put(text)` or `call!(value.put(text))`.




*/
    #[inline]
    fn put<'__0, __A0, IfSeveralOverloadsFit_UseTheCallMacro, __Out>(
        self: &'__0 mut __private::overload::IfSized<Self>,
        byte: __A0,
    ) -> __Out
    where
        overloads_of_Sink::put: __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
            Output = __private::overload::Returns<__Out>,
        >,
        Self: ::core::marker::Sized,
    {
        <overloads_of_Sink::put as __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
        >>::call(self, byte)
            .call()
    }
    #[cfg(doc)]
    /**```text
fn put(&mut self, byte: u8)
```
Each impl must provide it. Call it as `value.put(byte)` or `call!(value.put(byte))`.




```text
fn put(&mut self, text: &str)
```
Each impl must provide it. Call it as `value.put(text)` or `call!(value.put(text))`.




*/
    fn put(&mut self, byte: u8) {
        loop {}
    }
    #[doc(hidden)]
    #[inline]
    fn put_with_0_arguments<'__0, __Generics, SeveralOverloadsFit>(
        self: &'__0 mut __private::overload::IfSized<Self>,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (),
        >,
        Self: ::core::marker::Sized,
    {
        SeveralOverloadsFit::run(self, ())
    }
    #[doc(hidden)]
    #[inline]
    fn put_with_1_argument<'__0, __Generics, __A0, SeveralOverloadsFit>(
        self: &'__0 mut __private::overload::IfSized<Self>,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, ()),
        >,
        Self: ::core::marker::Sized,
    {
        SeveralOverloadsFit::run(self, (__arg0, ()))
    }
    #[doc(hidden)]
    #[inline]
    fn put_with_2_arguments<'__0, __Generics, __A0, __A1, SeveralOverloadsFit>(
        self: &'__0 mut __private::overload::IfSized<Self>,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, ())),
        >,
        Self: ::core::marker::Sized,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, ())))
    }
    #[doc(hidden)]
    #[inline]
    fn put_with_3_arguments<'__0, __Generics, __A0, __A1, __A2, SeveralOverloadsFit>(
        self: &'__0 mut __private::overload::IfSized<Self>,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, (__A2, ()))),
        >,
        Self: ::core::marker::Sized,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, (__arg2, ()))))
    }
    #[doc(hidden)]
    #[inline]
    fn put_with_keywords<'__0, __Generics, __Values, SeveralOverloadsFit>(
        self: &'__0 mut __private::overload::IfSized<Self>,
        __arguments: __private::overload::SetArguments<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
            SeveralOverloadsFit,
        >,
    ) -> SeveralOverloadsFit::Output
    where
        SeveralOverloadsFit: __private::overload::SetCall<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
        >,
        Self: ::core::marker::Sized,
    {
        SeveralOverloadsFit::run(self, __arguments.0)
    }
}
#[doc(hidden)]
mod overloads_of_Sink {
    pub mod __parameter {
        pub enum byte {}
        pub enum text {}
    }
    pub enum put {}
}
const _: () = {
    use __private::overload as __runtime;
    pub struct __Overload0<__Self: ?::core::marker::Sized>(
        ::core::marker::PhantomData<fn() -> (*const __Self,)>,
    );
    type __Overload0Slots<__T0> = (
        __runtime::Slot<
            7505435266999523071,
            __runtime::Required<
                overloads_of_Sink::__parameter::byte,
                __runtime::Concrete,
                __T0,
            >,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        '__0,
        __Test: __runtime::Passes<__Overload0Slots<u8>, Done = ()>,
        __Self: Sink + ?::core::marker::Sized,
        __Shown,
    > __runtime::Overload<
        (fn(u8), __Overload0<__Self>),
        &'__0 mut __Self,
        __Overload0Slots<u8>,
        __runtime::Facts<
            (),
            (
                (u8,),
                (),
                (),
                (),
                (u8,),
                (),
                (),
                (),
                (
                    ((), (), (), (), ((),), (), (), (), ()),
                    ((), (), ((),), (), (), (), (), (), ()),
                    (),
                ),
            ),
            __runtime::Rank,
        >,
        __Test,
        __Shown,
    > for overloads_of_Sink::put {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: &'__0 mut __Self,
            __slots: __Overload0Slots<u8>,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(<__Self>::__overload_1_put(__this, __slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl<
        __Self: ?::core::marker::Sized,
    > __runtime::TakesKeywords<
        (overloads_of_Sink::__parameter::byte,),
        __Overload0<__Self>,
    > for overloads_of_Sink::put {}
    impl<
        '__0,
        __Self: Sink + ?::core::marker::Sized,
    > __runtime::Takes1<u8, (), &'__0 mut __Self> for overloads_of_Sink::put {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(__this: &'__0 mut __Self, __arg0: u8) -> __runtime::Returns<()> {
            __runtime::Returns::new(<__Self>::__overload_1_put(__this, __arg0))
        }
    }
    pub struct __Overload1<__Self: ?::core::marker::Sized>(
        ::core::marker::PhantomData<fn() -> (*const __Self,)>,
    );
    type __Overload1Slots<__T0> = (
        __runtime::Slot<
            18015793717152399486,
            __runtime::Required<
                overloads_of_Sink::__parameter::text,
                __runtime::Concrete,
                __T0,
            >,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        '__0,
        '__1,
        __Test: __runtime::Passes<__Overload1Slots<&'__1 str>, Done = ()>,
        __Self: Sink + ?::core::marker::Sized,
        __Shown,
    > __runtime::Overload<
        (fn(&'__1 str), __Overload1<__Self>),
        &'__0 mut __Self,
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
    > for overloads_of_Sink::put {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: &'__0 mut __Self,
            __slots: __Overload1Slots<&'__1 str>,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(<__Self>::__overload_2_put(__this, __slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl<
        __Self: ?::core::marker::Sized,
    > __runtime::TakesKeywords<
        (overloads_of_Sink::__parameter::text,),
        __Overload1<__Self>,
    > for overloads_of_Sink::put {}
    impl<
        '__0,
        '__1,
        __Self: Sink + ?::core::marker::Sized,
    > __runtime::Takes1<&'__1 str, (), &'__0 mut __Self> for overloads_of_Sink::put {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(__this: &'__0 mut __Self, __arg0: &'__1 str) -> __runtime::Returns<()> {
            __runtime::Returns::new(<__Self>::__overload_2_put(__this, __arg0))
        }
    }
    impl<
        '__0,
        '__1,
        __Self: Sink + ?::core::marker::Sized,
    > __runtime::Takes1<&'__1 __runtime::String, (), &'__0 mut __Self>
    for overloads_of_Sink::put {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: &'__0 mut __Self,
            __arg0: &'__1 __runtime::String,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(<__Self>::__overload_2_put(__this, __arg0))
        }
    }
    __runtime::if_std! {
        {} { impl < '__0, '__1, __Self : Sink < > + ? ::core::marker::Sized, __Owned0 :
        __runtime::LikeString, > __runtime::Takes1 < & '__1 __Owned0, (__Overload1 <
        __Self, >, [(); 1usize], (), & '__1 str), & '__0 mut __Self > for
        overloads_of_Sink::put < > { type Output = __runtime::Returns < () >; #[inline]
        fn call(__this : & '__0 mut __Self, __arg0 : & '__1 __Owned0) ->
        __runtime::Returns < () > { __runtime::Returns::new(< __Self >
        ::__overload_2_put(__this, __arg0)) } } }
    }
};
#[cfg(not(doc))]
#[doc(hidden)]
impl dyn Sink + '_ {
    #[inline]
    pub fn put<'__0, __A0, IfSeveralOverloadsFit_UseTheCallMacro, __Out>(
        self: &'__0 mut Self,
        byte: __A0,
    ) -> __Out
    where
        overloads_of_Sink::put: __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
            Output = __private::overload::Returns<__Out>,
        >,
    {
        <overloads_of_Sink::put as __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
        >>::call(self, byte)
            .call()
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_0_arguments<'__0, __Generics, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (),
        >,
    {
        SeveralOverloadsFit::run(self, ())
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_1_argument<'__0, __Generics, __A0, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, ()),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, ()))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_2_arguments<'__0, __Generics, __A0, __A1, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, ())),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, ())))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_3_arguments<'__0, __Generics, __A0, __A1, __A2, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, (__A2, ()))),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, (__arg2, ()))))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_keywords<'__0, __Generics, __Values, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        __arguments: __private::overload::SetArguments<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
            SeveralOverloadsFit,
        >,
    ) -> SeveralOverloadsFit::Output
    where
        SeveralOverloadsFit: __private::overload::SetCall<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
        >,
    {
        SeveralOverloadsFit::run(self, __arguments.0)
    }
}
#[cfg(not(doc))]
#[doc(hidden)]
impl dyn Sink + ::core::marker::Send + '_ {
    #[inline]
    pub fn put<'__0, __A0, IfSeveralOverloadsFit_UseTheCallMacro, __Out>(
        self: &'__0 mut Self,
        byte: __A0,
    ) -> __Out
    where
        overloads_of_Sink::put: __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
            Output = __private::overload::Returns<__Out>,
        >,
    {
        <overloads_of_Sink::put as __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
        >>::call(self, byte)
            .call()
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_0_arguments<'__0, __Generics, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (),
        >,
    {
        SeveralOverloadsFit::run(self, ())
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_1_argument<'__0, __Generics, __A0, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, ()),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, ()))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_2_arguments<'__0, __Generics, __A0, __A1, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, ())),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, ())))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_3_arguments<'__0, __Generics, __A0, __A1, __A2, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, (__A2, ()))),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, (__arg2, ()))))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_keywords<'__0, __Generics, __Values, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        __arguments: __private::overload::SetArguments<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
            SeveralOverloadsFit,
        >,
    ) -> SeveralOverloadsFit::Output
    where
        SeveralOverloadsFit: __private::overload::SetCall<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
        >,
    {
        SeveralOverloadsFit::run(self, __arguments.0)
    }
}
#[cfg(not(doc))]
#[doc(hidden)]
impl dyn Sink + ::core::marker::Sync + '_ {
    #[inline]
    pub fn put<'__0, __A0, IfSeveralOverloadsFit_UseTheCallMacro, __Out>(
        self: &'__0 mut Self,
        byte: __A0,
    ) -> __Out
    where
        overloads_of_Sink::put: __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
            Output = __private::overload::Returns<__Out>,
        >,
    {
        <overloads_of_Sink::put as __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
        >>::call(self, byte)
            .call()
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_0_arguments<'__0, __Generics, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (),
        >,
    {
        SeveralOverloadsFit::run(self, ())
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_1_argument<'__0, __Generics, __A0, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, ()),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, ()))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_2_arguments<'__0, __Generics, __A0, __A1, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, ())),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, ())))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_3_arguments<'__0, __Generics, __A0, __A1, __A2, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, (__A2, ()))),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, (__arg2, ()))))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_keywords<'__0, __Generics, __Values, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        __arguments: __private::overload::SetArguments<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
            SeveralOverloadsFit,
        >,
    ) -> SeveralOverloadsFit::Output
    where
        SeveralOverloadsFit: __private::overload::SetCall<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
        >,
    {
        SeveralOverloadsFit::run(self, __arguments.0)
    }
}
#[cfg(not(doc))]
#[doc(hidden)]
impl dyn Sink + ::core::marker::Send + ::core::marker::Sync + '_ {
    #[inline]
    pub fn put<'__0, __A0, IfSeveralOverloadsFit_UseTheCallMacro, __Out>(
        self: &'__0 mut Self,
        byte: __A0,
    ) -> __Out
    where
        overloads_of_Sink::put: __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
            Output = __private::overload::Returns<__Out>,
        >,
    {
        <overloads_of_Sink::put as __private::overload::Takes1<
            __A0,
            IfSeveralOverloadsFit_UseTheCallMacro,
            &'__0 mut Self,
        >>::call(self, byte)
            .call()
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_0_arguments<'__0, __Generics, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (),
        >,
    {
        SeveralOverloadsFit::run(self, ())
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_1_argument<'__0, __Generics, __A0, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, ()),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, ()))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_2_arguments<'__0, __Generics, __A0, __A1, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, ())),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, ())))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_3_arguments<'__0, __Generics, __A0, __A1, __A2, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        _: __private::overload::ShapeMarker<
            __private::overload::SetArguments<
                overloads_of_Sink::put,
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
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            (__A0, (__A1, (__A2, ()))),
        >,
    {
        SeveralOverloadsFit::run(self, (__arg0, (__arg1, (__arg2, ()))))
    }
    #[doc(hidden)]
    #[inline]
    pub fn put_with_keywords<'__0, __Generics, __Values, SeveralOverloadsFit>(
        self: &'__0 mut Self,
        __arguments: __private::overload::SetArguments<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
            SeveralOverloadsFit,
        >,
    ) -> SeveralOverloadsFit::Output
    where
        SeveralOverloadsFit: __private::overload::SetCall<
            overloads_of_Sink::put,
            &'__0 mut Self,
            __Generics,
            __Values,
        >,
    {
        SeveralOverloadsFit::run(self, __arguments.0)
    }
}
#[doc(hidden)]
macro_rules! __overload_Sink_f27244cd169e85af {
    ([$($next:tt)*] $($item:tt)*) => {
        $($next)* ! { [trait Sink { #[__overload_1_put] fn put(& mut self, byte : u8);
        #[__overload_2_put] fn put(& mut self, text : & str); }] $($item)* }
    };
}
#[doc(hidden)]
use __overload_Sink_f27244cd169e85af as Sink;
Sink! {
    [__private::overload::overloaded_impl] impl Sink for Vec < u8 > { fn put(& mut self,
    byte : u8) { self.push(byte); } fn put(& mut self, text : & str) { self.extend(text
    .bytes()); } }
}
