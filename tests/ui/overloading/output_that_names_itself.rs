use overload_runtime::overload;

struct Metres(f64);

#[overload]
impl std::ops::Mul for Metres {
    fn mul(self, factor: f64) -> Self::Output {
        Self(self.0 * factor)
    }
}

fn main() {
    let _ = Metres(1.0) * 2.0;
}
