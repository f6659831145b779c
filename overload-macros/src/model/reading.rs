//! Code in an attribute that reads the parameters: a default, or the argument of a decorator.
//!
//! Such code runs outside the body, where only whole arguments exist. If a parameter is a pattern, as
//! in `fn f((width, _): (u32, u32))`, the parts that the code reads must be bound for it.

use super::names;
use crate::syntax::print::display;
use crate::syntax::tokens::{is_punct, mentions};
use crate::syntax::types;
use crate::syntax::walk::{Node, Step, walk, walk_with_code};
use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::quote;
use syn::punctuated::Punctuated;
use syn::token::Comma;
use syn::{Expr, Member, Pat, PatIdent, PatStruct, PatTupleStruct, PatType, Type};

/// Whether `code` may read the variable `name`, also from a format string.
pub fn reads(code: &TokenStream, name: &Ident) -> bool {
    // After one dot stands a field or a method, but after the two of a range a variable.
    let mut dots_before = 0;
    for token in code.clone() {
        let is_read = match &token {
            TokenTree::Ident(ident) => ident == name && dots_before != 1,
            TokenTree::Group(group) => reads(&group.stream(), name),
            TokenTree::Literal(literal) => has_placeholder(literal, name),
            TokenTree::Punct(_) => false,
        };
        if is_read {
            return true;
        }
        dots_before = if is_punct(Some(&token), '.') { dots_before + 1 } else { 0 };
    }
    false
}

/// Whether `literal` has `{name}`, `{name:?}` or the like.
fn has_placeholder(literal: &Literal, name: &Ident) -> bool {
    let text = literal.to_string();
    ['}', ':', ' '].iter().any(|end| text.contains(&format!("{{{name}{end}")))
}

/// Whether `closure` is sure to mean the variable `name`, and no other thing of that name.
pub fn captures(closure: &Expr, name: &Ident) -> bool {
    let mut search = CaptureSearch { name, is_read: false, is_shadowed: false };
    search.search(Node::Expr(&mut closure.clone()));
    search.is_read && !search.is_shadowed
}

struct CaptureSearch<'a> {
    name: &'a Ident,
    is_read: bool,
    is_shadowed: bool,
}

