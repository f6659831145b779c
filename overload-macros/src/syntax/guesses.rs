//! Guesses about types from their names.
//!
//! A macro sees only tokens, and any name may be an alias or the user's own. So a guess may choose
//! which code to emit, but rustc must check whatever that code relies on. Each list decides what
//! compiles. `guesses/tests.rs` has a table of what each guess says of some types.

#[cfg(test)]
mod tests;

use super::print::display;
use super::types;
use super::walk::{Node, Step, walk};
use syn::{GenericArgument, Ident, Path, PathArguments, Type, TypeParamBound};

/// The types that are built into the language.
pub const PRIMITIVE: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "str",
];

/// Other types that have no lifetime of their own.
pub const WITHOUT_LIFETIME: [&str; 6] = ["Box", "Option", "Self", "String", "Vec", "PhantomData"];

/// Names that are seldom an alias of a `Box`, and so are spared a probe.
pub const NOT_BOXES: [&str; 22] = [
    "Self", "String", "Vec", "Option", "Result", "bool", "char", "f32", "f64", "i8", "i16", "i32",
    "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "Duration",
];

/// Standard structs whose names are seldom given to an enum.
pub const NEVER_ENUMS: [&str; 4] = ["Box", "PhantomData", "String", "Vec"];

/// The standard pointers that own what they point to.
const OWNING_POINTERS: [&str; 3] = ["Box", "Rc", "Arc"];

/// The standard types whose references coerce to `&str` or `&[T]`.
pub const OWNED_BUFFERS: [&str; 2] = ["String", "Vec"];

/// Types that have no generics, and that no unsuffixed number can have.
const NOTHING_TO_INFER: [&str; 4] = ["String", "bool", "char", "str"];

/// The commonest result types, which are taken for no alias of a future.
pub const NOT_FUTURES: [&str; 4] = ["Option", "Result", "String", "Vec"];

/// The standard library's types that have a lifetime, as the ends of their paths.
///
/// A common name counts only with its module, so that a user's own `Context` is not taken for one.
const WITH_LIFETIME: [&str; 16] = [
    "cell::Ref",
    "CharIndices",
    "Chars",
    "Cow",
    "fmt::Arguments",
    "Formatter",
    "MutexGuard",
    "RefMut",
    "RwLockReadGuard",
    "RwLockWriteGuard",
    "slice::Iter",
    "slice::IterMut",
    "SplitWhitespace",
    "str::Lines",
    "task::Context",
    "vec::Drain",
];

/// Pointers whose clone is cheap, and shares the value.
pub const COUNTED_POINTERS: [&str; 2] = ["Arc", "Rc"];

/// Traits with nothing to dispatch to, which make no class.
pub const MARKERS: [&str; 6] = ["RefUnwindSafe", "Send", "Sized", "Sync", "Unpin", "UnwindSafe"];

/// Traits whose functions make a value of whichever type is expected, as `Default::default()` does.
pub const CONSTRUCTING_TRAITS: [&str; 2] = ["Default", "From"];

/// The types that a const parameter can have. The runtime's `constant` has a marker for each.
pub const CONST_PARAM_TYPES: [&str; 14] = [
    "bool", "char", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128",
    "usize",
];

/// Traits that show through an `impl Trait` without being declared.
pub const AUTO_TRAITS: [&str; 3] = ["Send", "Sync", "Unpin"];

/// Supertraits that rule out `dyn`, or whose associated types an object would have to name.
pub const NOT_FOR_OBJECTS: [&str; 20] = [
    "Clone",
    "Copy",
    "Default",
    "Deref",
    "DerefMut",
    "Deserialize",
    "DeserializeOwned",
    "Eq",
    "From",
    "FromStr",
    "Future",
    "Hash",
    "Into",
    "IntoIterator",
    "Iterator",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Serialize",
    "Sized",
];

/// The methods of the binary operators. Each is also the name of its trait, in lower case.
pub const BINARY_OPERATORS: [&str; 10] =
    ["add", "sub", "mul", "div", "rem", "bitand", "bitor", "bitxor", "shl", "shr"];

/// Other traits of the standard library, which are taken for no overloaded trait of the user's.
pub const STANDARD_TRAITS: [&str; 22] = [
    "AsMut",
    "AsRef",
    "Borrow",
    "Clone",
    "Debug",
    "Default",
    "Deref",
    "Display",
    "Extend",
    "From",
    "FromIterator",
    "FromStr",
    "Index",
    "IndexMut",
    "Into",
    "IntoIterator",
    "Iterator",
    "Neg",
    "Not",
    "PartialEq",
    "PartialOrd",
    "TryFrom",
];

/// Traits that are often behind a `dyn` parameter, and that do not extend `Any`.
pub const NEVER_ANY: [&str; 8] =
    ["Debug", "Display", "Fn", "FnMut", "FnOnce", "Iterator", "Read", "Write"];

