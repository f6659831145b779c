//! What each guess says of some types. A change to these tables changes which programs compile.

use super::*;
use crate::syntax::{future_types, pointers, types};

type Guess = fn(&Type) -> bool;

/// Whether `ty` is a path that passes `test`.
fn path_is(ty: &Type, test: impl Fn(&Path) -> bool) -> bool {
    matches!(types::bare(ty), Type::Path(ty) if test(&ty.path))
}

/// Checks that of all `guesses`, exactly those that a row names hold for its type.
fn check(guesses: &[(&str, Guess)], rows: &[(&str, &str)]) {
    for (written, expected) in rows {
        let ty: Type = syn::parse_str(written).unwrap();
        let holding = guesses.iter().filter(|(_, guess)| guess(&ty));
        let names: Vec<&str> = holding.map(|(name, _)| *name).collect();
        assert_eq!(names.join(" "), *expected, "of `{written}`");
    }
}

#[test]
fn pointers_and_aliases() {
    let guesses: [(&str, Guess); 4] = [
        ("primitive", |ty| path_is(ty, |path| is_one_of(path, &PRIMITIVE))),
        ("not-a-box", |ty| path_is(ty, |path| is_one_of(path, &NOT_BOXES))),
        ("plain", |ty| path_is(ty, is_plain_type)),
        ("pointer", |ty| pointers::pointee(ty).is_some()),
    ];
    let rows = [
        ("u8", "primitive not-a-box plain"),
        ("str", "primitive"),
        ("std::time::Duration", "not-a-box plain"),
        ("Vec<Box<u8>>", "not-a-box plain"),
        ("Self", "not-a-box"),
        ("&mut u8", "pointer"),
        ("(Box<dyn Shape>)", "pointer"),
        ("std::sync::Arc<str>", "pointer"),
        ("Box<u8, Allocator>", ""),
        ("Circle", ""),
    ];
    check(&guesses, &rows);
}

#[test]
fn lifetimes() {
    let guesses: [(&str, Guess); 3] = [
        ("has-none", |ty| path_is(ty, |path| is_one_of(path, &WITHOUT_LIFETIME))),
        ("may-hide", may_hide_a_lifetime),
        ("hides", hides_lifetime),
    ];
    let rows = [
        ("&str", ""),
        ("Rc<u8>", ""),
        ("String", "has-none"),
        ("Circle", "may-hide"),
        ("Cow<str>", "may-hide hides"),
        ("Cow<'a, str>", "may-hide"),
        ("Option<Chars>", "has-none may-hide hides"),
        ("&mut fmt::Formatter", "may-hide hides"),
        ("std::task::Context", "may-hide hides"),
        ("Context", "may-hide"),
        ("subtask::Context", "may-hide"),
    ];
    check(&guesses, &rows);
}

#[test]
fn futures() {
    let guesses: [(&str, Guess); 4] = [
        ("future", future_types::looks_like_future),
        ("shows-output", |ty| future_types::output(ty).is_some()),
        ("may-be-alias", future_types::may_be_alias),
        ("no-future", future_types::is_surely_none),
    ];
    let rows = [
        ("impl Future<Output = u8>", "future shows-output"),
        ("Pin<Box<dyn Future<Output = u8> + Send>>", "future shows-output may-be-alias"),
        ("LocalBoxFuture<'a, u8>", "future shows-output may-be-alias"),
        ("Self::Future", "future may-be-alias"),
        ("Reply", "may-be-alias"),
        ("impl Iterator<Item = u8>", ""),
        ("io::Result<Reply>", "no-future"),
        ("(Reply, u8)", "no-future"),
        ("u8", "no-future"),
    ];
    check(&guesses, &rows);
}

#[test]
fn traits() {
    let guesses: [(&str, Guess); 3] = [
        ("marker", |ty| path_is(ty, |path| is_one_of(path, &MARKERS))),
        ("never-any", |ty| path_is(ty, |path| is_one_of(path, &NEVER_ANY))),
        ("no-associated-type", |ty| path_is(ty, |path| is_one_of(path, &WITHOUT_ASSOCIATED_TYPES))),
    ];
    let rows = [
        ("Send", "marker no-associated-type"),
        ("UnwindSafe", "marker"),
        ("fmt::Display", "never-any no-associated-type"),
        ("Iterator", "never-any"),
        ("Any", "no-associated-type"),
        ("Shape", ""),
    ];
    check(&guesses, &rows);
}

#[test]
fn cheap_copies() {
    let guesses: [(&str, Guess); 2] = [
        ("copy", |ty| path_is(ty, is_copy_primitive)),
        ("counted", |ty| path_is(ty, |path| is_one_of(path, &COUNTED_POINTERS))),
    ];
    let rows = [
        ("u8", "copy"),
        ("str", ""),
        ("core::primitive::u8", ""),
        ("Rc<u8>", "counted"),
        ("std::sync::Arc<str>", "counted"),
        ("Box<u8>", ""),
    ];
    check(&guesses, &rows);
}

#[test]
fn parameters_of_overloads() {
    let guesses: [(&str, Guess); 5] = [
        ("built-in", is_built_in),
        ("ends-in-primitive", ends_in_primitive),
        ("nothing-to-infer", leaves_nothing_to_infer),
        ("buffer", |ty| path_is(ty, |path| is_one_of(path, &OWNED_BUFFERS))),
        ("owning-pointer", |ty| split_owning_pointer(ty).is_some()),
    ];
    let rows = [
        ("u8", "built-in ends-in-primitive"),
        ("bool", "built-in ends-in-primitive nothing-to-infer"),
        ("()", "built-in"),
        ("&'a str", "ends-in-primitive nothing-to-infer"),
        ("String", "nothing-to-infer buffer"),
        ("Vec<u8>", "buffer"),
        ("std::rc::Rc<dyn Shape>", "owning-pointer"),
        ("Circle", ""),
    ];
    check(&guesses, &rows);
}
