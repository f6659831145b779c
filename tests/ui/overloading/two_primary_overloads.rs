#[overload_runtime::overload]
mod shapes {
    #[primary]
    pub fn area(_side: f64) {}
    #[primary]
    pub fn area(_name: &str) {}
}

fn main() {}
