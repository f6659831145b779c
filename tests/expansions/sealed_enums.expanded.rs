//! Sealed dispatch on two enums.
use overload_runtime::multidispatch;
mod equality {
    use crate::class::Value;
    #[inline]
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
    #[track_caller]
    #[cfg_attr(doc, doc = "")]
    #[cfg_attr(
        doc,
        doc = " This is a dispatcher: it runs the method that fits the types of `_left` and `_right`. Its set of methods is closed."
    )]
    pub fn equal(_left: &Value, _right: &Value) -> bool {
        let __choice = self::__overload_choose_equal(&*_left, &*_right);
        self::__overload_run_equal(_left, _right, __choice)
    }
    const _: () = {
        pub mod parameter {
            pub enum _left {}
            pub enum _right {}
        }
        impl equal {
            #[doc(hidden)]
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
            #[track_caller]
            #[inline]
            pub fn call_with_2_arguments(
                _: __private::overload::ShapeMarker<__private::overload::NoChoice, ()>,
                _: fn(__private::overload::NoChoice),
                _left: &Value,
                _right: &Value,
            ) -> __private::overload::Returns<bool> {
                __private::overload::Returns::new(equal(_left, _right))
            }
            #[doc(hidden)]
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
            #[track_caller]
            #[inline]
            pub fn call_with_keywords(
                __arguments: __private::overload::Arguments<
                    (
                        __private::overload::Slot<
                            2643736872316312752,
                            __private::overload::Required<parameter::_left, (), &Value>,
                        >,
                        (
                            __private::overload::Slot<
                                8550834117436299269,
                                __private::overload::Required<parameter::_right, (), &Value>,
                            >,
                            (),
                        ),
                    ),
                    (),
                    (parameter::_left, parameter::_right),
                >,
            ) -> __private::overload::Returns<bool> {
                __private::overload::Returns::new(
                    equal(__arguments.0.0.0.0, __arguments.0.1.0.0.0),
                )
            }
        }
    };
    #[inline]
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
    fn number_and_text(number: &i64, text: &String) -> bool {
        number.to_string() == *text
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_choose_equal(
        __arg0: &Value,
        __arg1: &Value,
    ) -> __private::sealed::Choice {
        const _: () = {
            const __INDEX0_0: ::core::primitive::usize = <Value as __private::sealed::Holds<
                i64,
                _,
            >>::INDEX;
            const __INDEX0_1: ::core::primitive::usize = <Value as __private::sealed::Holds<
                String,
                _,
            >>::INDEX;
            const __INDEX1_0: ::core::primitive::usize = <Value as __private::sealed::Holds<
                String,
                _,
            >>::INDEX;
            const __INDEX1_1: ::core::primitive::usize = <Value as __private::sealed::Holds<
                i64,
                _,
            >>::INDEX;
            __private::sealed::refuse_any(
                <Value as __private::sealed::Holds<i64, _>>::REPEATS,
            );
            __private::sealed::refuse_any(
                <Value as __private::sealed::Holds<String, _>>::REPEATS,
            );
            let __taken0 = [__INDEX0_0, __INDEX0_1];
            __private::sealed::refuse_any(
                <Value as __private::sealed::Holds<String, _>>::REPEATS,
            );
            __private::sealed::refuse_any(
                <Value as __private::sealed::Holds<i64, _>>::REPEATS,
            );
            let __taken1 = [__INDEX1_0, __INDEX1_1];
            let mut __grid = __private::sealed::Grid::new(
                "equal",
                &["number_and_text(i64, String), symmetric"],
                [
                    __private::sealed::Axis {
                        names: <Value as __private::sealed::Variants>::NAMES,
                        taken: &__taken0,
                    },
                    __private::sealed::Axis {
                        names: <Value as __private::sealed::Variants>::NAMES,
                        taken: &__taken1,
                    },
                ],
            );
            while let ::core::option::Option::Some([__key0, __key1]) = __private::sealed::Grid::cell(
                &__grid,
            ) {
                __private::sealed::Grid::record(
                    &mut __grid,
                    {
                        let mut __choice = __private::sealed::Choice::NONE;
                        let mut __held0 = false;
                        '__chosen: {
                            match (__key0, __key1) {
                                (
                                    __INDEX0_0,
                                    __INDEX1_0,
                                ) if {
                                    __held0 = true;
                                    __private::sealed::Choice::offer(&mut __choice, 0, 0, 0);
                                    false
                                } => {}
                                (
                                    __INDEX0_1,
                                    __INDEX1_1,
                                ) if {
                                    __held0 = true;
                                    __private::sealed::Choice::offer(&mut __choice, 1, 0, 0);
                                    false
                                } => {}
                                _ => {}
                            }
                        }
                        __choice
                    },
                    true,
                );
            }
            __private::sealed::Grid::finish(&mut __grid);
        };
        {
            const __INDEX0_0: ::core::primitive::usize = <Value as __private::sealed::Holds<
                i64,
                _,
            >>::INDEX;
            const __INDEX0_1: ::core::primitive::usize = <Value as __private::sealed::Holds<
                String,
                _,
            >>::INDEX;
            const __INDEX1_0: ::core::primitive::usize = <Value as __private::sealed::Holds<
                String,
                _,
            >>::INDEX;
            const __INDEX1_1: ::core::primitive::usize = <Value as __private::sealed::Holds<
                i64,
                _,
            >>::INDEX;
            let __key0 = <Value as __private::sealed::Variants>::index(__arg0);
            let __key1 = <Value as __private::sealed::Variants>::index(__arg1);
            let mut __choice = __private::sealed::Choice::NONE;
            let mut __held0 = false;
            '__chosen: {
                match (__key0, __key1) {
                    (
                        __INDEX0_0,
                        __INDEX1_0,
                    ) if {
                        __held0 = true;
                        __private::sealed::Choice::offer(&mut __choice, 0, 0, 0);
                        if true {
                            break '__chosen;
                        }
                        false
                    } => {}
                    (
                        __INDEX0_1,
                        __INDEX1_1,
                    ) if {
                        __held0 = true;
                        __private::sealed::Choice::offer(&mut __choice, 1, 0, 0);
                        if true {
                            break '__chosen;
                        }
                        false
                    } => {}
                    _ => {}
                }
            }
            __choice
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_run_equal(
        __arg0: &Value,
        __arg1: &Value,
        __choice: __private::sealed::Choice,
    ) -> bool {
        match __private::sealed::Choice::entry(&__choice) {
            0 => {
                self::number_and_text(
                    __private::sealed::still_held(
                        <Value as __private::sealed::Holds<i64, _>>::get(__arg0),
                    ),
                    __private::sealed::still_held(
                        <Value as __private::sealed::Holds<String, _>>::get(__arg1),
                    ),
                )
            }
            1 => {
                self::number_and_text(
                    __private::sealed::still_held(
                        <Value as __private::sealed::Holds<i64, _>>::get(__arg1),
                    ),
                    __private::sealed::still_held(
                        <Value as __private::sealed::Holds<String, _>>::get(__arg0),
                    ),
                )
            }
            _ => {
                if __private::sealed::Choice::fails(&__choice, true) {
                    __private::sealed::Failure::raise(
                        self::__overload_failure_equal(&*__arg0, &*__arg1, __choice),
                    )
                }
                self::__overload_fallback_equal(__arg0, __arg1)
            }
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_failure_equal(
        __arg0: &Value,
        __arg1: &Value,
        __choice: __private::sealed::Choice,
    ) -> __private::sealed::Failure<2usize> {
        __private::sealed::Failure {
            dispatcher: "equal",
            methods: &["number_and_text(i64, String), symmetric"],
            arguments: [
                <Value as __private::sealed::Variants>::NAMES[<Value as __private::sealed::Variants>::index(
                    __arg0,
                )],
                <Value as __private::sealed::Variants>::NAMES[<Value as __private::sealed::Variants>::index(
                    __arg1,
                )],
            ],
            tie: __private::sealed::Choice::tie(&__choice),
        }
    }
    #[inline]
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
    fn __overload_fallback_equal(_left: &Value, _right: &Value) -> bool {
        false
    }
    #[doc(hidden)]
    pub enum equal {}
    impl equal {
        __private::sealed::if_dispatch! {
            #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] pub fn __overload_try_function(_left : & Value, _right : &
            Value) -> ::core::result::Result < bool, ::overload_runtime::DispatchError >
            { let __choice = self::__overload_choose_equal:: < > (& * _left, & *
            _right,); if __private::sealed::Choice::fails(& __choice, true) { return
            ::core::result::Result::Err(__private::sealed::Failure::into_error(self::__overload_failure_equal::
            < > (& * _left, & * _right, __choice))); } ::core::result::Result::Ok(if
            false { self::equal:: < > (_left, _right) } else {
            self::__overload_run_equal:: < > (_left, _right, __choice) }) }
            #[doc(hidden)] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #[inline] pub fn __overload_try_function_with_2_arguments(_ :
            __private::overload::ShapeMarker < __private::overload::NoChoice, () >, _ :
            fn (__private::overload::NoChoice), _left : & Value, _right : & Value) ->
            __private::overload::Returns < ::core::result::Result < bool,
            ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function(_left,
            _right)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_keywords(__arguments :
            __private::overload::Arguments < (__private::overload::Slot <
            2643736872316312752, __private::overload::Required <
            __private::overload::Name < 'l', 'e', 'f', 't' >, (), & Value > >,
            (__private::overload::Slot < 8550834117436299269,
            __private::overload::Required < __private::overload::Name < 'r', 'i', 'g',
            'h', 't' >, (), & Value > >, ())), (), (__private::overload::Name < 'l', 'e',
            'f', 't' >, __private::overload::Name < 'r', 'i', 'g', 'h', 't' >,) >) ->
            __private::overload::Returns < ::core::result::Result < bool,
            ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function(__arguments.0
            .0.0.0, __arguments.0.1.0.0.0)) }
        }
        #[doc(hidden)]
        pub fn __overload_dispatcher_function<__State>() -> <__private::sealed::Sealed as __private::sealed::IsOpen<
            __State,
        >>::Handle
        where
            __private::sealed::Sealed: __private::sealed::IsOpen<__State>,
        {
            ::core::unreachable!()
        }
        #[doc(hidden)]
        pub fn __overload_source_function<__State>() -> <__private::sealed::Sealed as __private::sealed::IsOpen<
            __State,
        >>::Handle
        where
            __private::sealed::Sealed: __private::sealed::IsOpen<__State>,
        {
            ::core::unreachable!()
        }
        #[doc(hidden)]
        pub const __overload_mask_function: ::core::primitive::u64 = 0;
    }
}
