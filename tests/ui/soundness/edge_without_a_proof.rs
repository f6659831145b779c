// A byte would pass for a struct with a string far behind it.
#![forbid(unsafe_code)]

overload_runtime::__register_class!(|world| {
    world.add_base::<u8, String>("text", 1 << 20, |_| std::ptr::null_mut());
});

fn main() {}
