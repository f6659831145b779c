//! Puts plans, failures and the hierarchy into words.
//!
//! Each layer uses only those below it:
//!
//! | Files | Job |
//! |---|---|
//! | `audit`, `dot` | trying every combination of types; drawing the hierarchy |
//! | `messages`, `known_types` | whole messages; the types that an audit tries |
//! | `no_match`, `tie`, `blocked`, `explanation` | the details of each kind of failure, and of `explain` |
//! | `call_description` | the phrases that all messages about one call share |
//! | `catalog`, `names`, `error` | a dispatcher's methods in order; short names; `DispatchError` |
//! | `draft` | a message while it is being written |

pub mod audit;
mod blocked;
mod call_description;
mod catalog;
pub mod dot;
mod draft;
mod error;
mod explanation;
mod known_types;
mod messages;
mod names;
mod no_match;
mod tie;

pub use error::{DispatchError, DispatchErrorKind, kind_of};
pub use messages::Report;
pub use names::Names;
