use core::ops::{Index, Mul};
use overload_runtime::{call, overload};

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
}
