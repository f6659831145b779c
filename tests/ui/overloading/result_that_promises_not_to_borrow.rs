#[overload_runtime::overload]
mod text {
    pub fn indices(count: usize) -> impl Iterator<Item = usize> + 'static {
        0..count
    }
    pub fn indices(text: &str) -> impl Iterator<Item = usize> + 'static {
        0..text.len()
    }
}

fn main() {}
