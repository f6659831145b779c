// By value, the runtime would move out of the leaked box, and leave the reference to it dangling.
use overload_runtime::__private::sealed::Holds;

struct Leaked(&'static mut String);

impl Holds<String, ()> for Leaked {
    const INDEX: usize = 0;

    fn get(&self) -> Option<&String> {
        Some(self.0)
    }

    fn get_mut(&mut self) -> Option<&mut String> {
        Some(self.0)
    }
}

fn main() {}
