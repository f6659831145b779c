use overload_runtime::{Call, decorator, decorators::retry, wraps};

#[decorator]
fn given<S, A, R, T>(call: Call<S, A, R>, _value: T) -> R {
    call.proceed()
}

struct Token;

#[wraps(retry(2), given(token))]
fn send(#[outer] token: Token) -> Result<(), ()> {
    Ok(())
}

fn main() {}
