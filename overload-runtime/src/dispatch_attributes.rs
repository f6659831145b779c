//! The attributes that open and sealed dispatch share, with their documentation. They need no `std`.

/// Declares a function that chooses a method by the run-time type of one argument.
///
/// The dispatched parameter is the first after `self`, or the one marked `#[dispatch]`, which may be
/// `self`. Any module or crate adds methods with [`#[register]`](register).
///
/// | Declared as | A method takes |
/// |---|---|
/// | `&dyn T`, `&mut dyn T`, where `T` is `Any`, extends it, or is `Error` | a reference to its class |
/// | `Box<dyn T>` | a box of its class, or a concrete type by value |
/// | `Rc<dyn T>`, `Arc<dyn T>` | the same pointer to its class, or a reference |
/// | `&Rc<dyn T>`, `&Arc<dyn T>` | a reference to its class, or the declared type |
/// | `T`, `&T`, `&mut T`, for a sized type parameter | its class in the place of `T` |
/// | `&E`, `&mut E`, for a [`#[class]`](class) enum | a reference to a variant's field, or to the enum |
///
/// The body is the fallback. With `;` for a body there is none: a call that finds no method panics,
/// and `try_call!` returns the error.
///
/// ```
/// use overload_runtime::{register, singledispatch};
/// use std::any::Any;
///
/// #[singledispatch]
/// fn describe(_value: &dyn Any) -> String {
///     "something".into()
/// }
///
/// #[register(describe)]
/// fn describe_number(number: &i64) -> String {
///     format!("the number {number}")
/// }
///
/// assert_eq!(describe(&7_i64), "the number 7");
/// assert_eq!(describe(&'x'), "something");
/// ```
///
/// It works on methods too. Put it on the `impl` block as well when the block is generic, is an impl
/// of a trait, or when the function has no `self` and never names `Self`.
///
/// | Option | Meaning |
/// |---|---|
/// | `promote` | where no method applies, follows the edges that `converts!` declares to the narrowest method |
/// | `convert` | the same, to the method that needs the fewest steps |
/// | `sealed` | on a module or an `impl` that has all the methods: the compiler chooses, and reports gaps and ties. For type parameters and enums; the only kind that needs no `dispatch` feature |
/// | `borrowed` | for a sealed dispatcher: a dispatched type parameter need not be `'static` or sized. Each class must then be free of lifetimes: a primitive, `str`, `String`, a `NonZero` integer, a `#[class]` type without generics, or a slice, array, tuple, `Option`, `Result`, `Box`, `Vec` or `Arc` of those. No macro may stand in one type with the parameter |
/// | `?Send` | an `async` dispatcher's future is otherwise `Send` if its arguments are, and then every method's must be |
///
/// The manual teaches [open](crate::manual::dispatch) and [sealed](crate::manual::sealed) dispatch. The
/// rest of this page has the rare cases.
///
/// # Declarations
///
/// - A `&dyn Any` that is given a box of `dyn Any` or of a `#[class]` trait is dispatched by what the
///   box holds. The elements of a collection are never looked at.
/// - `dyn Error` may have `Send` and `Sync`, but cannot stand in a `&Rc` or `&Arc`.
/// - A dispatched receiver is `&self`, `&mut self`, or a `Box`, `Rc` or `Arc` of a trait object. An enum
///   by value needs a sealed dispatcher.
/// - A provided method of a trait cannot be a dispatcher. A method or fallback cannot be
///   `#[track_caller]`.
/// - A block with a lifetime that its type does not name needs the attribute too.
/// - Another crate registers for `Type::f` with a free function whose first parameter is the receiver.
/// - A failed call panics at the caller's line, unless the dispatcher is `async` or wrapped, or an
///   `around` method has run.
/// - A warm call takes no lock. But once calls and additions have alternated more than four times, one
///   that opens a box, converts or has rival guards takes a read lock, so that old plans can be freed.
///
/// # Type parameters of an open dispatcher
///
/// - It has no type parameters but the dispatched ones. A value that is passed as `T` is moved, and
///   never boxed.
/// - `T` is sized, so write `show(&"text")`. A `Box<dyn Any>` is just that type here, whatever it
///   holds.
/// - Where the signature names `T` again, as in `fn tidy<T>(value: T) -> T`, a method writes one
///   concrete type in all those places, and serves only that type. Elsewhere the hierarchy counts.
/// - The fallback is compiled for the types of each call, and for the class of each method that has a
///   `next_method!()`. Passing it a value of any other type panics. In an `impl`, the second kind needs
///   the attribute on the block too, and bounds that name no parameter of the block.
///
/// # Enums of an open dispatcher
///
/// - The enum is `'static`. Behind a `&dyn Any` it is just its own type.
/// - Two variants of one type reach only the methods on the enum. If a method names that type, every
///   call panics.
/// - A method on `&mut` of a field cannot go on to one on the enum: use a guard in place of
///   `next_method!()`.
/// - A `before` method must keep the variant, or the call panics. An `after` method on a field is
///   skipped if the variant has been replaced.
///
/// # Sealed dispatchers
///
/// - Enums and type parameters may be mixed. To take any type in one place, a method has a type
///   parameter there, or `&dyn Any`.
/// - A type that names the dispatched `T` cannot also hold a type parameter that borrows: `Result<T,
///   E>` needs `E: 'static`.
/// - Without a fallback, a call with a `T` that no method takes panics. So does one for which two
///   guards of one rank hold.
/// - Where the enum names a type parameter, or a `precedence` names `Self`, a gap or a tie is reported
///   by `cargo build` once the dispatcher is called, and not by `cargo check`.
/// - A method that takes the enum itself writes it as the declaration does, or as `Self`, and not by an
///   alias. Lists too are compared as they are written.
/// - Among several `before`, `after` or `around` methods the macro fixes the order, so write
///   `precedence = 1` and not `precedence = FIRST`.
/// - In `next_method!(ship)`, the name stands for the enum that `ship` is part of. A field that was taken
///   by value is put back into its variant.
/// - An enum by value needs `#[dispatch]` beside another dispatched type, or after a reference.
/// - No alias may hide the place where a method writes its class for `T`. Where `T` is a `dyn Trait`,
///   the call does not see the type behind it.
/// - A dispatcher cannot be `const` or return `impl Trait`. `try_call!` needs the `dispatch` feature,
///   and is refused where a decorator injects an argument.
pub use overload_macros::singledispatch;

