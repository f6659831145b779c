//! Lets a decorator's arguments read a name from a parameter's pattern, such as `app` in
//! `State(app)`.
//!
//! The body still needs the whole argument afterwards. So a part is moved out and put back where
//! the written type shows that it is a plain field, and is otherwise copied or cloned.
//!
//! ```text
//! let mut whole = whole;
//! let State(app) = whole;   // `bind`
//! ..                        // the arguments
//! whole.0 = app;            // `put_back`
//! ```

use super::borrows::{clone_of, stays_borrowed};
use crate::decorator::wraps::scope::WrappedParam;
use crate::model::{names, reading};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Expr, Pat};

#[derive(Default)]
pub struct PatternParts {
    /// Binds the parts.
    pub bind: TokenStream,
    /// Makes the argument whole again.
    pub put_back: TokenStream,
}

impl PatternParts {
    /// The parts of `param` that a decorator's `expressions` read. `values` are its prepared
    /// arguments.
    pub fn new(
        support: &TokenStream,
        param: &WrappedParam,
        expressions: &TokenStream,
        values: &[Expr],
    ) -> Self {
        let WrappedParam { name: whole, written, .. } = param;
        let mut parts = Self::default();
        let Some(binding) = reading::bind_parts(&written.pat, whole, expressions) else {
            return parts;
        };
        let Some(fields) = reading::fields_read(written, expressions) else {
            // The parts are no fields that could be put back, so rustc accepts this only if they
            // are `Copy`.
            parts.bind = binding;
            return parts;
        };
        if !reading::reads_plain_fields(written, expressions) {
            for part in reading::names_read(&written.pat, expressions) {
                parts.bind.extend(copy_part(support, &written.pat, whole, &part));
            }
            return parts;
        }

        parts.bind = quote!(let mut #whole = #whole; #binding);
        for (part, field) in fields {
            // A part that stays borrowed, as by `&app.db`, cannot move back.
            let value = if stays_borrowed(&part, values) { clone_of(&part) } else { quote!(#part) };
            parts.put_back.extend(quote!(#whole #field = #value;));
        }
        parts
    }
}

/// Binds the name `part` of `pattern` to a copy or a clone, and leaves the argument `whole` as it
/// is.
///
/// The branch that never runs tells the runtime's `Part` which type the name has in the body. That
/// then decides whether the pattern is matched against the argument or against a reference to it.
fn copy_part(support: &TokenStream, pattern: &Pat, whole: &Ident, part: &Ident) -> TokenStream {
    let (pattern, _) = reading::only_what_is_read(pattern, &part.to_token_stream());
    let reader = names::local("reader");
    let borrowed = names::local("borrowed");
    quote! {
        let #reader = #support::Part::TYPE;
        if false { let #pattern = #whole; #reader.is(&#part); ::core::unreachable!() }
        let #reader = { use #support::NotCopy as _; #reader.copy_if_possible() };
        let #borrowed = &#whole;
        let #pattern = *#reader.place_to_match(&#borrowed);
        let #part = #reader.copy_of(#part);
        let _ = &#part;
    }
}
