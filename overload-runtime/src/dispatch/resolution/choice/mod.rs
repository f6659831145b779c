//! Choosing among the methods that the types of a call allow, by the values of its arguments.
//!
//! Each layer uses only those after it: `asking_order`, which a call follows; `candidate_set`, which
//! is the rule; and the data structures `rank_groups` and `bit_set`.

mod asking_order;
mod bit_set;
mod candidate_set;
mod rank_groups;

pub use asking_order::AskingOrder;
pub use candidate_set::{CandidateInfo, CandidateSet, Verdict};
pub use rank_groups::RankGroups;
