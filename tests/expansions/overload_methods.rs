//! Overloaded methods.

use overload_runtime::overload;

struct Counter(usize);

#[overload]
impl Counter {
    fn add(&mut self, step: usize) {
        self.0 += step;
    }

    fn add(&mut self, text: &str) {
        self.0 += text.len();
    }
}
