//! Sealed dispatch on a type parameter.
use overload_runtime::singledispatch;
mod sizes {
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
        doc = " This is a dispatcher: it runs the method that fits the type of `_value`. Its set of methods is closed."
    )]
    pub fn bits<T: 'static>(_value: &T) -> usize {
        let __choice = self::__overload_choose_bits::<T>(&*_value);
        self::__overload_run_bits::<T>(_value, __choice)
    }
    const _: () = {
        pub mod parameter {
            pub enum _value {}
        }
        impl bits {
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
            pub fn call_with_1_argument<T: 'static>(
                _: __private::overload::ShapeMarker<
                    __private::overload::NoChoice,
                    (*const T,),
                >,
                _: fn(__private::overload::NoChoice),
                _value: &T,
            ) -> __private::overload::Returns<usize> {
                __private::overload::Returns::new(bits::<T>(_value))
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
            pub fn call_with_keywords<T: 'static>(
                __arguments: __private::overload::Arguments<
                    (
                        __private::overload::Slot<
                            8999596768310594794,
                            __private::overload::Required<parameter::_value, (), &T>,
                        >,
                        (),
                    ),
                    (*const T,),
                    (parameter::_value,),
                >,
            ) -> __private::overload::Returns<usize> {
                __private::overload::Returns::new(bits::<T>(__arguments.0.0.0.0))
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
    fn of_flag(_: &bool) -> usize {
        1
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_choose_bits<T: 'static>(__arg0: &T) -> __private::sealed::Choice {
        __private::sealed::can_be_sized::<bool>();
        const _: () = {
            const __INDEX0_0: ::core::primitive::usize = 0usize;
            let __taken0 = [__INDEX0_0];
            let mut __grid = __private::sealed::Grid::new(
                "bits",
                &["of_flag(bool)"],
                [
                    __private::sealed::Axis {
                        names: &["bool", "any other type"],
                        taken: &__taken0,
                    },
                ],
            );
            while let ::core::option::Option::Some([__key0]) = __private::sealed::Grid::cell(
                &__grid,
            ) {
                __private::sealed::Grid::record(
                    &mut __grid,
                    {
                        let mut __choice = __private::sealed::Choice::NONE;
                        let mut __held0 = false;
                        '__chosen: {
                            match (__key0,) {
                                (
                                    __INDEX0_0,
                                ) if {
                                    __held0 = true;
                                    __private::sealed::Choice::offer(&mut __choice, 0, 0, 0);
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
            let __key0 = ();
            let mut __choice = __private::sealed::Choice::NONE;
            let mut __held0 = false;
            '__chosen: {
                match (__key0,) {
                    (
                        _,
                    ) if {
                        if __private::sealed::is::<T, bool>() {
                            __held0 = true;
                            __private::sealed::Choice::offer(&mut __choice, 0, 0, 0);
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
    fn __overload_run_bits<T: 'static>(
        __arg0: &T,
        __choice: __private::sealed::Choice,
    ) -> usize {
        match __private::sealed::Choice::entry(&__choice) {
            0 => {
                self::of_flag(
                    __private::sealed::retype::<
                        for<'__cast0> fn(&'__cast0 T) -> &'__cast0 T,
                        for<'__cast0> fn(&'__cast0 T) -> &'__cast0 bool,
                    >(|__same| __same)(__arg0),
                )
            }
            _ => {
                if __private::sealed::Choice::fails(&__choice, true) {
                    __private::sealed::Failure::raise(
                        self::__overload_failure_bits::<T>(&*__arg0, __choice),
                    )
                }
                self::__overload_fallback_bits::<T>(__arg0)
            }
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_failure_bits<T: 'static>(
        __arg0: &T,
        __choice: __private::sealed::Choice,
    ) -> __private::sealed::Failure<1usize> {
        __private::sealed::Failure {
            dispatcher: "bits",
            methods: &["of_flag(bool)"],
            arguments: [::core::any::type_name::<T>()],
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
    fn __overload_fallback_bits<T: 'static>(_value: &T) -> usize {
        8 * size_of::<T>()
    }
    #[doc(hidden)]
    pub enum bits {}
    impl bits {
        __private::sealed::if_dispatch! {
            #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] pub fn __overload_try_function < T : 'static > (_value : &
            T) -> ::core::result::Result < usize, ::overload_runtime::DispatchError > {
            let __choice = self::__overload_choose_bits:: < T > (& * _value,); if
            __private::sealed::Choice::fails(& __choice, true) { return
            ::core::result::Result::Err(__private::sealed::Failure::into_error(self::__overload_failure_bits::
            < T > (& * _value, __choice))); } ::core::result::Result::Ok(if false {
            self::bits:: < T > (_value) } else { self::__overload_run_bits:: < T >
            (_value, __choice) }) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn __overload_try_function_with_1_argument <
            T : 'static > (_ : __private::overload::ShapeMarker <
            __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice),
            _value : & T) -> __private::overload::Returns < ::core::result::Result <
            usize, ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (_value)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_1_argument_and_1_generic < T : 'static,
            __Unused0, __Unused1 > (_ : __private::overload::ShapeMarker <
            __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice),
            _value : & T) -> __private::overload::Returns < ::core::result::Result <
            usize, ::overload_runtime::DispatchError > > where () :
            __private::overload::Unused < __Unused0 > + __private::overload::Unused <
            __Unused1 > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (_value)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn __overload_try_function_with_keywords < T
            : 'static > (__arguments : __private::overload::Arguments <
            (__private::overload::Slot < 8999596768310594794,
            __private::overload::Required < __private::overload::Name < 'v', 'a', 'l',
            'u', 'e' >, (), & T > >, ()), (), (__private::overload::Name < 'v', 'a', 'l',
            'u', 'e' >,) >) -> __private::overload::Returns < ::core::result::Result <
            usize, ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (__arguments.0.0.0.0)) } #[doc(hidden)] #[allow(clippy::all,
            clippy::pedantic, clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_keywords_and_1_generic < T : 'static, __Unused0,
            __Unused1 > (__arguments : __private::overload::Arguments <
            (__private::overload::Slot < 8999596768310594794,
            __private::overload::Required < __private::overload::Name < 'v', 'a', 'l',
            'u', 'e' >, (), & T > >, ()), (), (__private::overload::Name < 'v', 'a', 'l',
            'u', 'e' >,) >) -> __private::overload::Returns < ::core::result::Result <
            usize, ::overload_runtime::DispatchError > > where () :
            __private::overload::Unused < __Unused0 > + __private::overload::Unused <
            __Unused1 > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (__arguments.0.0.0.0)) }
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
