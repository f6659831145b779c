//! How generated code spells paths, names and lints, and the hashes that stand for keywords.

use crate::model::Context;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Type, parse_quote};

/// The most arguments that choose among overloads.
pub const MAX_ARITY: usize = 16;

/// The module that generated code uses.
pub fn private(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::overload)
}

/// `ty` in a form that may stand in any place. Stable Rust allows `!` only as a result.
pub fn nameable(context: &Context, ty: &Type) -> TokenStream {
    if !types::is_never(ty) {
        return ty.to_token_stream();
    }
    let private = private(context);
    quote!(#private::Never)
}

/// Keeps clippy from repeating, for generated code, what it says about the user's function.
pub fn long_signature(arity: usize) -> Option<Attribute> {
    (arity >= 7).then(|| parse_quote!(#[allow(clippy::too_many_arguments)]))
}

/// `(a, (b, ()))`, as a type, a value or a pattern.
pub fn list(
    items: impl IntoIterator<Item: ToTokens, IntoIter: DoubleEndedIterator>,
) -> TokenStream {
    list_ending_in(items, quote!(()))
}

/// `(a, (b, end))`
pub fn list_ending_in(
    items: impl IntoIterator<Item: ToTokens, IntoIter: DoubleEndedIterator>,
    end: TokenStream,
) -> TokenStream {
    items.into_iter().rfold(end, |tail, head| quote!((#head, #tail)))
}

/// The entry point for so many arguments, or for keywords. When `call!` names one that does not
/// exist, rustc prints this name, so it is worded to be read. `generics` counts the turbofish.
pub fn entry_name(base: &Ident, arity: Option<usize>, generics: usize) -> Ident {
    let count = |number: usize, noun: &str| match number {
        1 => format!("1_{noun}"),
        _ => format!("{number}_{noun}s"),
    };
    let arguments = arity.map_or("keywords".to_owned(), |arity| count(arity, "argument"));
    let mut suffix = format!("with_{arguments}");
    if generics > 0 {
        suffix += &format!("_and_{}", count(generics, "generic"));
    }
    format_ident!("{base}_{suffix}", span = base.span())
}

/// The function of a free function's type that stands for a turbofish with so many arguments.
pub fn turbofish_name(count: usize, span: Span) -> Ident {
    format_ident!("generics_{count}", span = span)
}

/// The *key* of a keyword: the FNV-1a hash of its name, as a string cannot be a const argument. The
/// `_` that marks a parameter as unused is no part of it.
pub fn key(name: &Ident) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x100_0000_01b3;
    let name = name.unraw().to_string();
    let mut hash = OFFSET_BASIS;
    for byte in name.trim_start_matches('_').bytes() {
        hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
    }
    hash
}

/// The place of a keyword in an overload's index. The runtime's `ranking/index.rs` has the layout.
pub fn bucket(key: u64) -> usize {
    const PLACES_FOR_POSITIONS: usize = 3;
    const BUCKETS: u64 = 5;
    PLACES_FOR_POSITIONS + (key % BUCKETS) as usize
}

/// The places of a keyword, from 0 to 7, in the two rows of marks that the index ends with.
pub fn marks(key: u64) -> [usize; 2] {
    // FNV leaves the last letter of a name in the low bits, so `x1` and `x2` would get the same
    // marks. Multiplying spreads it to the high bits.
    let mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let first = mixed >> 61;
    let second = (mixed >> 58) & 7;
    [first as usize, second as usize]
}
