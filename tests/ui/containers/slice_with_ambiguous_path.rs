use overload_runtime::slice;

fn main() {
    let step = 2;
    let _ = slice![i32::MIN::step];
}
