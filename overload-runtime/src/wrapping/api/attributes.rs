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
///
/// [The manual](crate::manual::decorators) teaches the common cases. The rest of this page has the rare
/// ones.
///
/// # A decorator's arguments
///
/// - They are evaluated from left to right. One that takes its closure's types from the decorator, as
///   `Filter::new(|error| ..)` does, is evaluated after those that read an owned or `&mut` parameter.
///   Write the types to keep the order.
/// - A part of a pattern that they read must be `Clone`, unless the parameter's type names each struct
///   around it. `Json<Form>` does so for `Json(Form { name })`, and an alias does not.
/// - Before edition 2024, braces do not end a temporary: bind the value with `let` inside them.
/// - They can read what an earlier decorator has injected: `#[wraps(signed_in, requires(user.is_admin,
///   DENIED))]`.
///
/// # The signature
///
/// - With several `#[inject]` parameters, the first decorator that injects supplies the first.
/// - Decorators further out, callers and rustdoc see an arrow's type. In a trait impl, that is the type
///   that must match the trait.
/// - Callers of an overload see the signature that its arrows and `#[inject]` leave. Above a
///   dispatcher, the methods have the signature that is written, and get the injected argument like any
///   other.
/// - On a block that also has `#[overload]`, `#[delegate]` or a dispatch attribute, it wraps each
///   method that you wrote.
/// - Above a dispatcher, no parameter can be `#[outer]`.
/// - A decorator cannot change the types of the arguments that callers give.
/// - A function whose result borrows from a `&mut` cannot be repeated. Repeating and caching take at
///   most 12 arguments.
///
/// # Futures
///
/// - Under `#[wraps(async, ..)]` the whole body runs when the future is polled, so the future holds on
///   to all the arguments.
/// - A wrapped future holds one more copy of its arguments, and another for a decorator that has an
///   arrow or stands inside one that repeats. With a 1,000-byte argument, a future of 2,024 bytes grows
///   to 3,112 under one decorator that passes the call on, and by 80 for each further one.
/// - An injected or `#[outer]` value is copied twice for each decorator that it passes, so give a large
///   one by reference.
/// - Under the `-Znext-solver` of Rust 1.95, a long chain of wrapped async functions overflows the
///   proof of `Send` (E0275). The default limit fits five functions with three decorators each, and ten
///   need `#![recursion_limit = "208"]`. That solver in Rust 1.100 proves the ten as they are.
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
///
/// # Receivers
///
/// `S` is `&T`, `&mut T`, `T`, `Rc<T>`, or `()` for none. To serve `&self` and `&mut self` alike, write
/// `S: Deref<Target = Account>`.
///
/// # Building on another
///
/// `retry(call, 5)` runs the body and returns its result, so `a(b(call))` does not work: list both in
/// `#[wraps]`. Yours needs the other's bounds, which for a cache are `Call<(), A, R>` with `A:
/// CacheKey` and `R: Clone + Send + 'static`. Repeat its `sends` and `injects` too. A plain helper
/// function can take `&Call` or `&mut Call`, but cannot proceed.
///
/// # On another thread
///
/// With `sends`, bound `S`, `A` and `R` by `Send`, and by `'static` unless the thread is scoped. Each
/// wrapped function is then held to that. Without it, a future stays `Send` as long as the decorator
/// holds nothing else across the call that proceeds.
///
/// ```
/// use overload_runtime::{Call, decorator, wraps};
/// use std::thread::{self, JoinHandle};
///
/// #[decorator(sync, sends)]
/// fn spawned<A: Send + 'static, R: Send + 'static>(call: Call<(), A, R>) -> JoinHandle<R> {
///     thread::spawn(move || call.proceed())
/// }
///
/// #[wraps(spawned -> JoinHandle<usize>)]
/// fn words(text: String) -> usize {
///     text.split(' ').count()
/// }
///
/// assert_eq!(words("to be".into()).join().unwrap(), 2);
/// ```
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
