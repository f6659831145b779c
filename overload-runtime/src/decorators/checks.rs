//! `requires` and `checked`, which test a precondition.
//!
//! The arguments of a decorator can read `self` and the parameters, so a condition is an ordinary
//! expression.

use crate::wrapping::{private::Standard, probes::adapting::MakesError};
use crate::{Call, decorator};

/// Returns `Err(error.into())` in place of running the body, unless `condition` holds.
///
/// A plain `error` is evaluated at every call, and a closure that returns one only when the condition
/// fails.
///
/// ```
/// use overload_runtime::{decorators::requires, wraps};
///
/// struct Account {
///     balance: u32,
/// }
///
/// impl Account {
///     #[wraps(requires(amount <= self.balance, "not enough money"))]
///     fn withdraw(&mut self, amount: u32) -> Result<u32, String> {
///         self.balance -= amount;
///         Ok(self.balance)
///     }
/// }
///
/// let mut account = Account { balance: 10 };
/// assert_eq!(account.withdraw(7), Ok(3));
/// assert_eq!(account.withdraw(7), Err("not enough money".into()));
///
/// #[wraps(requires(rest.is_empty(), || format!("unexpected {}", rest[0])))]
/// fn finish(rest: &[&str]) -> Result<(), String> {
///     Ok(())
/// }
///
/// assert_eq!([finish(&[]), finish(&[")"])], [Ok(()), Err("unexpected )".into())]);
/// ```
#[decorator(refuses_futures, __standard, __earlier_type_count = 4)]
pub fn requires<S, A, T, E, Form>(
    call: Call<S, A, Result<T, E>>,
    condition: bool,
    error: impl IntoError<E, Form>,
) -> Result<T, E> {
    if condition { call.proceed() } else { Err(error.into_error()) }
}

/// The argument `error` of [`requires`]: an error, or a closure that makes one.
///
/// A closure could itself be `Into<E>`, so the impls would overlap without `Form`. rustc infers it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give this function's error, `{E}`",
    label = "expected a value that is `Into<{E}>`, or a closure `|| ..` that returns one"
)]
pub trait IntoError<E, Form> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<T: Into<E>, E> IntoError<E, ()> for T {
    fn into_error(self) -> E {
        self.into()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FnOnce() -> T, T: Into<E>, E> IntoError<E, fn() -> T> for F {
    fn into_error(self) -> E {
        self().into()
    }
}

/// The error of [`requires`], made before the decorator is called. `None` if the condition holds.
///
/// A closure for the error may borrow a parameter, which could then not be handed to the body. So
/// `#[wraps]` first turns the closure into this, which ends the borrow.
pub struct PreparedError<E>(Option<E>);

impl<F: IntoError<E, Form>, E, Form> MakesError<bool, F, (E, Form)> for Standard {
    type Error = PreparedError<E>;

    #[inline]
    fn make(holds: &bool, error: F) -> PreparedError<E> {
        if *holds { PreparedError(None) } else { PreparedError(Some(error.into_error())) }
    }
}

#[diagnostic::do_not_recommend]
impl<E> IntoError<E, Self> for PreparedError<E> {
    fn into_error(self) -> E {
        self.0.expect("the error is made if the condition fails")
    }
}

/// Returns the error of `check`, converted as by `?`, in place of running the body.
///
/// ```
/// use overload_runtime::{decorators::checked, wraps};
///
/// struct Session {
///     user: Option<String>,
/// }
///
/// impl Session {
///     fn signed_in(&self, action: &str) -> Result<(), String> {
///         if self.user.is_some() { Ok(()) } else { Err(format!("sign in to {action}")) }
///     }
///
///     #[wraps(checked(self.signed_in("post")))]
///     fn post(&mut self, text: &str) -> Result<usize, String> {
///         Ok(text.len())
///     }
/// }
///
/// assert_eq!(Session { user: None }.post("hi"), Err("sign in to post".into()));
/// ```
#[decorator(refuses_futures)]
pub fn checked<S, A, T, E>(
    call: Call<S, A, Result<T, E>>,
    check: Result<(), impl Into<E>>,
) -> Result<T, E> {
    check.map_err(Into::into)?;
    call.proceed()
}
