// The second attribute removes the struct, so that `Text` is the alias.
#[overload_runtime::class]
#[rustversion::before(1.31)]
struct Text;

type Text = Holder<'static>;

struct Holder<'a>(&'a str);

#[overload_runtime::singledispatch(sealed, borrowed)]
mod set {
    pub fn keep<T>(_value: T) -> Option<&'static str> {
        None
    }

    #[register(keep)]
    fn for_good(value: super::Text) -> Option<&'static str> {
        Some(value.0)
    }
}

fn main() {}
