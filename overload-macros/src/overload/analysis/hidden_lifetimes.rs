//! Lifetimes that hide in a path, as in `Formatter`. An impl's header refuses them.

use crate::calls::{param_types, private};
use crate::model::{Context, Function};
use crate::syntax::generics::{name_elided, names_of};
use crate::syntax::guesses::{PRIMITIVE, WITHOUT_LIFETIME, shows_lifetime};
use crate::syntax::print::display;
use crate::syntax::spans::generated_tokens;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{FnArg, GenericParam, Lifetime, LifetimeParam, ReturnType, Type};

/// Gives a name to each lifetime that a path of the signature may hide. In the result that is the
/// lifetime which elision would choose.
pub fn reveal_lifetimes(context: &Context, function: &mut Function) {
    let this = function.receiver_type().filter(types::borrows);
    let sources = this.map_or_else(|| param_types(function), |this| vec![this]);
    let visible: Vec<Lifetime> = sources.iter().flat_map(types::lifetimes).collect();
    let sig = &mut function.sig;
    let hidden = |number: usize| Lifetime::new(&format!("'__hidden{number}"), Span::call_site());
    let generics = names_of(&sig.generics).cloned().collect();
    let mut revealer =
        Revealer { private: private(context), generics, lifetime: hidden(0), used: Vec::new() };
    for (position, input) in sig.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(param) = input {
            // Without a visible one, the result may borrow from any, so all share one.
            revealer.lifetime = hidden(if visible.is_empty() { 0 } else { position });
            revealer.visit_type_mut(&mut param.ty);
        }
    }
    revealer.lifetime = visible.first().cloned().unwrap_or_else(|| hidden(0));
    if let ReturnType::Type(_, result) = &mut sig.output {
        name_elided(result, &mut |_| revealer.take_lifetime());
        revealer.visit_type_mut(result);
    }
    for lifetime in revealer.used.into_iter().filter(|it| !visible.contains(it)) {
        sig.generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
    }
}

struct Revealer {
    private: TokenStream,
    generics: Vec<Ident>,
    lifetime: Lifetime,
    used: Vec<Lifetime>,
}

impl Revealer {
    fn take_lifetime(&mut self) -> Lifetime {
        if !self.used.contains(&self.lifetime) {
            self.used.push(self.lifetime.clone());
        }
        self.lifetime.clone()
    }

    fn may_hide(&self, ty: &Type) -> bool {
        let Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return false };
        let (Some(head), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return false;
        };
        let is_known = PRIMITIVE.iter().chain(&WITHOUT_LIFETIME).any(|name| head.ident == name);
        !shows_lifetime(last)
            && !is_known
            && !self.generics.contains(&head.ident)
            && !mentions(ty, "impl")
    }
}

impl VisitMut for Revealer {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    // A generic argument that is one capital word may be a constant, which is no type.
    fn visit_generic_argument_mut(&mut self, argument: &mut syn::GenericArgument) {
        let text = display(argument);
        if !text
            .chars()
            .all(|letter| letter.is_ascii_uppercase() || letter.is_ascii_digit() || letter == '_')
        {
            visit_mut::visit_generic_argument_mut(self, argument);
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        if !self.may_hide(ty) {
            return visit_mut::visit_type_mut(self, ty);
        }
        let (lifetime, private) = (self.take_lifetime(), &self.private);
        // Rust 1.88 warns where a hidden lifetime gets a name, unless the type is generated.
        let hiding = generated_tokens(ty.to_token_stream(), None);
        *ty = syn::parse_quote!(<fn(&#lifetime ()) -> #hiding as #private::Function>::Output);
    }
}
