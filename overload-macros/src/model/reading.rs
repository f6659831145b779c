//! Code in an attribute that reads the parameters: a default, or the argument of a decorator.

use super::names;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, FieldPat, Pat};

/// Whether `code` may read the variable `name`, also from a format string.
pub fn reads(code: &TokenStream, name: &Ident) -> bool {
    let mut dots = 0;
    code.clone().into_iter().any(|token| {
        let is_field = dots == 1;
        dots = if matches!(&token, TokenTree::Punct(it) if it.as_char() == '.') {
            dots + 1
        } else {
            0
        };
        match token {
            TokenTree::Ident(ident) => ident == *name && !is_field,
            TokenTree::Group(group) => reads(&group.stream(), name),
            TokenTree::Literal(literal) => literal.to_string().contains(&format!("{{{name}")),
            TokenTree::Punct(_) => false,
        }
    })
}

/// Where `pattern` takes the argument `whole` apart, a statement that binds the parts that `code`
/// reads. They must be `Copy`, as the argument still goes on to the body.
pub fn bind_parts(pattern: &Pat, whole: &Ident, code: &TokenStream) -> Option<TokenStream> {
    let (kept, read) = only_what_is_read(pattern, code);
    let is_needed = names::binding(pattern).is_none() && !read.is_empty();
    is_needed.then(|| quote!(#[allow(unused_variables)] let #kept = #whole;))
}

/// Statements for the body, so that a name of `pattern` that only `code` reads is not unused.
pub fn mark_as_used(pattern: &Pat, code: &TokenStream) -> TokenStream {
    let read = only_what_is_read(pattern, code).1;
    quote!(#(let _ = &#read;)*)
}

/// `pattern` with `_` for each name that `code` does not read, and the names that it does.
fn only_what_is_read(pattern: &Pat, code: &TokenStream) -> (Pat, Vec<Ident>) {
    struct Keep<'a>(&'a TokenStream, Vec<Ident>);
    impl VisitMut for Keep<'_> {
        fn visit_expr_mut(&mut self, _: &mut Expr) {}

        fn visit_block_mut(&mut self, _: &mut syn::Block) {}

        fn visit_field_pat_mut(&mut self, field: &mut FieldPat) {
            visit_mut::visit_field_pat_mut(self, field);
            if !matches!(*field.pat, Pat::Ident(_)) {
                field.colon_token.get_or_insert_default();
            }
        }

        fn visit_pat_mut(&mut self, pattern: &mut Pat) {
            match pattern {
                Pat::Ident(part) if reads(self.0, &part.ident) => {
                    part.mutability = None;
                    self.1.push(part.ident.clone());
                }
                Pat::Ident(part) => {
                    *pattern =
                        part.subpat.take().map_or(Pat::Verbatim(quote!(_)), |(_, inner)| *inner);
                    self.visit_pat_mut(pattern);
                }
                _ => visit_mut::visit_pat_mut(self, pattern),
            }
        }
    }
    let (mut kept, mut keep) = (pattern.clone(), Keep(code, Vec::new()));
    keep.visit_pat_mut(&mut kept);
    (kept, keep.1)
}
