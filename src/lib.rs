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
    dispatch: "../docs/dispatch.md",
    overloading: "../docs/overloading.md",
}
