//! Sealed dispatch on a type parameter that may borrow, inside another type.
use overload_runtime::singledispatch;
mod bytes {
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
        doc = " This is a dispatcher: it runs the method that fits the type of `_items`. Its set of methods is closed."
    )]
    pub fn as_bytes<T>(_items: &[T]) -> Option<&[u8]> {
        let __choice = self::__overload_choose_as_bytes::<T>(&*_items);
        self::__overload_run_as_bytes::<T>(_items, __choice)
    }
    const _: () = {
        pub mod parameter {
            pub enum _items {}
        }
        impl as_bytes {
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
            pub fn call_with_1_argument<T>(
                _: __private::overload::ShapeMarker<
                    __private::overload::NoChoice,
                    (*const T,),
                >,
                _: fn(__private::overload::NoChoice),
                _items: &[T],
            ) -> __private::overload::Returns<Option<&[u8]>> {
                __private::overload::Returns::new(as_bytes::<T>(_items))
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
            pub fn call_with_keywords<T>(
                __arguments: __private::overload::Arguments<
                    (
                        __private::overload::Slot<
                            4501493784760101999,
                            __private::overload::Required<parameter::_items, (), &[T]>,
                        >,
                        (),
                    ),
                    (*const T,),
                    (parameter::_items,),
                >,
            ) -> __private::overload::Returns<Option<&[u8]>> {
                __private::overload::Returns::new(as_bytes::<T>(__arguments.0.0.0.0))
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
    fn of_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_choose_as_bytes<T>(__arg0: &[T]) -> __private::sealed::Choice {
        __private::sealed::can_be_sized::<u8>();
        const _: () = {
            const __INDEX0_0: ::core::primitive::usize = 0usize;
            let __taken0 = [__INDEX0_0];
            let mut __grid = __private::sealed::Grid::new(
                "as_bytes",
                &["of_bytes(u8)"],
                [
                    __private::sealed::Axis {
                        names: &["u8", "any other type"],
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
                        if __private::sealed::is_lifetime_free_class::<T, u8>() {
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
    fn __overload_run_as_bytes<T>(
        __arg0: &[T],
        __choice: __private::sealed::Choice,
    ) -> Option<&[u8]> {
        match __private::sealed::Choice::entry(&__choice) {
            0 => {
                self::of_bytes(
                    __private::sealed::require_static::<
                        for<'__cast0> fn(&'__cast0 [u8]) -> &'__cast0 [u8],
                    >(|__same| {
                        __same
                    })(
                        (unsafe {
                            __private::sealed::retype_borrowed::<
                                for<'__cast0> fn(&'__cast0 [u8]) -> &'__cast0 [u8],
                                for<'__cast0> fn(&'__cast0 [T]) -> &'__cast0 [u8],
                            >(
                                __private::sealed::is_lifetime_free_class::<T, u8>(),
                                |__same| __same,
                            )
                        })(__arg0),
                    ),
                )
            }
            _ => {
                if __private::sealed::Choice::fails(&__choice, true) {
                    __private::sealed::Failure::raise(
                        self::__overload_failure_as_bytes::<T>(&*__arg0, __choice),
                    )
                }
                self::__overload_fallback_as_bytes::<T>(__arg0)
            }
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_failure_as_bytes<T>(
        __arg0: &[T],
        __choice: __private::sealed::Choice,
    ) -> __private::sealed::Failure<1usize> {
        __private::sealed::Failure {
            dispatcher: "as_bytes",
            methods: &["of_bytes(u8)"],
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
    fn __overload_fallback_as_bytes<T>(_items: &[T]) -> Option<&[u8]> {
        None
    }
    #[doc(hidden)]
    pub enum as_bytes {}
    impl as_bytes {
        __private::sealed::if_dispatch! {
            #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] pub fn __overload_try_function < T > (_items : & [T]) ->
            ::core::result::Result < Option < & [u8] >, ::overload_runtime::DispatchError
            > { let __choice = self::__overload_choose_as_bytes:: < T > (& * _items,); if
            __private::sealed::Choice::fails(& __choice, true) { return
            ::core::result::Result::Err(__private::sealed::Failure::into_error(self::__overload_failure_as_bytes::
            < T > (& * _items, __choice))); } ::core::result::Result::Ok(if false {
            self::as_bytes:: < T > (_items) } else { self::__overload_run_as_bytes:: < T
            > (_items, __choice) }) } #[doc(hidden)] #[allow(clippy::all,
            clippy::pedantic, clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_1_argument < T > (_ :
            __private::overload::ShapeMarker < __private::overload::NoChoice, () >, _ :
            fn (__private::overload::NoChoice), _items : & [T]) ->
            __private::overload::Returns < ::core::result::Result < Option < & [u8] >,
            ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (_items)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_1_argument_and_1_generic < T, __Unused0,
            __Unused1 > (_ : __private::overload::ShapeMarker <
            __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice),
            _items : & [T]) -> __private::overload::Returns < ::core::result::Result <
            Option < & [u8] >, ::overload_runtime::DispatchError > > where () :
            __private::overload::Unused < __Unused0 > + __private::overload::Unused <
            __Unused1 > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (_items)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn __overload_try_function_with_keywords < T
            > (__arguments : __private::overload::Arguments < (__private::overload::Slot
            < 4501493784760101999, __private::overload::Required <
            __private::overload::Name < 'i', 't', 'e', 'm', 's' >, (), & [T] > >, ()),
            (), (__private::overload::Name < 'i', 't', 'e', 'm', 's' >,) >) ->
            __private::overload::Returns < ::core::result::Result < Option < & [u8] >,
            ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function:: < T >
            (__arguments.0.0.0.0)) } #[doc(hidden)] #[allow(clippy::all,
            clippy::pedantic, clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_keywords_and_1_generic < T, __Unused0, __Unused1
            > (__arguments : __private::overload::Arguments < (__private::overload::Slot
            < 4501493784760101999, __private::overload::Required <
            __private::overload::Name < 'i', 't', 'e', 'm', 's' >, (), & [T] > >, ()),
            (), (__private::overload::Name < 'i', 't', 'e', 'm', 's' >,) >) ->
            __private::overload::Returns < ::core::result::Result < Option < & [u8] >,
            ::overload_runtime::DispatchError > > where () : __private::overload::Unused
            < __Unused0 > + __private::overload::Unused < __Unused1 > {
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
