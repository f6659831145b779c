//! Generated code under shadowed names and strict lints.

/// A wrapper where no standard name means what it should.
#[no_implicit_prelude]
#[forbid(unsafe_code)]
#[deny(missing_docs, unused_qualifications, unused_results, trivial_casts, trivial_numeric_casts)]
#[deny(clippy::pedantic, clippy::as_conversions)]
pub mod strict {
    #[allow(dead_code, non_camel_case_types)]
    mod shadows {
        pub struct Option;
        pub struct Some;
        pub struct None;
        pub struct Result;
        pub struct Box;
        pub struct Pin;
        pub struct Sized;
        pub struct i128;
        pub struct target;
        pub struct number;
        pub mod core {}
        pub mod std {}
        pub mod overload_runtime {}
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use self::shadows::*;

    /// Some text.
    pub struct Text(pub ::std::string::String);

    #[::overload_runtime::delegate(self.0)]
    impl Text {
        /// Adds a letter.
        pub fn push(&mut self, _letter: char);
        /// Cuts the text.
        #[returns(self)]
        pub fn pop(&mut self) -> &mut Self;
        /// Repeats the text.
        #[must_use]
        #[returns(|text| Self(text + "!"))]
        pub fn repeat(&self, _: usize) -> Self;
        /// Empties the text.
        pub fn clear(self: ::core::pin::Pin<&mut Self>);
    }

    #[::overload_runtime::delegate(self.0.as_str(), crate = crate::hostile_scopes::facade)]
    impl ::core::convert::AsRef<[u8]> for Text {
        fn as_ref(&self) -> &[u8];
    }

    #[::overload_runtime::delegate(self.0.as_str())]
    impl ::core::cmp::PartialEq<Self> for Text {
        fn eq(&self, other: &Self) -> bool;
    }

    /// The last `count` items.
    #[must_use]
    pub fn tail(count: usize, step: ::core::primitive::i128) -> ::overload_runtime::Slice {
        ::overload_runtime::slice![-count::step]
    }
}

use overload_runtime as facade;

#[test]
fn works_where_the_standard_names_are_shadowed() {
    let mut text = strict::Text("ab".into());
    text.pop().push('c');
    assert_eq!(text.repeat(2).as_ref(), b"acac!");
    std::pin::Pin::new(&mut text).clear();
    assert!(text == strict::Text(String::new()));
    assert_eq!(strict::tail(2, 1).to_string(), "-2::1");
}
