#[overload_runtime::multidispatch(sealed)]
pub mod meeting {
    #[multidispatch(swap(step = step > 0))]
    pub fn meet<A, B>(_: &A, _: &B, step: i32) -> i32 {
        step
    }

    #[register(meet, symmetric, when = step > 0)]
    fn byte_and_letter(_: &u8, _: &char, step: i32) -> i32 {
        -step
    }
}

fn main() {}