/// Declares a function that chooses a method by the run-time types of several arguments.
///
/// It dispatches on every type parameter and every reference or box of a `dyn`; failing those, on each
/// `Rc`, `Arc` and error; and failing those, on the enums. `#[dispatch]` marks up to 12 parameters in
/// their place. All else is as for [`#[singledispatch]`](singledispatch).
///
/// ```
/// use overload_runtime::{multidispatch, register};
/// use std::any::Any;
///
/// #[multidispatch]
/// fn times(a: &dyn Any, b: &dyn Any) -> String;
///
/// #[register(times)]
/// fn repeat(text: &str, count: &usize) -> String {
///     text.repeat(*count)
/// }
///
/// #[register(times)]
/// fn multiply(a: &usize, b: &usize) -> String {
///     (a * b).to_string()
/// }
///
/// assert_eq!(times(&"ab", &2_usize), "abab");
/// assert_eq!(times(&3_usize, &2_usize), "6");
/// ```
///
/// # `swap`
///
/// `swap(name = value, .., return = f)` says what else changes when a `symmetric` method runs with its
/// two dispatched arguments swapped: `swap(pose = &pose.inverse(), return = Contact::flipped)`.
///
/// - The values and `f` see the parameters that are not dispatched, `self` too, as the caller gave them.
/// - A guard must leave the arguments as they are, so a value may only read them, or be the name of
///   another, as in `swap(left = right, right = left)`. It is made once for each guard that is asked,
///   and once for the method.
/// - A swapped method passes the call on through the same `swap`, so two swaps must change nothing.
/// - On an `impl` it holds for each dispatcher inside that has none of its own.
/// - A swapped call of an open `async` dispatcher boxes a second future. Such a dispatcher cannot have
///   `swap` in an `impl` with a lifetime.
pub use overload_macros::multidispatch;

/// Adds a method to the dispatcher `f` or `Type::f`. The function stays an ordinary one.
///
/// It repeats the declaration's signature, with a class for each dispatched parameter: a concrete
/// type, `dyn Trait` or `str`.
///
/// | Option | Meaning |
/// |---|---|
/// | `T = [A, B]` | registers a generic function for each of these types |
/// | `when = condition` | applies only while the condition, which may read the parameters, holds |
/// | `symmetric` | also applies with the two dispatched arguments swapped |
/// | `precedence = N` | settles a tie in favour of the highest `N`; the default is 0 |
/// | `before`, `after` | runs beside the primary method, and returns nothing |
/// | `around` | runs first, and goes on with [`next_method!()`](crate::next_method) |
///
/// ```
/// use overload_runtime::{register, singledispatch};
/// use std::{any::Any, fmt::Display};
///
/// #[singledispatch]
/// fn show(value: &dyn Any, out: &mut String);
///
/// #[register(show, T = [u8, u16])]
/// fn show_small<T: Display>(value: &T, out: &mut String) {
///     *out += &value.to_string();
/// }
///
/// #[register(show, after)]
/// fn end_line(_: &dyn Any, out: &mut String) {
///     out.push('\n');
/// }
///
/// let mut out = String::new();
/// show(&7_u16, &mut out);
/// assert_eq!(out, "7\n");
/// ```
///
/// # Lists
///
/// Several lists give every combination, up to 1,024. At equal precedence, `[i32, i64]` is more
/// specific than `[i32, i64, f64]`.
///
/// # Guards and `symmetric`
///
/// - A guard may read `self`, and may dispatch. It is asked at most once. Two that hold for the same
///   classes and precedence make the call ambiguous.
/// - Where a call could fail, `try_call!` cannot get the error back through a decorator or an `around`
///   method. It then asks the guards twice: before those run, and within them. So does any call with an
///   `around` method in which a guard decides whether an argument is converted.
/// - For `symmetric`, both dispatched parameters are declared alike. Where the two orders tie, the
///   written one runs. `next_method!()` goes on in the caller's order.
///
/// # `before`, `after` and `around`
///
/// - Ties among these run in order of path.
/// - The primary method is chosen, and its guard asked, when the last `around` method goes on, so the
///   choice sees what those have changed. The guards of `before` and `after` methods are asked next.
/// - An `around` method goes on to methods that need the whole argument, so it takes a `&mut` or `Box`
///   argument as the declared type. One that only borrows a `T` cannot go on to a method that takes it
///   by value, which `audit()` reports.
pub use overload_macros::register;

