//! `#[class]` on a trait, an impl, a struct with a base, and an enum.
use overload_runtime::class;
trait Shape: std::any::Any {
    #[doc(hidden)]
    #[allow(dead_code)]
    fn class_attribute_on_both_trait_and_impl()
    where
        Self: ::core::marker::Sized;
}
::overload_runtime::__register_class!(
    | __state | { __state.add_trait:: < dyn Shape > ();
    __private::dispatch::DispatchState::add_with_auto_traits(__state,
    __private::dispatch::with_auto_traits:: < dyn Shape + __private::dispatch::Send, dyn
    Shape, true, false > (| __pointer | __pointer as _));
    __private::dispatch::DispatchState::add_with_auto_traits(__state,
    __private::dispatch::with_auto_traits:: < dyn Shape + __private::dispatch::Sync, dyn
    Shape, false, true > (| __pointer | __pointer as _));
    __private::dispatch::DispatchState::add_with_auto_traits(__state,
    __private::dispatch::with_auto_traits:: < dyn Shape + __private::dispatch::Send +
    __private::dispatch::Sync, dyn Shape, true, true > (| __pointer | __pointer as _));
    __private::dispatch::DispatchState::add_is_a:: < dyn Shape, dyn std::any::Any >
    (__state, | __value | __value, { use __private::dispatch::ProbeDefaults as _; let _ =
    < __private::dispatch::Probe < () >> ::HINT; < __private::dispatch::Probe < dyn Shape
    >> ::ERROR_TYPE }, { use __private::dispatch::ProbeDefaults as _; let _ = <
    __private::dispatch::Probe < () >> ::HINT; < __private::dispatch::Probe < dyn Shape
    >> ::AS_ANY }); }
);
struct Square(u32);
impl Shape for Square {
    fn class_attribute_on_both_trait_and_impl() {}
}
::overload_runtime::__register_class!(
    | __state | { __private::dispatch::DispatchState::add_is_a:: < Square, dyn Shape >
    (__state, | __value | __value, { use __private::dispatch::ProbeDefaults as _; let _ =
    < __private::dispatch::Probe < () >> ::HINT; < __private::dispatch::Probe < Square >>
    ::ERROR_TYPE }, { use __private::dispatch::ProbeDefaults as _; let _ = <
    __private::dispatch::Probe < () >> ::HINT; < __private::dispatch::Probe < Square >>
    ::AS_ANY }); }
);
#[::core::prelude::v1::derive(__private::sealed::LifetimeFree)]
#[__overload_runtime(::overload_runtime)]
struct Tile(Square);
impl ::core::ops::Deref for Tile {
    type Target = Square;
    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}
impl ::core::ops::DerefMut for Tile {
    #[inline]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
::overload_runtime::__register_class!(
    | __state | { { type __Derived = Tile; __state.add_class:: < Tile > ({ use
    __private::dispatch::ProbeDefaults as _; let _ = < __private::dispatch::Probe < () >>
    ::HINT; < __private::dispatch::Probe < Tile >> ::ERROR_TYPE });
    __private::dispatch::DispatchState::add_base:: < __Derived, Square > (__state, "0",
    __private::dispatch::offset_of!(__Derived, 0), | __value | { let _ = & __value.0; &
    raw mut __value.0 }); } }
);
#[::core::prelude::v1::derive(__private::sealed::LifetimeFree)]
#[__overload_runtime(::overload_runtime)]
pub enum Value {
    Number(i64),
    Text(String),
}
const _: () = {
    enum __OverloadTag {
        V0,
        V1,
    }
    #[doc(hidden)]
    impl __private::sealed::Variants for Value {
        const NAMES: &'static [&'static ::core::primitive::str] = &[
            "Value::Number",
            "Value::Text",
        ];
        const LACKS_A_PAYLOAD: ::core::primitive::bool = ::core::cfg!(any());
        #[inline(always)]
        fn index(&self) -> ::core::primitive::usize {
            match *self {
                Self::Number { .. } => __OverloadTag::V0 as ::core::primitive::usize,
                Self::Text { .. } => __OverloadTag::V1 as ::core::primitive::usize,
            }
        }
    }
    #[doc(hidden)]
    unsafe impl __private::sealed::Holds<i64, __private::sealed::At<0usize>> for Value {
        const INDEX: ::core::primitive::usize = __OverloadTag::V0
            as ::core::primitive::usize;
        #[inline(always)]
        fn get(&self) -> ::core::option::Option<&i64> {
            match self {
                Self::Number { 0: __payload } => ::core::option::Option::Some(__payload),
                _ => ::core::option::Option::None,
            }
        }
        #[inline(always)]
        fn get_mut(&mut self) -> ::core::option::Option<&mut i64> {
            let __field = match self {
                Self::Number { 0: __payload } => ::core::option::Option::Some(__payload),
                _ => ::core::option::Option::None,
            };
            __field
        }
    }
    #[doc(hidden)]
    unsafe impl __private::sealed::Holds<String, __private::sealed::At<1usize>>
    for Value {
        const INDEX: ::core::primitive::usize = __OverloadTag::V1
            as ::core::primitive::usize;
        #[inline(always)]
        fn get(&self) -> ::core::option::Option<&String> {
            match self {
                Self::Text { 0: __payload } => ::core::option::Option::Some(__payload),
                _ => ::core::option::Option::None,
            }
        }
        #[inline(always)]
        fn get_mut(&mut self) -> ::core::option::Option<&mut String> {
            let __field = match self {
                Self::Text { 0: __payload } => ::core::option::Option::Some(__payload),
                _ => ::core::option::Option::None,
            };
            __field
        }
    }
    #[doc(hidden)]
    impl __private::sealed::AnyVariants for Value
    where
        Self: 'static,
    {
        #[inline]
        fn payload(&self) -> ::core::option::Option<&dyn ::core::any::Any> {
            match self {
                Self::Number { 0: __payload } => ::core::option::Option::Some(__payload),
                Self::Text { 0: __payload } => ::core::option::Option::Some(__payload),
                _ => ::core::option::Option::None,
            }
        }
        fn visit_payloads<__Visitor: __private::sealed::PayloadVisitor>(
            __visitor: &mut __Visitor,
        ) {
            __private::sealed::PayloadVisitor::visit::<
                i64,
            >(__visitor, __OverloadTag::V0 as ::core::primitive::usize);
            __private::sealed::PayloadVisitor::visit::<
                String,
            >(__visitor, __OverloadTag::V1 as ::core::primitive::usize);
        }
    }
};
::overload_runtime::__register_class!(
    | __state | { { __state.add_class:: < Value > ({ use
    __private::dispatch::ProbeDefaults as _; let _ = < __private::dispatch::Probe < () >>
    ::HINT; < __private::dispatch::Probe < Value >> ::ERROR_TYPE }); } }
);