/// Traits that have no associated type, so that `T::Item` cannot mean theirs.
pub const WITHOUT_ASSOCIATED_TYPES: [&str; 10] =
    ["Any", "Clone", "Copy", "Debug", "Default", "Display", "Send", "Sized", "Sync", "Unpin"];

/// Whether the last name of `path` is one of `names`.
pub fn is_one_of(path: &Path, names: &[&str]) -> bool {
    path.segments.last().is_some_and(|last| names.iter().any(|name| last.ident == name))
}

/// Whether `path` is the bare name of a primitive type that is `Copy`.
pub fn is_copy_primitive(path: &Path) -> bool {
    PRIMITIVE.iter().any(|name| path.is_ident(name)) && !path.is_ident("str")
}

/// Whether `path` is a standard type that is neither a pointer nor, most likely, an alias of one.
pub fn is_plain_type(path: &syn::Path) -> bool {
    is_one_of(path, &NOT_BOXES) && !is_one_of(path, &["Self"])
}

/// Whether `path` is the primitive `str`.
pub fn is_str(path: &Path) -> bool {
    path.is_ident("str")
}

/// Whether `ty` is a primitive, `()` or `!`, which are public everywhere.
pub fn is_built_in(ty: &Type) -> bool {
    let text = display(ty);
    text == "()" || text == "!" || PRIMITIVE.contains(&text.as_str())
}

/// Whether `ty` is a primitive, or a reference to one that shows its lifetime or is `&mut`.
pub fn ends_in_primitive(ty: &Type) -> bool {
    last_word_is_one_of(ty, &PRIMITIVE)
}

/// Whether inference can learn nothing more of an argument once that fits `ty`. A reference counts as
/// for [`ends_in_primitive`].
pub fn leaves_nothing_to_infer(ty: &Type) -> bool {
    last_word_is_one_of(ty, &NOTHING_TO_INFER)
}

fn last_word_is_one_of(ty: &Type, names: &[&str]) -> bool {
    names.contains(&display(ty).rsplit(' ').next().unwrap_or_default())
}

/// If `ty` is `Box<T>`, `Rc<T>` or `Arc<T>`, the pointer's name and `T`.
pub fn split_owning_pointer(ty: &Type) -> Option<(&Ident, &Type)> {
    let Type::Path(path) = ty else { return None };
    let pointee = OWNING_POINTERS.iter().find_map(|name| types::argument_of(ty, name))?;
    Some((&path.path.segments.last()?.ident, pointee))
}

/// Whether `argument` is one word in capitals, as the `SIZE` of `Buffer<SIZE>` is.
pub fn looks_like_constant(argument: &GenericArgument) -> bool {
    let fits =
        |letter: char| letter.is_ascii_uppercase() || letter.is_ascii_digit() || letter == '_';
    display(argument).chars().all(fits)
}

/// Whether `bound` is `Send`, with or without a path.
pub fn is_send_bound(bound: &TypeParamBound) -> bool {
    display(bound).rsplit("::").next() == Some("Send")
}

/// Whether the name of `bound` ends in `Sized`.
pub fn is_sized_bound(bound: &TypeParamBound) -> bool {
    display(bound).ends_with("Sized")
}

/// Whether `ty` has one of the standard library's types with a lifetime, and does not show it.
pub fn hides_lifetime(ty: &Type) -> bool {
    let mut found = false;
    walk(Node::Type(&mut ty.clone()), &mut |node| {
        if let Node::Path(path) = node {
            let has_lifetime = WITH_LIFETIME.iter().any(|known| ends_with_path(path, known));
            found |= has_lifetime && !path.segments.iter().any(shows_lifetime);
        }
        Step::Enter
    });
    found
}

/// Whether the last names of `path` are those of `end`, such as `fmt::Arguments`.
fn ends_with_path(path: &Path, end: &str) -> bool {
    let mut segments = path.segments.iter().rev();
    end.rsplit("::").all(|name| segments.next().is_some_and(|segment| segment.ident == name))
}

/// Whether `segment` has a lifetime argument, as `Cow<'a, str>` has.
pub fn shows_lifetime(segment: &syn::PathSegment) -> bool {
    matches!(&segment.arguments, PathArguments::AngleBracketed(list)
        if matches!(list.args.first(), Some(GenericArgument::Lifetime(_))))
}

/// Whether `ty` names any type but the commonest, which have no lifetimes.
pub fn may_hide_a_lifetime(ty: &Type) -> bool {
    let mut found = false;
    walk(Node::Type(&mut ty.clone()), &mut |node| {
        if let Node::Type(Type::Path(part)) = node {
            let is_common = is_one_of(&part.path, &NOT_BOXES)
                || is_one_of(&part.path, &["str", "Box", "Rc", "Arc"]);
            found |= !is_common;
        }
        Step::Enter
    });
    found
}
