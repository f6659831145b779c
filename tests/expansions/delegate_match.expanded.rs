//! A `match` as the target: with arms that name places, and with one that computes its value.
use overload_runtime::delegate;
impl Bytes {
    #[inline]
    fn count(&self) -> usize {
        use __private::delegate::Reborrow as _;
        match self {
            Self::List(list) => ({ list }).len(),
            Self::Queue(queue) => ({ queue }).len(),
        }
    }
    #[inline]
    fn iter(&self) -> impl Iterator<Item = &u8> {
        use __private::delegate::Reborrow as _;
        '__call: {
            let __first_type = ::core::marker::PhantomData;
            match match self {
                Self::List(list) => {
                    match match true {
                        true => list.as_slice(),
                        false => __private::delegate::never(),
                    } {
                        __value => {
                            let _ = || {
                                __private::delegate::type_pair(__first_type, &__value)
                                    .__unify()
                            };
                            __value
                        }
                    }
                }
                Self::Queue(queue) => {
                    let _ = || {
                        __private::delegate::type_pair(__first_type, &queue).__unify()
                    };
                    break '__call __private::delegate::Either::Right(({ queue }).iter());
                }
            } {
                __value => __private::delegate::Either::Left(({ __value }).iter()),
            }
        }
    }
}
