//! The *index* of an overload: a tuple in the header of its impl that repeats the types of its
//! parameters. rustc compares headers far quicker than it tests bounds, so the index keeps large sets
//! quick to compile. The runtime's `ranking/index.rs` fills in the same tuple from a call.
//!
//! ```text
//! (
//!     (A,), (B,), (),             // the first three parameters, by position
//!     (), (B,), (), (), (A,),     // each parameter again, in the bucket of its keyword
//!     (MARKS, MARKS, IMPLIED),    // two small hashes of each keyword, and parts of the result
//! )
//! ```

use super::standalone::StandaloneSignature;
use crate::calls::slots::keyword;
use crate::calls::{bucket, marks};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::Type;

/// How many cells of the index hold types.
const CELLS: usize = 8;

/// So many of the first cells go by position. The others are buckets for keywords.
const POSITIONAL_CELLS: usize = 3;

pub struct OverloadIndex {
    pub ty: TokenStream,
    /// A generic for each bucket that several keywords fall into, as no one type fits there.
    pub open_generics: Vec<Ident>,
}

impl StandaloneSignature<'_> {
    pub fn index(&self) -> OverloadIndex {
        let params = self.callable.function.params().enumerate();
        let keys: Vec<u64> =
            params.map(|(position, param)| keyword(&param.pat, position).1).collect();

        let empty = parenthesized(quote!());
        let mut cells = Vec::new();
        let mut open_generics = Vec::new();
        for (cell, types) in self.types_by_cell(&keys).iter().enumerate() {
            cells.push(match types[..] {
                [] => empty.clone(),
                [only] => parenthesized(quote!(#only,)),
                _ => {
                    let generic = format_ident!("__Shared{cell}");
                    open_generics.push(generic.clone());
                    generic.into()
                }
            });
        }

        let mark = parenthesized(quote!(#empty,));
        let row_of_marks = |row: usize| {
            let marked: Vec<usize> = keys.iter().map(|key| marks(*key)[row]).collect();
            let cells = (0..=CELLS).map(|cell| if marked.contains(&cell) { &mark } else { &empty });
            parenthesized(quote!(#(#cells),*))
        };
        let first_row = row_of_marks(0);
        let second_row = row_of_marks(1);
        let implied = self.types_with_implied_bounds();
        let ty = quote!((#(#cells,)* (#first_row, #second_row, (#(#implied,)*))));
        OverloadIndex { ty, open_generics }
    }

    /// `keys` has the hash of each parameter's keyword.
    fn types_by_cell(&self, keys: &[u64]) -> [Vec<&Type>; CELLS] {
        let mut cells: [Vec<&Type>; CELLS] = Default::default();
        // The arguments of a variadic overload do not line up with its parameters.
        if self.callable.tail().is_some() {
            return cells;
        }
        for (position, (key, ty)) in keys.iter().zip(&self.params).enumerate() {
            if position < POSITIONAL_CELLS {
                cells[position].push(ty);
            }
            cells[bucket(*key)].push(ty);
        }
        cells
    }
}

/// One token rather than a stream, as each stream that is joined to another takes calls into rustc.
fn parenthesized(tokens: TokenStream) -> TokenTree {
    Group::new(Delimiter::Parenthesis, tokens).into()
}
