//! Python's slice syntax.
use overload_runtime::{Slice, slice};
const EVERY_OTHER: Slice = overload_runtime::__private::slice::slice(
    ::core::option::Option::Some(1),
    ::core::option::Option::None,
    ::core::option::Option::Some(2),
);
