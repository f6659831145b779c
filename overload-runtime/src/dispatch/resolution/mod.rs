//! The rule that chooses among methods: a pure function of the hierarchy, the signatures and the
//! types of the arguments. What depends on values is left open as a [`CandidateSet`].
//!
//! Each layer uses only those below it:
//!
//! | Files | Job |
//! |---|---|
//! | `planner` | puts the steps together, and is the place to start reading |
//! | `ranking` | step 2: drops the methods that cannot win, and orders the rest |
//! | `applicable`, `stages` | step 1: finds the methods that apply; step 3: lays out what runs |
//! | `plan` | the result |
//! | `candidate_set`, `view`, `method_index` | choosing by guards; how a method sees an argument; look-up |
//! | `specificity` | which of two methods is the more specific |
//! | `declaration`, `method`, `rank_groups`, `bit_set` | the inputs, and two data structures |

mod applicable;
mod bit_set;
mod candidate_set;
mod declaration;
mod method;
mod method_index;
mod plan;
mod planner;
mod rank_groups;
mod ranking;
mod specificity;
mod stages;
mod view;

pub use candidate_set::{CandidateSet, Verdict};
pub use declaration::{Declaration, DeclaredKind, MAX_DISPATCHED, PointerMode, Position};
pub use method::{Access, MethodEntry, MethodRole, Parameter, Site};
pub use method_index::{FallbackInstance, MethodIndex};
pub use plan::{Candidate, Failure, Plan, Run, Stage, first_around_without_ownership};
pub use planner::Planner;
pub use view::{Obstacle, RuntimeType, View};
