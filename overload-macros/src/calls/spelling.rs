//! How generated code spells paths, names and lints.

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

/// `ty` in a form that may stand in any place: `!` has a special one.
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
    let generics =
        if generics == 0 { String::new() } else { format!("_and_{}", count(generics, "generic")) };
    format_ident!("{base}_with_{arguments}{generics}", span = base.span())
}

/// The function of a free function's type that stands for a turbofish with so many arguments.
pub fn turbofish_name(count: usize, span: Span) -> Ident {
    format_ident!("generics_{count}", span = span)
}

/// The FNV-1a hash of a keyword. The `_` that marks a parameter as unused is no part of it.
pub fn key(name: &Ident) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    name.unraw().to_string().trim_start_matches('_').bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

/// The place of a keyword in the runtime's index, whose first three are for positions.
pub fn bucket(key: u64) -> usize {
    3 + (key % 5) as usize
}

/// The places of a keyword in the two rows of marks that the index ends with.
pub fn marks(key: u64) -> [usize; 2] {
    // FNV leaves the last letter of a name in the low bits, and spreads it no further.
    let mixed = key.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    [mixed >> 61, mixed >> 58 & 7].map(|place| place as usize)
}
