#[overload_runtime::class]
pub enum Value {
    Number(i32),
}

#[overload_runtime::singledispatch(sealed)]
impl Value {
    pub fn size(#[dispatch] &self) -> usize;

    #[overload_runtime::register(Self::size)]
    fn of_any(&self) -> usize {
        4
    }
}

fn main() {}
