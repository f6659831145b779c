use overload_runtime::overload;

#[overload]
mod text {
    pub fn pad(_text: &str) {}
    pub fn pad(_text: &str, #[default(8)] _width: usize) {}
}

fn main() {}
