//! One call of a wrapped function, as a decorator sees it.

use super::function_info::{FunctionInfo, Site};
use core::fmt::{self, Debug};
use core::marker::PhantomData;

/// One call of a wrapped function: the first parameter of a [`#[decorator]`](macro@crate::decorator).
///
/// - `S` is the receiver: `&T`, `&mut T`, `T`, `Rc<T>` and so on, or `()` where there is no `self`.
/// - `A` is the tuple of the arguments after it.
/// - `R` is the result; for an async function, what its future gives.
///
/// A decorator that drops its `Call` skips the body. A plain function can take `&Call` or
/// `&mut Call` to read or change the receiver and the arguments; running the body and keeping state
/// need `#[decorator]`.
///
/// ```
/// use overload_runtime::{Call, decorator, wraps};
/// use std::fmt::Debug;
///
/// fn describe<S, A: Debug, R>(call: &Call<S, A, R>) -> String {
///     format!("{}{:?}", call.info().name(), call.args())
/// }
///
/// #[decorator]
/// fn explained<S, A: Debug, T>(call: Call<S, A, Result<T, String>>) -> Result<T, String> {
///     let context = describe(&call);
///     call.proceed().map_err(|error| format!("{context}: {error}"))
/// }
///
/// #[wraps(explained)]
/// fn divide(a: u32, b: u32) -> Result<u32, String> {
///     a.checked_div(b).ok_or("no quotient".into())
/// }
///
/// assert_eq!(divide(1, 0), Err("divide(1, 0): no quotient".into()));
/// ```
pub struct Call<S, A, R> {
    pub(in crate::wrapping) this: S,
    pub(in crate::wrapping) args: A,
    pub(in crate::wrapping) site: &'static Site,
    // Invariant, so that inference equates the result types of all layers rather than ordering them.
    pub(in crate::wrapping) result: PhantomData<fn(R) -> R>,
}

