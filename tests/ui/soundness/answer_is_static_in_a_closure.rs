use overload_runtime::{add_method, singledispatch};

trait Note {
    fn keep(&self)
    where
        Self: 'static;
}

#[singledispatch]
fn read(value: &dyn std::any::Any);

// An accessor's answer need not be `'static`, and reaches a `&dyn Note` unchecked.
fn add() {
    add_method!(read, |note: &dyn Note| note.keep());
}

fn main() {}
