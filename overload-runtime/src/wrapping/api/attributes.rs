//! The attributes, with their documentation.

/// Wraps a function in decorators. The first one named is the outermost.
///
/// The function keeps its name, visibility, docs and other attributes, and its signature unless a
/// decorator changes the result or supplies an argument.
///
/// ```
/// use overload_runtime::{Call, decorator, wraps};
///
/// #[decorator]
/// fn at_most<S, R>(mut call: Call<S, (u32,), R>, limit: u32) -> R {
///     call.args_mut().0 = call.args().0.min(limit);
///     call.proceed()
/// }
///
/// struct Tank {
///     level: u32,
///     size: u32,
/// }
///
/// impl Tank {
///     #[wraps(at_most(self.size - self.level))]
///     fn fill(&mut self, litres: u32) {
///         self.level += litres;
///     }
/// }
///
/// let mut tank = Tank { level: 0, size: 50 };
/// tank.fill(80);
/// assert_eq!(tank.level, 50);
/// ```
///
/// | Form | Meaning |
/// |---|---|
/// | `#[wraps(a, path::b, Self::c)]` | decorators by path |
/// | `#[wraps(a(x, y))]` | with arguments, which are evaluated at each call and may read `self` and the parameters |
/// | `#[wraps(a(x, name = y))]` | with an argument by name |
/// | `#[wraps(a(x) -> Type)]` | `a` returns `Type`, and so does the function for its callers. The body returns what its signature says |
/// | `#[inject] tx: &mut Tx` | a parameter that a decorator supplies and callers leave out; see [`Call::proceed_with`](crate::Call::proceed_with) |
/// | `#[outer] db: &mut Db` | a parameter that callers give and only the decorators' arguments see |
/// | `#[wraps(async, a)]` | on a function that returns `impl Future` or a pinned box of one: wraps the future's work |
/// | `#[wraps(VALUE.a)]`, `#[wraps(self.field.a(x))]` | a decorator that is a method of a value |
/// | `#[wraps(a)] impl T`, `#[wraps(a)] trait T` | wraps each function that takes `self`, outside its own decorators |
/// | `#[wraps(skip)]` | leaves a method of such a block out; on a macro call there, silences the warning that its methods are not wrapped |
/// | `#[wraps(a, crate = path)]` | for a renamed or re-exported `overload_runtime` |
///
/// An `#[outer]` parameter is in neither `call.args()` nor `call.info().parameters()`. Unless an argument
/// moves it, it drops when the last decorator that reads it has returned. If one decorator goes on
/// borrowing it, as in `a(&name), b(&name)`, the later ones can only borrow it too.
/// `next_method!` uses every parameter, so a method that calls it can have none that is `#[outer]`.
///
/// A `const fn` and a `#[track_caller]` function are refused.
pub use overload_macros::wraps;

/// Defines a decorator, for use in [`#[wraps]`](macro@wraps).
///
/// Its first parameter after any `self` is a [`Call<S, A, R>`](crate::Call), and it returns `R`, or
/// another type that each use names after an arrow. Ordinary bounds say what it needs of the
/// receiver `S`, the arguments `A` and the result `R`. Further parameters take the arguments written
/// in `#[wraps]`, by position or by name, and may have a `#[default(value)]`.
///
/// ```
/// use overload_runtime::{Call, decorator, wraps};
///
/// #[decorator]
/// fn or_else<S, A, T>(call: Call<S, A, Option<T>>, fallback: T) -> Option<T> {
///     call.proceed().or(Some(fallback))
/// }
///
/// #[wraps(or_else(80))]
/// fn port(text: &str) -> Option<u16> {
///     text.parse().ok()
/// }
///
/// #[wraps(or_else("nobody"))]
/// async fn owner() -> Option<&'static str> {
///     None
/// }
///
/// assert_eq!(port("http"), Some(80));
/// ```
///
/// | Form | Meaning |
/// |---|---|
/// | `#[decorator] fn` | serves sync and async functions; for the latter, the calls that proceed are awaited |
/// | `#[decorator] async fn` | serves async functions only; write `.await` yourself |
/// | `#[decorator(sync)] fn` | serves sync functions only, and may share its name with an `async fn` decorator |
/// | `#[decorator(injects = Type)]` | supplies an `#[inject]` parameter, with `call.proceed_with(value)` |
/// | `#[decorator(sends)]` | may move the call to another thread, so the body must be `Send`; also `'static`, if `S`, `A` and `R` are |
/// | `#[decorator(refuses_futures)]` | is an error on a function that returns a future, unless that has `#[wraps(async, ..)]` |
/// | `#[decorator(associated)]` | needed inside an `impl` where the decorator mentions neither `self` nor `Self` |
/// | `#[decorator(repeats)]` | needed where it hands `call` to a decorator that uses `attempt` |
/// | `#[decorator(keeps_this)]` | needed where it hands `call` to one that uses `proceed_keeping_this` |
/// | `#[decorator(crate = path)]` | for a renamed or re-exported `overload_runtime` |
///
/// A free decorator that serves async functions also takes its name as a type, so that one `use`
/// brings both forms. A module or type of that name cannot share its scope.
pub use overload_macros::decorator;