impl<S, A, R> Call<S, A, R> {
    /// The wrapped function's name, docs, parameter names and place. See [`FunctionInfo`].
    #[inline]
    pub fn info(&self) -> &'static FunctionInfo {
        &self.site.info
    }

    /// The receiver.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// struct Door {
    ///     locked: bool,
    /// }
    ///
    /// #[decorator]
    /// fn unless_locked<A>(call: Call<&Door, A, bool>) -> bool {
    ///     !call.this().locked && call.proceed()
    /// }
    ///
    /// impl Door {
    ///     #[wraps(unless_locked)]
    ///     fn opens(&self) -> bool {
    ///         true
    ///     }
    /// }
    ///
    /// assert!(!Door { locked: true }.opens());
    /// ```
    #[inline]
    pub fn this(&self) -> &S {
        &self.this
    }

    /// The receiver, to change before the body runs or between attempts.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// struct Page {
    ///     edits: u32,
    /// }
    ///
    /// #[decorator]
    /// fn counted<A, R>(mut call: Call<&mut Page, A, R>) -> R {
    ///     call.this_mut().edits += 1;
    ///     call.proceed()
    /// }
    ///
    /// impl Page {
    ///     #[wraps(counted)]
    ///     fn edit(&mut self) -> u32 {
    ///         self.edits
    ///     }
    /// }
    ///
    /// assert_eq!(Page { edits: 0 }.edit(), 1);
    /// ```
    #[inline]
    pub fn this_mut(&mut self) -> &mut S {
        &mut self.this
    }

    /// The tuple of the arguments after `self`. The example on [`Call`] prints it.
    #[inline]
    pub fn args(&self) -> &A {
        &self.args
    }

    /// The arguments, to change before the body gets them.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// #[decorator]
    /// fn trimmed<S, R>(mut call: Call<S, (&str,), R>) -> R {
    ///     call.args_mut().0 = call.args().0.trim();
    ///     call.proceed()
    /// }
    ///
    /// #[wraps(trimmed)]
    /// fn width(text: &str) -> usize {
    ///     text.len()
    /// }
    ///
    /// assert_eq!(width(" ab "), 2);
    /// ```
    #[inline]
    pub fn args_mut(&mut self) -> &mut A {
        &mut self.args
    }

    /// Runs the next decorator, or else the body, and gives it the receiver and the arguments.
    /// In a `#[decorator] async fn`, await the result.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// #[decorator]
    /// fn loud<S, A>(call: Call<S, A, String>) -> String {
    ///     call.proceed().to_uppercase()
    /// }
    ///
    /// #[wraps(loud)]
    /// fn greet(name: &str) -> String {
    ///     format!("hello {name}")
    /// }
    ///
    /// assert_eq!(greet("you"), "HELLO YOU");
    /// ```
    pub fn proceed(self) -> R
    where
        Self: InsideDecorator,
    {
        self.never()
    }

    /// Like [`proceed`](Self::proceed), but returns the receiver beside the result.
    ///
    /// The body gets a `&mut self` reborrowed, so its result cannot borrow from it, and any other
    /// receiver cloned.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// struct Ranking(Vec<u32>);
    ///
    /// #[decorator]
    /// fn then_sort<A, R>(call: Call<&mut Ranking, A, R>) -> R {
    ///     let (ranking, result) = call.proceed_keeping_this();
    ///     ranking.0.sort();
    ///     result
    /// }
    ///
    /// impl Ranking {
    ///     #[wraps(then_sort)]
    ///     fn add(&mut self, score: u32) {
    ///         self.0.push(score);
    ///     }
    /// }
    ///
    /// let mut ranking = Ranking(vec![5]);
    /// ranking.add(3);
    /// assert_eq!(ranking.0, [3, 5]);
    /// ```
    pub fn proceed_keeping_this(self) -> (S, R)
    where
        Self: InsideDecorator,
    {
        self.never()
    }

    /// Runs the next decorator, or else the body, and leaves the call ready to run again.
    ///
    /// The body gets each `&mut` reborrowed, so its result cannot borrow from one, and everything
    /// else cloned. The call stays usable after an attempt that panics or is cancelled.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// #[decorator]
    /// fn twice<S, A, R>(mut call: Call<S, A, R>) -> R {
    ///     call.attempt();
    ///     call.proceed()
    /// }
    ///
    /// #[wraps(twice)]
    /// fn append(list: &mut Vec<String>, item: String) {
    ///     list.push(item);
    /// }
    ///
    /// let mut list = Vec::new();
    /// append(&mut list, "ho".into());
    /// assert_eq!(list, ["ho", "ho"]);
    /// ```
    pub fn attempt(&mut self) -> R
    where
        Self: InsideDecorator,
    {
        self.never()
    }

    /// Like [`proceed`](Self::proceed), in a `#[decorator(injects = Type)]`: `value` goes to the
    /// function's `#[inject]` parameter. What it borrows is lent for this run of the body only: the body
    /// is checked for every lifetime that `Type` elides, such as both of `&mut Transaction<'_>`.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// #[decorator(injects = &mut Vec<String>)]
    /// fn with_notes<S, A>(call: Call<S, A, u32>) -> u32 {
    ///     let mut notes = Vec::new();
    ///     let result = call.proceed_with(&mut notes);
    ///     assert_eq!(notes, ["halving 8"]);
    ///     result
    /// }
    ///
    /// #[wraps(with_notes)]
    /// fn half(n: u32, #[inject] notes: &mut Vec<String>) -> u32 {
    ///     notes.push(format!("halving {n}"));
    ///     n / 2
    /// }
    ///
    /// assert_eq!(half(8), 4);
    /// ```
    pub fn proceed_with<T>(self, value: T) -> R
    where
        Self: InsideDecorator,
    {
        drop(value);
        self.never()
    }

    /// Like [`attempt`](Self::attempt), with a value as for [`proceed_with`](Self::proceed_with).
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// #[decorator(injects = &str)]
    /// fn any_mirror<S, A, T>(mut call: Call<S, A, Option<T>>) -> Option<T> {
    ///     call.attempt_with("north").or(call.attempt_with("south"))
    /// }
    ///
    /// #[wraps(any_mirror)]
    /// fn fetch(#[inject] mirror: &str, file: &str) -> Option<String> {
    ///     (mirror == "south").then(|| format!("{mirror}/{file}"))
    /// }
    ///
    /// assert_eq!(fetch("map").unwrap(), "south/map");
    /// ```
    pub fn attempt_with<T>(&mut self, value: T) -> R
    where
        Self: InsideDecorator,
    {
        drop(value);
        self.never()
    }

    /// A value that lasts between calls, starting as `T::default()`.
    ///
    /// There is one for each type `T`, each decorator on each wrapped function, and each generic
    /// instance of that function. All threads and all receivers share it. Needs the `caches` feature.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
    ///
    /// #[decorator]
    /// fn numbered<S, A>(call: Call<S, A, String>) -> String {
    ///     let number = call.state::<AtomicU32>().fetch_add(1, Relaxed);
    ///     format!("{} {number}", call.proceed())
    /// }
    ///
    /// #[wraps(numbered)]
    /// fn ticket() -> String {
    ///     "ticket".into()
    /// }
    ///
    /// assert_eq!([ticket(), ticket()], ["ticket 0", "ticket 1"]);
    /// ```
    #[cfg(feature = "caches")]
    pub fn state<T: Default + Send + Sync + 'static>(&self) -> &'static T
    where
        Self: InsideDecorator,
    {
        self.never()
    }

    /// Like [`state`](Self::state), but starting as `make()`.
    ///
    /// Threads that race to the first call may each run `make`; all of them get the same value.
    ///
    /// ```
    /// # use overload_runtime::{Call, decorator, wraps};
    /// use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
    ///
    /// #[decorator]
    /// fn quota<S, A, T>(call: Call<S, A, Option<T>>, calls: i64) -> Option<T> {
    ///     let left = call.state_with(|| AtomicI64::new(calls));
    ///     if left.fetch_sub(1, Relaxed) > 0 { call.proceed() } else { None }
    /// }
    ///
    /// #[wraps(quota(1))]
    /// fn wish() -> Option<&'static str> {
    ///     Some("granted")
    /// }
    ///
    /// assert_eq!([wish(), wish()], [Some("granted"), None]);
    /// ```
    #[cfg(feature = "caches")]
    pub fn state_with<T: Send + Sync + 'static>(&self, make: impl FnOnce() -> T) -> &'static T
    where
        Self: InsideDecorator,
    {
        drop(make);
        self.never()
    }
}

impl<S, A: Debug, R> Debug for Call<S, A, R> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter
            .debug_struct("Call")
            .field("name", &self.info().name())
            .field("args", &self.args)
            .finish_non_exhaustive()
    }
}

/// Nothing implements this, so the methods of `Call` that have it as a bound never run.
///
/// `#[decorator]` turns its `Call` into a `BoundCall`, whose methods of the same names do the work.
/// Those of `Call` hold the docs, and give this message where a plain function calls them.
#[diagnostic::on_unimplemented(
    message = "only a decorator can run the wrapped function or keep state for it",
    label = "this `Call` is not the parameter of a `#[decorator]`",
    note = "put `#[decorator]` on this function, and take the `Call` by value"
)]
pub trait InsideDecorator {
    fn never(&self) -> !;
}
