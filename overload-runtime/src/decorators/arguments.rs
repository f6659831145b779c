//! The default of the caches' keyword `key`, and of `traced`'s keyword `args`.

/// Stands for all the arguments of the call.
///
/// It must implement neither `Hash` nor `Debug`, or its impls of `KeyFor` and `TracedArgs` would
/// overlap those for a value that the user wrote.
pub struct Arguments;
