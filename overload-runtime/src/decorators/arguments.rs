//! The default of the keywords `key` and `args`.

/// Stands for the arguments of the call.
pub struct Arguments;
