use overload_runtime::delegatable;

#[delegatable]
enum Any {
    Number(u8),
}

fn main() {}
