use overload_runtime::overload;

#[overload]
fn area(width: f64, height: f64) -> f64 {
    width * height
}

#[overload(area)]
fn area(width: u32, height: u32) -> u32 {
    width * height
}

fn main() {
    area("wide", "high");
}
