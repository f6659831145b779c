use overload_runtime::slice;

fn main() {
    let half = 5.0_f64 / 2.0;
    let _ = slice![:half];
}
