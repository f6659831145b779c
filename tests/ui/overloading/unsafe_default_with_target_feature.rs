use overload_runtime::overload;

#[overload]
#[target_feature(enable = "avx2")]
fn late(#[default(|| *(8 as *const u8))] read: impl Fn() -> u8) -> u8 {
    read()
}

#[overload]
#[target_feature(enable = "avx2")]
fn early(#[default(*(8 as *const u8))] byte: u8) -> u8 {
    byte
}

fn main() {}
