use overload_runtime::overload;

#[overload]
#[primary]
fn u8(seed: u8) -> u8 {
    seed
}

fn main() {
    u8(1);
}
