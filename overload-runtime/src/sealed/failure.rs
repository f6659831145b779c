//! What can still go wrong with a sealed dispatcher once its own crate has compiled.

use core::fmt::{self, Display, Formatter};

/// A call whose guards tie, or that finds no method for a type parameter or for `next_method!()`.
pub struct Failure<const DISPATCHED: usize> {
    pub dispatcher: &'static str,
    pub methods: &'static [&'static str],
    pub arguments: [&'static str; DISPATCHED],
    /// Not the whole `Choice`, which a cold call would force into memory on the hot path too.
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

    #[cfg(feature = "std")]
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
        let arguments = Arguments(arguments);
        let Some([one, other]) = tie.map(|tie| tie.map(|method| methods[method])) else {
            return write!(formatter, "no method of `{dispatcher}` takes ({arguments})");
        };
        writeln!(
            formatter,
            "the call `{dispatcher}({arguments})` is ambiguous\n  {one}\n  {other}"
        )?;
        write!(formatter, "help: give one of these a higher `precedence`")
    }
}

struct Arguments<'a>(&'a [&'a str]);

impl Display for Arguments<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let separators = core::iter::once("").chain(core::iter::repeat(", "));
        separators.zip(self.0).try_for_each(|(comma, name)| write!(formatter, "{comma}{name}"))
    }
}

/// The payload that a method was chosen for.
#[inline(always)]
pub fn still_held<Payload>(payload: Option<Payload>) -> Payload {
    payload.expect("another method has changed the variant that this method needs")
}

/// Checks that a parameter is still the part of the whole argument that it was at first.
#[inline(always)]
#[track_caller]
pub fn assert_unchanged<Part: ?Sized>(present: *const Part, first: *const Part) {
    // A first field, or a zero-sized value, can have the address of the whole, so the vtables of
    // trait objects must agree too. Miri makes a new vtable for each coercion.
    assert!(
        if cfg!(miri) { core::ptr::addr_eq(present, first) } else { core::ptr::eq(present, first) },
        "`next_method!()` needs the whole of a changed argument, as in `next_method!(&Shape::Circle(circle))`"
    );
}

pub struct Sealed;

/// Nothing implements this. What only an open dispatcher can do asks for it.
#[diagnostic::on_unimplemented(
    message = "this dispatcher is sealed",
    label = "all its methods stand in its own module or `impl`",
    note = "it has no table to add to or to inspect: write the method inside that item, or remove `sealed`"
)]
pub trait IsOpen<State> {
    type Handle;
}
