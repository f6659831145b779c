//! Generated code under strict lints, without the prelude, and with common names shadowed.
#![deny(missing_docs, clippy::pedantic, single_use_lifetimes, unused_qualifications)]
#![deny(unreachable_pub, unused_lifetimes, unused_results, trivial_casts)]
#![forbid(unsafe_code)]

mod facade {
    pub(super) use overload_runtime as renamed;
}

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types)]
mod bare {
    use super::facade::renamed::{call, overload};

    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Box;
    struct String;
    struct Vec;
    struct Default;
    struct Sized;
    struct Future;
    struct Iterator;
    struct Out;
    struct usize;
    mod core {}
    mod std {}

    #[overload(dyn, crate = super::facade::renamed)]
    fn size(text: &str, #[default] extra: u8) -> u8 {
        u8::pow(2, 0) + extra + text.as_bytes()[0]
    }

    #[overload(crate = super::facade::renamed, size)]
    async fn size(items: &[u8], #[default(&[])] more: &[u8]) -> u8 {
        ::core::future::ready(items[0] + more[0]).await
    }

    pub(super) struct Counter(pub(super) u8);

    #[overload(crate = super::facade::renamed)]
    impl Counter {
        fn step(&mut self, out: &mut u8, #[default(1)] by: u8) {
            *out = self.0 + by;
        }
        async fn step(&self, out: &mut [u8]) {
            out[0] = ::core::future::ready(self.0).await;
        }
    }

    #[overload(crate = super::facade::renamed)]
    impl ::core::ops::Index for Counter {
        fn index(&self, _: &str) -> &u8 {
            &self.0
        }
    }

    pub(super) async fn run() -> [u8; 5] {
        let (mut counter, mut one, mut many) = (Counter(3), 0, [0]);
        call!(counter.step(&mut one, by = 2));
        counter.step(&mut many).await;
        [size("\0"), call!(size(&[1], more = &[1])).await, many[0], counter["a"] + 1, one]
    }
}

#[tokio::test]
async fn generated_code_needs_nothing_in_scope() {
    assert_eq!(bare::run().await, [1, 2, 3, 4, 5]);
}

use overload_runtime::{call, overload};

#[overload]
fn strict(text: &str, #[default(1)] times: usize) -> String {
    text.repeat(times)
}

#[overload(dyn)]
fn to_text(items: &[u8], _unused: bool) -> String {
    format!("{items:?}")
}

#[overload(strict)]
async fn strict<T: Copy>(items: &[T]) -> T {
    std::future::ready(items[0]).await
}

struct Strict<'a>(&'a str);

#[overload]
impl Strict<'_> {
    fn new() -> Self {
        Self("ab")
    }
    fn new((): ()) -> Self {
        Self("")
    }

    fn is_at(&self, text: &str, #[default] _start: usize) -> bool {
        self.0 == text
    }
    fn is_at(&self, letter: char) -> bool {
        self.0.starts_with(letter)
    }

    fn as_text(&self) -> &str {
        self.0
    }
}

#[overload]
impl std::ops::Add for &Strict<'_> {
    fn add(self, other: &str) -> String {
        format!("{}{other}", self.0)
    }
}

#[tokio::test]
async fn generated_code_raises_no_lint() {
    assert_eq!(call!(strict("a", times = 2)), "aa");
    assert_eq!(strict(&[1]).await, 1);
    assert_eq!(call!(to_text(&[1], unused = true)), "[1]");
    assert!(Strict::new().is_at('a'));
    assert!(call!(Strict::new().is_at("ab", start = 0)));
    assert_eq!(call!(Strict::new(())).as_text(), "");
    assert_eq!(&Strict::new() + "c", "abc");
}

#[test]
fn methods_that_every_type_has_capture_no_generated_call() {
    #[allow(dead_code, clippy::wrong_self_convention)]
    trait Everywhere: Sized {
        fn as_slice(self) -> &'static [usize] {
            &[]
        }
        fn call(self) -> usize {
            0
        }
        fn pass<T>(self, _: T) -> usize {
            0
        }
        fn take_step(self) {}
        fn with_numbers(self) {}
    }
    impl<T> Everywhere for T {}

    #[overload]
    fn size(text: &str) -> usize {
        text.len()
    }
    #[overload(size)]
    fn size(first: usize, #[variadic] others: &[usize]) -> usize {
        first + others.len()
    }
    let one = 1;
    assert_eq!([call!(size("abc")), call!(size(3)), call!(size(one, 7, 7))], [3; 3]);
}
