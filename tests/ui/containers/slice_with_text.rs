use overload_runtime::slice;

fn main() {
    let stop = String::from("3");
    let _ = slice![:stop];
}
