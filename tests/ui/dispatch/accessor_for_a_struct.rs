use overload_runtime::is_a;

struct Disc;

trait Body: std::any::Any {
    fn as_disc(&self) -> Option<&Disc>;
}

is_a!(dyn Body: Disc, |body| body.as_disc());

fn main() {}
