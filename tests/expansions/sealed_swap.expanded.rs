//! A sealed dispatcher with `swap`, and a symmetric method with a guard.
use overload_runtime::multidispatch;
mod pushing {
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
        doc = " This is a dispatcher: it runs the method that fits the types of `a` and `b`. Its set of methods is closed."
    )]
    pub fn push<A: 'static, B: 'static>(offset: i32, a: &A, b: &B) -> i32 {
        let __choice = self::__overload_choose_push::<A, B>(&offset, &*a, &*b);
        self::__overload_run_push::<A, B>(offset, a, b, __choice)
    }
    const _: () = {
        pub mod parameter {
            pub enum offset {}
            pub enum a {}
            pub enum b {}
        }
        impl push {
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
            pub fn call_with_3_arguments<A: 'static, B: 'static>(
                _: __private::overload::ShapeMarker<
                    __private::overload::NoChoice,
                    (*const A, *const B),
                >,
                _: fn(__private::overload::NoChoice),
                offset: i32,
                a: &A,
                b: &B,
            ) -> __private::overload::Returns<i32> {
                __private::overload::Returns::new(push::<A, B>(offset, a, b))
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
            pub fn call_with_keywords<A: 'static, B: 'static>(
                __arguments: __private::overload::Arguments<
                    (
                        __private::overload::Slot<
                            173583165163845066,
                            __private::overload::Required<parameter::offset, (), i32>,
                        >,
                        (
                            __private::overload::Slot<
                                12638187200555641996,
                                __private::overload::Required<parameter::a, (), &A>,
                            >,
                            (
                                __private::overload::Slot<
                                    12638190499090526629,
                                    __private::overload::Required<parameter::b, (), &B>,
                                >,
                                (),
                            ),
                        ),
                    ),
                    (*const A, *const B),
                    (parameter::offset, parameter::a, parameter::b),
                >,
            ) -> __private::overload::Returns<i32> {
                __private::overload::Returns::new(
                    push::<
                        A,
                        B,
                    >(
                        __arguments.0.0.0.0,
                        __arguments.0.1.0.0.0,
                        __arguments.0.1.1.0.0.0,
                    ),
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
    fn byte_and_letter(offset: i32, _: &u8, _: &char) -> i32 {
        let _ = &offset;
        offset
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_choose_push<A: 'static, B: 'static>(
        __arg0: &i32,
        __arg1: &A,
        __arg2: &B,
    ) -> __private::sealed::Choice {
        __private::sealed::can_be_sized::<u8>();
        __private::sealed::can_be_sized::<char>();
        __private::sealed::can_be_sized::<char>();
        __private::sealed::can_be_sized::<u8>();
        const _: () = {
            let __taken0 = [];
            let __taken1 = [];
            let mut __grid = __private::sealed::Grid::new(
                "push",
                &["byte_and_letter(u8, char), symmetric, when offset > 0"],
                [
                    __private::sealed::Axis {
                        names: &["u8", "char", "any other type"],
                        taken: &__taken0,
                    },
                    __private::sealed::Axis {
                        names: &["char", "u8", "any other type"],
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
            let __key1 = ();
            let mut __choice = __private::sealed::Choice::NONE;
            let mut __held0 = false;
            '__chosen: {
                match (__key0, __key1) {
                    (
                        _,
                        _,
                    ) if {
                        if __private::sealed::is::<A, u8>()
                            && __private::sealed::is::<B, char>()
                        {
                            if (__private::sealed::Choice::is_open_to(&__choice, 0))
                                && self::__overload_when0_push(
                                    &*__arg0,
                                    __private::sealed::retype::<
                                        for<'__cast0> fn(&'__cast0 A) -> &'__cast0 A,
                                        for<'__cast0> fn(&'__cast0 A) -> &'__cast0 u8,
                                    >(|__same| __same)(&*__arg1),
                                    __private::sealed::retype::<
                                        for<'__cast0> fn(&'__cast0 B) -> &'__cast0 B,
                                        for<'__cast0> fn(&'__cast0 B) -> &'__cast0 char,
                                    >(|__same| __same)(&*__arg2),
                                )
                            {
                                __held0 = true;
                                __private::sealed::Choice::offer(&mut __choice, 0, 0, 0);
                            }
                        }
                        false
                    } => {}
                    (
                        _,
                        _,
                    ) if {
                        if __private::sealed::is::<A, char>()
                            && __private::sealed::is::<B, u8>()
                        {
                            if (__private::sealed::Choice::is_open_to(&__choice, 0))
                                && !__private::sealed::Choice::has_method(&__choice, 0)
                                && (|| -> ::core::primitive::bool {
                                    match *__arg0 {
                                        offset if true
                                            && return {
                                                let _ = &offset;
                                                match (
                                                    &(__private::Typed::<i32> {
                                                        value: -offset,
                                                    })
                                                        .value,
                                                ) {
                                                    (__arg0,) => {
                                                        self::__overload_when0_push(
                                                            &*__arg0,
                                                            __private::sealed::retype::<
                                                                for<'__cast0> fn(&'__cast0 B) -> &'__cast0 B,
                                                                for<'__cast0> fn(&'__cast0 B) -> &'__cast0 u8,
                                                            >(|__same| __same)(&*__arg2),
                                                            __private::sealed::retype::<
                                                                for<'__cast0> fn(&'__cast0 A) -> &'__cast0 A,
                                                                for<'__cast0> fn(&'__cast0 A) -> &'__cast0 char,
                                                            >(|__same| __same)(&*__arg1),
                                                        )
                                                    }
                                                }
                                            } => false,
                                        _ => false,
                                    }
                                })()
                            {
                                __held0 = true;
                                __private::sealed::Choice::offer(&mut __choice, 1, 0, 0);
                            }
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
    fn __overload_run_push<A: 'static, B: 'static>(
        __arg0: i32,
        __arg1: &A,
        __arg2: &B,
        __choice: __private::sealed::Choice,
    ) -> i32 {
        match __private::sealed::Choice::entry(&__choice) {
            0 => {
                self::byte_and_letter(
                    __arg0,
                    __private::sealed::retype::<
                        for<'__cast0> fn(&'__cast0 A) -> &'__cast0 A,
                        for<'__cast0> fn(&'__cast0 A) -> &'__cast0 u8,
                    >(|__same| __same)(__arg1),
                    __private::sealed::retype::<
                        for<'__cast0> fn(&'__cast0 B) -> &'__cast0 B,
                        for<'__cast0> fn(&'__cast0 B) -> &'__cast0 char,
                    >(|__same| __same)(__arg2),
                )
            }
            1 => {
                let offset = __arg0;
                let _ = &offset;
                let __result = match (
                    (__private::Typed::<i32> {
                        value: -offset,
                    })
                        .value,
                ) {
                    (__arg0,) => {
                        self::byte_and_letter(
                            __arg0,
                            __private::sealed::retype::<
                                for<'__cast0> fn(&'__cast0 B) -> &'__cast0 B,
                                for<'__cast0> fn(&'__cast0 B) -> &'__cast0 u8,
                            >(|__same| __same)(__arg2),
                            __private::sealed::retype::<
                                for<'__cast0> fn(&'__cast0 A) -> &'__cast0 A,
                                for<'__cast0> fn(&'__cast0 A) -> &'__cast0 char,
                            >(|__same| __same)(__arg1),
                        )
                    }
                };
                __private::swap_result(__result, i32::wrapping_neg)
            }
            _ => {
                if __private::sealed::Choice::fails(&__choice, false) {
                    __private::sealed::Failure::raise(
                        self::__overload_failure_push::<
                            A,
                            B,
                        >(&__arg0, &*__arg1, &*__arg2, __choice),
                    )
                }
                ::core::unreachable!()
            }
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_failure_push<A: 'static, B: 'static>(
        __arg0: &i32,
        __arg1: &A,
        __arg2: &B,
        __choice: __private::sealed::Choice,
    ) -> __private::sealed::Failure<2usize> {
        __private::sealed::Failure {
            dispatcher: "push",
            methods: &["byte_and_letter(u8, char), symmetric, when offset > 0"],
            arguments: [::core::any::type_name::<A>(), ::core::any::type_name::<B>()],
            tie: __private::sealed::Choice::tie(&__choice),
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    fn __overload_when0_push(
        __arg0: &i32,
        __arg1: &u8,
        __arg2: &char,
    ) -> ::core::primitive::bool {
        match *__arg0 {
            offset if true
                && return {
                    let _ = &offset;
                    offset > 0
                } => false,
            _ => false,
        }
    }
    #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
    #[inline(always)]
    #[track_caller]
    fn __overload_swapcheck_push<A: 'static, B: 'static>(
        __arg0: i32,
        __arg1: &A,
        __arg2: &B,
    ) -> i32 {
        {
            let offset = __arg0;
            let _ = &offset;
            let __result = match (
                (__private::Typed::<i32> {
                    value: -offset,
                })
                    .value,
            ) {
                (__arg0,) => {
                    let __choice = self::__overload_choose_push::<
                        A,
                        B,
                    >(&__arg0, &*__arg1, &*__arg2);
                    self::__overload_run_push::<A, B>(__arg0, __arg1, __arg2, __choice)
                }
            };
            __private::swap_result(__result, i32::wrapping_neg)
        }
    }
    #[doc(hidden)]
    pub enum push {}
    impl push {
        __private::sealed::if_dispatch! {
            #[doc(hidden)] #[inline] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] pub fn __overload_try_function < A : 'static, B : 'static >
            (offset : i32, a : & A, b : & B) -> ::core::result::Result < i32,
            ::overload_runtime::DispatchError > { let __choice =
            self::__overload_choose_push:: < A, B > (& offset, & * a, & * b,); if
            __private::sealed::Choice::fails(& __choice, false) { return
            ::core::result::Result::Err(__private::sealed::Failure::into_error(self::__overload_failure_push::
            < A, B > (& offset, & * a, & * b, __choice))); }
            ::core::result::Result::Ok(if false { self::push:: < A, B > (offset, a, b) }
            else { self::__overload_run_push:: < A, B > (offset, a, b, __choice) }) }
            #[doc(hidden)] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #[inline] pub fn __overload_try_function_with_3_arguments < A : 'static, B :
            'static > (_ : __private::overload::ShapeMarker <
            __private::overload::NoChoice, () >, _ : fn (__private::overload::NoChoice),
            offset : i32, a : & A, b : & B) -> __private::overload::Returns <
            ::core::result::Result < i32, ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function:: < A, B >
            (offset, a, b)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn
            __overload_try_function_with_3_arguments_and_2_generics < A : 'static, B :
            'static, __Unused0, __Unused1, __Unused2, __Unused3 > (_ :
            __private::overload::ShapeMarker < __private::overload::NoChoice, () >, _ :
            fn (__private::overload::NoChoice), offset : i32, a : & A, b : & B) ->
            __private::overload::Returns < ::core::result::Result < i32,
            ::overload_runtime::DispatchError > > where () : __private::overload::Unused
            < __Unused0 > + __private::overload::Unused < __Unused1 > +
            __private::overload::Unused < __Unused2 > + __private::overload::Unused <
            __Unused3 > {
            __private::overload::Returns::new(Self::__overload_try_function:: < A, B >
            (offset, a, b)) } #[doc(hidden)] #[allow(clippy::all, clippy::pedantic,
            clippy::nursery)] #[inline] pub fn __overload_try_function_with_keywords < A
            : 'static, B : 'static > (__arguments : __private::overload::Arguments <
            (__private::overload::Slot < 173583165163845066,
            __private::overload::Required < __private::overload::Name < 'o', 'f', 'f',
            's', 'e', 't' >, (), i32 > >, (__private::overload::Slot <
            12638187200555641996, __private::overload::Required <
            __private::overload::Name < 'a' >, (), & A > >, (__private::overload::Slot <
            12638190499090526629, __private::overload::Required <
            __private::overload::Name < 'b' >, (), & B > >, ()))), (),
            (__private::overload::Name < 'o', 'f', 'f', 's', 'e', 't' >,
            __private::overload::Name < 'a' >, __private::overload::Name < 'b' >,) >) ->
            __private::overload::Returns < ::core::result::Result < i32,
            ::overload_runtime::DispatchError > > {
            __private::overload::Returns::new(Self::__overload_try_function:: < A, B >
            (__arguments.0.0.0.0, __arguments.0.1.0.0.0, __arguments.0.1.1.0.0.0)) }
            #[doc(hidden)] #[allow(clippy::all, clippy::pedantic, clippy::nursery)]
            #[inline] pub fn __overload_try_function_with_keywords_and_2_generics < A :
            'static, B : 'static, __Unused0, __Unused1 > (__arguments :
            __private::overload::Arguments < (__private::overload::Slot <
            173583165163845066, __private::overload::Required < __private::overload::Name
            < 'o', 'f', 'f', 's', 'e', 't' >, (), i32 > >, (__private::overload::Slot <
            12638187200555641996, __private::overload::Required <
            __private::overload::Name < 'a' >, (), & A > >, (__private::overload::Slot <
            12638190499090526629, __private::overload::Required <
            __private::overload::Name < 'b' >, (), & B > >, ()))), (),
            (__private::overload::Name < 'o', 'f', 'f', 's', 'e', 't' >,
            __private::overload::Name < 'a' >, __private::overload::Name < 'b' >,) >) ->
            __private::overload::Returns < ::core::result::Result < i32,
            ::overload_runtime::DispatchError > > where () : __private::overload::Unused
            < __Unused0 > + __private::overload::Unused < __Unused1 > {
            __private::overload::Returns::new(Self::__overload_try_function:: < A, B >
            (__arguments.0.0.0.0, __arguments.0.1.0.0.0, __arguments.0.1.1.0.0.0)) }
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
