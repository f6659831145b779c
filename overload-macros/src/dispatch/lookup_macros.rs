//! `dispatcher!`, `try_call!` and `shortcut_call!`. Each only names a hidden item that stands beside
//! the dispatcher. See `tests/expansions/dispatch_macros.expanded.rs`.

use super::front::dispatcher_path::{DispatcherPath, hidden_name_of_free};
use super::paths::Paths;
use crate::calls::{self, Callee};
use crate::model::names;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprAwait, ExprGroup, ExprTry, GenericArgument, Token, parse_quote};

const SHORTCUT_USAGE: &str =
    "expected a shortcut and a call: `shortcut_call!(&mut shortcut, f(a))`";

/// `dispatcher!(f)` becomes `inspect(<f>::__overload_source_function())`.
pub fn dispatcher(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let usage = "expected a dispatcher's name: `dispatcher!(f)` or `dispatcher!(Type::f)`";
    let path: DispatcherPath = input.parse().map_err(|error| Error::new(error.span(), usage))?;
    let private = &paths.private;
    let source = path.hidden("source");
    Ok(quote!(#private::inspect(#source())))
}

/// Does what `call!` does, with the dispatcher's try function in its place.
pub fn try_call(input: TokenStream) -> TokenStream {
    calls::rewrite_call("try_call", input, &|callee| match callee {
        Callee::Free(path) => {
            Callee::Associated(quote!(<#path>::), hidden_name_of_free("try", path.span()))
        }
        Callee::Associated(owner, name) => Callee::Associated(owner, names::hidden("try", &name)),
        Callee::Method(receiver, name) => Callee::Method(receiver, names::hidden("try", &name)),
    })
}

/// `shortcut_call!(s, x.f(a))` becomes `x.__overload_shortcut_f(s, a)`, a call of the dispatcher's worker.
pub fn shortcut_call(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let (shortcut, mut call) =
        parse_two_expressions(input).map_err(|error| Error::new(error.span(), SHORTCUT_USAGE))?;
    let args = redirect_to_shortcut(&mut call)?;
    if let Some(keyword) = args.iter().find(|arg| matches!(arg, Expr::Assign(_))) {
        let message = "`shortcut_call!` takes every argument by position";
        return Err(Error::new_spanned(keyword, message));
    }
    // The parameter is generic, and would move a `&mut` rather than reborrow it.
    let runtime = &paths.runtime;
    let shortcut = quote!(::core::convert::identity::<&mut #runtime::Shortcut>(#shortcut));
    args.insert(0, Expr::Verbatim(shortcut));
    Ok(call.into_token_stream())
}

fn parse_two_expressions(input: ParseStream) -> syn::Result<(Expr, Expr)> {
    let first = input.parse()?;
    input.parse::<Token![,]>()?;
    let second = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    Ok((first, second))
}

/// Points the call under any `.await` and `?` at the shortcut function, and returns its arguments.
fn redirect_to_shortcut(expr: &mut Expr) -> syn::Result<&mut Punctuated<Expr, Token![,]>> {
    match expr {
        Expr::Await(ExprAwait { base: inner, .. })
        | Expr::Try(ExprTry { expr: inner, .. })
        | Expr::Group(ExprGroup { expr: inner, .. }) => redirect_to_shortcut(inner),
        Expr::MethodCall(call) => {
            call.method = names::hidden("shortcut", &call.method);
            // The worker's last generic is the type of the shortcut.
            if let Some(turbofish) = &mut call.turbofish
                && turbofish.args.iter().any(|arg| !matches!(arg, GenericArgument::Lifetime(_)))
            {
                turbofish.args.push(parse_quote!(_));
            }
            Ok(&mut call.args)
        }
        Expr::Call(call) => {
            let path: DispatcherPath = syn::parse2(call.func.to_token_stream())
                .map_err(|_| Error::new_spanned(&call.func, SHORTCUT_USAGE))?;
            *call.func = Expr::Verbatim(path.hidden("shortcut"));
            Ok(&mut call.args)
        }
        other => Err(Error::new_spanned(other, SHORTCUT_USAGE)),
    }
}
