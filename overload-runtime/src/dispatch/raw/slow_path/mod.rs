//! The global state, and what a call does that the table has no target for.
//!
//! Such a call goes through `lookup`, which searches the caches and else takes the lock. Under the
//! lock, `planning` has `identify` learn the types of the arguments, and `linking` has the planner
//! choose methods, and checks each. What comes of that is a target or a `plan`. Where the values of the
//! arguments decide, `walking` asks about them by a decision tree, or else `choosing` does. Both ask
//! guards through `guarded_call`.

mod choosing;
pub mod descriptor;
pub mod guarded_call;
mod identify;
pub mod linking;
pub mod lookup;
pub mod new_value;
pub mod plan;
pub mod plan_store;
pub mod planning;
mod registration;
pub mod startup;
pub mod state;
mod walking;
