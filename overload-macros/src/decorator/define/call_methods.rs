//! The methods of `Call` that run the wrapped body, and what each needs of the wrapped function.

use proc_macro2::Ident;

/// How much of the call a decorator still has after the body has run. Each includes those before
/// it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reuse {
    /// Nothing: the body takes the receiver and the arguments.
    #[default]
    Once,
    /// The receiver.
    Keep,
    /// The receiver and the arguments, so that the body can run again.
    Repeat,
}

/// What a decorator needs in order to call `method`. `None` unless that runs the wrapped body.
pub fn reuse_needed_by(method: &Ident) -> Option<Reuse> {
    match method.to_string().as_str() {
        "proceed" | "proceed_with" => Some(Reuse::Once),
        "proceed_keeping_this" => Some(Reuse::Keep),
        "attempt" | "attempt_with" => Some(Reuse::Repeat),
        _ => None,
    }
}

/// Whether `method` runs the wrapped body.
pub fn proceeds(method: &Ident) -> bool {
    reuse_needed_by(method).is_some()
}

/// Whether `method` runs the wrapped body, and takes the call by value to do so.
pub fn consumes_call(method: &Ident) -> bool {
    matches!(reuse_needed_by(method), Some(Reuse::Once | Reuse::Keep))
}

/// Whether `method` takes a value for an `#[inject]` parameter of the wrapped function.
pub fn injects_value(method: &Ident) -> bool {
    method == "proceed_with" || method == "attempt_with"
}
