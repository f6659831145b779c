use overload_runtime::{decorators::requires, wraps};

struct Name(String);
struct Form<T>(T);
type Entry = Form<Name>;

#[wraps(requires(name.0.len() < 4, "too long"))]
fn accept(Form(name): Entry) -> Result<String, String> {
    Ok(name.0)
}

fn main() {}
