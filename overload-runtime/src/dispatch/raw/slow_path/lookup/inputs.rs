//! What a declaration hands to the slow path beside its arguments.
#![forbid(unsafe_code)]

use crate::dispatch::raw::slow_path::guarded_call::Scratches;
use crate::dispatch::raw::slow_path::planning::Instance;

/// What only some dispatchers bring to a call.
pub struct SlowPathInputs<'a, 'b> {
    pub scratches: Scratches<'a, 'b>,
    pub instance: Option<Instance>,
}

impl SlowPathInputs<'_, '_> {
    #[inline]
    pub fn none() -> Self {
        Self { scratches: &mut [], instance: None }
    }
}
