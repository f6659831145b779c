//! The `macro_rules!` macros of open dispatch, with their documentation. Most only hand `$crate` and
//! their input to the procedural macro `__dispatch!`, which could not find this crate by itself.
//!
//! Trusted: `converts!` must probe the very type that it registers as the result. If it called a
//! result thread-safe that is not, a method could send that value to another thread.

/// Calls a dispatcher, and returns a [`DispatchError`](crate::DispatchError) where the plain call
/// would panic for want of a method.
///
/// It takes `f(a)`, `x.f(a)` and `Type::f(a)`, with defaults and keywords as [`call!`](crate::call)
/// does. For an async dispatcher it gives a future of the `Result`.
///
/// ```
/// use overload_runtime::{register, singledispatch, try_call};
///
/// #[singledispatch]
/// fn double(value: &dyn std::any::Any) -> i32;
///
/// #[register(double)]
/// fn double_number(number: &i32) -> i32 {
///     number * 2
/// }
///
/// assert_eq!(try_call!(double(&4)), Ok(8));
/// assert!(try_call!(double(&"four")).is_err());
/// ```
#[macro_export]
macro_rules! try_call {
    ($($call:tt)*) => { $crate::__private::dispatch::__dispatch!(try_call ($crate) $($call)*) };
}

/// Calls a dispatcher through a [`Shortcut`](crate::Shortcut), which remembers the method it found.
///
/// It takes a `&mut Shortcut`, and then `f(a)`, `x.f(a)` or `Type::f(a)` with every argument, by
/// position. A dispatcher that has `#[wraps]` or another crate's attribute around it is called as usual.
///
/// # Panics
/// Where the plain call would.
///
/// ```
/// use overload_runtime::{Shortcut, shortcut_call, singledispatch};
///
/// #[singledispatch]
/// fn size(value: &dyn std::any::Any) -> usize {
///     size_of_val(value)
/// }
///
/// let mut shortcut = Shortcut::new();
/// assert_eq!(shortcut_call!(&mut shortcut, size(&1_u32)), 4);
/// ```
///
/// Pass `&*boxed` rather than `&boxed`: opening a box takes a second lookup.
#[macro_export]
macro_rules! shortcut_call {
    ($($call:tt)*) => { $crate::__private::dispatch::__dispatch!(shortcut_call $crate $($call)*) };
}

/// Puts a type under traits, where [`#[class]`](crate::class) cannot stand on the impl.
///
/// It is an item, and holds from the start of the program. `is_a!(dyn Error: Display)` puts a foreign
/// trait under its supertrait.
///
/// ```
/// use overload_runtime::{is_a, register, singledispatch};
/// use std::{any::Any, fmt::{Debug, Display}};
///
/// is_a!(f64: Display, Debug);
///
/// #[singledispatch]
/// fn show(value: &dyn Any) -> String;
///
/// #[register(show)]
/// fn show_display(value: &dyn Display) -> String {
///     value.to_string()
/// }
///
/// assert_eq!(show(&0.5), "0.5");
/// ```
///
/// # Accessors
///
/// `is_a!(dyn Base: Class, |value| ..)` puts a value under `Class` in each call in which the closure
/// answers. That takes a `&dyn Base`, or a reference to a concrete type, and gives an `Option<&dyn Class>`.
/// The path of a method, such as `Base::as_class`, may stand for the closure; that of a free function may not.
///
/// - `Class` is a trait. A method on a concrete type gets the values of that type without an edge.
/// - The answer may be another object than the value. Further accessors and plain edges lead on from it.
/// - A method takes it as a shared reference, without `Send` or `Sync`. Where the best method wants more,
///   the call fails. A `before`, `after` or `around` method must spell it `&dyn Class`, and is skipped
///   where there is no answer.
/// - An accessor is asked once for each argument on the way to a method. It is asked again for each
///   auxiliary method, for `next_method!()`, and for a parameter that is spelled otherwise. If it then takes
///   back the answer that the primary method was chosen by, the call panics.
/// - A method that calls `next_method!()`, or has `'static` in the object, takes the answer's type for
///   `'static`. Unless the answer is the value itself or the trait extends `Any`, the accessor must show
///   that by giving the same object a second time, or the call panics.
/// - No accessor is asked about a converted value.
#[macro_export]
macro_rules! is_a {
    ($($edges:tt)*) => { $crate::__private::dispatch::__dispatch!{is_a $crate $($edges)* } };
}

