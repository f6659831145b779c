use overload_runtime::call;

fn plain(_: u8) {}

fn main() {
    call!(plain(1));
}
