//! Preconditions. The arguments of a decorator can read `self` and the parameters, so a condition
//! is an ordinary expression.

use crate::{Call, decorator};

/// Returns `Err(error.into())` in place of running the body, unless `condition` holds.
///
/// `error` is evaluated at every call. If it is costly to make, use [`checked()`].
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
/// ```
#[decorator]
pub fn requires<S, A, T, E>(
    call: Call<S, A, Result<T, E>>,
    condition: bool,
    error: impl Into<E>,
) -> Result<T, E> {
    if condition { call.proceed() } else { Err(error.into()) }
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
#[decorator]
pub fn checked<S, A, T, E>(
    call: Call<S, A, Result<T, E>>,
    check: Result<(), impl Into<E>>,
) -> Result<T, E> {
    check.map_err(Into::into)?;
    call.proceed()
}
