//! A type parameter, by reference and by value, beside the direct call and castaway.

use divan::{Bencher, black_box};
use overload_runtime::{register, singledispatch};

#[inline(never)]
fn weigh_number(number: &u64) -> u64 {
    number * 3
}

#[inline(never)]
fn shorten_text(mut text: String) -> String {
    text.pop();
    text
}

#[singledispatch(sealed)]
mod sealed {
    use super::*;

    #[singledispatch]
    pub fn weigh<T>(value: &T) -> u64 {
        size_of_val(value) as u64
    }

    #[register(weigh, N = [u8, u16, u32])]
    fn small<N: Copy + Into<u64>>(number: &N) -> u64 {
        (*number).into()
    }

    #[register(weigh)]
    fn number(number: &u64) -> u64 {
        weigh_number(number)
    }

    #[singledispatch]
    pub fn shorten<T>(value: T) -> T {
        value
    }

    #[register(shorten)]
    fn text(text: String) -> String {
        shorten_text(text)
    }
}

mod cast {
    use super::*;
    use castaway::{cast, match_type};

    pub fn weigh<T: 'static>(value: &T) -> u64 {
        match_type!(value, {
            &u8 as number => (*number).into(),
            &u16 as number => (*number).into(),
            &u32 as number => (*number).into(),
            &u64 as number => weigh_number(number),
            other => size_of_val(other) as u64,
        })
    }

    pub fn shorten<T: 'static>(value: T) -> T {
        match cast!(value, String) {
            Ok(text) => cast!(shorten_text(text), T).unwrap(),
            Err(other) => other,
        }
    }
}

macro_rules! variant {
    ($name:ident: $weigh:path, $shorten:path) => {
        mod $name {
            use super::*;

            #[divan::bench]
            fn by_reference(bencher: Bencher) {
                #[inline(never)]
                fn sum(numbers: &[u64]) -> u64 {
                    numbers.iter().map(|number| $weigh(number)).sum()
                }
                let numbers: Vec<u64> = (0..1024).collect();
                assert_eq!(sum(black_box(&numbers)), 3 * 1023 * 512);
                bencher.bench(|| sum(black_box(&numbers)));
            }

            #[divan::bench]
            fn by_value(bencher: Bencher) {
                #[inline(never)]
                fn sum(text: String) -> usize {
                    (0..1024).fold(text, |text, _| $shorten(text)).len()
                }
                assert_eq!(sum(black_box("x".repeat(1030))), 6);
                bencher.with_inputs(|| "x".repeat(1030)).bench_values(sum);
            }
        }
    };
}

variant!(direct: weigh_number, shorten_text);
variant!(ours: sealed::weigh, sealed::shorten);
variant!(by_castaway: cast::weigh, cast::shorten);
