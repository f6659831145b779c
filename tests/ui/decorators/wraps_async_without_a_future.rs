use overload_runtime::wraps;

#[wraps(async, overload_runtime::decorators::retry(2))]
fn one() -> Result<u8, ()> {
    Ok(1)
}

fn main() {}
