//! The front end of dispatch. It parses and checks the user's code, and builds what the open and the
//! sealed back end emit alike. It knows neither of them.
//!
//! | Layer | Files |
//! |---|---|
//! | parts of options | `dispatcher_path`, `type_lists`, `swap` |
//! | options | `declaration_options`, `method_options` |
//! | checked functions | `receiver`, `declaration`, `next_calls`, `method` |
//! | an `impl` or a module | `block` |
//! | code for both back ends | `docs`, `guard`, `interface` |

pub mod block;
pub mod declaration;
pub mod declaration_options;
pub mod dispatcher_path;
mod docs;
pub mod guard;
pub mod interface;
pub mod method;
pub mod method_options;
pub mod next_calls;
pub mod receiver;
pub mod swap;
pub mod type_lists;
