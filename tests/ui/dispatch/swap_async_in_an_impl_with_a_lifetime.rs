use std::any::Any;

pub struct Scene<'a>(pub &'a str);

#[overload_runtime::multidispatch(swap(step = -step))]
impl Scene<'_> {
    pub async fn meet(&self, step: i32, a: &dyn Any, b: &dyn Any) -> i32;
}

fn main() {}
