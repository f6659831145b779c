use overload_runtime::slice;

fn main() {
    let _ = slice![::-1].apply("text");
}
