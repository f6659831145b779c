//! Adds to an impl the signature of each method that it lacks, and refuses what cannot be forwarded.

use super::instance::Instance;
use crate::delegate::arms::Join;
use crate::delegate::target::Target;
use crate::delegate::wrapper::{
    SelfResult, Wrapper, is_object, is_self_type, pointee, without_reference,
};
use crate::dispatch::WITNESS;
use crate::model::{Block, Body, Context, Function, Member, attributes, order};
use crate::overload::SignatureText;
use crate::overload::trait_macro::DeclaredMethod;
use crate::syntax::print::display;
use crate::syntax::tokens::{is_punct, is_word, mentions};
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{ItemImpl, ItemTrait, TypeParamBound, WherePredicate, parse_quote};

/// What the methods are forwarded to.
#[derive(Clone, Copy)]
pub enum Destination<'a> {
    Target(&'a Target),
    /// The fields of an enum. `by_hand` is the impl to write for what cannot be forwarded.
    Variants {
        count: usize,
        /// Whether a field points to a trait object.
        has_object: bool,
        by_hand: &'a str,
    },
}

pub fn add_methods(
    context: &mut Context,
    declaration: &Block<ItemTrait>,
    instance: &Instance,
    destination: Destination,
    block: &mut Block<ItemImpl>,
) {
    let mut missing: Vec<_> = declaration.functions().filter_map(DeclaredMethod::decode).collect();
    let is_overloaded = missing.iter().any(DeclaredMethod::is_renamed);
    // `#[class]` on the impl supplies this one.
    missing.retain(|method| method.name_in_impls != WITNESS);
    remove_written(&mut missing, &declaration.head, block);
    let may_be_unsized = match destination {
        Destination::Target(_) => points_to_unsized(&block.head),
        Destination::Variants { has_object, .. } => has_object,
    };

    for DeclaredMethod { function: declared, name_in_impls } in missing {
        let Some(mut function) = context.check(instance.method(&declared)) else { continue };
        // An unsized type cannot have a version of its own of such a method.
        if declared.body.is_some() && may_be_unsized && needs_sized_self(&function) {
            continue;
        }
        if let Some(obstacle) = obstacle(&function, destination) {
            if declared.body.is_some() {
                continue;
            }
            let message = refusal(&function, &obstacle, destination);
            context.error(&function.sig.ident, message);
            // Without the method, rustc would report that it is missing.
            function.attrs.push(parse_quote!(#[allow(unused)]));
            function.body = Some(Body::new(quote!(::core::unreachable!())));
        }
        if name_in_impls != declared.sig.ident {
            function.sig.ident = Ident::new(&name_in_impls.to_string(), function.sig.ident.span());
        }
        block.members.push(Member::Function(Box::new(function)));
    }

    if is_overloaded && attributes::find(&block.head.attrs, "overload").is_none() {
        let runtime = &context.runtime;
        block.head.attrs.push(parse_quote!(#[#runtime::overload(trait, crate = #runtime)]));
    }
}

/// Removes from `methods` those that `block` has. An overload that it lists without a body gets its
/// hidden name, so that it is forwarded to that very overload.
fn remove_written(
    methods: &mut Vec<DeclaredMethod>,
    head: &ItemTrait,
    block: &mut Block<ItemImpl>,
) {
    let text = SignatureText::new(head, block);
    let names: Vec<String> = methods.iter().map(|method| method.function.name()).collect();
    for written in block.functions_mut() {
        let name = written.name();
        let is_alone = names.iter().filter(|other| **other == name).count() == 1;
        let has_same_params = |method: &DeclaredMethod| {
            let mut declared = method.function.clone();
            text.substitute_trait_generics(&mut declared);
            let mut written = written.clone();
            order::show_callers_signature(&mut written);
            text.of_params(&declared) == text.of_params(&written)
        };
        let position = methods.iter().position(|method| {
            method.function.name() == name && (is_alone || has_same_params(method))
        });
        let Some(position) = position else { continue };
        let method = methods.remove(position);
        let has_own_options = attributes::find(&written.attrs, "delegate").is_some();
        if method.is_renamed() && written.body.is_none() && !has_own_options {
            written.sig.ident =
                Ident::new(&method.name_in_impls.to_string(), written.sig.ident.span());
        }
    }
}

/// Whether `function` takes `self` by value, or has the bound `Self: Sized`.
fn needs_sized_self(function: &Function) -> bool {
    let takes_value = function.receiver_type().is_some_and(|ty| is_self_type(&ty));
    takes_value || bounds_self_by(function, "Sized")
}

/// Whether the `where` clause of `function` asks that `Self` have the trait `name`.
pub fn bounds_self_by(function: &Function, name: &str) -> bool {
    let is_trait = |bound: &TypeParamBound| matches!(bound, TypeParamBound::Trait(bound) if guesses::is_one_of(&bound.path, &[name]));
    let Some(clause) = &function.sig.generics.where_clause else { return false };
    clause.predicates.iter().any(|predicate| {
        matches!(predicate, WherePredicate::Type(predicate)
            if is_self_type(&predicate.bounded_ty) && predicate.bounds.iter().any(is_trait))
    })
}

/// Whether `head` is for a pointer to an unsized type, as in `impl<T: ?Sized> Trait for Box<T>`.
fn points_to_unsized(head: &ItemImpl) -> bool {
    let generics = &head.generics;
    let where_clause = &generics.where_clause;
    let has_unsized_generic = display(&quote!(#generics #where_clause)).contains('?');
    let pointee = pointee(&head.self_ty);
    pointee.is_some_and(|pointee| has_unsized_generic || is_object(pointee))
}

/// Why a method cannot be forwarded.
enum Obstacle {
    NoReceiver,
    /// The type of a `self` from which no target can be taken.
    Receiver(String),
    /// The result is `Self` or has it inside, and only `#[returns]` could make it.
    Result,
    /// A parameter or a bound has `Self` in a way that no target can stand for.
    TakesSelf,
    /// Each variant would return a type of its own.
    OpaqueResult,
}

fn obstacle(function: &Function, destination: Destination) -> Option<Obstacle> {
    let Some(receiver) = function.receiver_type() else { return Some(Obstacle::NoReceiver) };
    let target = match destination {
        Destination::Target(target) => Some(target),
        Destination::Variants { .. } => None,
    };
    let is_known_receiver = is_self_type(without_reference(&receiver))
        || Wrapper::default().pinned_passing(&receiver).is_some()
        || types::argument_of(&receiver, "Box").is_some_and(is_self_type);
    // A target such as `self.0.clone()` may well be the pointer that the method takes.
    let is_computed =
        target.is_some_and(|target| target.is_temporary() && target.as_match().is_none());
    if !is_known_receiver && !is_computed {
        return Some(Obstacle::Receiver(display(&receiver)));
    }

    let mut inputs = function.sig.generics.to_token_stream();
    function.sig.generics.where_clause.to_tokens(&mut inputs);
    for param in function.params() {
        if target.is_none() || !is_self_type(without_reference(&param.ty)) {
            param.ty.to_tokens(&mut inputs);
            inputs.extend(quote!(,));
        }
    }
    if has_self_type(inputs) {
        return Some(Obstacle::TakesSelf);
    }

    let output = function.output();
    let goes_in_variant = target.is_none() && SelfResult::of(&output).is_some();
    if has_self_type(output.to_token_stream()) && !goes_in_variant {
        return Some(Obstacle::Result);
    }
    let has_several_types = matches!(destination, Destination::Variants { count: 2.., .. });
    let is_opaque = mentions(&output, "impl") && Join::of_result(function) == Join::Nothing;
    (has_several_types && is_opaque).then_some(Obstacle::OpaqueResult)
}

/// Whether `tokens` have the type `Self`, apart from `Self::Item`, `<Self as T>` and `Self: Sized`.
fn has_self_type(tokens: TokenStream) -> bool {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    tokens.iter().enumerate().any(|(position, token)| {
        if let TokenTree::Group(group) = token {
            return has_self_type(group.stream());
        }
        let next = tokens.get(position + 1);
        is_word(Some(token), "Self") && !is_punct(next, ':') && !is_word(next, "as")
    })
}

fn refusal(function: &Function, obstacle: &Obstacle, destination: Destination) -> String {
    let reason = match obstacle {
        Obstacle::NoReceiver => "it has no `self`".to_owned(),
        Obstacle::Receiver(ty) => format!("a field cannot be taken out of `{ty}`"),
        Obstacle::Result => "its result has `Self` in it".to_owned(),
        Obstacle::TakesSelf => "it takes another `Self`".to_owned(),
        Obstacle::OpaqueResult => "each variant would return another type".to_owned(),
    };
    let signature = display(&function.sig).replace("$crate", "crate");
    let advice = match (destination, obstacle) {
        (Destination::Target(_), Obstacle::Result) => {
            let conversion = if is_self_type(&function.output()) { "Self" } else { ".." };
            format!("add `#[returns({conversion})] {signature};` to this block")
        }
        (Destination::Target(_), _) => format!("write `{signature} {{ .. }}` in this block"),
        (Destination::Variants { by_hand, .. }, _) => {
            format!("write `{signature} {{ .. }}` in an impl that forwards the rest:\n{by_hand}")
        }
    };
    format!("`{}` cannot be forwarded, as {reason}: {advice}", function.name())
}
