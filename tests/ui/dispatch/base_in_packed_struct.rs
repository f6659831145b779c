use overload_runtime::class;

#[class]
#[repr(C, packed)]
struct Packed(u8, #[base] u64);

fn main() {}
