//! The status code of each error. A module adds the methods for its own errors.

use axum::http::StatusCode;
use overload_runtime::{register, singledispatch};
use rusqlite::ErrorCode;
use std::{error::Error, num::ParseIntError};
use tokio::time::error::Elapsed;

/// An error without a method has the status of its cause.
#[singledispatch]
pub fn status(error: &(dyn Error + 'static)) -> StatusCode {
    error.source().map_or(StatusCode::INTERNAL_SERVER_ERROR, status)
}

#[register(status)]
fn bad_number(_: &ParseIntError) -> StatusCode {
    StatusCode::BAD_REQUEST
}

#[register(status)]
fn too_slow(_: &Elapsed) -> StatusCode {
    StatusCode::GATEWAY_TIMEOUT
}

#[register(status, when = *error == rusqlite::Error::QueryReturnedNoRows)]
fn no_such_row(error: &rusqlite::Error) -> StatusCode {
    StatusCode::NOT_FOUND
}

#[register(status, when = error.sqlite_error_code() == Some(ErrorCode::ConstraintViolation))]
fn broken_constraint(error: &rusqlite::Error) -> StatusCode {
    StatusCode::CONFLICT
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::fmt;

    #[derive(Debug)]
    struct Context(ParseIntError);

    impl fmt::Display for Context {
        fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
            formatter.write_str("reading a setting")
        }
    }

    impl Error for Context {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(&self.0)
        }
    }

    #[test]
    fn an_error_without_a_method_goes_by_its_cause() {
        assert_eq!(status(&Context("x".parse::<u8>().unwrap_err())), 400);
        assert_eq!(status(&rusqlite::Error::InvalidQuery), 500);
    }
}
