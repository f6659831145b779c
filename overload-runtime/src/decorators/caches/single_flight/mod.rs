//! Single flight: of the callers that miss one key together, one runs the body and the others wait.
//!
//! Waiting only saves work, so a caller whose wait might never end runs the body itself. Each module
//! uses only those above it in this table.
//!
//! | Module | Job |
//! |---|---|
//! | `run_stack` | knows which runs the current thread is inside |
//! | `wait_for_graph` | refuses a wait that would close a cycle of runs |
//! | `wait_queue` | parks threads and tasks until a run ends |
//! | `stall_detector` | notices an async run that nobody polls any more |
//! | `waiting` | one caller's wait, and whether it will wait again |
//! | `active_runs` | the runs of one key, and the leader among them, for which callers wait |

pub mod active_runs;
pub mod run_stack;
pub mod stall_detector;
pub mod wait_for_graph;
pub mod wait_queue;
pub mod waiting;
