//! A small shop on axum and SQLite. Its functions say what to do; decorators check, cache, retry,
//! time out and commit, and a dispatcher turns each error into a status code.
//!
//! | File | Holds |
//! |---|---|
//! | `routes` | the handlers, with a cache and a timeout |
//! | `router` | the registry that collects the handlers |
//! | `session` | what a user may do |
//! | `store` | the queries, each in a transaction on a blocking thread |
//! | `carrier` | an unreliable service that is retried |
//! | `decorators` | the decorators that this service defines |
//! | `status` | the status code of each error |
//! | `client` | requests without a socket |

mod carrier;
mod client;
mod decorators;
mod router;
mod routes;
mod session;
mod shop;
mod status;
mod store;

pub use client::Client;
pub use shop::Shop;

type Result<T> = std::result::Result<T, axum::BoxError>;
