//! An operator with two right-hand types.
use overload_runtime::overload;
struct Length(f64);
impl std::ops::Mul<f64> for Length {
    type Output = Length;
    fn mul(self, factor: f64) -> Length {
        Length(self.0 * factor)
    }
}
impl std::ops::Mul<Length> for Length {
    type Output = f64;
    fn mul(self, other: Length) -> f64 {
        self.0 * other.0
    }
}
