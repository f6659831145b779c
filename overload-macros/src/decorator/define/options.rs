//! The options in `#[decorator(...)]`.

use super::call_uses::Need;
use crate::model::{Context, Function};
use crate::syntax::self_type::mentions_outer_self;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use syn::parse::Parser;
use syn::{Error, Token, Type};

#[derive(Default)]
pub struct Options {
    pub sync: Option<syn::Path>,
    pub is_associated: bool,
    pub need: Need,
    pub injects: Option<Type>,
    pub sends: bool,
    pub refuses_futures: bool,
    /// One of the runtime's own, for which `#[wraps]` may prepare arguments.
    pub is_standard: bool,
}

impl Options {
    pub fn parse(context: &mut Context, tokens: TokenStream, function: &Function) -> Self {
        let is_associated = function.receiver().is_some() || mentions_self_type(function);
        let mut options = Self { is_associated, ..Self::default() };
        let parser = syn::meta::parser(|option| {
            let refuse = |message| Err(Error::new_spanned(&option.path, message));
            match option.path.get_ident().map(ToString::to_string).as_deref() {
                Some("sync") => options.sync = Some(option.path),
                Some("associated") => options.is_associated = true,
                Some("keeps_this") => options.need = options.need.max(Need::Keep),
                Some("repeats") => options.need = Need::Repeat,
                Some("sends") => options.sends = true,
                Some("refuses_futures") => options.refuses_futures = true,
                Some("__standard") => options.is_standard = true,
                Some("injects") if options.injects.is_some() => {
                    return refuse("a decorator injects one value: make it a tuple or a struct");
                }
                Some("injects") => {
                    let ty = option.input.parse::<Token![=]>().and_then(|_| option.input.parse());
                    match ty {
                        Ok(ty) if !mentions(&ty, "impl") => options.injects = Some(ty),
                        _ => return refuse("name the type of the value: `injects = &mut Tx`"),
                    }
                }
                Some("async") => {
                    return refuse("for async functions only, write `#[decorator] async fn`");
                }
                _ => {
                    return refuse(
                        "expected `sync`, `injects = Type`, `sends`, `associated`, `repeats`, \
                         `keeps_this` or `refuses_futures`; a decorator's own arguments are its \
                         parameters after the `Call`",
                    );
                }
            }
            Ok(())
        });
        context.check(parser.parse2(tokens));
        options
    }

    /// Whether the injected type has an elided lifetime that a loan cannot stand for.
    pub fn injects_inner_borrow(&self) -> bool {
        let Some(ty) = &self.injects else { return false };
        types::elides_lifetime(lent(ty).map_or(ty, |(_, target)| target))
    }
}

/// Whether a reference with an elided lifetime is `&mut`, and what it points to.
pub fn lent(ty: &Type) -> Option<(bool, &Type)> {
    let Type::Reference(reference) = types::bare(ty) else { return None };
    let is_elided = reference.lifetime.as_ref().is_none_or(|lifetime| lifetime.ident == "_");
    is_elided.then(|| (reference.mutability.is_some(), types::bare(&reference.elem)))
}

/// A macro is not told whether it stands in an `impl`, but `Self` gives that away.
fn mentions_self_type(function: &Function) -> bool {
    let in_body = function.body.as_ref().is_some_and(|body| mentions_outer_self(&body.tokens));
    in_body || mentions(&function.sig, "Self")
}
