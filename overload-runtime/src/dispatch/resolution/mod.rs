//! The rule that chooses among methods: a pure function of the hierarchy, the signatures and the
//! types of the arguments. What depends on values is left open as a [`Contest`].

mod contest;
mod groups;
mod index;
mod method;
mod order;
mod planner;
mod view;

pub use contest::{Contest, Verdict};
pub use index::{FallbackInstance, Methods};
pub use method::{
    Declaration, Entry, Kind, MAX_DISPATCHED, MethodRole, Mode, Need, Parameter, Position, Site,
};
pub use planner::{Failure, Plan, Planner, Rival, Run, Stage, first_loan_of_owned};
pub use view::{Obstacle, Subject, View};
