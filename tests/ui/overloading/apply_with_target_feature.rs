use overload_runtime::overload;

#[overload(dyn)]
#[target_feature(enable = "avx2")]
fn wide(byte: u8) -> u8 {
    byte
}

fn main() {}
