//! A dispatcher with `swap`, and a symmetric method with a guard.
use overload_runtime::{multidispatch, register};
use std::any::Any;
::overload_runtime::__in_an_impl_put_the_attribute_on_the_block_too!(
    pub push { #[doc(hidden)] pub const __overload_mask_function : ::core::primitive::u64
    = 6u64; #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
    clippy::nursery)] pub fn __overload_source_function() ->
    __private::dispatch::DispatcherRef { static __OVERLOAD_CACHE :
    __private::dispatch::DispatchCache = __private::dispatch::DispatchCache::NEW;
    __private::dispatch::DispatcherRef::new(& __OVERLOAD_CACHE, || { use
    __private::dispatch::NoAutoTraits as _; let _ = push; let mut __description =
    __private::dispatch::Descriptor::new(& __private::dispatch::Site { module :
    ::core::module_path!(), name : "push", file : ::core::file!(), line :
    ::core::line!(), role : ::overload_runtime::MethodRole::Fallback,
    ..__private::dispatch::Site::PLAIN }); let (__place0, (__place1, ())) = < push >
    ::__overload_dispatcher_function().places(| __thunk, __target, (__argument0,
    (__argument1, (__argument2, ()))) | __thunk(__argument0, __argument1, __argument2,
    __target,)); __private::dispatch::Descriptor::dispatch_on(& mut __description,
    __private::dispatch::Place::describe(__place0, (1usize, "a", false),
    __private::dispatch::Unsized, | __value | { __value }), [__place0
    .contents_are_send(), __place0.contents_are_sync(),],);
    __private::dispatch::Descriptor::dispatch_on(& mut __description,
    __private::dispatch::Place::describe(__place1, (2usize, "b", false),
    __private::dispatch::Unsized, | __value | { __value }), [__place1
    .contents_are_send(), __place1.contents_are_sync(),],);
    __private::dispatch::Descriptor::add_swap(& mut __description,
    "offset = -offset, return = i32::wrapping_neg"); __description }) } #[doc(hidden)]
    #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)] pub const fn
    __overload_dispatcher_function < __Method : 'static, > () ->
    __private::dispatch::Handle < for < '__0, '__1, '__call > fn
    (__private::dispatch::Passed < i32 >, __private::dispatch::Argument < '__0, &
    '__0(dyn Any + 'static), __private::dispatch::Form < __private::dispatch::Object >,
    0usize, __private::dispatch::BorrowedCarrier >, __private::dispatch::Argument < '__1,
    & '__1(dyn Any + 'static), __private::dispatch::Form < __private::dispatch::Object >,
    1usize, __private::dispatch::BorrowedCarrier >, __private::dispatch::CallTarget <
    __Method >) -> i32, __Method, __private::dispatch::Shape < 3usize, false, false >,
    __private::dispatch::Open, > {
    __private::dispatch::open(Self::__overload_source_function) } #[doc(hidden)]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] #[inline] pub fn
    __overload_try_function_with_3_arguments(_ : __private::overload::ShapeMarker <
    __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice), offset :
    i32, a : & dyn Any, b : & dyn Any) -> __private::overload::Returns <
    ::core::result::Result < i32, ::overload_runtime::DispatchError > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function(__private::dispatch::Trying,
    offset, a, b)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
    clippy::nursery)] #[inline] pub fn __overload_try_function_with_keywords(__arguments
    : __private::overload::Arguments < (__private::overload::Slot < 173583165163845066,
    __private::overload::Required < __private::overload::Name < 'o', 'f', 'f', 's', 'e',
    't' >, (), i32 > >, (__private::overload::Slot < 12638187200555641996,
    __private::overload::Required < __private::overload::Name < 'a' >, (), & dyn Any > >,
    (__private::overload::Slot < 12638190499090526629, __private::overload::Required <
    __private::overload::Name < 'b' >, (), & dyn Any > >, ()))), (),
    (__private::overload::Name < 'o', 'f', 'f', 's', 'e', 't' >,
    __private::overload::Name < 'a' >, __private::overload::Name < 'b' >,) >) ->
    __private::overload::Returns < ::core::result::Result < i32,
    ::overload_runtime::DispatchError > > {
    __private::overload::Returns::new(Self::__overload_shortcut_function(__private::dispatch::Trying,
    __arguments.0.0.0.0, __arguments.0.1.0.0.0, __arguments.0.1.1.0.0.0)) }
    #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[track_caller] pub fn __overload_shortcut_function < __Mode :
    __private::dispatch::CallMode > (__mode : __Mode, offset : i32, a : & dyn Any, b : &
    dyn Any) -> __Mode::Output < i32 > { let __argument0 =
    __private::dispatch::Passed(offset); let __argument1 = __private::dispatch::erase:: <
    _, __private::dispatch::Form < __private::dispatch::Object >, 0usize > (a); let
    __argument2 = __private::dispatch::erase:: < _, __private::dispatch::Form <
    __private::dispatch::Object >, 1usize > (b); let ((__argument0, (__argument1,
    (__argument2, ()))), __thunk, __target) = match __Mode::select(__mode, < push >
    ::__overload_dispatcher_function(), (__argument0, (__argument1, (__argument2, ()))),
    __private::dispatch::SlowPathInputs::none()) { ::core::result::Result::Ok(__it) =>
    __it, ::core::result::Result::Err(__it) => return __Mode::fail:: < i32 > (__it) };
    __Mode::succeed:: < i32 > (__thunk(__argument0, __argument1, __argument2, __target,))
    } #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    pub fn __overload_swap_function < '__0, '__1, '__call, __Method : 'static, >
    (__is_swapped : ::core::primitive::bool, __thunk : for < '____00, '____10, '____call0
    > fn (__private::dispatch::Passed < i32 >, __private::dispatch::Argument < '____00, &
    '____00(dyn Any + 'static), __private::dispatch::Form < __private::dispatch::Object
    >, 0usize, __private::dispatch::BorrowedCarrier >, __private::dispatch::Argument <
    '____10, & '____10(dyn Any + 'static), __private::dispatch::Form <
    __private::dispatch::Object >, 1usize, __private::dispatch::BorrowedCarrier >,
    __private::dispatch::CallTarget < __Method >) -> i32, __argument0 :
    __private::dispatch::Passed < i32 >, __argument1 : __private::dispatch::Argument <
    '__0, & '__0(dyn Any + 'static), __private::dispatch::Form <
    __private::dispatch::Object >, 0usize, __private::dispatch::BorrowedCarrier >,
    __argument2 : __private::dispatch::Argument < '__1, & '__1(dyn Any + 'static),
    __private::dispatch::Form < __private::dispatch::Object >, 1usize,
    __private::dispatch::BorrowedCarrier >, __target : __private::dispatch::CallTarget <
    __Method >) -> i32 { if ! __is_swapped { return __thunk(__argument0, __argument1,
    __argument2, __target,); } let offset = __argument0.0; let _ = & offset; let __result
    = match (__private::dispatch::Passed:: < i32 > { 0 : - offset },) { (__argument0,) =>
    __thunk(__argument0, __argument1, __argument2, __target,) };
    __private::swap_result(__result, i32::wrapping_neg) } #[track_caller] #[doc(hidden)]
    #[inline] #[allow(clippy::all, clippy::pedantic, clippy::nursery)] pub fn
    __overload_swapback_function < '__0, '__1, '__call, const __N :
    ::core::primitive::usize, > (__is_swapped : ::core::primitive::bool, __next_call :
    __private::dispatch::NextCall < for < '____00, '____10, '____call0 > fn
    (__private::dispatch::Passed < i32 >, __private::dispatch::Argument < '____00, &
    '____00(dyn Any + 'static), __private::dispatch::Form < __private::dispatch::Object
    >, 0usize, __private::dispatch::BorrowedCarrier >, __private::dispatch::Argument <
    '____10, & '____10(dyn Any + 'static), __private::dispatch::Form <
    __private::dispatch::Object >, 1usize, __private::dispatch::BorrowedCarrier >,
    __private::dispatch::CallTarget < () >) -> i32, __N >, __argument0 :
    __private::dispatch::Passed < i32 >, __argument1 : __private::dispatch::Argument <
    '__0, & '__0(dyn Any + 'static), __private::dispatch::Form <
    __private::dispatch::Object >, 0usize, __private::dispatch::BorrowedCarrier >,
    __argument2 : __private::dispatch::Argument < '__1, & '__1(dyn Any + 'static),
    __private::dispatch::Form < __private::dispatch::Object >, 1usize,
    __private::dispatch::BorrowedCarrier >,) -> i32 { if ! __is_swapped { return ({ let
    ((__argument0, (__argument1, (__argument2, ()))), __thunk, __target) =
    __private::dispatch::NextCall::select(__next_call, (__argument0, (__argument1,
    (__argument2, ())))); __thunk(__argument0, __argument1, __argument2, __target,) }); }
    let offset = __argument0.0; let _ = & offset; let __result = match
    (__private::dispatch::Passed:: < i32 > { 0 : - offset },) { (__argument0,) => ({ let
    ((__argument0, (__argument1, (__argument2, ()))), __thunk, __target) =
    __private::dispatch::NextCall::select(__next_call, (__argument0, (__argument1,
    (__argument2, ())))); __thunk(__argument0, __argument1, __argument2, __target,) }) };
    __private::swap_result(__result, i32::wrapping_neg) } #[doc(hidden)] #[inline]
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)] pub fn
    __overload_peek_function < '__lent, '__0, '__1, '__call, > (__is_swapped :
    ::core::primitive::bool, (__argument0, (__argument1, (__argument2, ()))) : (& '__lent
    __private::dispatch::Passed < i32 >, (& '__lent __private::dispatch::Argument < '__0,
    & '__0(dyn Any + 'static), __private::dispatch::Form < __private::dispatch::Object >,
    0usize, __private::dispatch::BorrowedCarrier >, (& '__lent
    __private::dispatch::Argument < '__1, & '__1(dyn Any + 'static),
    __private::dispatch::Form < __private::dispatch::Object >, 1usize,
    __private::dispatch::BorrowedCarrier >, ()))), __ask : impl ::core::ops::FnOnce((&
    __private::dispatch::Passed < i32 >, (& '__lent __private::dispatch::Argument < '__0,
    & '__0(dyn Any + 'static), __private::dispatch::Form < __private::dispatch::Object >,
    0usize, __private::dispatch::BorrowedCarrier >, (& '__lent
    __private::dispatch::Argument < '__1, & '__1(dyn Any + 'static),
    __private::dispatch::Form < __private::dispatch::Object >, 1usize,
    __private::dispatch::BorrowedCarrier >, ())))) -> ::core::primitive::bool,) ->
    ::core::primitive::bool { if ! __is_swapped { return __ask((__argument0,
    (__argument1, (__argument2, ())))); } let __value0 = & __argument0.0; match *
    __value0 { offset if true && return { let _ = & offset; __ask((&
    __private::dispatch::Passed:: < i32 > { 0 : - offset }, (__argument1, (__argument2,
    ())))) } => false, _ => false } } }
);
#[inline]
#[track_caller]
#[cfg_attr(doc, doc = "")]
#[cfg_attr(
    doc,
    doc = " This is a dispatcher: it runs the method that fits the types of `a` and `b`. Any crate can add one with `#[register(push)]`."
)]
pub fn push(offset: i32, a: &dyn Any, b: &dyn Any) -> i32 {
    let __argument0 = __private::dispatch::Passed(offset);
    let __argument1 = __private::dispatch::erase::<
        _,
        __private::dispatch::Form<__private::dispatch::Object>,
        0usize,
    >(a);
    let __argument2 = __private::dispatch::erase::<
        _,
        __private::dispatch::Form<__private::dispatch::Object>,
        1usize,
    >(b);
    let ((__argument0, (__argument1, (__argument2, ()))), __thunk, __target) = <push>::__overload_dispatcher_function()
        .select(
            (__argument0, (__argument1, (__argument2, ()))),
            __private::dispatch::SlowPathInputs::none(),
        );
    __thunk(__argument0, __argument1, __argument2, __target)
}
const _: () = {
    pub mod parameter {
        pub enum offset {}
        pub enum a {}
        pub enum b {}
    }
    impl push {
        #[doc(hidden)]
        #[track_caller]
        #[inline]
        pub fn call_with_3_arguments(
            _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
            _: fn(__private::overload::NoChoice),
            offset: i32,
            a: &dyn Any,
            b: &dyn Any,
        ) -> __private::overload::Returns<i32> {
            __private::overload::Returns::new(push(offset, a, b))
        }
        #[doc(hidden)]
        #[track_caller]
        #[inline]
        pub fn call_with_keywords(
            __arguments: __private::overload::Arguments<
                (
                    __private::overload::Slot<
                        173583165163845066,
                        __private::overload::Required<parameter::offset, (), i32>,
                    >,
                    (
                        __private::overload::Slot<
                            12638187200555641996,
                            __private::overload::Required<parameter::a, (), &dyn Any>,
                        >,
                        (
                            __private::overload::Slot<
                                12638190499090526629,
                                __private::overload::Required<parameter::b, (), &dyn Any>,
                            >,
                            (),
                        ),
                    ),
                ),
                (),
                (parameter::offset, parameter::a, parameter::b),
            >,
        ) -> __private::overload::Returns<i32> {
            __private::overload::Returns::new(
                push(__arguments.0.0.0.0, __arguments.0.1.0.0.0, __arguments.0.1.1.0.0.0),
            )
        }
    }
};
#[allow(
    clippy::boxed_local,
    clippy::borrowed_box,
    clippy::needless_pass_by_value,
    clippy::ptr_arg,
    clippy::trivially_copy_pass_by_ref,
    clippy::unnecessary_wraps,
    clippy::unused_async,
    clippy::unused_self,
    clippy::used_underscore_binding,
    clippy::redundant_allocation,
    clippy::unnecessary_literal_bound,
    clippy::ref_option,
    clippy::box_collection,
)]
fn byte_and_letter(offset: i32, _: &u8, _: &char) -> i32 {
    let _ = &offset;
    offset
}
__private::dispatch::submit!(
    __private::dispatch::Registration::Methods(
        &[
            <push>::__overload_dispatcher_function()
                .outline::<3usize, false, false, false>()
                .register(
                    &__private::dispatch::Site {
                        module: ::core::module_path!(),
                        name: "byte_and_letter",
                        file: ::core::file!(),
                        line: ::core::line!(),
                        is_symmetric: true,
                        guard: ::core::option::Option::Some(
                            ::core::stringify!(offset > 0),
                        ),
                        ..__private::dispatch::Site::PLAIN
                    },
                    0,
                    {
                        |__value0: &i32| -> ::core::primitive::bool {
                            #[allow(clippy::diverging_sub_expression)]
                            {
                                match *__value0 {
                                    offset if true
                                        && return {
                                            let _ = &offset;
                                            offset > 0
                                        } => false,
                                    _ => false,
                                }
                            }
                        }
                    },
                    |__argument0, __argument1, __argument2, __target| {
                        let __thunk = <push>::__overload_dispatcher_function()
                            .thunk_for(
                                __target,
                                |__argument0, __argument1, __argument2, __target| {
                                    let (__at0, (__at1, (__at2, ()))) = __private::dispatch::Parameters::of(
                                        __target,
                                    );
                                    let __result = byte_and_letter(
                                        __argument0
                                            .take::<
                                                i32,
                                                __private::dispatch::Value<_>,
                                                _,
                                            >(
                                                __private::dispatch::Value(__private::dispatch::Concrete),
                                                __at0,
                                                &mut ::core::option::Option::None,
                                            ),
                                        __argument1
                                            .take::<
                                                &u8,
                                                __private::dispatch::Borrow<_>,
                                                _,
                                            >(
                                                __private::dispatch::Borrow(__private::dispatch::Concrete),
                                                __at1,
                                                &mut ::core::option::Option::None,
                                            ),
                                        __argument2
                                            .take::<
                                                &char,
                                                __private::dispatch::Borrow<_>,
                                                _,
                                            >(
                                                __private::dispatch::Borrow(__private::dispatch::Concrete),
                                                __at2,
                                                &mut ::core::option::Option::None,
                                            ),
                                    );
                                    __result
                                },
                            );
                        let (__argument0, (__argument1, (__argument2, ()))) = __private::dispatch::swap_if(
                            __target.is_swapped(),
                            (__argument0, (__argument1, (__argument2, ()))),
                        );
                        let (__at0, (__at1, (__at2, ()))) = __private::dispatch::Parameters::of(
                            __target,
                        );
                        if let ::core::option::Option::Some((__thunk, __next)) = <push>::__overload_dispatcher_function()
                            .declined(
                                __target,
                                || {
                                    let __argument0 = &__argument0;
                                    let __argument1 = &__argument1;
                                    let __argument2 = &__argument2;
                                    ({
                                        #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
                                        trait __WithoutSwap {
                                            #[inline]
                                            fn __overload_peek_function<__List>(
                                                _: ::core::primitive::bool,
                                                __arguments: __List,
                                                __ask: impl ::core::ops::FnOnce(
                                                    __List,
                                                ) -> ::core::primitive::bool,
                                            ) -> ::core::primitive::bool {
                                                __ask(__arguments)
                                            }
                                        }
                                        impl<__Owner: ?::core::marker::Sized> __WithoutSwap
                                        for __Owner {}
                                        <push>::__overload_peek_function(
                                            __target.is_swapped(),
                                            (__argument0, (__argument1, (__argument2, ()))),
                                            |(__argument0, (__argument1, (__argument2, ())))| (__target
                                                .captures())(
                                                &*__argument0
                                                    .value::<
                                                        i32,
                                                        __private::dispatch::Value<_>,
                                                        _,
                                                    >(
                                                        __private::dispatch::Value(__private::dispatch::Concrete),
                                                        __at0,
                                                    ),
                                            ),
                                        )
                                    })
                                },
                            )
                        {
                            let (__argument0, (__argument1, (__argument2, ()))) = __private::dispatch::swap_if(
                                __target.is_swapped(),
                                (__argument0, (__argument1, (__argument2, ()))),
                            );
                            return __thunk(
                                __argument0,
                                __argument1,
                                __argument2,
                                __next,
                            );
                        }
                        ({
                            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
                            trait __WithoutSwap {
                                #[inline]
                                fn __overload_swap_function<__A0, __A1, __A2, __A3, __R>(
                                    _: ::core::primitive::bool,
                                    __thunk: impl ::core::ops::FnOnce(
                                        __A0,
                                        __A1,
                                        __A2,
                                        __A3,
                                    ) -> __R,
                                    __argument0: __A0,
                                    __argument1: __A1,
                                    __argument2: __A2,
                                    __argument3: __A3,
                                ) -> __R {
                                    __thunk(__argument0, __argument1, __argument2, __argument3)
                                }
                            }
                            impl<__Owner: ?::core::marker::Sized> __WithoutSwap
                            for __Owner {}
                            <push>::__overload_swap_function(
                                __target.is_swapped(),
                                __thunk,
                                __argument0,
                                __argument1,
                                __argument2,
                                __target,
                            )
                        })
                    },
                    ::core::option::Option::Some(|__asked, __target| {
                        let (__argument0, (__argument1, (__argument2, ()))) = __private::dispatch::GuardArguments::arguments(
                            &__asked,
                            |
                                __thunk,
                                __target,
                                (__argument0, (__argument1, (__argument2, ())))|
                            __thunk(__argument0, __argument1, __argument2, __target),
                        );
                        let (__at0, (__at1, (__at2, ()))) = __private::dispatch::Parameters::of(
                            __target,
                        );
                        ({
                            #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
                            trait __WithoutSwap {
                                #[inline]
                                fn __overload_peek_function<__List>(
                                    _: ::core::primitive::bool,
                                    __arguments: __List,
                                    __ask: impl ::core::ops::FnOnce(
                                        __List,
                                    ) -> ::core::primitive::bool,
                                ) -> ::core::primitive::bool {
                                    __ask(__arguments)
                                }
                            }
                            impl<__Owner: ?::core::marker::Sized> __WithoutSwap
                            for __Owner {}
                            <push>::__overload_peek_function(
                                __target.is_swapped(),
                                (__argument0, (__argument1, (__argument2, ()))),
                                |(__argument0, (__argument1, (__argument2, ())))| (__target
                                    .captures())(
                                    &*__argument0
                                        .value::<
                                            i32,
                                            __private::dispatch::Value<_>,
                                            _,
                                        >(
                                            __private::dispatch::Value(__private::dispatch::Concrete),
                                            __at0,
                                        ),
                                ),
                            )
                        })
                    }),
                    &[],
                ),
        ],
    ),
);
