//! No call's outcome depends on earlier calls, or on another dispatcher.

use crate::panic_message;
use overload_runtime::{class, converts, next_method, register, singledispatch};
use std::any::Any;
use std::error::Error;
use std::fmt::{self, Debug, Display};

#[derive(Debug)]
struct Inches(u32);
#[derive(Debug)]
struct Feet(u32);
converts!(Feet => Inches, |feet| Inches(feet.0 * 12));

#[test]
fn a_converted_value_reaches_the_generic_fallback() {
    #[singledispatch(convert)]
    fn label<T: Debug>(value: T) -> String {
        format!("{value:?}")
    }
    #[register(label)]
    fn of_inches(inches: Inches) -> String {
        format!("{} is {}", inches.0 > 0, next_method!())
    }
    assert_eq!(label(Feet(2)), "true is Inches(24)");
}

#[test]
fn a_method_that_is_called_directly_reaches_the_generic_fallback() {
    struct Printer<U>(U);
    #[singledispatch]
    impl<U: Display> Printer<U> {
        #[singledispatch]
        fn print<T: Debug>(&self, value: &T) -> String {
            format!("{}{value:?}", self.0)
        }
        #[register(Self::print)]
        fn print_number(&self, number: &u8) -> String {
            next_method!(&(number + 1))
        }
    }
    assert_eq!(Printer('#').print_number(&1), "#2");
}

#[test]
fn a_class_that_lacks_the_bounds_of_the_fallback_can_have_a_method() {
    struct Secret;
    #[class]
    struct Login(#[base] Secret);
    impl Debug for Login {
        fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("login")
        }
    }
    #[singledispatch]
    fn label<T: Debug>(value: &T) -> String {
        format!("{value:?}")
    }
    #[register(label)]
    fn of_secret(_: &Secret) -> String {
        format!("secret {}", next_method!())
    }
    assert_eq!(label(&Login(Secret)), "secret login");
}

/// `Forever` is a `Store<'a>` only for `'static`, so the fallback for it must not run for a shorter one.
#[test]
fn a_fallback_that_one_call_has_brought_serves_no_other() {
    trait Store<'a> {
        fn name(&self, text: &'a str) -> &'static str;
    }
    struct Forever;
    impl Store<'static> for Forever {
        fn name(&self, text: &'static str) -> &'static str {
            text
        }
    }
    impl Store<'_> for u8 {
        fn name(&self, _: &str) -> &'static str {
            "byte"
        }
    }
    struct Text<'a>(&'a str);
    #[singledispatch]
    impl<'a> Text<'a> {
        #[singledispatch]
        fn store<S: Store<'a>>(&self, store: &S) -> &'static str {
            store.name(self.0)
        }
        #[register(Self::store)]
        fn forever(&self, _: &Forever) -> &'static str {
            next_method!(&Forever)
        }
        #[register(Self::store)]
        fn redirected(&self, _: &dyn Any) -> &'static str {
            next_method!(&Forever)
        }
    }

    assert_eq!(Text("kept").store(&Forever), "kept");
    let short = String::from("short");
    for message in [
        panic_message(|| Text(&short).store(&0_u8)),
        panic_message(|| Text(&short).forever(&Forever)),
    ] {
        assert!(message.contains("the generic fallback has never been compiled"), "{message}");
    }
}

#[test]
fn a_class_goes_on_as_the_declared_trait_though_no_call_has_had_it() {
    trait Length: Any {
        fn unit(&self) -> &'static str;
    }
    impl Length for Inches {
        fn unit(&self) -> &'static str {
            "in"
        }
    }
    impl Length for Feet {
        fn unit(&self) -> &'static str {
            "ft"
        }
    }
    #[singledispatch(convert)]
    fn label(length: &dyn Length) -> String {
        length.unit().into()
    }
    #[register(label)]
    fn of_inches(inches: &Inches) -> String {
        format!("{} {}", inches.0, next_method!())
    }
    assert_eq!([label(&Feet(1)), of_inches(&Inches(3))], ["12 in", "3 in"]);
}

#[test]
fn an_error_that_only_a_conversion_names_is_converted() {
    #[derive(Debug)]
    struct Failed<const CODE: u8>;
    impl<const CODE: u8> Display for Failed<CODE> {
        fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            write!(formatter, "code {CODE}")
        }
    }
    impl<const CODE: u8> Error for Failed<CODE> {}
    converts!(Failed<1> => Failed<2>, |_| Failed);

    #[singledispatch(convert)]
    fn report(error: &(dyn Error + 'static)) -> String {
        error.to_string()
    }
    #[register(report)]
    fn known(_: &Failed<2>) -> String {
        format!("known {}", next_method!())
    }
    assert_eq!(report(&Failed::<1>), "known code 2");
}

#[test]
fn an_enum_that_repeats_a_type_fails_only_its_own_dispatcher() {
    type Age = u8;
    #[class]
    enum Number {
        Age(Age),
        Floor(u8),
    }
    #[singledispatch]
    fn broken(_: &Number) {}
    #[register(broken)]
    fn of_byte(_: &u8) {}

    // Every other test of this program shows that the other dispatchers work.
    for number in [Number::Age(1), Number::Floor(1)] {
        let message = panic_message(|| broken(&number));
        assert!(message.ends_with("two of them hold a `u8`"), "{message}");
    }
}
