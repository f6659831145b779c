use overload_runtime::is_a;

trait Round {}
trait Body {
    fn as_round(&self) -> Option<&dyn Round>;
}

is_a!(dyn Body + Send: Round, |body| body.as_round());

fn main() {}
