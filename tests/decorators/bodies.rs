//! A wrapped body means what its plain twin's does.

use crate::support::{block_on, events, keeping, pause, sendable, tagged, twice, twins};
use overload_runtime::wraps;
use std::{cell::RefCell, error::Error, fmt::Display};

#[test]
fn leaving_early_leaves_only_the_body() {
    #[wraps(tagged("t"))]
    fn first(items: &[u8]) -> Option<u8> {
        if items.len() > 1 {
            return None;
        }
        Some(*items.first()?)
    }
    #[wraps(tagged("t"))]
    async fn later(items: &[u8]) -> Option<u8> {
        Some(*items.first()?)
    }
    assert_eq!((first(&[]), first(&[1, 2]), block_on(later(&[]))), (None, None, None));
    assert_eq!(events(), ["t first", "/t", "t first", "/t", "t later", "/t"]);
}

twins! { results_coerce == ["1", "none", "2", "none", "invalid digit found in string"], |$wrap|
    #[$wrap]
    fn now(text: &str) -> Result<Box<dyn Display>, Box<dyn Error>> {
        if text.is_empty() {
            return Ok(Box::new("none"));
        }
        Ok(Box::new(text.parse::<u8>()?))
    }
    #[$wrap]
    async fn later(text: &str) -> Result<Box<dyn Display>, Box<dyn Error>> {
        if text.is_empty() {
            return Ok(Box::new("none"));
        }
        Ok(Box::new(text.parse::<u8>()?))
    }
    [now("1"), now(""), block_on(later("2")), block_on(later("")), block_on(later("x"))]
        .map(|result| result.map_or_else(|error| error.to_string(), |value| value.to_string()))
}

twins! { branches_coerce == ("1".to_owned(), 2), |$wrap|
    #[$wrap]
    async fn pick(first: bool) -> Box<dyn Display> {
        match first {
            true => Box::new(1),
            false => Box::new('x'),
        }
    }
    #[$wrap]
    async fn all(items: &[u8; 2]) -> &[u8] {
        items
    }
    (block_on(pick(true)).to_string(), block_on(all(&[1, 2])).len())
}

twins! { bodies_that_end_in_return_or_loop == (1, 4), |$wrap|
    #[$wrap]
    #[allow(clippy::needless_return)]
    fn returns() -> u8 {
        return 1;
    }
    #[$wrap]
    async fn loops(mut n: u8) -> u8 {
        loop {
            n += 1;
            if n > 3 {
                return n;
            }
        }
    }
    (returns(), block_on(loops(0)))
}

twins! { temporaries_may_borrow_parameters == 5, |$wrap|
    #[$wrap]
    fn read(cell: RefCell<u8>) -> u8 { *cell.borrow() }
    read(RefCell::new(5))
}

twins! { mutable_borrows_come_back == [2, 3, 4], |$wrap|
    struct Row([u8; 3]);
    impl Row {
        #[$wrap]
        fn first(&mut self) -> &mut u8 { &mut self.0[0] }
        #[$wrap]
        async fn at(&mut self, position: &usize) -> &mut u8 { pause().await; &mut self.0[*position] }
        #[$wrap]
        fn above(&self, floor: u8) -> impl Iterator<Item = &u8> {
            self.0.iter().filter(move |item| **item > floor + self.0[0])
        }
    }
    #[$wrap]
    fn last(items: &mut [u8]) -> Option<&mut u8> { items.last_mut() }
    let mut row = Row([1, 2, 3]);
    *row.first() += 1;
    *block_on(row.at(&1)) += 1;
    *last(&mut row.0).unwrap() += 1;
    assert_eq!(row.above(0).count(), 2);
    row.0
}

#[derive(Debug)]
struct Named(u8);

impl Named {
    #[wraps(keeping)]
    fn shared(&self) -> String {
        format!("{self:?} {}", stringify!(self.0))
    }

    #[wraps(keeping)]
    fn unique(&mut self) -> [String; 4] {
        use std::fmt::{self, Write};
        let mut written = String::new();
        let _: fmt::Result =
            write!(written, r#"{self:?} {{self}} {{{self:?}}} {}"#, "{self}".trim());
        assert_eq!("{self}".len(), 6, "{self:?}");
        assert_eq!("{self}", ["{", "self}"].concat());
        macro_rules! field {
            () => {
                self.0
            };
        }
        if !(self.0 == 0 || field!() == 0) {
            field!() += 1;
        }
        [format!("{self:?}"), written, stringify!(self.0).into(), self::label().into()]
    }

    #[wraps(keeping)]
    fn insist(&mut self) {
        assert!(self.0 > 9);
    }

    #[wraps(twice)]
    fn nested(&mut self) -> u8 {
        struct Inner(u8);
        impl Inner {
            pub(self) fn get(&self) -> u8 {
                self.0
            }
        }
        let get: fn(&Inner) -> u8 = Inner::get;
        self.0 += get(&Inner(10));
        self.0
    }
}

fn label() -> &'static str {
    "label"
}

#[test]
fn self_inside_macros() {
    assert_eq!(Named(1).shared(), "Named(1) self.0");
    assert_eq!(
        Named(1).unique(),
        ["Named(2)", "Named(1) {self} {Named(1)} {self}", "self.0", "label"]
    );
    let panic = std::panic::catch_unwind(|| Named(1).insist()).unwrap_err();
    assert_eq!(panic.downcast_ref::<&str>(), Some(&"assertion failed: self.0 > 9"));
}

#[test]
fn a_nested_impl_keeps_its_own_self() {
    assert_eq!(Named(1).nested(), 21);
}

twins! { recursion == (120, 6), |$wrap|
    #[$wrap]
    fn factorial(n: u64) -> u64 {
        if n == 0 { 1 } else { n * factorial(n - 1) }
    }
    #[$wrap]
    async fn sum(n: u64) -> u64 {
        if n == 0 { 0 } else { n + Box::pin(sum(n - 1)).await }
    }
    (factorial(5), block_on(sendable(sum(3))))
}

#[test]
fn a_static_in_the_body_exists_once() {
    use std::sync::atomic::{AtomicU8, Ordering::Relaxed};
    #[wraps(twice, twice)]
    fn count() -> u8 {
        static COUNT: AtomicU8 = AtomicU8::new(0);
        COUNT.fetch_add(1, Relaxed) + 1
    }
    assert_eq!(count(), 4);
}

#[test]
fn a_body_coerces_behind_a_standard_decorator() {
    use overload_runtime::decorators::{cache, timed};
    use std::{fmt::Debug, sync::Arc};

    #[wraps(cache)]
    fn shared(n: u8) -> Arc<dyn Debug + Send + Sync> {
        Arc::new(n)
    }
    #[wraps(timed(|_, _| ()), cache)]
    fn digits(short: bool) -> &'static [u8] {
        if short { &[1] } else { &[1, 2] }
    }
    assert_eq!((format!("{:?}", shared(1)), digits(true)), ("1".into(), &[1][..]));
}
