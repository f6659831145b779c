//! What the attributes of other crates see of a function, an `impl` and a trait.
use overload_runtime::overload;
#[cfg(doc)]
///The overloads of [`count`](fn@count).
pub mod count {
    ///Lists each overload of `count`. This type exists only in the documentation.
    pub enum Overloads {}
}
#[cfg(not(doc))]
///The overloads of [`count`](fn@count).
pub enum count {}
#[cfg(not(doc))]
::overload_runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(
    count
);
#[cfg(not(doc))]
#[wasm_bindgen]
#[cfg_attr(doc, doc = "")]
#[cfg_attr(
    doc,
    doc = " Call it as `count(start)` or `call!(count(start))`. Optional, through `call!`: `step = 1`."
)]
#[cfg_attr(
    doc,
    cfg_attr(
        doc,
        doc = " This function is overloaded: see [each overload](count::Overloads)."
    )
)]
#[inline]
pub fn count(#[wasm_bindgen(js_name = first)] start: u32) {
    count::__overload_defaultsu2_overload_body_count(start, ::core::option::Option::None)
}
#[cfg(doc)]
///
/// Call it as `count(start)` or `call!(count(start))`. Optional, through `call!`: `step = 1`.
#[cfg_attr(
    doc,
    doc = " This function is overloaded: see [each overload](count::Overloads)."
)]
pub fn count(start: u32, step: u32) {
    loop {}
}
#[cfg(not(doc))]
const _: () = {
    pub mod parameter {
        pub enum start {}
        pub enum step {}
    }
    use __private::overload as __runtime;
    pub enum __Overload0 {}
    type __Overload0Slots<__T0, __T1> = (
        __runtime::Slot<
            17176051324315051295,
            __runtime::Required<parameter::start, __runtime::Concrete, __T0>,
        >,
        (
            __runtime::Slot<
                12613261051159514351,
                __runtime::Optional<__runtime::Concrete, __T1>,
            >,
            (),
        ),
    );
    #[doc(hidden)]
    impl<
        __Test: __runtime::Passes<__Overload0Slots<u32, u32>>,
        __Shown,
    > __runtime::Overload<
        (fn(u32, u32), __Overload0),
        (),
        __Overload0Slots<u32, u32>,
        __runtime::Facts<
            (),
            (
                (u32,),
                (u32,),
                (),
                (u32,),
                (u32,),
                (),
                (),
                (),
                (
                    ((), ((),), (), (), (), (), (), ((),), ()),
                    ((), (), ((),), (), (), (), (), ((),), ()),
                    (),
                ),
            ),
            __runtime::Rank,
        >,
        __Test,
        __Shown,
    > for count {
        type Output = __runtime::Returns<()>;
        #[inline]
        fn call(
            __this: (),
            __slots: __Overload0Slots<u32, u32>,
        ) -> __runtime::Returns<()> {
            __runtime::Returns::new(
                count::__overload_defaultsu2_overload_body_count(
                    __slots.0.0.0,
                    __slots.1.0.0.0,
                ),
            )
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::start, parameter::step), __Overload0>
    for count {}
    impl count {
        fn __overload_body_count(start: u32, step: u32) {}
        #[inline]
        fn __overload_defaultsu2_overload_body_count(
            start: u32,
            __given1: ::core::option::Option<u32>,
        ) {
            let step: u32 = match __given1 {
                ::core::option::Option::None => 1,
                ::core::option::Option::Some(__given1) => __given1,
            };
            Self::__overload_body_count(start, step)
        }
    }
};
#[cfg(all(doc, not(doctest)))]
const _: () = {
    enum Overloads {}
    const _: () = {
        use count::*;
        impl Overloads {
            ///
            /// Call it as `count(start)` or `call!(count(start))`. Optional, through `call!`: `step = 1`.
            pub fn count(start: u32, step: u32) {
                loop {}
            }
        }
    };
};
#[pymethods]
impl Counter {
    #[cfg(not(doc))]
    #[pyo3(name = "wait")]
    #[cfg_attr(doc, doc = "")]
    #[cfg_attr(
        doc,
        doc = " Call it as `value.sleep()` or `call!(value.sleep())`. Optional, through `call!`: `seconds = 1`."
    )]
    #[inline]
    async fn sleep(&self) {
        let __future = {
            Self::__overload_defaultsu2_overload_body_sleep(
                self,
                ::core::option::Option::None,
            )
        };
        __future.await
    }
}
impl Counter {
    #[cfg(doc)]
    ///
    /// Call it as `value.sleep()` or `call!(value.sleep())`. Optional, through `call!`: `seconds = 1`.
    async fn sleep(&self, seconds: u32) {
        loop {}
    }
    async fn __overload_body_sleep(&self, seconds: u32) {}
    #[inline]
    fn __overload_defaultsu2_overload_body_sleep(
        &self,
        __given0: ::core::option::Option<u32>,
    ) -> impl ::core::future::Future<Output = ()> {
        let seconds: u32 = match __given0 {
            ::core::option::Option::None => 1,
            ::core::option::Option::Some(__given0) => __given0,
        };
        Self::__overload_body_sleep(self, seconds)
    }
}
const _: () = {
    pub mod parameter {
        pub enum seconds {}
    }
    impl Counter {
        #[doc(hidden)]
        #[inline]
        fn sleep_with_0_arguments(
            &self,
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
        ) -> __private::overload::Returns<impl ::core::future::Future<Output = ()>> {
            __private::overload::Returns::new(
                Self::__overload_defaultsu2_overload_body_sleep(
                    self,
                    ::core::option::Option::None,
                ),
            )
        }
        #[doc(hidden)]
        #[inline]
        fn sleep_with_1_argument(
            &self,
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
            seconds: u32,
        ) -> __private::overload::Returns<impl ::core::future::Future<Output = ()>> {
            __private::overload::Returns::new(
                Self::__overload_defaultsu2_overload_body_sleep(
                    self,
                    ::core::option::Option::Some(seconds),
                ),
            )
        }
        #[doc(hidden)]
        #[inline]
        fn sleep_with_2_arguments<__A0, __A1>(
            &self,
            _: __private::overload::ShapeMarker<__private::overload::NoChoice>,
            _: fn(__private::overload::NoChoice),
            _: __A0,
            _: __A1,
        ) -> __private::overload::Returns<__private::overload::Never>
        where
            for<'__any> &'__any (): __private::overload::TakesBetween<
                0usize,
                1usize,
                2usize,
            >,
        {
            ::core::unreachable!()
        }
        #[doc(hidden)]
        #[inline]
        fn sleep_with_keywords(
            &self,
            __arguments: __private::overload::Arguments<
                (
                    __private::overload::Slot<
                        11456985514702388746,
                        __private::overload::Optional<(), u32>,
                    >,
                    (),
                ),
                (),
                (parameter::seconds,),
            >,
        ) -> __private::overload::Returns<impl ::core::future::Future<Output = ()>> {
            __private::overload::Returns::new(
                Self::__overload_defaultsu2_overload_body_sleep(
                    self,
                    __arguments.0.0.0.0,
                ),
            )
        }
    }
};
#[measured]
impl Timer {
    #[cfg(not(doc))]
    ///
    /// Call it as `value.reset()` or `call!(value.reset())`. Optional, through `call!`: `to = Default::default()`.
    #[inline]
    fn reset(&self) {
        Self::__overload_defaultsu2_overload_body_reset(
            self,
            ::core::option::Option::None,
        )
    }
    #[cfg(doc)]
    ///
    /// Call it as `value.reset()` or `call!(value.reset())`. Optional, through `call!`: `to = Default::default()`.
    fn reset(&self, to: u32) {
        loop {}
    }
    fn __overload_body_reset(&self, to: u32) {}
}
impl Timer {
    #[inline]
    fn __overload_defaultsu2_overload_body_reset(
        &self,
        __given0: ::core::option::Option<u32>,
    ) {
        let to: u32 = match __given0 {
            ::core::option::Option::None => ::core::default::Default::default(),
            ::core::option::Option::Some(__given0) => __given0,
        };
        Self::__overload_body_reset(self, to)
    }
}
const _: () = {
    pub mod parameter {
        pub enum to {}
    }
    impl Timer {
        #[doc(hidden)]
        #[inline]
        fn reset_with_0_arguments(
            &self,
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
        ) -> __private::overload::Returns<()> {
            __private::overload::Returns::new(
                Self::__overload_defaultsu2_overload_body_reset(
                    self,
                    ::core::option::Option::None,
                ),
            )
        }
        #[doc(hidden)]
        #[inline]
        fn reset_with_1_argument(
            &self,
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
            to: u32,
        ) -> __private::overload::Returns<()> {
            __private::overload::Returns::new(
                Self::__overload_defaultsu2_overload_body_reset(
                    self,
                    ::core::option::Option::Some(to),
                ),
            )
        }
        #[doc(hidden)]
        #[inline]
        fn reset_with_2_arguments<__A0, __A1>(
            &self,
            _: __private::overload::ShapeMarker<__private::overload::NoChoice>,
            _: fn(__private::overload::NoChoice),
            _: __A0,
            _: __A1,
        ) -> __private::overload::Returns<__private::overload::Never>
        where
            for<'__any> &'__any (): __private::overload::TakesBetween<
                0usize,
                1usize,
                2usize,
            >,
        {
            ::core::unreachable!()
        }
        #[doc(hidden)]
        #[inline]
        fn reset_with_keywords(
            &self,
            __arguments: __private::overload::Arguments<
                (
                    __private::overload::Slot<
                        632818452916781220,
                        __private::overload::Optional<(), u32>,
                    >,
                    (),
                ),
                (),
                (parameter::to,),
            >,
        ) -> __private::overload::Returns<()> {
            __private::overload::Returns::new(
                Self::__overload_defaultsu2_overload_body_reset(
                    self,
                    __arguments.0.0.0.0,
                ),
            )
        }
    }
};
#[auto_impl(Box)]
#[__private::neighbours::add_members(
    Sink{#[inline]#[doc(hidden)]fn
    __overload_defaultsu2_overload_1_flush(
        &self,
        __given0:::core::option::Option<bool>
    ){let
    sync:bool = match
    __given0{::core::option::Option::None = >::core::default::Default::default(),
    ::core::option::Option::Some(__given0)= >__given0,
    };Self::__overload_1_flush::<>(
        self,
        sync
    )}#[cfg(
        not(doc)
    )]#[doc = "```text\nfn flush(&self, sync: bool = Default::default())\n```\nEach impl must provide it. Call it as `value.flush()` or `call!(value.flush())`. Optional, through `call!`: `sync = Default::default()`.\n\n\n\n\n"]#[inline]fn
    flush(
        &self
    ){Self::__overload_defaultsu2_overload_1_flush(
        self,
        ::core::option::Option::None
    )}#[cfg(
        doc
    )]#[doc = "```text\nfn flush(&self, sync: bool = Default::default())\n```\nEach impl must provide it. Call it as `value.flush()` or `call!(value.flush())`. Optional, through `call!`: `sync = Default::default()`.\n\n\n\n\n"]fn
    flush(&self, sync:bool){loop{}}#[doc(hidden)]#[inline]fn
    flush_with_0_arguments(
        &self,
        _:__private::overload::ShapeMarker<__private::overload::NoChoice,
        ()>,
        _:fn(__private::overload::NoChoice)
    )->__private::overload::Returns<(

    )>{__private::overload::Returns::new(
        Self::__overload_defaultsu2_overload_1_flush(self, ::core::option::Option::None)
    )}#[doc(hidden)]#[inline]fn
    flush_with_1_argument(
        &self,
        _:__private::overload::ShapeMarker<__private::overload::NoChoice,
        ()>,
        _:fn(__private::overload::NoChoice),
        sync:bool
    )->__private::overload::Returns<(

    )>{__private::overload::Returns::new(
        Self::__overload_defaultsu2_overload_1_flush(
            self,
            ::core::option::Option::Some(sync)
        )
    )}#[doc(hidden)]#[inline]fn
    flush_with_2_arguments<__A0,
    __A1>(
        &self,
        _:__private::overload::ShapeMarker<__private::overload::NoChoice>,
        _:fn(__private::overload::NoChoice),
        _:__A0,
        _:__A1
    )->__private::overload::Returns<__private::overload::Never>where
    for<'__any>&'__any():__private::overload::TakesBetween<0usize,
    1usize,
    2usize>,
    Self:::core::marker::Sized{::core::unreachable!()}#[doc(hidden)]#[inline]fn
    flush_with_keywords(
        &self,
        __arguments:__private::overload::Arguments<(
            __private::overload::Slot<15742680051432548666,
            __private::overload::Optional<(),
            bool>>,
            ()
        ),
        (),
        (overloads_of_Sink::__parameter::sync)>
    )->__private::overload::Returns<(

    )>{__private::overload::Returns::new(
        Self::__overload_defaultsu2_overload_1_flush(self, __arguments.0.0.0.0)
    )}}
)]
trait Sink {
    #[doc(hidden)]
    fn overload_attribute_on_the_impl(&self);
    #[doc(hidden)]
    fn __overload_1_flush(&self, sync: bool);
}
#[doc(hidden)]
mod overloads_of_Sink {
    pub mod __parameter {
        pub enum sync {}
    }
}
#[doc(hidden)]
macro_rules! __overload_Sink_c2f12b1e4bab6e88 {
    ([$($next:tt)*] $($item:tt)*) => {
        $($next)* ! { [trait Sink { #[__overload_1_flush] fn flush(& self, sync : bool);
        }] $($item)* }
    };
}
#[doc(hidden)]
use __overload_Sink_c2f12b1e4bab6e88 as Sink;