/// Does what [`is_a!`](crate::is_a) does, while the program runs. The type may be generic.
///
/// Once it has returned, every later call on every thread sees the edge.
///
/// ```
/// use overload_runtime::{add_is_a, register, singledispatch};
/// use std::{any::Any, fmt::Debug};
///
/// #[singledispatch]
/// fn show(_value: &dyn Any) -> String {
///     "?".into()
/// }
///
/// #[register(show)]
/// fn show_debug(value: &dyn Debug) -> String {
///     format!("{value:?}")
/// }
///
/// fn enrol<T: Debug + 'static>() {
///     add_is_a!(T: Debug);
/// }
///
/// assert_eq!(show(&Some(1)), "?");
/// enrol::<Option<i32>>();
/// assert_eq!(show(&Some(1)), "Some(1)");
/// ```
#[macro_export]
macro_rules! add_is_a {
    ($($edges:tt)*) => { $crate::__private::dispatch::__dispatch!(add_is_a $crate $($edges)*) };
}

/// Lets the dispatchers that have the option `promote` or `convert` turn an `A` into a `B`.
///
/// `converts!(A => B)` goes by `Clone` and `From`, and `converts!(A => B, |a| ..)` by a closure or a
/// function that gets a `&A`. It is an item, and may stand in any crate.
///
/// Conversion is tried where no method takes the arguments as they are, and before the fallback.
/// Under `promote` the narrowest method runs: the one whose classes lead to those of the others, and
/// not back. Under `convert` the one that needs the fewest conversions in all does.
///
/// ```
/// use overload_runtime::{converts, multidispatch, register};
/// use std::any::Any;
///
/// converts!(i32 => i64);
/// converts!(i64 => f64, |n| *n as f64);
///
/// #[multidispatch(promote)]
/// fn plus(a: &dyn Any, b: &dyn Any) -> String;
///
/// #[register(plus, T = [i64, f64])]
/// fn plus_alike<T: Copy + std::ops::Add<Output: ToString>>(a: &T, b: &T) -> String {
///     (*a + *b).to_string()
/// }
///
/// assert_eq!([plus(&1, &2), plus(&1, &0.5)], ["3", "1.5"]);
/// ```
///
/// # Rare cases
///
/// - Under `promote`, the highest `precedence` decides among several narrowest methods. A value takes a
///   shortest chain, and of several the one whose types' names sort first.
/// - Under `convert`, equal numbers of steps are a tie, and so are two equally short chains to one
///   type. Cycles are allowed.
/// - The method gets a temporary, so a `&mut` parameter is not converted, nor one that the result
///   borrows from. The temporary is on the stack, unless it has more than 256 bytes or is declared as a
///   `Box`, `Rc` or `Arc`.
#[macro_export]
macro_rules! converts {
    // Registers one conversion. The public forms below end here.
    (@ $from:ty, $to:ty, $convert:expr, $is_standard:literal) => {
        $crate::__private::dispatch::submit!($crate::__private::dispatch::Registration::Facts(|state| {
            use $crate::__private::dispatch::ProbeDefaults as _;
            type __Converted = $to;
            let is_thread_safe = <$crate::__private::dispatch::Probe<__Converted>>::IS_THREAD_SAFE;
            let error_types = [
                <$crate::__private::dispatch::Probe<$from>>::ERROR_TYPE,
                <$crate::__private::dispatch::Probe<__Converted>>::ERROR_TYPE,
            ];
            $crate::__private::dispatch::DispatchState::add_conversion::<$from, __Converted>(state, const { $convert }, $is_standard, is_thread_safe, error_types);
        }));
    };
    ($from:ty => $to:ty $(,)?) => {
        $crate::converts!(@ $from, $to, $crate::__private::dispatch::by_from::<$from, $to>, true);
    };
    ($from:ty => $to:ty, $convert:expr $(,)?) => {
        $crate::converts!(@ $from, $to, { let convert: fn(&$from) -> $to = $convert; convert }, false);
    };
    ($($other:tt)*) => {
        ::core::compile_error!("expected `converts!(A => B)` or `converts!(A => B, |a: &A| ..)`");
    };
}

