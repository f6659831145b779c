//! Making the error of a call that fails. Most errors are never read, so each is worded when it is.

use crate::dispatch::raw::slow_path::descriptor::DispatcherRef;
use crate::dispatch::raw::slow_path::startup::lock;
use crate::dispatch::report::{DispatchError, Report, kind_of};
use crate::dispatch::resolution::{Failure, MethodEntry, View};
use core::panic::AssertUnwindSafe;
use std::string::String;
use std::sync::Arc;

/// The method whose `next_method!()` is being planned.
#[derive(Clone)]
pub struct Running {
    pub method: MethodEntry,
    /// Whether it is an `around` method that passes on the call's own arguments. A gap or a tie is
    /// then worded as one of the call.
    pub resumes_call: bool,
}

/// One call, with all that it takes to word a failure of it later.
#[derive(Clone)]
pub struct CallRecord {
    pub dispatcher: DispatcherRef,
    pub views: Arc<[View]>,
    pub running: Option<Running>,
    /// How many methods the program had. Later ones played no part, and the message leaves them out.
    pub code_count: usize,
}

impl CallRecord {
    pub fn error(&self, failure: Failure) -> DispatchError {
        let kind = kind_of(&failure);
        let captured = AssertUnwindSafe((self.clone(), failure));
        DispatchError::with_lazy_message(kind, move || {
            let (call, failure) = &*captured;
            call.word(failure)
        })
    }

    fn word(&self, failure: &Failure) -> String {
        let mut state = lock();
        let planner = state.planner(self.dispatcher);
        let report = Report::new(planner, &self.views).without_methods_from(self.code_count);
        let is_blocked = matches!(failure, Failure::Blocked { .. });
        match &self.running {
            Some(running) if is_blocked || !running.resumes_call => {
                report.next_error(&running.method, failure)
            }
            _ => report.error(failure),
        }
    }
}
