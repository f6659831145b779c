//! The list in `#[wraps(...)]`, and the names under which a decorator's two forms are found.

use crate::decorator::protocol::{async_member, async_sibling, names_type};
use crate::model::Context;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprPath, Member, PathArguments, Token, parse_quote};

pub const EMPTY: &str = "name the decorators to apply: `#[wraps(logged, retry(3))]`";

/// One decorator, as `#[wraps]` names it.
pub struct Entry {
    pub callee: Callee,
    pub args: Vec<Expr>,
}

pub enum Callee {
    Path(ExprPath),
    Method(Box<Expr>, syn::PathSegment),
}

pub fn split(options: TokenStream) -> syn::Result<Vec<Expr>> {
    let list =
        Punctuated::<Expr, Token![,]>::parse_terminated.parse2(options).map_err(|error| {
            Error::new(error.span(), "expected decorators with commas between: `#[wraps(a, b(1))]`")
        })?;
    Ok(list.into_iter().collect())
}

pub fn is_skip(entry: &Expr) -> bool {
    matches!(entry, Expr::Path(path) if path.path.is_ident("skip"))
}

/// The list of a `#[wraps]` that has yet to expand, without any `crate = path`.
pub fn of(attr: &syn::Attribute) -> syn::Result<Vec<Expr>> {
    let syn::Meta::List(meta) = &attr.meta else { return Err(Error::new_spanned(attr, EMPTY)) };
    let mut list = split(meta.tokens.clone())?;
    list.retain(|entry| {
        !matches!(entry, Expr::Assign(assign)
            if matches!(&*assign.left, Expr::Path(path) if path.path.is_ident("crate")))
    });
    Ok(list)
}

impl Entry {
    pub fn parse(entry: Expr) -> syn::Result<Self> {
        let (callee, args) = match ungroup(entry) {
            Expr::Call(call) => (Callee::parse(*call.func)?, call.args),
            Expr::MethodCall(call) => {
                let arguments =
                    call.turbofish.map_or(PathArguments::None, PathArguments::AngleBracketed);
                let method = syn::PathSegment { ident: call.method, arguments };
                (Callee::Method(call.receiver, method), call.args)
            }
            other => (Callee::parse(other)?, Punctuated::new()),
        };
        if let Some(Expr::Assign(keyword)) = args.iter().find(|arg| matches!(arg, Expr::Assign(_)))
        {
            let message = "a decorator takes its arguments by position: leave out the name and `=`";
            return Err(Error::new_spanned(&keyword.left, message));
        }
        Ok(Self { callee, args: args.into_iter().collect() })
    }

    /// All that the entry evaluates.
    pub fn expressions(&self) -> TokenStream {
        let args = &self.args;
        match &self.callee {
            Callee::Path(_) => quote!(#(#args),*),
            Callee::Method(value, _) => quote!(#value, #(#args),*),
        }
    }
}

fn ungroup(expr: Expr) -> Expr {
    match expr {
        Expr::Group(group) => ungroup(*group.expr),
        other => other,
    }
}

impl Callee {
    fn parse(callee: Expr) -> syn::Result<Self> {
        let message = match ungroup(callee.clone()) {
            Expr::Path(path) => return Ok(Self::Path(path)),
            Expr::Field(syn::ExprField { base, member: Member::Named(name), .. }) => {
                return Ok(Self::Method(base, name.into()));
            }
            Expr::Closure(_) => {
                "a closure cannot be a decorator: write a function with `#[decorator]` on it, and name that here"
            }
            Expr::Lit(_) => "name the decorator without quotes: `#[wraps(logged)]`",
            _ => "expected a decorator: `name`, `name(arguments)` or `value.method(arguments)`",
        };
        Err(Error::new_spanned(callee, message))
    }

    /// Where errors about this decorator point.
    pub fn span(&self) -> Span {
        let name = match self {
            Self::Path(path) => path.path.segments.last(),
            Self::Method(_, name) => Some(name),
        };
        name.map_or_else(Span::call_site, |name| name.ident.span())
    }

    /// The expression to call for a sync or an async function with these parameters.
    pub fn form(&self, is_async: bool, params: &[&Ident]) -> TokenStream {
        match self {
            Self::Method(value, name) => {
                let mut name = name.clone();
                infer_hidden_generics(&mut name.arguments, is_async);
                if is_async {
                    name.ident = async_sibling(&name.ident);
                }
                quote!(#value.#name)
            }
            Self::Path(path) => {
                let mut path = path.clone();
                let owner = path.path.segments.iter().rev().nth(1);
                let is_associated =
                    path.qself.is_some() || owner.is_some_and(|owner| names_type(&owner.ident));
                let Some(name) = path.path.segments.last_mut() else { return TokenStream::new() };
                infer_hidden_generics(&mut name.arguments, is_async);
                if params.contains(&&name.ident) {
                    // With this hygiene it sees the user's items, but not their variables.
                    name.ident.set_span(Span::mixed_site().located_at(name.ident.span()));
                }
                if is_async && is_associated {
                    name.ident = async_sibling(&name.ident);
                } else if is_async {
                    let ident = async_member(name.ident.span());
                    let arguments = std::mem::take(&mut name.arguments);
                    path.path.segments.push(syn::PathSegment { ident, arguments });
                }
                path.into_token_stream()
            }
        }
    }
}

/// Completes a turbofish with the type parameters that `#[decorator]` appends.
fn infer_hidden_generics(arguments: &mut PathArguments, is_async: bool) {
    if let PathArguments::AngleBracketed(list) = arguments {
        for _ in 0..2 + usize::from(is_async) {
            list.args.push(parse_quote!(_));
        }
    }
}

/// `#[wraps(list)]` again, with a path that needs no import.
pub fn attribute(context: &Context, list: &[Expr]) -> syn::Attribute {
    let runtime = &context.runtime;
    parse_quote!(#[#runtime::wraps(crate = #runtime, #(#list),*)])
}
