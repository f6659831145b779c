//! A sealed dispatcher with `swap`, and a symmetric method with a guard.

use overload_runtime::multidispatch;

#[multidispatch(sealed, swap(offset = -offset, return = i32::wrapping_neg))]
mod pushing {
    pub fn push<A, B>(offset: i32, a: &A, b: &B) -> i32;

    #[register(push, symmetric, when = offset > 0)]
    fn byte_and_letter(offset: i32, _: &u8, _: &char) -> i32 {
        offset
    }
}
