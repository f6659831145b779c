//! The function-like macros of dispatch.
use crate::dispatch_single::describe;
use overload_runtime::{add_method, is_a, try_call};
overload_runtime::__private::dispatch::submit!(
    overload_runtime::__private::dispatch::Registration::Facts(|__state| {
        overload_runtime::__private::dispatch::DispatchState::add_is_a::<
            f64,
            dyn std::fmt::Display,
        >(
            __state,
            |__value| __value,
            {
                use overload_runtime::__private::dispatch::ProbeDefaults as _;
                let _ = <overload_runtime::__private::dispatch::Probe<()>>::HINT;
                <overload_runtime::__private::dispatch::Probe<f64>>::ERROR_TYPE
            },
            {
                use overload_runtime::__private::dispatch::ProbeDefaults as _;
                let _ = <overload_runtime::__private::dispatch::Probe<()>>::HINT;
                <overload_runtime::__private::dispatch::Probe<f64>>::AS_ANY
            },
        );
    }),
);
overload_runtime::__private::dispatch::submit!(
    overload_runtime::__private::dispatch::Registration::Facts(|__state| {
        overload_runtime::__private::dispatch::DispatchState::add_accessor::<
            dyn Body,
            dyn Round,
        >(
            __state,
            const {
                let _: ::core::marker::PhantomData<fn() -> dyn Round>;
                let __accessor: for<'__value> fn(
                    &'__value overload_runtime::__private::dispatch::Static<dyn Body>,
                ) -> ::core::option::Option<&'__value dyn Round> = |body| {
                    body.as_round()
                };
                __accessor
            },
            overload_runtime::__private::dispatch::AccessorSite {
                file: ::core::file!(),
                line: ::core::line!(),
                code: "body.as_round()",
            },
            {
                use overload_runtime::__private::dispatch::ProbeDefaults as _;
                let _ = <overload_runtime::__private::dispatch::Probe<()>>::HINT;
                <overload_runtime::__private::dispatch::Probe<dyn Body>>::ERROR_TYPE
            },
        );
    }),
);
fn extend() -> bool {
    {
        let __closure = |flag: &bool| { flag.to_string() };
        <describe>::__overload_dispatcher_function()
            .outline::<1usize, false, false, false>()
            .add(
                &overload_runtime::__private::dispatch::Site {
                    module: ::core::module_path!(),
                    name: "{closure}",
                    file: ::core::file!(),
                    line: ::core::line!(),
                    ..overload_runtime::__private::dispatch::Site::PLAIN
                },
                0,
                (__closure, ()),
                |__argument0, __target| {
                    let (__at0, ()) = overload_runtime::__private::dispatch::Parameters::of(
                        __target,
                    );
                    let __result = (__target
                        .captures()
                        .0)(
                        __argument0
                            .take::<
                                &bool,
                                overload_runtime::__private::dispatch::Borrow<_>,
                                _,
                            >(
                                overload_runtime::__private::dispatch::Borrow(
                                    overload_runtime::__private::dispatch::Concrete,
                                ),
                                __at0,
                                &mut ::core::option::Option::None,
                            ),
                    );
                    __result
                },
                ::core::option::Option::None,
                &[],
            )
    };
    <describe>::__overload_try_function_with_1_argument(
            __private::overload::shape_marker::<
                (__private::overload::Value, __private::overload::Named<()>),
                _,
                _,
                _,
            >(__private::overload::inference_default(), ::core::marker::PhantomData),
            |__question| {
                let __never = ::core::marker::PhantomData;
                __private::overload::begin_dead_code(__never);
                let _ = __question
                    .__take_step()
                    .__take_step()
                    .__take_step()
                    .__take_step()
                    .__take_step()
                    .__take_step()
                    .__take_step()
                    .__take_step()
                    .__take_step();
                __private::overload::end_dead_code(__never);
            },
            &true,
        )
        .call()
        .is_ok()
}
