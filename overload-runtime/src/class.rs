//! `#[class]`, which stands apart from dispatch because `#[base(deref)]` works without `std`.

/// Puts a trait, an impl, a struct or an enum into the hierarchy that dispatch goes by.
///
/// | On | Effect |
/// |---|---|
/// | `trait Polygon: Shape` | the trait is under its supertraits, and each of its impls must have `#[class]` too |
/// | `impl Polygon for Square` | the type is under the trait |
/// | a struct with a `#[base]` field | the struct is under the field's type. `#[base(deref)]` adds `Deref` and `DerefMut` |
/// | any struct or enum | error messages know its name |
///
/// A generic item lists its types, as in `#[class(T = [u8, u16])]`. `#[class(skip)]` adds no edge,
/// which is what a blanket impl needs. For a trait that is not yours, use `is_a!`.
///
/// ```
/// use overload_runtime::{class, register, singledispatch};
///
/// #[class]
/// trait Shape: std::any::Any {}
///
/// struct Square(u32);
///
/// #[class]
/// struct Tile(#[base] Square);
///
/// #[class]
/// impl Shape for Tile {}
///
/// #[singledispatch]
/// fn area(shape: &dyn Shape) -> u32;
///
/// #[register(area)]
/// fn area_of_square(square: &Square) -> u32 {
///     square.0 * square.0
/// }
///
/// assert_eq!(area(&Tile(Square(3))), 9);
/// ```
pub use overload_macros::class;

#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __register_class {
    ($add:expr) => {
        $crate::__private::dispatch::submit!($crate::__private::dispatch::Registration($add));
    };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __register_class {
    ($add:expr) => {};
}