/// Adds a closure to a dispatcher as a method, while the program runs.
///
/// The closure has typed parameters, and is `Fn + Send + Sync + 'static`. Before it may stand
/// the options of `#[register]`, but for lists. A result that borrows must be written out, and
/// borrows from the first reference.
///
/// Once it has returned, every later call on every thread sees the method. A method is never removed,
/// and one of the same signature ties with it unless its precedence is higher.
///
/// ```
/// use overload_runtime::{add_method, singledispatch};
///
/// #[singledispatch]
/// fn show(value: &dyn std::any::Any) -> String;
///
/// let unit = String::from("km");
/// add_method!(show, move |length: &f64| format!("{length} {unit}"));
/// assert_eq!(show(&1.5), "1.5 km");
///
/// add_method!(show, precedence = 1, |_: &f64| "far".to_owned());
/// assert_eq!(show(&1.5), "far");
/// ```
#[macro_export]
macro_rules! add_method {
    ($($method:tt)*) => { $crate::__private::dispatch::__dispatch!(add_method $crate $($method)*) };
}

/// The [`Dispatcher`](crate::Dispatcher) of `f` or `Type::f`, to list, explain and audit.
///
/// ```
/// use overload_runtime::{dispatcher, singledispatch};
///
/// #[singledispatch]
/// fn show(_value: &dyn std::any::Any) {}
///
/// assert_eq!(dispatcher!(show).audit(), []);
/// ```
#[macro_export]
macro_rules! dispatcher {
    ($($path:tt)*) => { $crate::__private::dispatch::__dispatch!(dispatcher $crate $($path)*) };
}

// An attribute on a function cannot see whether that stands in an `impl`, and has to guess. After a
// wrong guess, what it emits does not compile. It emits that through the macros below, because
// rustc's error then quotes the macro's name, which says what to do.

/// Emits the type that goes with a free dispatcher. No `impl` can hold a type.
#[doc(hidden)]
#[macro_export]
macro_rules! __in_an_impl_put_the_attribute_on_the_block_too {
    ($vis:vis $name:ident $members:tt) => {
        #[doc(hidden)]
        #[allow(non_camel_case_types)]
        $vis enum $name {}

        impl $name $members
    };
}

/// Emits the associated items that go with a dispatcher. An impl of a trait cannot hold them.
#[doc(hidden)]
#[macro_export]
macro_rules! __in_a_trait_impl_put_the_attribute_on_the_block_too {
    ($($members:tt)*) => { $($members)* };
}

/// Compiles only where `Self` is not generic, as an array's length cannot depend on a parameter.
#[doc(hidden)]
#[macro_export]
macro_rules! __in_a_generic_impl_put_the_attribute_on_the_block_too {
    () => {
        let _: [(); ::core::mem::size_of::<::core::marker::PhantomData<Self>>()];
    };
}

/// An open declaration names this at a `#[variadic]`: a stable macro has no other way to warn.
#[deprecated = "`#[variadic]` has no effect on an open dispatcher: remove it, and pass a slice or a `Vec`"]
pub const VARIADIC_HAS_NO_EFFECT: () = ();

/// What `converts!(A => B)` does.
pub fn by_from<A: Clone, B: From<A>>(value: &A) -> B {
    B::from(value.clone())
}
