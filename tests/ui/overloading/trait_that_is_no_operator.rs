use overload_runtime::overload;

struct Bag;

#[overload]
impl Extend for Bag {
    fn extend(&mut self, _: u8) {}
}

fn main() {}
