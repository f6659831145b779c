//! The error of a call that finds no method to run.

use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};
use std::boxed::Box;
use std::string::String;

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
#[derive(Clone, PartialEq, Eq)]
pub struct DispatchError(Box<(DispatchErrorKind, String)>);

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
    /// Several methods are equally good, or an argument has the wanted base in several fields.
    Ambiguous,
    /// An argument cannot be handed to the best method: an owned one would be cut down to its
    /// `#[base]` field, or `next_method!()` has too little of it.
    Unconvertible,
}

impl DispatchError {
    pub(crate) fn new(kind: DispatchErrorKind, message: String) -> Self {
        Self(Box::new((kind, message)))
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> DispatchErrorKind {
        self.0.0
    }

    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(super) fn raise(self) -> ! {
        panic!("{self}")
    }
}

impl Display for DispatchError {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.1)
    }
}

/// Keeps the message's lines, so that `unwrap` and a failed assertion are readable.
impl Debug for DispatchError {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}: {self}", self.kind())
    }
}

impl Error for DispatchError {}
