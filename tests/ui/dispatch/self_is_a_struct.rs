pub struct Scene;

impl Scene {
    #[overload_runtime::singledispatch]
    pub fn draw(#[dispatch] &self);
}

fn main() {}
