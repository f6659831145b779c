//! Wraps a method that `#[async_trait]` has already rewritten.
//!
//! ```text
//! async fn f(&self) -> T { BODY }
//! // arrives as
//! fn f<'life0, 'async_trait>(&'life0 self)
//!     -> Pin<Box<dyn Future<Output = T> + Send + 'async_trait>>
//! {
//!     Box::pin(async move { BODY })
//! }
//! ```
//!
//! The user means to wrap the work, as for any `async fn`, and not the making of the box.

use crate::decorator::wraps::scope::WrappedParam;
use crate::model::reading::names_read;
use crate::model::{Body, Function};
use crate::syntax::tokens::mentions;
use crate::syntax::types::EachLifetime;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::Parser;
use syn::visit_mut::VisitMut;
use syn::{Block, Generics, Lifetime, Pat, PatType, Stmt, Type};

/// Goes back from `Box::pin(async move { BODY })` to `BODY`. Returns whether `body` had that form.
pub fn unbox(body: &mut Body) -> bool {
    let future = last_group(body.tokens.clone(), Delimiter::Parenthesis);
    let Some(written) = future.and_then(|future| last_group(future, Delimiter::Brace)) else {
        return false;
    };
    body.tokens = written;
    true
}

/// The contents of the last of `tokens`, if that is a group with this `delimiter`.
fn last_group(tokens: TokenStream, delimiter: Delimiter) -> Option<TokenStream> {
    match tokens.into_iter().last()? {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}

/// Moves the patterns of the parameters at `positions` from `body` back into the signature.
///
/// `#[async_trait]` starts the body with `let pattern = parameter;` for each that is no reference. For an
/// `#[outer]` parameter, that would be a use in the body.
pub fn restore_patterns(function: &mut Function, positions: &[usize], body: &mut Body) {
    if positions.is_empty() {
        return;
    }
    let Ok(mut statements) = Block::parse_within.parse2(body.tokens.clone()) else { return };
    for (position, param) in function.params_mut().enumerate() {
        if !positions.contains(&position) {
            continue;
        }
        // The statement that has the user's own code is the only one with a type.
        let binds_param = |statement: &Stmt| match statement {
            Stmt::Local(local) if !matches!(local.pat, Pat::Type(_)) => {
                let value = local.init.as_ref().map(|init| &init.expr);
                !names_read(&param.pat, &value.to_token_stream()).is_empty()
            }
            _ => false,
        };
        if let Some(index) = statements.iter().position(binds_param)
            && let Stmt::Local(local) = statements.remove(index)
        {
            *param.pat = local.pat;
        }
    }
    body.tokens = quote!(#(#statements)*);
}

/// Elides again each lifetime that `#[async_trait]` declared for an `injected` parameter. The
/// trait's method has no such parameter, so with that lifetime in its `generics` this one would not
/// match it.
pub fn forget_lifetimes(generics: &mut Generics, injected: &mut PatType) {
    let mut forget = |lifetime: &mut Lifetime| {
        let name = lifetime.ident.to_string();
        if name.starts_with("life") {
            remove_mentions(generics, &name);
            *lifetime = Lifetime::new("'_", lifetime.span());
        }
    };
    EachLifetime(&mut forget).visit_type_mut(&mut injected.ty);
}

/// Removes each parameter and each predicate of `generics` that has `name`.
fn remove_mentions(generics: &mut Generics, name: &str) {
    let params = std::mem::take(&mut generics.params);
    generics.params = params.into_iter().filter(|param| !mentions(param, name)).collect();
    let clause = generics.make_where_clause();
    let predicates = std::mem::take(&mut clause.predicates);
    clause.predicates = predicates.into_iter().filter(|bound| !mentions(bound, name)).collect();
}

/// Statements that keep the future of `function` `Send`.
///
/// `#[async_trait]` leaves a reference that the body never reads out of the future, which is then
/// `Send` whatever that points to. A call holds all its arguments. So each of `params` that is such
/// a reference, and that `code` does not read, is replaced with an empty stand-in unless it is
/// `Send` itself.
pub fn replace_ignored_arguments<'a>(
    support: &TokenStream,
    function: &Function,
    params: impl Iterator<Item = &'a WrappedParam>,
    code: &TokenStream,
) -> TokenStream {
    let mut statements = TokenStream::new();
    if !mentions(&function.sig.output, "Send") {
        return statements;
    }
    for WrappedParam { name, written, .. } in params {
        let is_ignored_reference = matches!(*written.ty, Type::Reference(_))
            && matches!(*written.pat, Pat::Wild(_) | Pat::Ident(_))
            && names_read(&written.pat, code).is_empty();
        if is_ignored_reference {
            statements.extend(quote! {
                let #name = { use #support::StandIn as _; #support::Ignored(#name).if_send() };
            });
        }
    }
    statements
}
