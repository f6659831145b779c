use overload_runtime::{Registry, collect};

static ROUTES: Registry<fn()> = Registry::new();

#[collect]
fn no_registry() {}

#[collect(route("/"))]
fn only_a_maker() {}

#[collect(ROUTES, "/")]
fn no_maker() {}

#[collect(ROUTES, route(path = "/"))]
fn keyword() {}

fn main() {}
