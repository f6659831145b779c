//! How generated code spells paths, names and lints.

use crate::model::{Context, types};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Type;

/// The module that generated code uses.
pub fn private(context: &Context) -> TokenStream {
    let runtime = &context.runtime;
    quote!(#runtime::__private::overload)
}

/// `tokens` with the same meaning, shown at `place` in errors.
pub fn relocate(tokens: &impl ToTokens, place: Span) -> TokenStream {
    let relocate = |mut token: TokenTree| {
        let is_name = matches!(token, TokenTree::Ident(_));
        token.set_span(if is_name { token.span().located_at(place) } else { place });
        token
    };
    tokens.to_token_stream().into_iter().map(relocate).collect()
}

/// `ty` in a form that may stand in any place: `!` has a special one.
pub fn nameable(context: &Context, ty: Type) -> TokenStream {
    let private = private(context);
    if types::is_never(&ty) { quote!(#private::Never) } else { ty.into_token_stream() }
}

/// `name` at the user's token, but marked as generated so that lints pass over it.
pub fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(Span::call_site().located_at(name.span()).resolved_at(Span::call_site()));
    name
}

/// Keeps clippy from repeating, for generated code, what it says about the user's function.
pub fn long_signature(arity: usize) -> Option<TokenStream> {
    (arity >= 7).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}
