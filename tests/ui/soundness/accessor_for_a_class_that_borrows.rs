use overload_runtime::is_a;

trait Words<'a> {
    fn first(&self) -> &'a str;
}

impl<'a> Words<'a> for String {
    fn first(&self) -> &'a str {
        ""
    }
}

// The answer could be a `Words` of the argument's lifetime, and methods would take it for a `'static` one.
is_a!(String: Words<'_>, |text| Some(text));

fn main() {}
