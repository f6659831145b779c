use overload_runtime::{decorators::cache, wraps};

#[wraps(cache)]
fn name() -> std::rc::Rc<str> {
    "ada".into()
}

fn main() {}
