use overload_runtime::slice;

fn main() {
    let items = [1, 2, 3];
    let _ = items[slice![::2]];
}
