//! Types that carry the turbofish of a `call!`.
//!
//! The overloads of a set differ in their generics, so an entry point cannot declare them. A
//! turbofish travels as one tuple type instead: `::<u8, 3>` is `(*const u8, constant::usize<3>)`.

/// Types that stand for the constants of a turbofish, each named for the type of its constant.
#[allow(non_camel_case_types)]
pub mod constant {
    macro_rules! constants {
        ($($ty:ident)*) => {$(
            /// Stands for `N`.
            pub struct $ty<const N: core::primitive::$ty>;
        )*};
    }

    constants!(bool char i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
}

/// Holds for `()` alone, and so fills the place of a generic that a function has no use for.
pub trait Unused<T> {}

impl Unused<()> for () {}
