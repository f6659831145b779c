fn main() {
    outside::check();
}
