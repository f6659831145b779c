//! Writes parameter types as text, so that an impl's functions can be compared with its trait's.
//!
//! Where the trait has `T`, `Self` or `Self::Item`, an impl may write the type that it stands for.

use crate::calls::bounds_of;
use crate::model::{Block, Function, Member};
use crate::overload::parse::overlap::anonymous_text;
use crate::syntax::print::display;
use crate::syntax::types;
use crate::syntax::walk::{Node, for_each_type};
use proc_macro2::Ident;
use quote::{ToTokens, format_ident};
use syn::ext::IdentExt;
use syn::visit_mut::VisitMut;
use syn::{
    GenericArgument, GenericParam, ImplItemType, ItemImpl, ItemTrait, PatType, PathArguments, Type,
    parse_quote,
};

/// What the names in a trait's signatures stand for in one impl.
pub struct SignatureText {
    self_type: Type,
    /// The trait's type parameters, and what the impl gives them.
    trait_generics: Vec<(String, Type)>,
    associated_types: Vec<(Ident, Type)>,
}

impl SignatureText {
    pub fn new(head: &ItemTrait, block: &Block<ItemImpl>) -> Self {
        let mut associated_types = Vec::new();
        for member in &block.members {
            if let Member::Other(_, tokens) = member
                && let Ok(item) = syn::parse2::<ImplItemType>(tokens.clone())
            {
                associated_types.push((item.ident, item.ty));
            }
        }
        Self {
            self_type: (*block.head.self_ty).clone(),
            trait_generics: trait_generics(head, &block.head),
            associated_types,
        }
    }

    /// Puts the impl's types in place of the trait's generics.
    pub fn substitute_trait_generics(&self, function: &mut Function) {
        // In `impl<A, B> Pair<B, A>`, the type for one generic has the name of another and would be
        // replaced again. So each generic first gets a name that no type has.
        let placeholder = |name: &str| format_ident!("__Trait{name}");
        for (name, _) in &self.trait_generics {
            let with = placeholder(name);
            types::Substitute { name, with: &parse_quote!(#with) }
                .visit_signature_mut(&mut function.sig);
        }
        for (name, with) in &self.trait_generics {
            types::Substitute { name: &placeholder(name).to_string(), with }
                .visit_signature_mut(&mut function.sig);
        }
    }

    /// Replaces `Self`, or one of the impl's associated types, with what it stands for.
    fn expand_self(&self, ty: &mut Type) {
        let text = display(ty);
        if text == "Self" {
            *ty = self.self_type.clone();
        } else if let Some(wanted) = text.strip_prefix("Self::")
            && let Some((_, associated)) =
                self.associated_types.iter().find(|(name, _)| name.unraw() == wanted)
        {
            *ty = associated.clone();
        }
    }

    /// The type of each parameter, with its bounds: two overloads may differ only in those.
    pub fn of_params(&self, function: &Function) -> Vec<String> {
        let mut function = function.clone();
        for param in function.params_mut() {
            for_each_type(Node::Type(&mut param.ty), &mut |part| self.expand_self(part));
        }
        let to_text = |param: &PatType| {
            let bounds = bounds_of(&function.sig.generics, &param.ty);
            // As a type, the bounds can lose the names of their generics in the same way.
            let bounds: Type = parse_quote!(__Bounds<dyn #(#bounds +)* __End>);
            let text = anonymous_text(&function, &param.ty) + &anonymous_text(&function, &bounds);
            // The trait's macro has `$crate` where the trait and its impls have `crate`.
            text.replace("$crate", "crate")
        };
        function.params().map(to_text).collect()
    }
}

/// Each type parameter of the trait `head`, with its argument in `implementation` or else its default.
fn trait_generics(head: &ItemTrait, implementation: &ItemImpl) -> Vec<(String, Type)> {
    let mut arguments = Vec::new();
    if let Some((path, _)) = &implementation.trait_
        && let Some(last) = path.segments.last()
        && let PathArguments::AngleBracketed(list) = &last.arguments
    {
        arguments.extend(&list.args);
    }
    // Lifetimes may be elided, so both lists are lined up without them.
    arguments.retain(|argument| !matches!(argument, GenericArgument::Lifetime(_)));
    let params = head.generics.params.iter();
    let params = params.filter(|param| !matches!(param, GenericParam::Lifetime(_)));

    let mut generics = Vec::new();
    for (index, param) in params.enumerate() {
        let GenericParam::Type(param) = param else { continue };
        let tokens = match (arguments.get(index), &param.default) {
            (Some(argument), _) => argument.to_token_stream(),
            (None, Some((_, default))) => default.to_token_stream(),
            (None, None) => continue,
        };
        if let Ok(ty) = syn::parse2(tokens) {
            generics.push((param.ident.to_string(), ty));
        }
    }
    generics
}
