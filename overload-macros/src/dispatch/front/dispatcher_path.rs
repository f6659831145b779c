//! The dispatcher that a path names, and the macros that only look it up.
//!
//! A free dispatcher `f` has a type `f` beside it, so that one `use` brings both. A dispatcher in an
//! `impl` has hidden siblings instead.

use crate::calls::{self, Callee};
use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprAwait, ExprGroup, ExprPath, ExprTry, Generics, Token, Type, TypePath};

#[derive(Clone)]
pub enum DispatcherPath {
    Free(ExprPath),
    Member { owner: Type, name: Ident },
}

impl DispatcherPath {
    pub fn new(path: ExprPath) -> Self {
        let mut prefix = path.path.clone();
        let Some(last) = prefix.segments.pop() else { return Self::Free(path) };
        prefix.segments.pop_punct();
        let owner = match path.qself {
            Some(qself) => *qself.ty,
            None if calls::is_associated(&path.path) => {
                Type::Path(TypePath { attrs: Vec::new(), qself: None, path: prefix })
            }
            None => return Self::Free(path),
        };
        Self::Member { owner, name: last.ident }
    }

    pub fn name(&self) -> Option<&Ident> {
        match self {
            Self::Free(path) => path.path.segments.last().map(|last| &last.ident),
            Self::Member { name, .. } => Some(name),
        }
    }

    /// Its name, if it may stand in the module at hand or in the `impl` for `self_type`.
    pub fn name_within(&self, self_type: Option<&Type>) -> Option<&Ident> {
        let last_name = |ty: &Type| match types::bare(ty) {
            Type::Path(path) => path.path.segments.last().map(|last| last.ident.clone()),
            _ => None,
        };
        let is_within = match (self, self_type) {
            (Self::Free(path), Some(_)) => path.path.get_ident().is_some(),
            (Self::Free(path), None) => {
                path.path.segments.iter().rev().skip(1).all(|it| it.ident == "self")
            }
            (Self::Member { owner, .. }, Some(own)) => {
                last_name(owner).is_some_and(|name| name == "Self" || Some(name) == last_name(own))
            }
            (Self::Member { .. }, None) => false,
        };
        self.name().filter(|_| is_within)
    }

    /// The name of the hidden item that plays `role`.
    pub fn hidden_name(&self, role: &str) -> Ident {
        match self {
            Self::Free(path) => of_free(role, path.span()),
            // In a trait impl, rustc's first error is that this is no member of the trait.
            Self::Member { name, .. } if role == "mask" => {
                format_ident!(
                    "{name}_needs_its_attribute_on_the_impl_block_too",
                    span = name.span()
                )
            }
            Self::Member { name, .. } => names::hidden(role, name),
        }
    }

    /// The type that has the hidden items.
    pub fn owner(&self) -> TokenStream {
        match self {
            Self::Free(path) => path.to_token_stream(),
            Self::Member { owner, .. } => owner.to_token_stream(),
        }
    }

    /// A number that tells the dispatchers of one owner apart: the FNV-1a hash of the name.
    pub fn name_hash(&self) -> u64 {
        let Self::Member { name, .. } = self else { return 0 };
        let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01B3);
        name.unraw().to_string().bytes().fold(0xCBF2_9CE4_8422_2325, step)
    }

    pub fn hidden(&self, role: &str) -> TokenStream {
        let name = self.hidden_name(role);
        let owner = self.owner();
        quote!(<#owner>::#name)
    }

    /// The expression of the dispatcher's `Handle`. `block` is the generics of a generic `impl` that it is in.
    pub fn handle(&self, paths: &Paths, block: Option<&Generics>) -> TokenStream {
        let (private, function) = (&paths.private, self.hidden("dispatcher"));
        let lifetimes: Vec<_> =
            block.into_iter().flat_map(Generics::lifetimes).map(|it| &it.lifetime).collect();
        match lifetimes.is_empty() {
            true => quote!(#function()),
            false => quote!(#private::within::<(#(&#lifetimes (),)*), _, _, _>(#function())),
        }
    }
}

/// The hidden items of a free function cannot depend on its name, which an import may change.
fn of_free(role: &str, span: Span) -> Ident {
    names::hidden(role, &Ident::new("function", span))
}

impl Parse for DispatcherPath {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        input.parse().map(Self::new)
    }
}

impl ToTokens for DispatcherPath {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Free(path) => path.to_tokens(tokens),
            Self::Member { owner, name } => tokens.extend(quote!(#owner #name)),
        }
    }
}

pub fn dispatcher(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let usage = |error: Error| {
        Error::new(
            error.span(),
            "expected a dispatcher's name: `dispatcher!(f)` or `dispatcher!(Type::f)`",
        )
    };
    let (private, source) =
        (&paths.private, input.parse::<DispatcherPath>().map_err(usage)?.hidden("source"));
    Ok(quote!(#private::inspect(#source())))
}

/// Does what `call!` does, with the dispatcher's twin in its place.
pub fn try_call(input: TokenStream) -> TokenStream {
    calls::rewrite_call("try_call", input, &|callee| match callee {
        Callee::Free(path) => Callee::Associated(quote!(<#path>::), of_free("try", path.span())),
        Callee::Associated(owner, name) => Callee::Associated(owner, names::hidden("try", &name)),
        Callee::Method(receiver, name) => Callee::Method(receiver, names::hidden("try", &name)),
    })
}

/// `shortcut_call!(s, x.f(a))` becomes `x.__overload_shortcut_f(s, a)`.
pub fn shortcut_call(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    const USAGE: &str = "expected a shortcut and a call: `shortcut_call!(&mut shortcut, f(a))`";
    let parse = || -> syn::Result<(Expr, Token![,], Expr, Option<Token![,]>)> {
        Ok((input.parse()?, input.parse()?, input.parse()?, input.parse()?))
    };
    let (shortcut, _, mut whole, _) = parse().map_err(|error| Error::new(error.span(), USAGE))?;
    let mut call = &mut whole;
    let args = loop {
        call = match call {
            Expr::Await(ExprAwait { base: inner, .. })
            | Expr::Try(ExprTry { expr: inner, .. })
            | Expr::Group(ExprGroup { expr: inner, .. }) => inner,
            Expr::MethodCall(call) => {
                call.method = names::hidden("shortcut", &call.method);
                break &mut call.args;
            }
            Expr::Call(call) => {
                let target: DispatcherPath = syn::parse2(call.func.to_token_stream())
                    .map_err(|_| Error::new_spanned(&call.func, USAGE))?;
                *call.func = Expr::Verbatim(target.hidden("shortcut"));
                break &mut call.args;
            }
            other => return Err(Error::new_spanned(other, USAGE)),
        };
    };
    if let Some(keyword) = args.iter().find(|arg| matches!(arg, Expr::Assign(_))) {
        return Err(Error::new_spanned(
            keyword,
            "`shortcut_call!` takes every argument by position",
        ));
    }
    // The parameter is generic, and would move a `&mut` rather than reborrow it.
    let runtime = &paths.runtime;
    let shortcut = quote!(::core::convert::identity::<&mut #runtime::Shortcut>(#shortcut));
    args.insert(0, Expr::Verbatim(shortcut));
    Ok(whole.into_token_stream())
}