impl CaptureSearch<'_> {
    fn search(&mut self, start: Node) {
        walk_with_code(start, &mut |node| {
            match node {
                Node::Pat(Pat::Ident(pattern)) => {
                    self.is_shadowed |= pattern.ident == *self.name && !self.is_read;
                }
                Node::Local(local) => {
                    // The value comes first, as that of `let name = name` still reads the variable.
                    if let Some(init) = &mut local.init {
                        self.search(Node::LocalInit(init));
                    }
                    self.search(Node::Pat(&mut local.pat));
                }
                Node::Expr(Expr::Path(path)) => {
                    self.is_read |= path.path.is_ident(self.name);
                }
                Node::Macro(call) => self.search_macro(call),
                _ => return Step::Enter,
            }
            Step::Skip
        });
    }

    fn search_macro(&mut self, call: &syn::Macro) {
        if call.path.is_ident("stringify") {
            return;
        }
        let Ok(arguments) = call.parse_body_with(Punctuated::<Expr, Comma>::parse_terminated)
        else {
            self.is_read |= reads(&call.tokens, self.name);
            return;
        };
        let mut is_in_format = false;
        for mut argument in arguments {
            match &mut argument {
                Expr::Lit(text) => is_in_format |= reads(&quote!(#text), self.name),
                // After `"{name}"`, a `name = value` stands for the variable.
                Expr::Assign(named) if is_in_format && root(&named.left) == Some(self.name) => {
                    is_in_format = false;
                    self.search(Node::Expr(&mut named.right));
                }
                other => self.search(Node::Expr(other)),
            }
        }
        self.is_read |= is_in_format;
    }
}

/// Where `pattern` takes the argument `whole` apart, a statement that binds the parts that `code`
/// reads. The argument still goes on to the body, so they must be `Copy`, or be put back.
pub fn bind_parts(pattern: &Pat, whole: &Ident, code: &TokenStream) -> Option<TokenStream> {
    let (kept, read) = only_what_is_read(pattern, code);
    let is_needed = names::binding(pattern).is_none() && !read.is_empty();
    is_needed.then(|| quote!(let #kept = #whole; #(let _ = &#read;)*))
}

/// The names of `pattern` that `code` reads.
pub fn names_read(pattern: &Pat, code: &TokenStream) -> Vec<Ident> {
    only_what_is_read(pattern, code).1
}

/// The parts of `param` that `code` reads, each with its field in the argument, as in `.0.name`.
/// They can be moved out and put back. `None` if one of them may be no field that the argument owns.
pub fn fields_read(param: &PatType, code: &TokenStream) -> Option<Vec<(Ident, TokenStream)>> {
    // A pattern matches through a reference without showing it, and what is behind one cannot be
    // moved out. So the search goes only as deep as there is sure to be no reference.
    let depth = if !types::borrows(types::bare(&param.ty)) {
        usize::MAX
    } else if spells_its_type(param) {
        1
    } else {
        0
    };
    let mut fields = Vec::new();
    find_fields(&param.pat, code, &TokenStream::new(), depth, &mut fields)?;
    Some(fields)
}

/// Whether the pattern of `param` is that of a tuple or struct which its type names too.
fn spells_its_type(param: &PatType) -> bool {
    let last = |path: &syn::Path| path.segments.last().map(|last| last.ident.clone());
    match (&*param.pat, types::bare(&param.ty)) {
        (Pat::Tuple(_), Type::Tuple(_)) => true,
        (
            Pat::TupleStruct(PatTupleStruct { path, .. }) | Pat::Struct(PatStruct { path, .. }),
            Type::Path(ty),
        ) => last(path) == last(&ty.path),
        _ => false,
    }
}

/// Whether the type of `param` shows that `code` reads its fields, and nothing behind a reference or
/// in a variant.
pub fn reads_plain_fields(param: &PatType, code: &TokenStream) -> bool {
    // The type must have each tuple and struct of the pattern that `code` reads from.
    let printed_type = display(&param.ty);
    let mut all_are_shown = true;
    let mut is_outermost = true;
    walk(Node::Pat(&mut param.pat.clone()), &mut |node| {
        let Node::Pat(pattern) = node else { return Step::Enter };
        // The outermost pattern is left to `spells_its_type`.
        if std::mem::take(&mut is_outermost) {
            return Step::Enter;
        }
        if names_read(pattern, code).is_empty() {
            return Step::Skip;
        }
        let is_shown = match &*pattern {
            Pat::Tuple(_) => printed_type.contains('('),
            Pat::TupleStruct(PatTupleStruct { path, .. }) | Pat::Struct(PatStruct { path, .. }) => {
                let last = path.segments.last();
                last.is_some_and(|last| mentions(&param.ty, &last.ident.to_string()))
            }
            _ => return Step::Skip,
        };
        all_are_shown &= is_shown && !printed_type.contains('&');
        Step::Enter
    });
    spells_its_type(param) && all_are_shown
}

/// Adds to `found` each name of `pattern` that `code` reads, with its field. `pattern` matches the
/// field `place`. `None` if such a name is no field, or lies more than `depth` levels further in.
fn find_fields(
    pattern: &Pat,
    code: &TokenStream,
    place: &TokenStream,
    depth: usize,
    found: &mut Vec<(Ident, TokenStream)>,
) -> Option<()> {
    let read = names_read(pattern, code);
    if read.is_empty() {
        return Some(());
    }
    let expected_count = found.len() + read.len();
    let parts = match pattern {
        Pat::Ident(PatIdent { ident, by_ref: None, subpat: None, .. }) => {
            found.push((ident.clone(), place.clone()));
            return Some(());
        }
        Pat::Tuple(tuple) => numbered(tuple.elems.iter()),
        Pat::TupleStruct(tuple) if !looks_like_variant(&tuple.path) => numbered(tuple.elems.iter()),
        Pat::Struct(named) if !looks_like_variant(&named.path) => {
            named.fields.iter().map(|field| (field.member.clone(), &*field.pat)).collect()
        }
        _ => return None,
    };
    for (member, part) in parts {
        find_fields(part, code, &quote!(#place.#member), depth.checked_sub(1)?, found)?;
    }
    // A name after a `..` has no known number, and so has not been found.
    (found.len() == expected_count).then_some(())
}

/// Whether `path` is `Ok`, `Err` or like `Type::Name`. The fields of a variant cannot be named.
fn looks_like_variant(path: &syn::Path) -> bool {
    let mut names = path.segments.iter().rev().map(|segment| segment.ident.to_string());
    let name = names.next();
    let owner = names.next();
    name.is_some_and(|name| name == "Ok" || name == "Err")
        || owner.is_some_and(|owner| owner.starts_with(char::is_uppercase))
}

/// The elements of a tuple, as far as `..` leaves their numbers known.
fn numbered<'a>(elements: impl Iterator<Item = &'a Pat>) -> Vec<(Member, &'a Pat)> {
    let known = elements.take_while(|element| !matches!(element, Pat::Rest(_)));
    known.enumerate().map(|(index, element)| (Member::from(index), element)).collect()
}

/// Statements for the body, so that a name of `pattern` that only `code` reads is not unused.
pub fn mark_as_used(pattern: &Pat, code: &TokenStream) -> TokenStream {
    let read = names_read(pattern, code);
    quote!(#(let _ = &#read;)*)
}

/// `pattern` with `_` for each name that `code` does not read, and the names that it does.
pub fn only_what_is_read(pattern: &Pat, code: &TokenStream) -> (Pat, Vec<Ident>) {
    let mut kept = pattern.clone();
    let mut read = Vec::new();
    walk(Node::Pat(&mut kept), &mut |node| match node {
        // The shorthand `Point { x }` must become `Point { x: _ }`.
        Node::FieldPat(field) => {
            if !matches!(&*field.pat, Pat::Ident(part) if reads(code, &part.ident)) {
                field.colon_token.get_or_insert_default();
            }
            Step::Enter
        }
        Node::Pat(pattern) => {
            while let Pat::Ident(part) = pattern {
                if reads(code, &part.ident) {
                    part.mutability = None;
                    read.push(part.ident.clone());
                    return Step::Skip;
                }
                *pattern = match part.subpat.take() {
                    Some((_, inner)) => *inner,
                    None => Pat::Verbatim(quote!(_)),
                };
            }
            Step::Enter
        }
        _ => Step::Enter,
    });
    (kept, read)
}

/// The variable that the place `a.b[c]` starts from.
pub fn root(place: &Expr) -> Option<&Ident> {
    match place {
        Expr::Path(path) => path.path.get_ident(),
        Expr::Field(field) => root(&field.base),
        Expr::Index(index) => root(&index.expr),
        Expr::Group(group) => root(&group.expr),
        Expr::Paren(paren) => root(&paren.expr),
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => root(expr),
        _ => None,
    }
}
