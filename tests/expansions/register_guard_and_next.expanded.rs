//! A method with a guard, which goes on to the next method.
use crate::dispatch_single::describe;
use overload_runtime::{next_method, register};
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
fn describe_negative(number: &i32) -> String {
    let __frame = <describe>::__overload_dispatcher_function()
        .frame::<
            _,
            _,
            1usize,
        >(
            &__private::dispatch::Site {
                module: ::core::module_path!(),
                name: "describe_negative",
                file: ::core::file!(),
                line: ::core::line!(),
                calls_next_method: true,
                guard: ::core::option::Option::Some(::core::stringify!(* number < 0)),
                ..__private::dispatch::Site::PLAIN
            },
            |__thunk, __target, (__argument0, ())| __thunk(__argument0, __target),
        );
    macro_rules! __overload_next {
        () => {
            match __frame.select_next((__frame.widen:: < & i32,
            __private::dispatch::Primary, __private::dispatch::Borrow < _ >, _ > (number,
            __private::dispatch::Borrow(__private::dispatch::Concrete), & mut
            ::core::option::Option::None), ())) { ((__argument0, ()), __thunk, __target)
            => __thunk(__argument0, __target,) }
        };
    }
    let _ = &number;
    next_method!(@ __overload_next) + " negative"
}
__private::dispatch::submit!(
    __private::dispatch::Registration::Methods(
        &[
            <describe>::__overload_dispatcher_function()
                .outline::<1usize, false, false, true>()
                .register(
                    &__private::dispatch::Site {
                        module: ::core::module_path!(),
                        name: "describe_negative",
                        file: ::core::file!(),
                        line: ::core::line!(),
                        calls_next_method: true,
                        guard: ::core::option::Option::Some(
                            ::core::stringify!(* number < 0),
                        ),
                        ..__private::dispatch::Site::PLAIN
                    },
                    0,
                    {
                        |__value0: &i32| -> ::core::primitive::bool {
                            #[allow(clippy::diverging_sub_expression)]
                            {
                                {
                                    let number = __value0;
                                    {
                                        let _ = &number;
                                        *number < 0
                                    }
                                }
                            }
                        }
                    },
                    |__argument0, __target| {
                        let (__at0, ()) = __private::dispatch::Parameters::of(__target);
                        if let ::core::option::Option::Some((__thunk, __next)) = <describe>::__overload_dispatcher_function()
                            .declined(
                                __target,
                                || {
                                    let __argument0 = &__argument0;
                                    (__target.captures())(__argument0.pointee::<i32, _>(__at0))
                                },
                            )
                        {
                            return __thunk(__argument0, __next);
                        }
                        let __arguments = (__argument0, ());
                        let __context = __private::dispatch::NextMethodContext::<
                            1usize,
                        >::new(__target, &__arguments);
                        let (__argument0, ()) = __arguments;
                        let __result = __context
                            .during(move || describe_negative(
                                __argument0
                                    .take::<
                                        &i32,
                                        __private::dispatch::Borrow<_>,
                                        _,
                                    >(
                                        __private::dispatch::Borrow(__private::dispatch::Concrete),
                                        __at0,
                                        &mut ::core::option::Option::None,
                                    ),
                            ));
                        __result
                    },
                    ::core::option::Option::Some(|__asked, __target| {
                        let (__argument0, ()) = __private::dispatch::GuardArguments::arguments(
                            &__asked,
                            |__thunk, __target, (__argument0, ())| __thunk(
                                __argument0,
                                __target,
                            ),
                        );
                        let (__at0, ()) = __private::dispatch::Parameters::of(__target);
                        (__target.captures())(__argument0.pointee::<i32, _>(__at0))
                    }),
                    const {
                        use __private::dispatch::Unprepared as _;
                        let _ = <__private::dispatch::PreparationProbe<
                            describe,
                            0u64,
                            { __private::dispatch::GENERIC_FALLBACK },
                            (),
                        >>::PREPARATION;
                        &[
                            <__private::dispatch::PreparationProbe<
                                describe,
                                0u64,
                                0usize,
                                i32,
                            >>::PREPARATION,
                            <__private::dispatch::PreparationProbe<
                                describe,
                                0u64,
                                { __private::dispatch::GENERIC_FALLBACK },
                                (::core::marker::PhantomData<i32>, ()),
                            >>::PREPARATION,
                        ]
                    },
                ),
        ],
    ),
);
