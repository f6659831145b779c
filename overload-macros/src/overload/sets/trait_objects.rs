//! Overloads on `dyn Trait`.
//!
//! A selector is generic, so a dyn compatible trait can have it only with `Self: Sized`. The trait's
//! objects get copies as inherent methods:
//!
//! ```text
//! impl dyn Sink + '_ { pub fn put<A>(&mut self, byte: A) where .. { .. } }
//! // and the same with `+ Send`, `+ Sync` and both, as each is a type of its own
//! ```
//!
//! Those impls do not compile unless the trait is dyn compatible, which this file tells from its tokens.

use crate::calls::{param_types, private};
use crate::model::{Block, Context, Function, Member};
use crate::overload::emit::selectors::Selector;
use crate::syntax::generics::{as_arguments, in_header};
use crate::syntax::guesses;
use crate::syntax::print::display;
use crate::syntax::spans::generated_tokens;
use crate::syntax::tokens::mentions;
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{GenericParam, Generics, ItemTrait, TraitItemType, Type, TypeParamBound};

/// `dyn Trait<T, Item = __Item>`, for the header of an impl.
pub struct ObjectType {
    /// The generics of the impl: the trait's, and one for each associated type.
    params: TokenStream,
    /// What follows `dyn`.
    bound: TokenStream,
}

impl ObjectType {
    /// The impls that give `selectors` to the objects of the trait `head`.
    pub fn inherent_impls(
        &self,
        context: &Context,
        head: &ItemTrait,
        mut selectors: Vec<Selector>,
    ) -> TokenStream {
        if selectors.is_empty() {
            return TokenStream::new();
        }
        for selector in &mut selectors {
            selector.vis = quote!(pub);
        }
        let selectors = quote!(#(#selectors)*);

        let Self { params, bound } = self;
        let where_clause = &head.generics.where_clause;
        let send = quote!(+ ::core::marker::Send);
        let sync = quote!(+ ::core::marker::Sync);
        let mut impls = TokenStream::new();
        for auto_traits in [quote!(), send.clone(), sync.clone(), quote!(#send #sync)] {
            impls.extend(quote! {
                #[cfg(not(doc))] #[doc(hidden)]
                impl<#params> dyn #bound #auto_traits + '_ #where_clause { #selectors }
            });
        }
        if head.supertraits.is_empty() {
            return impls;
        }
        // A supertrait may rule out `dyn`. The error then ends with the name of this macro.
        let private = private(context);
        let invocation = quote!(#private::__if_the_trait_is_not_for_dyn_give_it_the_supertrait_Sized! { #impls });
        generated_tokens(invocation, Some(head.ident.span()))
    }
}

/// The macro that [`ObjectType::inherent_impls`] invokes. rustc would report a trait that is not dyn
/// compatible for each impl and each method, but drops the errors that repeat another in one place.
pub fn in_one_place(impls: TokenStream) -> TokenStream {
    generated_tokens(impls, Some(Span::call_site()))
}

/// The type of the trait's objects, unless its tokens show that it has none.
pub fn object_type(block: &Block<ItemTrait>) -> Option<ObjectType> {
    let head = &block.head;
    if head.supertraits.iter().any(supertrait_rules_out_dyn)
        || has_sized_self_bound(&head.generics)
        || !block.functions().all(method_allows_dyn)
    {
        return None;
    }

    let mut associated_params = Vec::new();
    let mut associated_bindings = Vec::new();
    for member in &block.members {
        let Member::Other(_, tokens) = member else { continue };
        // Any other member is a constant, which rules out `dyn`, or a macro that may.
        let TraitItemType { ident, generics, bounds, .. } = syn::parse2(tokens.clone()).ok()?;
        if has_sized_self_bound(&generics) {
            continue;
        }
        if !generics.params.is_empty() {
            return None;
        }
        let generic = format_ident!("__{}", ident);
        associated_params.push(quote!(#generic: #bounds));
        associated_bindings.push(quote!(#ident = #generic));
    }

    let name = &head.ident;
    let generics = without_defaults(&head.generics);
    let params = in_header(generics.params.iter());
    let arguments = as_arguments(generics.params.iter());
    Some(ObjectType {
        params: quote!(#params #(#associated_params),*),
        bound: quote!(#name<#arguments #(#associated_bindings),*>),
    })
}

fn supertrait_rules_out_dyn(bound: &TypeParamBound) -> bool {
    let TypeParamBound::Trait(bound) = bound else { return false };
    guesses::is_one_of(&bound.path, &guesses::NOT_FOR_OBJECTS)
        || bound.path.segments.last().is_some_and(|last| mentions(last, "Self"))
}

fn method_allows_dyn(function: &Function) -> bool {
    // An object need not offer these methods, so they may have any signature.
    if has_sized_self_bound(&function.sig.generics) || takes_self_by_value(function) {
        return true;
    }
    let mut types = param_types(function).into_iter().chain([function.output()]);
    function.receiver().is_some()
        && !function.is_async()
        && function.generic_arguments().is_empty()
        && !types.any(|ty| names_self(&ty) || mentions(&ty, "impl"))
}

/// Whether `generics` has `where Self: Sized`.
fn has_sized_self_bound(generics: &Generics) -> bool {
    let mut predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    predicates
        .any(|predicate| display(predicate).starts_with("Self:") && mentions(predicate, "Sized"))
}

/// Whether `function` takes or returns a `Self` other than behind a reference. A trait may declare
/// that for an unsized type, but a body that calls it needs `Self: Sized`.
pub fn needs_sized_self(function: &Function) -> bool {
    let holds_self = |ty: &Type| !matches!(ty, Type::Reference(_)) && names_self(ty);
    takes_self_by_value(function)
        || function.params().any(|param| holds_self(&param.ty))
        || holds_self(&function.output())
}

fn takes_self_by_value(function: &Function) -> bool {
    function.receiver_type().is_some_and(|ty| is_self(&ty))
}

pub fn is_self(ty: &Type) -> bool {
    display(ty) == "Self"
}

/// Whether `ty` has `Self` other than in `Self::Item` or `<Self as Trait>::Item`.
fn names_self(ty: &Type) -> bool {
    let text = display(ty).replace("Self::", "").replace("Self as", "");
    let mut words = text.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    words.any(|word| word == "Self")
}

/// A trait's generics for the header of an impl, which refuses defaults.
pub fn without_defaults(generics: &Generics) -> Generics {
    let mut generics = generics.clone();
    for param in &mut generics.params {
        match param {
            GenericParam::Type(param) => param.default = None,
            GenericParam::Const(param) => param.default = None,
            GenericParam::Lifetime(_) => {}
        }
    }
    generics
}
