//! Keeps the body from naming an outer variable.
//!
//! Left alone, the name would mean a capture of the signature's variable. So the body starts with a
//! variable of that name, which is never initialised:
//!
//! ```text
//! let dry_run: bool;
//! ```
//!
//! rustc refuses exactly the uses that would have meant the parameter. Its error does not say why, so
//! where the tokens leave no doubt, the variable's value is an error of ours.

use super::variables::OuterVariable;
use crate::decorator::wraps::inferable::inferable;
use crate::decorator::wraps::scope::WrappedParam;
use crate::model::reading::{captures, reads};
use crate::syntax::tokens::{is_punct, mentions};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, Expr, parse_quote};

/// The standard macros whose input binds no name. Another may, as `matches!` does.
const MACROS_OF_EXPRESSIONS: [&str; 13] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "eprint",
    "eprintln",
    "format",
    "panic",
    "print",
    "println",
    "vec",
    "write",
    "writeln",
];

/// The statements that hide `variables` from `body`, which has `params`.
pub fn hide_from_body(
    support: &TokenStream,
    variables: &[OuterVariable],
    params: &[WrappedParam],
    body: &TokenStream,
) -> TokenStream {
    let mut code = TokenStream::new();
    for OuterVariable { name, ty } in variables {
        // In `macro_rules!`, another parameter may have the same name with another hygiene.
        let has_namesake =
            params.iter().any(|param| mentions(&param.written.pat, &name.to_string()));
        if !has_namesake && let Some(span) = sure_use(body, name) {
            let message = format!(
                "`{name}` is `#[outer]`, so only the arguments of decorators can use it: remove \
                 `#[outer]` to give it to the body"
            );
            // The variable gets the type of an error, so its uses give no further ones.
            let error = Error::new(span, message).into_compile_error();
            code.extend(quote!(let #name = #error;));
            continue;
        }
        // With its real type, a use gets no type error beside the one of the borrow checker.
        let mut ty = inferable(ty);
        if types::has_inferred_type(&ty) {
            ty = parse_quote!(());
        }
        code.extend(quote!(let #name: #ty;));
        // This use silences `unused_variables`. An `#[allow]` could clash with a `#![forbid]`.
        if !name.to_string().starts_with('_') {
            // With an `if` in place of `&&`, rustc's error would ask the user for an `else`.
            code.extend(quote! {
                let _ = false && {
                    #name = #support::Returns::TYPE.pretend();
                    let _ = &#name;
                    ::core::unreachable!()
                };
            });
        }
    }
    code
}

/// Where `body` first uses the variable `name`, if it is sure to.
fn sure_use(body: &TokenStream, name: &Ident) -> Option<Span> {
    // The body may declare an item of that name, or its use may be configured out.
    let may_mislead = ["cfg", "fn", "macro_rules", "use"].iter().any(|word| mentions(body, word));
    if may_mislead || !reads(body, name) {
        return None;
    }
    let block: Expr = syn::parse2(quote!({ #body })).ok()?;
    match first_mention(body.clone(), name)? {
        Mention::At(span) => captures(&block, name).then_some(span),
        Mention::InUnknownMacro => None,
    }
}

enum Mention {
    At(Span),
    /// Such a macro may bind the name.
    InUnknownMacro,
}

/// The first token of `code` that has `name`, and is no field or module of that name.
fn first_mention(code: TokenStream, name: &Ident) -> Option<Mention> {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    tokens.iter().enumerate().find_map(|(position, token)| {
        let before = &tokens[position.saturating_sub(2)..position];
        if !reads(&quote!(#token), name) || !reads(&quote!(#(#before)* #token), name) {
            return None;
        }
        match token {
            TokenTree::Group(_) if starts_unknown_macro(before) => Some(Mention::InUnknownMacro),
            TokenTree::Group(group) => first_mention(group.stream(), name),
            _ if is_punct(tokens.get(position + 1), ':') => None,
            _ => Some(Mention::At(token.span())),
        }
    })
}

fn starts_unknown_macro(tokens: &[TokenTree]) -> bool {
    let [TokenTree::Ident(name), mark] = tokens else { return false };
    is_punct(Some(mark), '!') && !MACROS_OF_EXPRESSIONS.iter().any(|known| name == known)
}
