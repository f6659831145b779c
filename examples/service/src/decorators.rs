//! The decorators that depend on axum, tokio or SQLite.

use crate::{Result, status::status};
use axum::response::{IntoResponse, Response};
use overload_runtime::{Call, decorator};
use rusqlite::{Connection, Transaction};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Answers with the value, or with the error and its status code.
#[decorator]
pub fn respond<S, A, T: IntoResponse>(call: Call<S, A, Result<T>>) -> Response {
    call.proceed().map_err(|error| (status(&*error), error.to_string())).into_response()
}

/// Cancels the call after `millis`.
#[decorator]
pub async fn timeout<S, A, T>(
    call: Call<S, A, Result<T>>,
    #[default(1000)] millis: u64,
) -> Result<T> {
    tokio::time::timeout(Duration::from_millis(millis), call.proceed()).await?
}

/// Moves the call to a thread where it may block.
#[decorator(sync, sends)]
pub fn blocking<S, A, T>(call: Call<S, A, Result<T>>) -> impl Future<Output = Result<T>>
where
    S: Send + 'static,
    A: Send + 'static,
    T: Send + 'static,
{
    let task = tokio::task::spawn_blocking(move || call.proceed());
    async move { task.await? }
}

/// Lends the body a transaction, and commits that if the body succeeds.
#[decorator(injects = &Transaction<'_>)]
pub fn transaction<S, A, T>(call: Call<S, A, Result<T>>, db: &Mutex<Connection>) -> Result<T> {
    // A panic has rolled its transaction back.
    let mut connection = db.lock().unwrap_or_else(PoisonError::into_inner);
    let tx = connection.transaction()?;
    let value = call.proceed_with(&tx)?;
    tx.commit()?;
    Ok(value)
}
