use overload_runtime::slice;

fn main() {
    let _ = slice![::0];
}
