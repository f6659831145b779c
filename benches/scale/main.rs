//! Dispatch over 1,000 types and over 100 x 100 pairs, beside 8 and 8 x 8, and the memory it takes.
//! Each benchmark makes 32,768 calls, so that shuffled inputs meet nearly every combination.

mod cached_recursion;
#[path = "../../tests/support/counting.rs"]
mod counting;
mod growth;

use divan::Bencher;
use overload_runtime::{dispatcher, multidispatch, overload, register, singledispatch};
use std::any::Any;

const CALLS: usize = 32_768;

trait Item: Any + Sync {
    fn weigh(&self) -> u64;
}

/// The type number `100 * HIGH + LOW`.
struct Numbered<const HIGH: u64, const LOW: u64>(u64);

impl<const HIGH: u64, const LOW: u64> Item for Numbered<HIGH, LOW> {
    fn weigh(&self) -> u64 {
        self.0 + 100 * HIGH + LOW
    }
}

type Maker = fn(u64) -> Box<dyn Item>;

fn make<const HIGH: u64, const LOW: u64>(value: u64) -> Box<dyn Item> {
    Box::new(Numbered::<HIGH, LOW>(value))
}

// The dispatchers for few types are separate, so that their tables stay as small as they would be.

#[singledispatch]
fn of_8(item: &dyn Item) -> u64;
#[singledispatch]
fn of_1000(item: &dyn Item) -> u64;
#[multidispatch]
fn of_8x8(a: &dyn Item, b: &dyn Item) -> u64;
#[multidispatch]
fn of_100x100(a: &dyn Item, b: &dyn Item) -> u64;

#[register(of_8, LOW = [0, 1, 2, 3, 4, 5, 6, 7])]
fn weigh_few<const LOW: u64>(item: &Numbered<0, LOW>) -> u64 {
    item.weigh()
}

#[register(of_8x8, A = [0, 1, 2, 3, 4, 5, 6, 7], B = [0, 1, 2, 3, 4, 5, 6, 7])]
fn weigh_few_pairs<const A: u64, const B: u64>(a: &Numbered<0, A>, b: &Numbered<0, B>) -> u64 {
    a.0 + b.0 + 100 * A + B
}

macro_rules! hundreds {
    ($($number:literal)*) => {
        hundreds!(@singles [$($number),*] 0 1 2 3 4 5 6 7 8 9);
        hundreds!(@pairs [$($number),*] $($number)*);

        fn row<const HIGH: u64>() -> [Maker; 100] {
            [$(make::<HIGH, $number>),*]
        }

        fn makers() -> [[Maker; 100]; 100] {
            [$(row::<$number>()),*]
        }
    };
    (@singles $list:tt $($high:literal)*) => {$(const _: () = {
        #[register(of_1000, LOW = $list)]
        fn weigh<const LOW: u64>(item: &Numbered<$high, LOW>) -> u64 {
            item.weigh()
        }
    };)*};
    (@pairs $list:tt $($a:literal)*) => {$(const _: () = {
        #[register(of_100x100, B = $list)]
        fn weigh<const B: u64>(a: &Numbered<0, $a>, b: &Numbered<0, B>) -> u64 {
            a.0 + b.0 + 100 * $a + B
        }
    };)*};
}

hundreds!(
    0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33
    34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63 64
    65 66 67 68 69 70 71 72 73 74 75 76 77 78 79 80 81 82 83 84 85 86 87 88 89 90 91 92 93 94 95
    96 97 98 99
);

type Boxed = Box<dyn Item>;

/// Random numbers of types: `HIGH` below `highs`, and `LOW` below `lows`.
fn draws(highs: usize, lows: usize) -> impl Iterator<Item = (usize, usize)> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..CALLS).map(move |_| (rng.usize(..highs), rng.usize(..lows)))
}

fn singles(highs: usize, lows: usize) -> Vec<Boxed> {
    let makers = makers();
    draws(highs, lows).map(|(high, low)| makers[high][low](2)).collect()
}

