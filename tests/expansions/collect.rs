//! A function that is collected through a maker.

use overload_runtime::collect;

/// The front page.
#[collect(ROUTES, route("/"))]
fn index(user: &str) -> u16 {
    200
}
