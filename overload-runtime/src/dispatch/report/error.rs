//! The error of a call that finds no method to run.

use crate::dispatch::resolution::{Failure, Obstacle};
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};
use core::panic::RefUnwindSafe;
use std::string::String;
use std::sync::{Arc, OnceLock};

/// Why a call found no method to run.
///
/// The message names the function, the types of the arguments and each candidate with its file and
/// line, and says what would mend the call. Its wording may change; match on [`kind`](Self::kind).
///
/// ```
/// use overload_runtime::{DispatchErrorKind, singledispatch, try_call};
///
/// #[singledispatch]
/// fn area(shape: &dyn std::any::Any) -> f64;
///
/// let error = try_call!(area(&'x')).unwrap_err();
/// assert_eq!(error.kind(), DispatchErrorKind::NoMatch);
/// assert!(error.to_string().starts_with("no method of `area` takes (char)"));
/// ```
#[derive(Clone)]
pub struct DispatchError(Arc<ErrorData<WriteMessage>>);

type WriteMessage = dyn Fn() -> String + Send + Sync + RefUnwindSafe;

/// Writing a message takes time and the registry's lock, so that waits until somebody reads it.
struct ErrorData<Write: ?Sized> {
    kind: DispatchErrorKind,
    message: OnceLock<String>,
    write_message: Write,
}

/// The kinds of [`DispatchError`].
///
/// ```
/// use overload_runtime::{DispatchErrorKind, register, singledispatch, try_call};
///
/// #[singledispatch]
/// fn show(value: &dyn std::any::Any);
/// #[register(show)]
/// fn one(_: &u8) {}
/// #[register(show)]
/// fn another(_: &u8) {}
///
/// assert_eq!(try_call!(show(&1_u8)).unwrap_err().kind(), DispatchErrorKind::Ambiguous);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DispatchErrorKind {
    /// No method applies, and there is no fallback.
    NoMatch,
    /// Several methods are equally good, or an argument reaches the wanted type in several ways.
    Ambiguous,
    /// An argument cannot be handed to the best method: the method would own only its `#[base]`
    /// field, it wants more than a look at an accessor's answer, or `next_method!()` has too little of it.
    Unconvertible,
    /// Only from [`audit`](crate::Dispatcher::audit): every method for these types has a guard or
    /// needs an accessor, and there is no fallback. A call that no guard accepts fails with `NoMatch`.
    OnlyGuarded,
    /// Only from [`audit`](crate::Dispatcher::audit): a method never runs, as no variant of the
    /// dispatched enum is under its class.
    Unreachable,
}

/// The kind of the error that a call gets for `failure`.
pub fn kind_of(failure: &Failure) -> DispatchErrorKind {
    match failure {
        Failure::NoMatch => DispatchErrorKind::NoMatch,
        Failure::Tie(_) => DispatchErrorKind::Ambiguous,
        Failure::Blocked { obstacle, .. } => match obstacle {
            Obstacle::SeveralRoutes(_) | Obstacle::SeveralChains => DispatchErrorKind::Ambiguous,
            Obstacle::Slicing(_)
            | Obstacle::NoRoute(_)
            | Obstacle::OnlyBorrowed
            | Obstacle::UnknownAutoTraits
            | Obstacle::OnlyAnswer
            | Obstacle::NoInstance => DispatchErrorKind::Unconvertible,
        },
    }
}

impl DispatchError {
    pub(crate) fn new(kind: DispatchErrorKind, message: String) -> Self {
        // The message is set, so `write_message` is never called.
        Self(Arc::new(ErrorData { kind, message: message.into(), write_message: String::new }))
    }

    /// An error whose message is written when it is first read.
    pub(in crate::dispatch) fn with_lazy_message(
        kind: DispatchErrorKind,
        write_message: impl Fn() -> String + Send + Sync + RefUnwindSafe + 'static,
    ) -> Self {
        Self(Arc::new(ErrorData { kind, message: OnceLock::new(), write_message }))
    }

    fn message(&self) -> &str {
        self.0.message.get_or_init(&self.0.write_message)
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> DispatchErrorKind {
        self.0.kind
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(crate) fn raise(self) -> ! {
        panic!("{self}")
    }
}

impl PartialEq for DispatchError {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.message() == other.message()
    }
}

impl Eq for DispatchError {}

impl Display for DispatchError {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.message())
    }
}

/// Keeps the message's lines, so that `unwrap` and a failed assertion are readable.
impl Debug for DispatchError {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {self}", self.kind())
    }
}

impl Error for DispatchError {}
