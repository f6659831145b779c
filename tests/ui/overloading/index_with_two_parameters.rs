use overload_runtime::overload;

struct Grid;

#[overload]
impl std::ops::Index for Grid {
    fn index(&self, row: usize, column: usize) -> &u8 {
        &0
    }
}

fn main() {}
