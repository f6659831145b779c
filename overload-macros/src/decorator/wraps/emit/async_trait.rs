//! A method that `#[async_trait]` has rewritten. The user means to wrap its work, as they wrote it.

use crate::decorator::protocol::support;
use crate::decorator::wraps::scope::Param;
use crate::model::reading::names_read;
use crate::model::{Body, Context, Function};
use crate::syntax::tokens::mentions;
use crate::syntax::types::EachLifetime;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Pat, PatType, Type};

/// Goes back from `Box::pin(async move { BODY })` to `BODY`.
pub fn unbox(body: &mut Body) -> Option<()> {
    let last_group = |tokens: TokenStream, delimiter| match tokens.into_iter().last()? {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    };
    let future = last_group(body.tokens.clone(), Delimiter::Parenthesis)?;
    body.tokens = last_group(future, Delimiter::Brace)?;
    Some(())
}

/// Removes the lifetimes that it declared for an injected parameter, which the trait does not have.
pub fn forget_lifetimes(function: &mut Function, injected: &mut PatType) {
    let generics = &mut function.sig.generics;
    EachLifetime(&mut |lifetime| {
        let name = lifetime.ident.to_string();
        if name.starts_with("life") {
            let params = std::mem::take(&mut generics.params).into_iter();
            generics.params = params.filter(|param| !mentions(param, &name)).collect();
            let predicates = &mut generics.make_where_clause().predicates;
            let others = std::mem::take(predicates).into_iter();
            *predicates = others.filter(|predicate| !mentions(predicate, &name)).collect();
            *lifetime = Lifetime::new("'_", lifetime.span());
        }
    })
    .visit_type_mut(&mut injected.ty);
}

/// If `param` is a reference that `code` never reads, in a future that must be `Send`: a statement
/// that replaces it unless it is `Send` itself.
pub fn ignored_argument(
    context: &Context,
    function: &Function,
    code: &TokenStream,
    Param { name, written, .. }: &Param,
) -> Option<TokenStream> {
    let is_ignored = matches!(*written.ty, Type::Reference(_))
        && matches!(*written.pat, Pat::Wild(_) | Pat::Ident(_))
        && names_read(&written.pat, code).is_empty()
        && mentions(&function.sig.output, "Send");
    let support = support(context);
    is_ignored.then(
        || quote!(let #name = { use #support::StandIn as _; #support::Ignored(#name).if_send() };),
    )
}
