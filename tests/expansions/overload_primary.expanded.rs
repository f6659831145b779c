//! A primary overload, which keeps its own signature for plain calls.
use overload_runtime::overload;
#[cfg(doc)]
///The overloads of [`half`](fn@half).
mod half {
    ///Lists each overload of `half`. This type exists only in the documentation.
    pub enum Overloads {}
}
#[cfg(not(doc))]
///The overloads of [`half`](fn@half).
enum half {}
#[cfg(not(doc))]
::overload_runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(
    half
);
#[cfg_attr(doc, doc = "")]
#[cfg_attr(doc, doc = " Call it as `half(value)` or `call!(half(value))`.")]
#[cfg_attr(
    doc,
    cfg_attr(
        doc,
        doc = " This function is overloaded: see [each overload](half::Overloads)."
    )
)]
const fn half(value: u32) -> u32 {
    value / 2
}
#[cfg(not(doc))]
const _: () = {
    pub mod parameter {
        pub enum value {}
    }
    use __private::overload as __runtime;
    enum __Overload0 {}
    type __Overload0Slots<__T0> = (
        __runtime::Slot<
            8999596768310594794,
            __runtime::Required<parameter::value, __runtime::Concrete, __T0>,
        >,
        (),
    );
    #[doc(hidden)]
    impl<
        __Test: __runtime::Passes<__Overload0Slots<u32>>,
        __Shown,
    > __runtime::Overload<
        (fn(u32), __Overload0),
        (),
        __Overload0Slots<u32>,
        __runtime::Facts<
            (),
            (
                (u32,),
                (),
                (),
                (),
                (),
                (),
                (),
                (u32,),
                (
                    ((), ((),), (), (), (), (), (), (), ()),
                    ((), (), (), (), ((),), (), (), (), ()),
                    (),
                ),
            ),
            __runtime::Rank,
        >,
        __Test,
        __Shown,
    > for half {
        type Output = __runtime::Returns<u32>;
        #[inline]
        fn call(__this: (), __slots: __Overload0Slots<u32>) -> __runtime::Returns<u32> {
            __runtime::Returns::new(half(__slots.0.0.0))
        }
    }
    #[doc(hidden)]
    impl __runtime::TakesKeywords<(parameter::value,), __Overload0> for half {}
};
#[cfg(all(doc, not(doctest)))]
const _: () = {
    enum Overloads {}
    const _: () = {
        use half::*;
        impl Overloads {
            ///
            /// Call it as `half(value)` or `call!(half(value))`.
            const fn half(value: u32) -> u32 {
                loop {}
            }
        }
    };
};
