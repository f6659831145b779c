use core::ops::{Index, Mul};
use overload_runtime::{call, calls, overload};

#[overload]
fn area(width: u32, #[default(width)] height: u32) -> u32 {
    width * height
}

#[overload(area)]
fn area(text: &str) -> usize {
    text.len()
}

#[overload]
mod sequences {
    pub fn first<T>(items: &[T]) -> Option<&T> {
        items.first()
    }
    pub fn first(text: &str) -> Option<char> {
        text.chars().next()
    }
}

struct Pair([u8; 2]);

#[overload]
impl Pair {
    fn new(both: u8) -> Self {
        Self([both; 2])
    }
    fn new(first: u8, second: u8) -> Self {
        Self([first, second])
    }
    fn sum(&self, #[default] extra: u8) -> u8 {
        self.0[0] + self.0[1] + extra
    }
}

#[overload]
impl Index for Pair {
    fn index(&self, position: usize) -> &u8 {
        &self.0[position]
    }
    fn index(&self, second: bool) -> &u8 {
        &self.0[usize::from(second)]
    }
}

#[overload]
impl Mul for Pair {
    fn mul(self, factor: u8) -> u8 {
        self.sum() * factor
    }
}

pub fn check() {
    assert_eq!((area(3), area("ab"), call!(area(2, height = 5))), (9, 2, 10));
    assert_eq!((sequences::first(&[7, 8]), sequences::first("xy")), (Some(&7), Some('x')));
    let pair = call!(Pair::new(1, 2));
    assert_eq!((pair[0], pair[true], call!(pair.sum(extra = 4))), (1, 2, 7));
    assert_eq!(Pair::new(2) * 3, 12);
    check_listed();
    #[cfg(not(feature = "bare"))]
    check_owned_forms();
}

#[overload]
#[primary]
const fn half(value: u32) -> u32 {
    value / 2
}

#[overload(half)]
fn half(text: impl AsRef<str>) -> usize {
    text.as_ref().len() / 2
}

#[overload]
fn total(#[variadic] values: &[u32], #[default(0_u8)] start: impl Into<u32>) -> u32 {
    start.into() + values.iter().sum::<u32>()
}

#[overload]
trait Counter {
    fn count(&mut self, step: u8);
    fn count(&mut self, text: &str, #[default(1)] each: u8) {
        self.count(text.len() as u8 * each);
    }
}

#[overload]
impl Counter for Pair {
    fn count(&mut self, step: u8) {
        self.0[0] += step;
    }
}

#[calls(half, total, .count)]
fn check_listed() {
    assert_eq!((half(8), half("ab"), total(1, 2), total(1, start = 4_u16)), (4, 1, 3, 5));
    let mut pair = Pair::new(0);
    let counter: &mut dyn Counter = &mut pair;
    counter.count(1);
    counter.count("ab", each = 2);
    assert_eq!(pair[0], 5);
}

/// A program may have an allocator, and still leave our `std` feature off.
#[cfg(not(feature = "bare"))]
fn check_owned_forms() {
    extern crate alloc;
    let (text, items) = (alloc::string::String::from("ab"), alloc::vec![7]);
    assert_eq!((area(&text), call!(area(&text))), (2, 2));
    assert_eq!((sequences::first(&text), sequences::first(&items)), (Some('a'), Some(&7)));
}
