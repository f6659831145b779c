use overload_runtime::overload;

#[overload(dyn)]
fn trim(text: &str) -> &str {
    text.trim()
}

fn main() {}
