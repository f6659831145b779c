use overload_runtime::overload;
// Any attribute for functions can stand in for pyo3's.
use tracing::instrument as pyfunction;

#[overload]
#[pyfunction]
fn count(start: u32, #[default(1)] step: u32) -> u32 {
    start + step
}

fn main() {}
