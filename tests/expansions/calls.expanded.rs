//! `call!` with and without a keyword, and `#[calls]`.
use crate::overload_defaults::total;
use overload_runtime::{call, calls};
fn explicit() -> u32 {
    ({
        use __private::overload::EntryPoints as _;
        <total>::call_with_2_arguments
    })(
            __private::overload::shape_marker::<
                (
                    __private::overload::Value,
                    (__private::overload::Value, __private::overload::Named<()>),
                ),
                _,
                _,
                _,
            >(__private::overload::inference_default(), ::core::marker::PhantomData),
            |__question| {
                let __never = ::core::marker::PhantomData;
                __private::overload::begin_dead_code(__never);
                let _ = __question
                    .__with_numbers::<
                        ((::core::primitive::i32,), ((::core::primitive::i32,), ())),
                    >()
                    .__with_open_types(
                        ::core::marker::PhantomData::<
                            ((::core::primitive::i32,), ((::core::primitive::i32,), ())),
                        >,
                        __private::overload::inference_default(),
                    )
                    .__take_step()
                    .__take_step()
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
            1,
            2,
        )
        .call()
        + ({
            use __private::overload::EntryPoints as _;
            <total>::call_with_keywords
        })(
                __private::overload::bind2(
                    __private::overload::keyword(
                        __private::overload::Label::<
                            17176051324315051295,
                            (
                                __private::overload::Key<
                                    17176051324315051295,
                                    3usize,
                                    __private::overload::Value,
                                >,
                                __private::overload::Marks<7usize, 7usize>,
                            ),
                        >::NEW,
                        __private::overload::plan::<
                            (__private::overload::Value, ()),
                            _,
                            _,
                            _,
                        >(
                            __private::overload::inference_default(),
                            ::core::marker::PhantomData,
                        ),
                    ),
                    |__question| {
                        let __never = ::core::marker::PhantomData;
                        __private::overload::begin_dead_code(__never);
                        let _ = __question
                            .__with_numbers::<
                                ((::core::primitive::i32,), ((::core::primitive::i32,), ())),
                            >()
                            .__with_open_types(
                                ::core::marker::PhantomData::<
                                    ((::core::primitive::i32,), ((::core::primitive::i32,), ())),
                                >,
                                __private::overload::inference_default(),
                            )
                            .__take_step()
                            .__take_step()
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
                    1,
                    2,
                    (),
                ),
            )
            .call()
}
fn listed() -> u32 {
    ({
        use __private::overload::EntryPoints as _;
        <total>::call_with_3_arguments
    })(
            __private::overload::shape_marker::<
                (
                    __private::overload::Value,
                    (
                        __private::overload::Value,
                        (__private::overload::Value, __private::overload::Named<()>),
                    ),
                ),
                _,
                _,
                _,
            >(__private::overload::inference_default(), ::core::marker::PhantomData),
            |__question| {
                let __never = ::core::marker::PhantomData;
                __private::overload::begin_dead_code(__never);
                let _ = __question
                    .__with_numbers::<
                        (
                            (::core::primitive::i32,),
                            ((::core::primitive::i32,), ((::core::primitive::i32,), ())),
                        ),
                    >()
                    .__with_open_types(
                        ::core::marker::PhantomData::<
                            (
                                (::core::primitive::i32,),
                                ((::core::primitive::i32,), ((::core::primitive::i32,), ())),
                            ),
                        >,
                        __private::overload::inference_default(),
                    )
                    .__take_step()
                    .__take_step()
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
            1,
            2,
            3,
        )
        .call()
}
