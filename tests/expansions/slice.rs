//! Python's slice syntax.

use overload_runtime::{Slice, slice};

const EVERY_OTHER: Slice = slice![1::2];
