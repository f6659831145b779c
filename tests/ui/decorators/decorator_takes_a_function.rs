use overload_runtime::decorator;

#[decorator]
fn logged(func: fn(u8) -> u8) -> fn(u8) -> u8 {
    func
}

fn main() {}
