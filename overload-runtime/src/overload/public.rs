//! The macros of overloading, with their documentation.

/// Lets several functions share a name. The compiler chooses by the number and types of the arguments.
///
/// The plain call takes as many arguments as the first overload requires, and reaches every overload
/// that can take that many. [`call!`](crate::call) takes any number, and keywords; it also coerces,
/// and takes the most specific of several that fit.
///
/// ```
/// use overload_runtime::{call, overload};
///
/// #[overload]
/// fn repeat(text: &str, #[default(2)] times: usize) -> String {
///     text.repeat(times)
/// }
///
/// #[overload(repeat)]
/// fn repeat(byte: u8) -> [u8; 2] {
///     [byte; 2]
/// }
///
/// assert_eq!(repeat("ab"), "abab");
/// assert_eq!(repeat(7), [7, 7]);
/// assert_eq!(call!(repeat("a", times = 3)), "aaa");
/// ```
///
/// | Form | Meaning |
/// |---|---|
/// | `#[overload] fn f` | opens the set `f` |
/// | `#[overload(path::f)] fn f` | joins it, from any module, or from another crate where the orphan rule allows |
/// | `#[overload] mod m`, `#[overload] impl T` | the functions that share a name form a set |
/// | `#[overload] trait`, `#[overload] impl Trait for T` | the same for a trait's methods, also on `dyn Trait`; write `#[overload(trait)]` on an impl that looks like an operator's |
/// | `#[primary]` on one overload | the plain name stays that function as it is, so that none of its callers breaks; `call!` reaches the others |
/// | `#[overload(precedence = 1)]` | wins where `call!` finds two that fit equally well; from -10 to 10 |
/// | `#[overload] impl Mul for T` | one trait impl for each signature: binary and assigning operators, `Index`, `IndexMut`, `PartialEq`, `PartialOrd`, `From`, `TryFrom` |
/// | `#[default(value)]`, `#[default]` on a parameter | optional; evaluated at each call, and may read earlier parameters; on a generic parameter it fixes the type |
/// | `#[variadic]` on a `&[T]` or `Vec<T>` parameter | takes the remaining positional arguments; the parameters after it take only keywords |
/// | `#[overload(dyn)]`, `#[overload(dyn path::f)]` | also lets `f::apply(&[&dyn Any]) -> Result<Box<dyn Any>, DispatchError>` choose at run time; needs the `dispatch` feature |
/// | `#[overload(crate = path)]` | for a renamed or re-exported `overload_runtime` |
///
/// A free set also takes its name as a type, so a module or type of that name cannot share its scope.
pub use overload_macros::overload;

/// Calls an overloaded function or a dispatcher with any number of arguments, and with keywords.
///
/// It takes `f(a)`, `x.f(a)` and `Type::f(a)`, and evaluates the arguments once, in the order written.
/// In a chain it covers each call that has keywords; if none has, the last call. A capital letter tells
/// `Type::f` from `module::f`; write `<t>::f` for a type whose name has none.
///
/// Of the overloads that fit, it takes one that needs no coercion, then one that does, then one with a
/// bare generic parameter, then a variadic one. The call that follows behaves as a plain one would.
///
/// ```
/// use overload_runtime::{call, overload};
///
/// struct Range(u32, u32);
///
/// #[overload]
/// impl Range {
///     fn new(end: u32) -> Self {
///         Self(0, end)
///     }
///     fn new(start: u32, end: u32) -> Self {
///         Self(start, end)
///     }
///     fn count(&self, #[default(1)] step: u32) -> u32 {
///         (self.1 - self.0).div_ceil(step)
///     }
/// }
///
/// assert_eq!(Range::new(9).count(), 9);
/// let range = call!(Range::new(3, 9));
/// assert_eq!(call!(range.count(step = 2)), 3);
/// ```
#[macro_export]
macro_rules! call {
    ($($call:tt)*) => {
        $crate::__private::overload::call!(($crate) $($call)*)
    };
}

/// Treats each listed call in a function, an `impl` or a module as if it stood in [`call!`](crate::call).
///
/// List a free function as `f` or `module::f`, an associated one as `Type::f` or `Self::f`, and a
/// method as `.f`, each spelled as the calls spell it. It also reaches chains and the arguments of
/// macros. It goes by names alone, so `.f` covers the method `f` of every type.
///
/// ```
/// use overload_runtime::{calls, overload};
///
/// #[overload]
/// fn url(host: &str, #[default(80)] port: u16) -> String {
///     format!("{host}:{port}")
/// }
///
/// #[calls(url)]
/// fn check() {
///     assert_eq!(url("a.org", port = 8080).len(), url("b.org", 8081).len());
/// }
/// check();
/// ```
pub use overload_macros::calls;
