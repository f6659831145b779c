//! Rewrites `other(call, a, key = b)`, by which a decorator hands its call to another decorator.
//!
//! `#[decorator]` has changed the signature of `other`: its own parameters are packed into one, and
//! its async form has another name.

use crate::calls;
use crate::decorator::protocol::{async_member, async_sibling};
use crate::syntax::tokens::{is_punct, ungroup};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Path, PathSegment, Token, parse_quote};

/// Whether `name` in `name(call)` is neither a constructor, as in `Some(call)`, nor a keyword, as
/// in `match (call, x)`.
pub fn may_name_decorator(name: &Ident) -> bool {
    let is_keyword = syn::parse2::<Ident>(quote!(#name)).is_err();
    !looks_like_type(name) && !is_keyword
}

/// Turns the decorator `name`, the last token of `output`, into its async form. `before` is what
/// the user wrote before that name.
pub fn name_async_form(name: &Ident, before: &[TokenTree], output: &mut Vec<TokenTree>) {
    let is_associated = match before {
        // `Type::name` or `module::name`
        [.., TokenTree::Ident(owner), colon, _] if is_punct(Some(colon), ':') => {
            looks_like_type(owner)
        }
        // `Type::<T>::name`
        [.., bracket, colon, _] if is_punct(Some(colon), ':') => is_punct(Some(bracket), '>'),
        // `value.name`
        _ => is_punct(before.last(), '.'),
    };
    if is_associated {
        output.pop();
        output.push(async_sibling(name).into());
    } else {
        let member = async_member(name.span());
        output.extend(quote_spanned!(name.span()=> ::#member));
    }
}

/// Packs the `arguments` after the call into the one that the decorator `callee` takes.
pub fn bind_arguments(
    runtime: &Path,
    arguments: TokenStream,
    callee: &Ident,
    mutable_variables: &[Ident],
) -> TokenStream {
    let parser = Punctuated::<Expr, Token![,]>::parse_terminated;
    let Ok(parsed) = parser.parse2(arguments.clone()) else {
        // In a local `macro_rules!` they are not expressions yet. This macro sees them once they
        // are.
        return quote!(#runtime::__private::decorator::__arguments!(#runtime, #arguments));
    };
    let mut arguments: Vec<Expr> = parsed.into_iter().collect();
    enclose_assignments(&mut arguments, mutable_variables);
    calls::bind(runtime, &arguments, callee.span()).unwrap_or_else(Error::into_compile_error)
}

/// The macro `__arguments!(runtime, a, key = b)`, to which [`bind_arguments`] may leave its work.
pub fn arguments(input: TokenStream) -> TokenStream {
    let parser = |input: ParseStream| {
        let runtime: Path = input.parse()?;
        input.parse::<Token![,]>()?;
        let arguments = Punctuated::<Expr, Token![,]>::parse_terminated(input)?;
        calls::bind(&runtime, &Vec::from_iter(arguments), Span::call_site())
    };
    parser.parse2(input).unwrap_or_else(Error::into_compile_error)
}

/// Puts braces around each `place = value` that is a real assignment, which would otherwise be
/// taken for a keyword argument. That is so where `place` is no bare name, or is a `mut` variable
/// before a positional argument.
fn enclose_assignments(arguments: &mut [Expr], mutable_variables: &[Ident]) {
    let mut precedes_positional = false;
    for argument in arguments.iter_mut().rev() {
        if let Expr::Assign(assignment) = ungroup(argument) {
            let is_keyword = match syn::parse2::<Ident>(assignment.left.to_token_stream()) {
                Ok(name) => !precedes_positional || !mutable_variables.contains(&name),
                Err(_) => false,
            };
            if is_keyword {
                continue;
            }
            *argument = parse_quote!({ #assignment });
        }
        precedes_positional = true;
    }
}

/// Whether `name::f` would be taken for an associated function.
fn looks_like_type(name: &Ident) -> bool {
    let mut path = Path::from(name.clone());
    path.segments.push(PathSegment::from(Ident::new("f", name.span())));
    calls::is_associated(&path)
}
