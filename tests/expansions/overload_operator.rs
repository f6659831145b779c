//! An operator with two right-hand types.

use overload_runtime::overload;

struct Length(f64);

#[overload]
impl std::ops::Mul for Length {
    fn mul(self, factor: f64) -> Length {
        Length(self.0 * factor)
    }

    fn mul(self, other: Length) -> f64 {
        self.0 * other.0
    }
}
