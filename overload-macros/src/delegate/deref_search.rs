//! Lets a trait's methods be forwarded through a pointer that does not have the trait itself.
//!
//! ```text
//! #[delegate(self.0)] impl Shape for Wrapper { fn area(&self) -> f64; }
//! // becomes, in a `const _`
//! struct __Tag;
//! impl<T: ?Sized> Accepts<T> for __Tag where T: Shape {}
//! impl Shape for Wrapper {
//!     fn area(&self) -> f64 {
//!         Shape::area(match &self.0 { it => search::<__Tag, _>(it).__follow(it) })
//!     }
//! }
//! ```

use super::wrapper::{Passing, Wrapper, split_reference};
use crate::model::{Block, Function, attributes, names};
use crate::syntax::types::{self, EachLifetime, Substitute};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{
    GenericArgument, GenericParam, Generics, ItemImpl, Lifetime, LifetimeParam, Path,
    PathArguments, Type, parse_quote,
};

pub struct Search {
    /// What must stand beside the `impl`.
    pub items: TokenStream,
    /// The function that starts a search.
    start: TokenStream,
}

impl Search {
    /// `None` where no method could use it, or the trait cannot be written as a bound.
    pub fn new(block: &Block<ItemImpl>, wrapper: &Wrapper, private: &TokenStream) -> Option<Self> {
        let mut bound = wrapper.implements.clone()?;
        let borrows = |function: &Function| {
            let receiver = function.receiver_type().filter(|_| function.body.is_none());
            receiver.is_some_and(|receiver| split_reference(&receiver).0.is_some())
        };
        // `#[overload]` has yet to add the trait's arguments.
        let is_partial = attributes::find(&block.head.attrs, "overload").is_some();
        let is_about_wrapper = type_arguments(&bound).any(|ty| wrapper.passing(ty).is_some());
        if !block.functions().any(borrows) || is_partial || is_about_wrapper {
            return None;
        }

        let (mut generics, mut mentioned) = (Generics::default(), Vec::new());
        if !bound.segments.last()?.arguments.is_none() {
            generics = block.head.generics.clone();
            mentioned.push(spell_out(&mut bound, &mut generics, &block.head));
            // A bare name implies no bound, and may be that of a constant.
            let is_bare = |ty: &&Type| matches!(types::bare(ty), Type::Path(it) if it.path.get_ident().is_some());
            mentioned.extend(type_arguments(&bound).filter(|ty| !is_bare(ty)).cloned());
        }
        let type_names: Vec<_> = generics.type_params().map(|param| param.ident.clone()).collect();
        let consts: Vec<_> = generics.const_params().cloned().collect();
        let const_names = consts.iter().map(|param| &param.ident);
        let arguments = quote!(#(#type_names,)* #(#const_names,)*);

        // Written plainly, the bound would have to repeat the trait's own `where` clause, which we
        // cannot see. Under `for<'_>`, rustc checks that only for the types that are tried.
        generics.params.push(parse_quote!(__Target: ?::core::marker::Sized));
        let predicates = &mut generics.make_where_clause().predicates;
        predicates
            .push(parse_quote!(for<'__any> <__Target as #private::Same<'__any>>::Type: #bound));
        // Without this bound, Rust 1.88 reduces the type above to `__Target`, and checks it after all.
        predicates.push(parse_quote!(__Target: for<'__any> #private::Same<'__any>));
        let (params, _, predicates) = generics.split_for_impl();
        let lints = attributes::share(&block.head.attrs).interface;
        let lints = lints.iter().filter(|attr| attr.path().is_ident("allow"));
        // The tag repeats the types in the head of the `impl`, for the bounds that they imply.
        let items = quote! {
            struct __Tag<__Head, #(#type_names: ?::core::marker::Sized,)* #(#consts,)*>(
                __Head, #(::core::marker::PhantomData<#type_names>,)*
            );
            #(#lints)*
            impl #params #private::Accepts<__Target>
                for __Tag<(#(::core::marker::PhantomData<#mentioned>,)*), #arguments> #predicates {}
        };
        Some(Self { items, start: quote!(#private::search::<__Tag<_, #arguments>, _>) })
    }

    /// Follows `reference` to the first value that has the trait.
    pub fn follow(&self, reference: &TokenStream, passing: Passing, span: Span) -> TokenStream {
        let (start, found) = (&self.start, names::local("target"));
        let step = match passing {
            Passing::Mutable => quote_spanned!(span=> __follow_mut),
            _ => quote_spanned!(span=> __follow),
        };
        quote_spanned!(span=> match #reference { #found => #start(#found).#step(#found) })
    }
}

fn type_arguments(path: &Path) -> impl Iterator<Item = &Type> {
    let lists = path.segments.iter().filter_map(|segment| match &segment.arguments {
        PathArguments::AngleBracketed(list) => Some(&list.args),
        _ => None,
    });
    lists.flatten().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}

/// Replaces what only the head of the user's `impl` may say: `Self`, and elided lifetimes.
/// Returns the type that `Self` is.
fn spell_out(bound: &mut Path, generics: &mut Generics, head: &ItemImpl) -> Type {
    let mut fresh = Vec::new();
    let mut name = |lifetime: &mut Lifetime| {
        if lifetime.ident == "_" {
            *lifetime = Lifetime::new(&format!("'__{}", fresh.len()), Span::call_site());
            fresh.push(GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        }
    };
    EachLifetime(&mut name).visit_path_mut(bound);
    let mut own_type = (*head.self_ty).clone();
    EachLifetime(&mut name).visit_type_mut(&mut own_type);
    let mut substitute = Substitute { name: "Self", with: &own_type };
    substitute.visit_path_mut(bound);
    substitute.visit_generics_mut(generics);
    generics.params.extend(fresh);
    own_type
}
