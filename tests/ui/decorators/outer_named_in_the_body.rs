use overload_runtime::{Call, decorator, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

fn table() {}

#[wraps(given(table))]
async fn insert(#[outer] table: &mut Vec<u8>, row: u8) {
    table.push(row);
    println!("{table:?}");
}

fn main() {}
