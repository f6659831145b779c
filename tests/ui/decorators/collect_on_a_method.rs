use overload_runtime::{Registry, collect};

static STEPS: Registry<fn()> = Registry::new();

struct Job;

impl Job {
    #[collect(STEPS)]
    fn run(&self) {}
}

fn main() {}