/// Emits its input: the type that goes with a free decorator.
///
/// An `impl` cannot hold a type, and `#[decorator]` cannot see that it stands in one. rustc's error
/// then quotes the name of this macro, which says what to write.
#[doc(hidden)]
#[macro_export]
macro_rules! __in_an_impl_give_the_decorator_the_option_associated {
    ($($items:tt)*) => { $($items)* };
}

/// `#[wraps]` on a block names this at each macro call there: a stable macro has no other way to warn.
#[doc(hidden)]
#[deprecated = "`#[wraps]` on a block cannot reach the methods that a macro writes: put `#[wraps(..)]` \
                on them inside the macro if they need it, and `#[wraps(skip)]` on this call"]
pub const MACRO_IS_NOT_WRAPPED: () = ();

/// Adds a free function to a `Registry`, from any crate. Needs the feature `dispatch`.
///
/// The function stays as it is. Its entry is the function itself, or what a *maker* returns for it.
///
/// ```
/// use overload_runtime::{Registry, collect};
///
/// static ROUTES: Registry<(&str, fn() -> u16)> = Registry::new();
///
/// fn route(handler: fn() -> u16, path: &str) -> (&str, fn() -> u16) {
///     (path, handler)
/// }
///
/// #[collect(ROUTES, route("/"))]
/// #[collect(ROUTES, route("/index"))]
/// fn index() -> u16 {
///     200
/// }
///
/// let routes: Vec<_> = ROUTES.iter().map(|(_, (path, handler))| (*path, handler())).collect();
/// assert_eq!(routes, [("/", 200), ("/index", 200)]);
/// ```
///
/// | Form | The entry of `f` |
/// |---|---|
/// | `#[collect(REGISTRY)]` | `f`, coerced to the type of the entries |
/// | `#[collect(REGISTRY, maker(a, b))]`, `#[collect(REGISTRY, VALUE.maker(a, b))]` | `maker(f, a, b)`, `VALUE.maker(f, a, b)` |
/// | `#[collect(REGISTRY, Box::new)]` | `Box::new(f)` |
/// | `#[collect(REGISTRY, crate = path)]` | for a renamed or re-exported `overload_runtime` |
///
/// Above or below [`#[wraps]`](macro@wraps), the wrapped function is collected. On an overload it is that
/// overload, less its optional parameters.
pub use overload_macros::collect;

/// Emits its input: what `#[collect]` submits.
///
/// An `impl` cannot hold that, and the attribute cannot always see that it stands in one. rustc's error
/// then quotes the name of this macro.
#[cfg(feature = "dispatch")]
#[doc(hidden)]
#[macro_export]
macro_rules! __collect_goes_on_a_free_function {
    ($($items:tt)*) => { $($items)* };
}

/// Names the feature. The input is dropped, as it would give further errors.
#[cfg(not(feature = "dispatch"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __collect_goes_on_a_free_function {
    ($($items:tt)*) => {
        ::core::compile_error! {
            "`#[collect]` needs the feature `dispatch` of overload-runtime: turn it on in Cargo.toml"
        }
    };
}
