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
///
/// [The manual](crate::manual::overloading) teaches the common cases. The rest of this page has the
/// rare ones.
///
/// # Sets
///
/// - A set cannot be named like a primitive type.
/// - A set is as visible as the function that opens it, or in a block as its most visible overload. No
///   single overload is private: whoever sees the set and an overload's types may reach it.
/// - An overload in another crate has a parameter with a type of that crate, and no bare generic type
///   before it.
/// - Overloads may overlap only if one of them is generic. They must differ in more than their
///   parameters' names.
/// - `dead_code` does not report a function that has other overloads.
///
/// # The plain call
///
/// - It takes no turbofish. It does not reach an `unsafe` overload of a safe set, or an `impl Trait`
///   result other than `Iterator` and `Future`.
/// - It warns as the first overload's `#[must_use]` and `#[deprecated]` say.
/// - An `impl Iterator` or `impl Future` that it reaches borrows every argument, also in edition 2021.
///   To avoid that, add `+ use<>`, and use `call!`.
/// - Unless it is primary, an overload is not `const` or `extern`. It may leave out the lifetime of
///   common types such as `Formatter` and `Cow`.
///
/// # Defaults and keywords
///
/// - A default may read the `Copy` parts of earlier patterns.
/// - A keyword is the parameter's name less its leading underscores: `_qty` takes `qty = 2`.
/// - A default on a generic parameter fixes its type where the argument is left out, as in
///   `#[default("#")] mark: impl Display`. If the result has that type too, a default that is no
///   literal must name it: `#[default(Vec::new() as Vec<u8>)] out: W`.
/// - For `impl Into<T>`, a default of `None` or a bare `#[default]` is a `T`.
/// - A variadic `&[T]` allocates nothing.
///
/// # Traits and operators
///
/// - An impl writes its own types for the trait's generics.
/// - Write `#[overload(trait)]` on an impl whose trait, or all of whose functions, are named like an
///   operator's, as with `add(self, x)`.
/// - `#[async_trait]` goes below `#[overload]`.
/// - A trait also takes its name as a macro, so a derive macro cannot share it.
/// - The trait's own methods can choose overloads on an unsized `Self`. An impl for `Box<T>` can hand
///   on its own arguments: `(**self).put(text)`.
/// - Generic code that awaits a plain call of an `async fn` overload of a trait is not `Send`. Use
///   `call!`, or declare `-> impl Future + Send`. The latter needs Rust 1.93, through a bug of earlier
///   compilers.
/// - In an operator's impl, a `type Output` or `type Error` holds for all its functions.
///
/// # `apply`
///
/// - An argument that the overload takes by value is cloned. A `&[T]` parameter takes a `Vec<T>`.
/// - Nothing is converted: `&6` is an `i32`, and does not reach `i64`.
/// - Such an overload takes at most 12 arguments, a variadic tail included. It is not generic, `async`
///   or `unsafe`, and returns an owned value.
/// - `#[overload(dyn)] mod m` gives `apply` to each set and each public function in the module.
///
/// # In your rustdoc
///
/// Each overload is shown as it was written, with a section on how to call it. The page of a free
/// function shows the first, and links to the others of its crate. An overload that joins another
/// crate's set is on no page, so describe it in the docs of its parameter's type. Link to a free set as
/// ``[`f()`]`` and to a trait as ``[`trait@T`]``.
///
/// # Lints
///
/// Generated code has an `#[allow]` for some lints, so `deny` these instead of `forbid`:
/// `non_local_definitions` for a public trait, `deprecated` for a deprecated overload, and clippy's
/// `too_many_arguments` and `new_ret_no_self` for long signatures and a free `new`.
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
///
/// # The order in full
///
/// 1. The types as they are: concrete overloads first, then those like `Vec<T>`, by fewest generics.
/// 2. After a coercion: deref and array to slice first, then `&mut` to `&`, `*mut` to `*const` and to
///    `dyn Trait`. A bare generic that fits goes first, unless the other overload is a special case of it.
/// 3. Overloads with a bare `T`, `&T` or `impl Trait`, by fewest such parameters.
/// 4. Variadic overloads.
///
/// An overload does not claim a type that is still open, as that of `1` or `vec![1]`, unless it is a
/// special case of the generic that also fits. The call waits for inference, and until then its result
/// and the parameters of its closures have no type. A number that nothing else decides is an `i32` or
/// an `f64`.
///
/// # Limits
///
/// - A method takes its dot: `x.f(a)`, not `Type::f(&x, a)`.
/// - An argument that chooses the overload is not turned from a named function into a pointer, from one
///   `dyn Trait` into another, or from `&[&1, &"a"]` into a slice of objects. Write `f as fn(u8)`, or
///   give the value a type first.
/// - A call that chooses among overloads has at most 16 arguments.
/// - In a constant it takes no keywords. There it reaches only a free function that is alone in its set
///   and not primary, or a method that is alone with its number of arguments.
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
