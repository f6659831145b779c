//! A sealed dispatcher with its methods, checked and ranked.
//!
//! Tokens cannot tell whether two classes are one type, and they need not. Methods that apply to one
//! call have the same type wherever both name one, so how they compare depends only on their
//! [ranks](rank). Whether a method applies is left to rustc.
//!
//! An `index` counts a function's parameters after `self`. A `position` counts the dispatched ones.
//!
//! | Layer | Files |
//! |---|---|
//! | lists | `sorting` |
//! | types | `scope`, `pass_mode`, `rank`, `type_shapes` |
//! | one function | `method`, `dispatched`, `selection`, `declaration` |
//! | all of them | `class`, `dispatcher` |

mod class;
mod declaration;
mod dispatched;
mod dispatcher;
mod method;
mod pass_mode;
mod rank;
mod scope;
mod selection;
mod sorting;
mod type_shapes;

pub use declaration::Declaration;
pub use dispatched::Dispatched;
pub use dispatcher::{Candidate, Dispatcher};
pub use method::Method;
pub use pass_mode::PassMode;
pub use scope::{Scope, add_bounds_to_impl_trait, sole_name, with_lifetimes};
pub use sorting::sort_by_key;
