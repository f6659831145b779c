//! One decorator in `#[wraps(...)]`, and the names under which its two forms are found.

use crate::calls;
use crate::decorator::protocol::{added_type_parameters, async_member, async_sibling};
use crate::model::wraps_list::{COMMAS, Listed};
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::ungroup;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, ExprPath, GenericArgument, Member, PathArguments, Type, parse_quote};

/// One decorator, as `#[wraps]` names it.
pub struct Entry {
    pub callee: Callee,
    pub args: Vec<Argument>,
    pub arrow: Option<Type>,
}

pub struct Argument {
    pub keyword: Option<Ident>,
    pub value: Expr,
}

#[derive(Clone)]
pub enum Callee {
    Path(ExprPath),
    Method(Box<Expr>, syn::PathSegment),
}

impl Entry {
    pub fn parse(Listed { tokens, arrow }: &Listed) -> syn::Result<Self> {
        let entry =
            syn::parse2(tokens.clone()).map_err(|error| Error::new(error.span(), COMMAS))?;
        let (callee, args) = match ungroup(&entry).clone() {
            Expr::Call(call) => (Callee::parse(*call.func)?, call.args),
            Expr::MethodCall(call) => {
                let arguments =
                    call.turbofish.map_or(PathArguments::None, PathArguments::AngleBracketed);
                let method = syn::PathSegment { ident: call.method, arguments };
                (Callee::Method(call.receiver, method), call.args)
            }
            other => (Callee::parse(other)?, Punctuated::new()),
        };
        let args = args.into_iter().map(Argument::new).collect::<syn::Result<Vec<_>>>()?;
        Ok(Self { callee, args, arrow: arrow.clone() })
    }

    fn ident(&self) -> Option<&Ident> {
        match &self.callee {
            Callee::Path(path) => path.path.segments.last().map(|last| &last.ident),
            Callee::Method(_, name) => Some(&name.ident),
        }
    }

    pub fn name(&self) -> String {
        self.ident().map(ToString::to_string).unwrap_or_default()
    }

    /// For generated code whose errors are about this decorator.
    pub fn span(&self) -> Span {
        mixed_site_at(self.ident().map_or_else(Span::call_site, Ident::span))
    }

    /// All that the entry evaluates.
    pub fn expressions(&self) -> TokenStream {
        let args = self.args.iter().map(|arg| &arg.value);
        match &self.callee {
            Callee::Path(_) => quote!(#(#args),*),
            Callee::Method(value, _) => quote!(#value, #(#args),*),
        }
    }

    /// A value with the tuples of the keyword `key`, and `0` for each element. A cache infers from
    /// the type of each number whether that element is borrowed.
    pub fn key_shape(&self) -> Option<TokenStream> {
        fn mirror(key: &Expr) -> TokenStream {
            match key {
                Expr::Tuple(tuple) => {
                    let elements = tuple.elems.iter().map(mirror);
                    quote!((#(#elements,)*))
                }
                Expr::Group(group) => mirror(&group.expr),
                Expr::Paren(paren) => mirror(&paren.expr),
                _ => quote!(0),
            }
        }
        let key = self.args.iter().find(|arg| arg.keyword.as_ref().is_some_and(|it| it == "key"));
        key.map(|key| mirror(&key.value))
    }
}

impl Argument {
    fn new(written: Expr) -> syn::Result<Self> {
        let Expr::Assign(assign) = ungroup(&written) else {
            return Ok(Self { keyword: None, value: written });
        };
        let keyword = syn::parse2(assign.left.to_token_stream())
            .map_err(|_| Error::new_spanned(&assign.left, "expected the name of a parameter"))?;
        Ok(Self { keyword: Some(keyword), value: (*assign.right).clone() })
    }

    /// This argument again, with another value.
    pub fn with(&self, value: Expr) -> Expr {
        match &self.keyword {
            Some(keyword) => Expr::Assign(syn::ExprAssign {
                attrs: Vec::new(),
                left: parse_quote!(#keyword),
                eq_token: Default::default(),
                right: Box::new(value),
            }),
            None => value,
        }
    }
}

impl Callee {
    fn parse(callee: Expr) -> syn::Result<Self> {
        let message = match ungroup(&callee).clone() {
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

    /// The expression to call for a sync or an async function with these parameters.
    pub fn form(&self, is_async: bool, params: &[&Ident]) -> TokenStream {
        match self {
            Self::Method(value, name) => {
                let mut name = name.clone();
                infer_hidden_generics(&mut name, is_async);
                if is_async {
                    name.ident = async_sibling(&name.ident);
                }
                quote!(#value.#name)
            }
            Self::Path(path) => {
                let mut path = path.clone();
                let is_associated = path.qself.is_some() || calls::is_associated(&path.path);
                let Some(name) = path.path.segments.last_mut() else { return TokenStream::new() };
                infer_hidden_generics(name, is_async);
                if params.contains(&&name.ident) {
                    // With this hygiene it sees the user's items, but not their variables.
                    name.ident.set_span(mixed_site_at(name.ident.span()));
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

/// Completes a turbofish with the type parameters that its user does not write.
fn infer_hidden_generics(name: &mut syn::PathSegment, is_async: bool) {
    let PathArguments::AngleBracketed(list) = &mut name.arguments else { return };
    let is_lifetime =
        |argument: &&GenericArgument| matches!(argument, GenericArgument::Lifetime(_));
    let lifetimes = list.args.iter().filter(is_lifetime).count();
    for place in added_type_parameters(&name.ident, list.args.len() - lifetimes, is_async) {
        list.args.insert(lifetimes + place, parse_quote!(_));
    }
    // Those that `#[decorator]` appends.
    for _ in 0..3 + usize::from(is_async) {
        list.args.push(parse_quote!(_));
    }
}
