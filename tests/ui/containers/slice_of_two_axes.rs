use overload_runtime::slice;

fn main() {
    let _ = slice![:2, 1:];
}
