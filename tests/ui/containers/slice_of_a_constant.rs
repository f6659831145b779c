fn main() {
    let _ = overload_runtime::slice![isize::MAX];
}
