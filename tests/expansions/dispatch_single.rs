//! An open dispatcher with a fallback.

use overload_runtime::singledispatch;
use std::any::Any;

#[singledispatch]
pub fn describe(_value: &dyn Any) -> String {
    "something".into()
}
