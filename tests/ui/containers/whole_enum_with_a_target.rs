use overload_runtime::delegate;

#[delegate(self.0)]
enum Any {
    Number(u8),
}

fn main() {}
