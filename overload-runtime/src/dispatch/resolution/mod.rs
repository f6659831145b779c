//! The rule that chooses among methods: a pure function of the hierarchy, the signatures and the
//! types of the arguments. What depends on values is left open as an [`AskingOrder`].
//!
//! Each layer uses only those below it:
//!
//! | Files | Job |
//! |---|---|
//! | `planner` | puts the steps together, and is the place to start reading |
//! | `ranking` | step 2: drops the methods that cannot win, and orders the rest |
//! | `applicable`, `stages` | step 1: finds the methods that apply; step 3: lays out what runs |
//! | `plan` | the result |
//! | `reach` | the classes that accessors may give an argument |
//! | `view`, `method_index` | how a method sees an argument; look-up |
//! | `promotion` | which of two converted methods is the narrower |
//! | `specificity` | which of two methods is the more specific |
//! | `declaration`, `method`, `choice/` | the inputs; choosing by guards and accessors |

mod applicable;
mod choice;
mod declaration;
mod method;
mod method_index;
mod plan;
mod planner;
mod promotion;
mod ranking;
mod reach;
mod specificity;
mod stages;
mod view;

pub use choice::{AskingOrder, Verdict};
pub use declaration::{Declaration, DeclaredKind, MAX_DISPATCHED, PointerMode, Position};
pub use method::{Access, MethodEntry, MethodRole, Parameter, Site};
pub use method_index::{FallbackInstance, MethodIndex};
pub use plan::{Candidate, Failure, Plan, Run, Stage, first_around_without_ownership};
pub use planner::Planner;
pub use promotion::Narrowness;
pub use reach::ReachStep;
pub use view::{Obstacle, RuntimeType, View};
