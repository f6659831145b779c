//! What can still go wrong with a sealed dispatcher once its own crate has compiled: a call that
//! finds no method, and an attempt to use it as an open dispatcher.

use core::fmt::{self, Display, Formatter};

/// A call whose guards tie, or that finds no method for a type parameter or for `next_method!()`.
pub struct Failure<const DISPATCHED: usize> {
    pub dispatcher: &'static str,
    /// A description of each method, by its number.
    pub methods: &'static [&'static str],
    /// The name of the type or the variant of each dispatched argument.
    pub arguments: [&'static str; DISPATCHED],
    /// Two methods that tie, or `None` for a gap. Passing the whole `Choice` to a cold function would
    /// force it into memory on the hot path too.
    pub tie: Option<[usize; 2]>,
}

impl<const DISPATCHED: usize> Failure<DISPATCHED> {
    #[cold]
    #[track_caller]
    pub fn raise(self) -> ! {
        panic!("{self}")
    }

    #[cold]
    #[track_caller]
    pub fn raise_in_next_method(self) -> ! {
        panic!("`next_method!()` cannot go on: {self}")
    }

    #[cfg(feature = "dispatch")]
    #[cold]
    pub fn into_error(self) -> crate::DispatchError {
        use crate::DispatchErrorKind::{Ambiguous, NoMatch};
        let kind = if self.tie.is_some() { Ambiguous } else { NoMatch };
        crate::DispatchError::new(kind, std::format!("{self}"))
    }
}

impl<const DISPATCHED: usize> Display for Failure<DISPATCHED> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Self { dispatcher, methods, arguments, tie } = self;
        let arguments = CommaSeparated(arguments);
        let Some([one, other]) = *tie else {
            return write!(formatter, "no method of `{dispatcher}` takes ({arguments})");
        };
        writeln!(formatter, "the call `{dispatcher}({arguments})` is ambiguous")?;
        writeln!(formatter, "  {}", methods[one])?;
        writeln!(formatter, "  {}", methods[other])?;
        write!(formatter, "help: give one of these a higher `precedence`")
    }
}

/// Displays as `join(", ")` would, which needs an allocator.
struct CommaSeparated<'a>(&'a [&'a str]);

impl Display for CommaSeparated<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        for (index, name) in self.0.iter().enumerate() {
            if index > 0 {
                formatter.write_str(", ")?;
            }
            formatter.write_str(name)?;
        }
        Ok(())
    }
}

/// The type that lacks [`IsOpen`].
pub struct Sealed;

/// Nothing implements this. A sealed dispatcher's handle demands it, so that what only an open
/// dispatcher can do fails with this message. `State` is generic, which defers that error to a use.
#[diagnostic::on_unimplemented(
    message = "this dispatcher is sealed",
    label = "all its methods stand in its own module or `impl`",
    note = "it has no table to add to or to inspect: write the method inside that item, or remove `sealed`"
)]
pub trait IsOpen<State> {
    type Handle;
}

/// Keeps the functions behind `try_call!` only where there is a `DispatchError` for them to return.
#[cfg(feature = "dispatch")]
#[doc(hidden)]
#[macro_export]
macro_rules! __overload_if_dispatch {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "dispatch"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __overload_if_dispatch {
    ($($items:tt)*) => {};
}