/// In a method, runs the best of the less specific methods, or else the fallback. In an `around`
/// method, runs the rest of the call.
///
/// It passes the parameters' present values, and `next_method!(a, b)` passes others. In an async
/// method, `.await` it.
///
/// # Panics
/// If no method is left, or several tie.
///
/// ```
/// use overload_runtime::{next_method, register, singledispatch};
///
/// #[singledispatch]
/// fn show(_value: &dyn std::any::Any) -> String {
///     "a value".into()
/// }
///
/// #[register(show)]
/// fn show_byte(byte: &u8) -> String {
///     format!("{}: {byte}", next_method!())
/// }
///
/// assert_eq!(show(&1_u8), "a value: 1");
/// ```
///
/// # Rare cases
///
/// - It goes only to less specific methods, and so never to one that lost by `precedence`. It neither
///   converts nor opens a box. A function that calls it has one `#[register]`.
/// - Each value has the type that the running method takes.
/// - A new `&str` goes on as a `String` where the next method needs an object. There is no such copy if
///   the result borrows from the text, or if the method was called directly. It can then go on to a
///   method on `&str`, but panics if the next takes `&dyn Any`. The same holds for a trait without
///   `Any`.
/// - On a 32-bit target, `next_method!(&Base)` may take a new value of size zero for the `#[base]`
///   field that the method got.
#[macro_export]
macro_rules! next_method {
    // `#[register]` rewrites each use in its function to this form, which names a local macro that
    // does the work. Any other use was not in such a function.
    (@ $prepared:ident $($arguments:tt)*) => {
        $prepared!($($arguments)*)
    };
    ($($arguments:tt)*) => {
        ::core::compile_error!(
            "`next_method!()` must be written in the body of a `#[register]` function"
        )
    };
}

/// Puts a trait, an impl, a struct or an enum into the hierarchy that dispatch goes by.
///
/// | On | Effect |
/// |---|---|
/// | `trait Polygon: Shape` | the trait is under its supertraits, and each of its impls must have `#[class]` too |
/// | `impl Polygon for Square` | the type is under the trait |
/// | a struct with a `#[base]` field | the struct is under the field's type. `#[base(deref)]` adds `Deref` and `DerefMut` |
/// | an enum | a reference to it can be dispatched by its variant, as the type of that variant's one field |
/// | any struct or enum | error messages know its name. Without generics, it can be a class of a `borrowed` dispatcher |
///
/// A generic item lists its types, as in `#[class(T = [u8, u16])]`; an enum need not. `#[class(skip)]` adds no edge,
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
///
/// # Rare cases
///
/// - Leaving `#[class]` off an impl of a `#[class]` trait is a compile error.
/// - A trait with associated types takes `#[class(skip)]` itself. Its `#[class]` impls then put their
///   types under `dyn Trait<Item = ..>`.
/// - `String`, `&'static str`, `Box<str>` and `Cow<'static, str>` are under `str`.
/// - Where two paths lead to one class, the shorter wins, so a type's own impl goes before its base's.
///   Equally short paths through different fields make the call ambiguous.
pub use overload_macros::class;

/// Registers what `#[class]` says, for open dispatch. The attribute always emits this macro, because
/// the macro crate may have the feature where this one lacks it, as when a build script uses it too.
#[cfg(feature = "dispatch")]
#[doc(hidden)]
#[macro_export]
macro_rules! __register_class {
    ($add:expr) => {
        $crate::__private::dispatch::submit!($crate::__private::dispatch::Registration::Facts(
            $add
        ));
    };
}

/// Without the feature there is only sealed dispatch, which has no registry.
#[cfg(not(feature = "dispatch"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __register_class {
    ($add:expr) => {};
}
