//! `when = condition`, as a function that gets a shared reference to each of a method's arguments.
//!
//! ```text
//! #[register(f, when = n > limit)] fn large(&mut n: &mut u8, limit: u8, log: &mut Log)
//! // has the guard
//! fn when(a: &u8, b: &u8, _: &Log) -> bool {
//!     match *b { limit if true && return { let &n = a; n > limit } => false, _ => false }
//! }
//! ```

use super::arguments::argument;
use super::declaration::Mode;
use super::hidden::looking;
use super::set::Set;
use crate::dispatch::front::guard;
use crate::model::{attributes, reading};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Pat, PatIdent, parse_quote};

/// The guard of the method `number`, if it has one.
pub fn function(set: &Set, number: usize) -> Option<TokenStream> {
    let method = &set.methods[number];
    let condition = guard::as_condition(method.options.guard.as_ref()?);
    let mut body = condition.clone();
    for (index, param) in method.function.params().enumerate() {
        let (mut pattern, names) = reading::only_what_is_read(&param.pat, &condition);
        if names.is_empty() {
            continue;
        }
        let value = argument(index);
        // The condition may only seem to read a name, which would then be an unused variable.
        let block = quote!({ #(let _ = &#names;)* #body });
        body = if Mode::of(&param.ty).0 == Mode::Owned {
            // A `match` guard sees what its pattern would move, without moving it. The `return`
            // keeps the arm from moving it, and the `&&` keeps rustc from calling that unreachable.
            quote!(match *#value { #pattern if true && return #block => false, _ => false })
        } else {
            share_outer_reference(&mut pattern);
            quote!(let #pattern = #value; #block)
        };
    }
    let name = set.hidden(&format!("when{number}"));
    let mut function = set.private_function(name, &looking(&method.function), body);
    function.sig.output = parse_quote!(-> ::core::primitive::bool);
    function.attrs.retain(|attr| !attributes::is(attr, "track_caller"));
    Some(function.into_token_stream())
}

/// Turns `&mut n` into `&n`. A `&mut` deeper in the pattern is part of the value, and stays.
fn share_outer_reference(pattern: &mut Pat) {
    match pattern {
        Pat::Reference(reference) => reference.mutability = None,
        Pat::Paren(inner) => share_outer_reference(&mut inner.pat),
        Pat::Ident(PatIdent { subpat: Some((_, inner)), .. }) => share_outer_reference(inner),
        Pat::Or(either) => either.cases.iter_mut().for_each(share_outer_reference),
        _ => {}
    }
}
