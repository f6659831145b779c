//! An async dispatcher on two arguments, which converts them and has no fallback.

use overload_runtime::multidispatch;
use std::any::Any;

#[multidispatch(convert)]
async fn add(left: &(dyn Any + Sync), right: &(dyn Any + Sync)) -> f64;
