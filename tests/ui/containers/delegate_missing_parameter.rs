use overload_runtime::delegate;

struct Cells;
struct Stack(Cells);

impl Cells {
    fn push(&mut self, _item: u8) {}
}

#[delegate(self.0)]
impl Stack {
    fn push(&mut self);
}

fn main() {}
