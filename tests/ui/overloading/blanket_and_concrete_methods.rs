use overload_runtime::overload;

struct Log;

#[overload]
impl Log {
    fn show(&self, _value: impl std::fmt::Display) {}
    fn show(&self, _value: i32) {}
}

fn main() {}
