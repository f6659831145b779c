//! Preconditions. The arguments of a decorator can read `self` and the parameters, so a condition
//! is an ordinary expression.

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
#[decorator(refuses_futures, __standard)]
pub fn requires<S, A, T, E, Form>(
    call: Call<S, A, Result<T, E>>,
    condition: bool,
    error: impl Refusal<E, Form>,
) -> Result<T, E> {
    if condition { call.proceed() } else { Err(error.into_error()) }
}

/// An error, or a closure that makes one. `Form` keeps the impls apart, and rustc infers it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not give this function's error, `{E}`",
    label = "expected a value that is `Into<{E}>`, or a closure `|| ..` that returns one"
)]
pub trait Refusal<E, Form> {
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<T: Into<E>, E> Refusal<E, ()> for T {
    fn into_error(self) -> E {
        self.into()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FnOnce() -> T, T: Into<E>, E> Refusal<E, fn() -> T> for F {
    fn into_error(self) -> E {
        self().into()
    }
}

/// An error that `#[wraps]` has made ahead of the call, if the condition has failed.
pub struct Made<E>(Option<E>);

impl<F: Refusal<E, Form>, E, Form> MakesError<bool, F, (E, Form)> for Standard {
    type Error = Made<E>;

    #[inline]
    fn make(holds: &bool, error: F) -> Made<E> {
        Made((!holds).then(|| error.into_error()))
    }
}

#[diagnostic::do_not_recommend]
impl<E> Refusal<E, Self> for Made<E> {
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
