#[overload_runtime::singledispatch(sealed)]
mod sums {
    #[singledispatch]
    pub fn total<T>(first: &T, #[variadic] rest: &[u32]) -> u32;
}

fn main() {}
