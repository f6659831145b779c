//! A type parameter, by reference, by value, in a slice and in the result, beside the direct call and castaway.

use divan::{Bencher, black_box};
use overload_runtime::{register, singledispatch};
use std::str::FromStr;

#[inline(never)]
fn weigh_number(number: &u64) -> u64 {
    number * 3
}

#[inline(never)]
fn shorten_text(mut text: String) -> String {
    text.pop();
    text
}

#[inline(never)]
fn sum_bytes(bytes: &[u8]) -> u64 {
    bytes.iter().map(|&byte| u64::from(byte)).sum()
}

#[inline(never)]
fn parse_flag(text: &str) -> Option<bool> {
    Some(text == "yes")
}

macro_rules! dispatchers {
    ($name:ident: $($option:ident),*) => {
        #[singledispatch($($option),*)]
        mod $name {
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

            #[singledispatch]
            pub fn checksum<T>(items: &[T]) -> u64 {
                items.len() as u64
            }

            #[register(checksum)]
            fn bytes(bytes: &[u8]) -> u64 {
                sum_bytes(bytes)
            }

            #[singledispatch]
            pub fn parse<T: FromStr>(text: &str) -> Option<T> {
                text.parse().ok()
            }

            #[register(parse)]
            fn flag(text: &str) -> Option<bool> {
                parse_flag(text)
            }
        }
    };
}

dispatchers!(sealed: sealed);
dispatchers!(borrowed: sealed, borrowed);

mod cast {
    use super::*;
    use castaway::{cast, match_type};
    use std::any::TypeId;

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

    pub fn checksum<T>(items: &[T]) -> u64 {
        cast!(items, &[u8]).map_or(items.len() as u64, sum_bytes)
    }

    pub fn parse<T: FromStr + 'static>(text: &str) -> Option<T> {
        if TypeId::of::<T>() == TypeId::of::<bool>() {
            return cast!(parse_flag(text), Option<T>).unwrap();
        }
        text.parse().ok()
    }
}

macro_rules! variant {
    ($name:ident: $weigh:path, $shorten:path, $checksum:path, $parse:path) => {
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

            #[divan::bench]
            fn in_a_slice(bencher: Bencher) {
                #[inline(never)]
                fn sum(bytes: &[u8]) -> u64 {
                    bytes.windows(2).map(|pair| $checksum(pair)).sum()
                }
                let bytes = vec![1; 1025];
                assert_eq!(sum(black_box(&bytes)), 2048);
                bencher.bench(|| sum(black_box(&bytes)));
            }

            #[divan::bench]
            fn in_the_result(bencher: Bencher) {
                #[inline(never)]
                fn sum(texts: &[&str]) -> usize {
                    texts.iter().filter(|text| $parse(text) == Some(true)).count()
                }
                let texts = ["yes", "no"].repeat(512);
                assert_eq!(sum(black_box(&texts)), 512);
                bencher.bench(|| sum(black_box(&texts)));
            }
        }
    };
}

variant!(direct: weigh_number, shorten_text, sum_bytes, parse_flag);
variant!(ours: sealed::weigh, sealed::shorten, sealed::checksum, sealed::parse);
variant!(ours_borrowed: borrowed::weigh, borrowed::shorten, borrowed::checksum, borrowed::parse);
variant!(by_castaway: cast::weigh, cast::shorten, cast::checksum, cast::parse);
