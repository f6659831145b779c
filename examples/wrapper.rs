//! A wrapper whose forwarded methods return the wrapper, so that calls chain.
//!
//! In Python this is a class with a `__getattr__` that wraps each result again. Here `#[delegate]`
//! lists the methods whose results to wrap, and `#[base(deref)]` forwards all the others.

use overload_runtime::{Slice, class, delegate, slice};
use series::Series;
use std::fmt;
use std::ops::{Mul, Sub};

/// Stands for another library's type, to which we cannot add methods.
mod series {
    use overload_runtime::Slice;
    use std::fmt;
    use std::ops::{Mul, Sub};

    pub struct Series(pub Vec<f64>);

    impl Series {
        pub fn name(&self) -> &str {
            "series"
        }

        pub fn max(&self) -> Option<f64> {
            self.0.iter().copied().reduce(f64::max)
        }

        pub fn push(&mut self, value: f64) {
            self.0.push(value);
        }

        pub fn select(&self, slice: Slice) -> Self {
            Self(slice.apply(&self.0).copied().collect())
        }

        /// `None` unless `window` is between 1 and the number of values.
        pub fn rolling_mean(&self, window: u8) -> Option<Self> {
            let mean = |values: &[f64]| values.iter().sum::<f64>() / f64::from(window);
            let fits = (1..=self.0.len()).contains(&window.into());
            fits.then(|| Self(self.0.windows(window.into()).map(mean).collect()))
        }
    }

    impl Sub for Series {
        type Output = Self;
        fn sub(self, other: Self) -> Self {
            Self(self.0.iter().zip(other.0).map(|(a, b)| a - b).collect())
        }
    }

    impl Mul<f64> for Series {
        type Output = Self;
        fn mul(self, factor: f64) -> Self {
            Self(self.0.iter().map(|value| value * factor).collect())
        }
    }

    impl fmt::Display for Series {
        fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
            formatter.debug_list().entries(&self.0).finish()
        }
    }
}

#[class]
struct Indicator(#[base(deref)] Series);

#[delegate(self.0)]
impl Indicator {
    #[returns(Self)]
    fn select(&self, slice: Slice) -> Self;

    #[returns(|mean| mean.map(Self))]
    fn rolling_mean(&self, window: u8) -> Option<Self>;

    #[returns(self)]
    fn push(&mut self, value: f64) -> &mut Self;

    /// Wins over `Series::name`.
    fn name(&self) -> String {
        format!("indicator over a {}", self.0.name())
    }

    /// The change from each value to the next.
    fn momentum(&self) -> Self {
        self.select(slice![1:]) - self.select(slice![:-1])
    }
}

#[delegate(self.0)]
impl Sub for Indicator {
    type Output = Self;
    #[returns(Self)]
    fn sub(self, other: Self) -> Self;
}

#[delegate(self.0)]
impl Mul<f64> for Indicator {
    type Output = Self;
    #[returns(Self)]
    fn mul(self, factor: f64) -> Self;
}

#[delegate(self.0)]
impl fmt::Display for Indicator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;
}

fn main() {
    let mut prices = Indicator(Series(vec![10.0, 12.0, 11.0, 15.0]));
    prices.push(14.0).push(18.0);
    println!("{}: {prices:.1}", prices.name());

    // `momentum` is the wrapper's own, so each step before it must have kept the wrapper.
    let smooth = prices.select(slice![-5:]).rolling_mean(2).expect("there are five prices");
    let signal = (smooth * 2.0).momentum();
    println!("momentum of the smoothed prices: {signal:+.1}");
    assert_eq!(signal.to_string(), "[3.0, 3.0, 3.0]");

    // Listed nowhere: reached through `Deref`.
    println!("highest price: {:?}", prices.max());
    assert_eq!(prices.max(), Some(18.0));
}
