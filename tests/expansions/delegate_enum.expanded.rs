//! A trait's macro, and the call that it makes for `#[delegate(Shape)]` on an enum.
use overload_runtime::__private::delegate::delegated_impl;
use overload_runtime::delegatable;
trait Shape {
    fn area(&self) -> f64;
}
#[doc(hidden)]
macro_rules! __overload_Shape_82066b649685b8fd {
    ([$($next:tt)*] $($item:tt)*) => {
        $($next)* ! { [trait Shape { #[area] fn area(& self) -> f64; }] $($item)* }
    };
}
#[doc(hidden)]
use __overload_Shape_82066b649685b8fd as Shape;
const _: () = {
    struct __Tag<__Head>(__Head);
    impl<__Target: ?::core::marker::Sized> __private::delegate::Accepts<__Target>
    for __Tag<()>
    where
        for<'__any> <__Target as __private::delegate::Same<'__any>>::Type: Shape,
        __Target: for<'__any> __private::delegate::Same<'__any>,
    {}
    impl<T> Shape for Any<T>
    where
        T: Shape,
    {
        #[inline]
        fn area(&self) -> f64 {
            use __private::delegate::Reborrow as _;
            match self {
                Self::Circle { 0: __field } => {
                    Shape::area(
                        match ({ __field }).__shared() {
                            __target => {
                                __private::delegate::search::<__Tag<_>, _>(__target)
                                    .__follow(__target)
                            }
                        },
                    )
                }
                Self::Other { 0: __field } => {
                    Shape::area(
                        match ({ __field }).__shared() {
                            __target => {
                                __private::delegate::search::<__Tag<_>, _>(__target)
                                    .__follow(__target)
                            }
                        },
                    )
                }
            }
        }
    }
};
