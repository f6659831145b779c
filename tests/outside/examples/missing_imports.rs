//! Built without features. rustc's error for each import must name the feature that brings the item.

use overload_runtime::DispatchError;
use overload_runtime::decorators::cache;

fn main() {}
