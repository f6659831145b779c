//! `#[class]` takes any enum, and tells dispatch of its variants.

use overload_runtime::__private::sealed::{AnyVariants, Holds, PayloadVisitor, Variants};
use overload_runtime::class;
use std::any::{Any, type_name};

fn payloads<E: AnyVariants>() -> Vec<(usize, &'static str)> {
    struct Names(Vec<(usize, &'static str)>);
    impl PayloadVisitor for Names {
        fn visit<Payload: Any>(&mut self, index: usize) {
            self.0.push((index, type_name::<Payload>()));
        }
    }
    let mut names = Names(Vec::new());
    E::visit_payloads(&mut names);
    names.0
}

#[test]
fn only_a_variant_with_one_field_has_a_payload() {
    #[class]
    enum Mixed {
        Unit,
        Tuple(u8),
        Named { r#type: char },
        Pair(u16, u32),
    }
    assert_eq!(payloads::<Mixed>(), [(1, "u8"), (2, "char")]);
    let values = [Mixed::Unit, Mixed::Tuple(1), Mixed::Named { r#type: 'x' }, Mixed::Pair(2, 3)];
    assert_eq!(values.each_ref().map(|it| it.payload().is_some()), [false, true, true, false]);
    assert!(matches!(values[3], Mixed::Pair(a, b) if u32::from(a) < b));
    const { assert!(Mixed::LACKS_A_PAYLOAD) };
}

#[test]
fn what_is_configured_out_leaves_no_trace() {
    #[class]
    enum Configured {
        #[cfg(false)]
        Gone(Missing),
        #[cfg_attr(true, cfg(false))]
        AlsoGone(u8),
        Byte(u8),
        Either(#[cfg(false)] Missing, #[cfg(true)] char),
    }
    assert_eq!(payloads::<Configured>(), [(0, "u8"), (1, "char")]);
    assert_eq!([Configured::Byte(0).index(), Configured::Either('x').index()], [0, 1]);
    const { assert!(!Configured::LACKS_A_PAYLOAD && <Configured as Holds<u8, _>>::REPEATS.is_empty()) };
}

#[test]
fn enums_that_are_never_dispatched_on_compile() {
    struct Private;
    #[class]
    #[allow(private_interfaces, dead_code)]
    pub enum Odd {
        First(u8),
        Second(u8),
        Hidden(Private),
        Nested(Box<Self>),
        Function(fn(&str) -> &str),
        Object(Box<dyn Any + Send>),
        Never(std::convert::Infallible),
        #[deprecated]
        Old(i8),
    }
    #[class(skip)]
    #[allow(dead_code)]
    enum Generic<'a, T: Iterator, U: ?Sized = str, const N: usize = 1>
    where
        T::Item: Copy,
    {
        Item(T::Item),
        Whole(T),
        Borrowed(&'a U),
        Array([u8; N]),
    }
    #[class]
    enum Empty {}
    #[class]
    enum Only {
        One(u8),
    }
    impl Drop for Only {
        fn drop(&mut self) {}
    }

    assert_eq!(<Odd as Holds<u8, _>>::REPEATS.len(), 1);
    assert_eq!(payloads::<Generic<std::ops::Range<u8>>>()[2], (2, "&str"));
    assert_eq!(payloads::<Empty>(), []);
    assert_eq!(Only::One(1).payload().and_then(|it| it.downcast_ref()), Some(&1_u8));
}
