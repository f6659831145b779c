//! The dispatcher that a path names, and the macros that only look it up.
//!
//! A free dispatcher `f` has a type `f` beside it, so that one `use` brings both. A dispatcher in an
//! `impl` has hidden siblings instead.

use super::{Paths, pointing_at};
use crate::model::names;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, ExprPath, Type, TypePath};

#[derive(Clone)]
pub enum Target {
    Free(ExprPath),
    Member { owner: Type, name: Ident },
}

impl Target {
    /// Syntax cannot tell `module::f` from `Type::f`, so the capital letter does.
    pub fn new(path: ExprPath) -> Self {
        let mut prefix = path.path.clone();
        let Some(last) = prefix.segments.pop() else { return Self::Free(path) };
        prefix.segments.pop_punct();
        let name = last.ident;
        if let Some(qself) = path.qself {
            return Self::Member { owner: *qself.ty, name };
        }
        let is_type = |owner: &Ident| owner.unraw().to_string().starts_with(char::is_uppercase);
        if !prefix.segments.last().is_some_and(|owner| is_type(&owner.ident)) {
            return Self::Free(path);
        }
        let owner = Type::Path(TypePath { attrs: Vec::new(), qself: None, path: prefix });
        Self::Member { owner, name }
    }

    pub fn name(&self) -> Option<&Ident> {
        match self {
            Self::Free(path) => path.path.segments.last().map(|last| &last.ident),
            Self::Member { name, .. } => Some(name),
        }
    }

    /// The name of the hidden item that plays `role`. That of a free function cannot depend on the
    /// function's name, which an import may change.
    pub fn hidden_name(&self, role: &str) -> Ident {
        match self {
            Self::Free(_) => {
                let span = self.name().map_or_else(proc_macro2::Span::call_site, Ident::span);
                names::hidden(role, &Ident::new("function", span))
            }
            Self::Member { name, .. } => names::hidden(role, name),
        }
    }

    fn hidden(&self, role: &str) -> TokenStream {
        let name = self.hidden_name(role);
        match self {
            Self::Free(path) => quote!(<#path>::#name),
            Self::Member { owner, .. } => quote!(<#owner>::#name),
        }
    }

    /// The expression of the dispatcher's `Handle`.
    pub fn handle(&self) -> TokenStream {
        let function = self.hidden("dispatcher");
        quote!(#function::<()>())
    }

    /// The same, for a closure of a type that is yet to be inferred.
    pub fn handle_with_state(&self) -> TokenStream {
        let function = self.hidden("dispatcher");
        quote!(#function())
    }
}

impl Parse for Target {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        input.parse().map(Self::new)
    }
}

impl ToTokens for Target {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Free(path) => path.to_tokens(tokens),
            Self::Member { owner, name } => tokens.extend(quote!(#owner #name)),
        }
    }
}

pub fn dispatcher(_: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let usage = |error: Error| {
        Error::new(
            error.span(),
            "expected a dispatcher's name: `dispatcher!(f)` or `dispatcher!(Type::f)`",
        )
    };
    let handle = input.parse::<Target>().map_err(usage)?.handle();
    Ok(quote!(#handle.inspect()))
}

/// `f(a)` becomes `<f>::__overload_try_function(a)`, and `x.f(a)` becomes `x.__overload_try_f(a)`.
pub fn try_call(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let mut call: Expr = input.parse()?;
    input.parse::<Option<syn::Token![,]>>()?;
    redirect(&mut call)?;
    let _ = (paths, pointing_at);
    Ok(quote!(#call))
}

fn redirect(call: &mut Expr) -> syn::Result<()> {
    match call {
        Expr::Await(awaited) => return redirect(&mut awaited.base),
        Expr::Group(group) => return redirect(&mut group.expr),
        Expr::MethodCall(call) => {
            call.method = names::hidden("try", &call.method);
            return Ok(());
        }
        Expr::Call(call) => {
            let mut callee = &*call.func;
            while let Expr::Group(group) = callee {
                callee = &group.expr;
            }
            if let Expr::Path(path) = callee {
                *call.func = Expr::Verbatim(Target::new(path.clone()).hidden("try"));
                return Ok(());
            }
        }
        _ => {}
    }
    Err(Error::new_spanned(call, "expected a call: `try_call!(f(a))` or `try_call!(x.f(a))`"))
}
