//! Pins the error that each mistake gets. `TRYBUILD=overwrite` renews the `.stderr` files.

fn expect_errors(folder: &str) {
    trybuild::TestCases::new().compile_fail(format!("tests/ui/{folder}/*.rs"));
}

#[test]
fn containers() {
    expect_errors("containers");
}

#[test]
fn decorators() {
    expect_errors("decorators");
}

#[test]
fn dispatch() {
    expect_errors("dispatch");
}

#[test]
fn overloading() {
    expect_errors("overloading");
}
