// The pointer in the field would be read as the number.
#![forbid(unsafe_code)]
use overload_runtime::class;

type Item = u64;

macro_rules! item {
    () => {
        Item
    };
}

#[class(Item = [Box<u64>])]
struct Crate<Item> {
    #[base]
    first: item!(),
    second: Item,
}

fn main() {}
