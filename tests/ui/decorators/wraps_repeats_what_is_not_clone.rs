use overload_runtime::{decorators::retry, wraps};

#[wraps(retry(3))]
fn sync(file: std::fs::File) -> std::io::Result<()> {
    file.sync_all()
}

fn main() {}
