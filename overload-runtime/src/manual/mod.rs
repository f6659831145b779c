//! The manual. Each page starts with the common case, and ends with its limits.
//!
//! Start with [`overloading`], [`dispatch`] or [`decorators`]. To leave another crate or a chain of
//! downcasts, read [`migrating`].

// The pages are the repository's own, which the symbolic links in this crate's `docs/` bring into
// the package. Each file has its own link: where git checks links out as text, rustdoc still builds.
//
// A page defines its links to other pages as paths of files, which rustdoc does not have. Markdown
// takes the first definition of a link, so `links.md` stands before each page.
macro_rules! pages {
    ($($name:ident: $file:literal $(then $more:expr)?,)*) => {$(
        #[doc = concat!(
            include_str!("links.md"),
            include_str!(concat!("../../docs/", $file)),
            $($more)?
        )]
        pub mod $name {}
    )*};
}

pages! {
    architecture: "architecture.md",
    containers: "containers.md",
    contributing: "CONTRIBUTING.md",
    decorators: "decorators.md",
    delegation: "delegation.md",
    dispatch: "dispatch.md",
    from_python: "from-python.md",
    migrating: "migrating.md",
    other_crates: "other-crates.md",
    overloading: "overloading.md",
    performance: "performance.md" then concat!("\n# Chart\n\n", include_str!("../../docs/performance.svg")),
    sealed: "sealed.md",
    standard_decorators: "standard-decorators.md",
    troubleshooting: "troubleshooting.md",
}
