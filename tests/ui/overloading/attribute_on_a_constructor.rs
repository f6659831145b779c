use overload_runtime::overload;

struct Pen(u8);

impl Pen {
    #[overload]
    fn new(width: u8) -> Pen {
        Self(width)
    }
}

fn main() {
    let Pen(_) = Pen::new(1);
}
