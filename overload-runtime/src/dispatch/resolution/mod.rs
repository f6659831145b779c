//! The rule that chooses among methods: a pure function of the hierarchy, the signatures and the
//! types of the arguments. What depends on values is left open as a [`CandidateSet`].

mod candidate_set;
mod groups;
mod index;
mod method;
mod order;
mod planner;
mod view;

pub use candidate_set::{CandidateSet, Verdict};
pub use index::{FallbackInstance, Methods};
pub use method::{
    Access, Declaration, DeclaredKind, MAX_DISPATCHED, MethodEntry, MethodRole, Parameter,
    PointerMode, Position, Site,
};
pub use planner::{Candidate, Failure, Plan, Planner, Run, Stage, first_loan_of_owned};
pub use view::{Obstacle, RuntimeType, View};
