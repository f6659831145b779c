pub mod descriptor;
pub mod guarded_call;
pub mod identify;
pub mod link;
pub mod lookup;
pub mod plan_store;
pub mod startup;
pub mod state;
