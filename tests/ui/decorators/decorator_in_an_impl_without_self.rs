use overload_runtime::{Call, decorator};

struct Guards;

impl Guards {
    #[decorator]
    fn plain<S, A, R>(call: Call<S, A, R>) -> R {
        call.proceed()
    }
}

fn main() {}
