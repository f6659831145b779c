use overload_runtime::overload;
// Any attribute that leaves the block as it is can stand in for pyo3's.
use rustversion::since as pymethods;

struct Counter;

#[overload]
#[pymethods(1.88)]
impl Counter {
    fn add(&self, _number: u8) {}
    fn add(&self, _text: &str) {}

    #[primary]
    fn set(&self, _number: u8) {}
    #[pyo3(name = "set_text")]
    fn set(&self, _text: &str) {}
}

fn main() {}
