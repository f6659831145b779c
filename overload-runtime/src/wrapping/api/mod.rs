//! What users name: the attributes, `Call` and `FunctionInfo`.

pub(super) mod attributes;
pub(super) mod call;
pub(super) mod function_info;
#[cfg(not(feature = "caches"))]
mod missing_state;
