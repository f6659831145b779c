use overload_runtime::{decorators::traced, wraps};

struct Password;

#[wraps(traced)]
fn sign_in(_password: Password) {}

fn main() {}
