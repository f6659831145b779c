use overload_runtime::{call, overload};

#[overload]
mod shapes {
    pub fn area(_side: u8) {}
    pub fn area(_radius: f64) {}
    pub fn area(_name: &str) {}
    pub fn area(_width: u32, _height: u32) {}
    pub fn area(_corners: &[(f64, f64)]) {}
}

fn main() {
    call!(shapes::area(true));
}
