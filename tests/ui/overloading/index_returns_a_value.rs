use overload_runtime::overload;

struct Grid;

#[overload]
impl std::ops::Index for Grid {
    fn index(&self, row: usize) -> Vec<u8> {
        vec![0; row]
    }
}

fn main() {}