fn pairs(side: usize) -> Vec<(Boxed, Boxed)> {
    let makers = row::<0>();
    draws(side, side).map(|(a, b)| (makers[a](1), makers[b](1))).collect()
}

/// Defines a benchmark that sums `$call` over `$inputs`, which were drawn from `$highs` and `$lows`.
macro_rules! variant {
    ($name:ident: $input:ty = $inputs:expr, $highs:literal x $lows:literal, $item:pat => $call:expr) => {
        #[divan::bench]
        fn $name(bencher: Bencher) {
            #[inline(never)]
            fn sum(inputs: &[$input]) -> u64 {
                inputs.iter().map(|$item| $call).sum()
            }
            let expected: usize =
                draws($highs, $lows).map(|(high, low)| 2 + 100 * high + low).sum();
            let inputs = $inputs;
            assert_eq!(sum(&inputs), expected as u64);
            bencher.bench(|| sum(divan::black_box(&inputs)));
        }
    };
}

variant!(dyn_8: Boxed = singles(1, 8), 1 x 8, item => item.weigh());
variant!(dyn_64: Boxed = singles(8, 8), 8 x 8, item => item.weigh());
variant!(dyn_100: Boxed = singles(1, 100), 1 x 100, item => item.weigh());
variant!(dyn_1000: Boxed = singles(10, 100), 10 x 100, item => item.weigh());
variant!(dyn_10000: Boxed = singles(100, 100), 100 x 100, item => item.weigh());
variant!(ours_8: Boxed = singles(1, 8), 1 x 8, item => of_8(&**item));
variant!(ours_1000: Boxed = singles(10, 100), 10 x 100, item => of_1000(&**item));
variant!(ours_8x8: (Boxed, Boxed) = pairs(8), 8 x 8, (a, b) => of_8x8(&**a, &**b));
variant!(ours_100x100: (Boxed, Boxed) = pairs(100), 100 x 100, (a, b) => of_100x100(&**a, &**b));

#[overload(dyn)]
fn plus(a: u64, b: u64) -> u64 {
    a + b
}

/// Prints what the first call of each combination leaves allocated, and what `apply` allocates.
fn report_memory() {
    let items: Vec<Boxed> = makers()[..10].as_flattened().iter().map(|make| make(0)).collect();
    // One value, as a second coercion to `dyn Any` may bring a vtable that the table has not seen.
    let value: &dyn Any = divan::black_box(&1_u64);
    let apply = || assert!(plus::apply(&[value, value]).is_ok());
    apply();
    println!("allocations of apply: {}", counting::allocations_of(apply));

    // The index of the methods is made at a dispatcher's first use, and is no part of its table.
    let (mut count, dispatchers) = (
        0,
        [dispatcher!(of_8), dispatcher!(of_1000), dispatcher!(of_8x8), dispatcher!(of_100x100)],
    );
    let index =
        counting::bytes_kept_by(|| count = dispatchers.iter().map(|it| it.methods().len()).sum());
    println!("bytes of index for each method: {}", index.unsigned_abs() / count);

    let report = |name: &str,
                  [first, second]: [usize; 2],
                  call: fn(&dyn Item, &dyn Item) -> u64| {
        let each = |a: &Boxed| items[..second].iter().map(|b| call(&**a, &**b)).sum::<u64>();
        let bytes = counting::bytes_kept_by(|| _ = items[..first].iter().map(each).sum::<u64>());
        println!("bytes for each of {name}: {}", bytes.unsigned_abs() / (first * second));
    };
    report("8", [8, 1], |a, _| of_8(a));
    report("1000", [1000, 1], |a, _| of_1000(a));
    report("8x8", [8, 8], of_8x8);
    report("100x100", [100, 100], of_100x100);
}

fn main() {
    report_memory();
    growth::report();
    divan::main();
}
