use overload_runtime::{add_method, singledispatch};

struct Bag<T>(Vec<T>);

#[singledispatch]
impl<T: 'static> Bag<T> {
    #[singledispatch]
    fn put(&mut self, item: &dyn std::any::Any);
}

fn main() {
    add_method!(Bag::<u8>::put, |bag: &mut Bag<u8>, byte: &u8| bag.0.push(*byte));
}
