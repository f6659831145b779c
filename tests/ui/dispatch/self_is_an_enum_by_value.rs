#[overload_runtime::class]
pub enum Value {
    Number(i32),
}

impl Value {
    #[overload_runtime::singledispatch]
    pub fn consume(#[dispatch] self);
}

fn main() {}
