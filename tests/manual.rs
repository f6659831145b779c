//! Runs every Rust snippet of the manual as a test.
#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    containers: "../docs/containers.md",
    decorators: "../docs/decorators.md",
    delegation: "../docs/delegation.md",
    dispatch: "../docs/dispatch.md",
    from_python: "../docs/from-python.md",
    migrating: "../docs/migrating.md",
    overloading: "../docs/overloading.md",
    sealed: "../docs/sealed.md",
    standard_decorators: "../docs/standard-decorators.md",
    troubleshooting: "../docs/troubleshooting.md",
}
