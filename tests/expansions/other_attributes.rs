//! What the attributes of other crates see of a function, an `impl` and a trait.

use overload_runtime::overload;

#[overload]
#[primary]
#[wasm_bindgen]
pub fn count(#[wasm_bindgen(js_name = first)] start: u32, #[default(1)] step: u32) {}

#[overload]
#[pymethods]
impl Counter {
    #[pyo3(name = "wait")]
    async fn sleep(&self, #[default(1)] seconds: u32) {}
}

#[overload]
#[measured]
impl Timer {
    fn reset(&self, #[default] to: u32) {}
}

#[overload]
#[auto_impl(Box)]
trait Sink {
    fn flush(&self, #[default] sync: bool);
}
