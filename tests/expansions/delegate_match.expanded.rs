//! A `match` as the target: with arms that are variables, a computed value and a place.
use overload_runtime::delegate;
impl Bytes {
    #[inline]
    fn count(&self) -> usize {
        use __private::delegate::Reborrow as _;
        {
            let __type_0 = ::core::marker::PhantomData;
            let __type_1 = ::core::marker::PhantomData;
            match (
                match self {
                    Self::List(list) => {
                        __private::delegate::Either::Left(
                            __private::delegate::with_type(__type_0, list),
                        )
                    }
                    Self::Queue(queue) => {
                        __private::delegate::Either::Right(
                            __private::delegate::with_type(__type_1, queue),
                        )
                    }
                },
                __private::delegate::result_of(
                    &|| __private::delegate::first_arm(__type_0).and(__type_1).__join(),
                ),
            ) {
                (__private::delegate::Either::Left(__value), __common) => {
                    match __private::delegate::with_type(
                        __common.or(__type_0),
                        __value,
                    ) {
                        __value => ({ __value }).len(),
                    }
                }
                (__private::delegate::Either::Right(__value), __common) => {
                    match __private::delegate::with_type(
                        __common.or(__type_1),
                        __value,
                    ) {
                        __value => ({ __value }).len(),
                    }
                }
            }
        }
    }
    #[inline]
    fn iter(&self) -> impl Iterator<Item = &u8> {
        use __private::delegate::Reborrow as _;
        {
            let __type_0 = ::core::marker::PhantomData;
            let __type_1 = ::core::marker::PhantomData;
            match (
                match self {
                    Self::List(list) => {
                        __private::delegate::Either::Left(
                            __private::delegate::with_type(
                                __type_0,
                                match true {
                                    true => list.as_slice(),
                                    false => __private::delegate::never(),
                                },
                            ),
                        )
                    }
                    Self::Queue(queue) => {
                        __private::delegate::Either::Right(
                            __private::delegate::with_type(
                                __type_1,
                                {
                                    use __private::delegate::CopyOrBorrow as _;
                                    (*queue).__copy_or_borrow()
                                },
                            ),
                        )
                    }
                },
                __private::delegate::result_of(
                    &|| __private::delegate::first_arm(__type_0).and(__type_1).__join(),
                ),
            ) {
                (__private::delegate::Either::Left(__value), __common) => {
                    match __private::delegate::with_type(
                        __common.or(__type_0),
                        __value,
                    ) {
                        __value => {
                            __private::delegate::Either::Left(({ __value }).iter())
                        }
                    }
                }
                (__private::delegate::Either::Right(__value), __common) => {
                    match __private::delegate::with_type(
                        __common.or(__type_1),
                        __value,
                    ) {
                        __value => {
                            __private::delegate::Either::Right(({ __value }).iter())
                        }
                    }
                }
            }
        }
    }
}
