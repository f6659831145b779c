//! Lets a trait's methods be forwarded through a pointer that does not have the trait itself.
//!
//! `Shape::area(&self.0)` does not look through a `Box<dyn Shape>` or a lock's guard. The runtime's
//! `search` does: it dereferences the target until it reaches a type that a generated *tag*
//! accepts.
//!
//! ```text
//! #[delegate(self.0)] impl Shape for Wrapper { fn area(&self) -> f64; }
//! // becomes, in a `const _`
//! struct __Tag;
//! impl<T: ?Sized> Accepts<T> for __Tag where T: Shape {}
//! impl Shape for Wrapper {
//!     fn area(&self) -> f64 {
//!         Shape::area(match &self.0 { target => search::<__Tag, _>(target).__follow(target) })
//!     }
//! }
//! ```

use super::wrapper::{Passing, Wrapper, is_reference, type_arguments};
use crate::model::{Block, Function, attributes, names};
use crate::syntax::types::{self, EachLifetime, Substitute};
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{GenericParam, Generics, ItemImpl, Lifetime, LifetimeParam, Path, Type, parse_quote};

pub struct DerefSearch {
    /// The tag and its impl, which must stand beside the user's `impl`.
    pub items: TokenStream,
    /// The function that starts a search: `search::<__Tag, _>`.
    start: TokenStream,
}

impl DerefSearch {
    /// `None` where no method could use a search, or the trait cannot be written as a bound.
    pub fn new(block: &Block<ItemImpl>, wrapper: &Wrapper, private: &TokenStream) -> Option<Self> {
        let implemented = wrapper.implements.as_ref()?;
        if !block.functions().any(is_forwarded_by_reference) {
            return None;
        }
        // For `PartialEq<Wrapper>`, the target has the trait with another argument, which is
        // unknown.
        if wrapper.is_argument_of_trait() {
            return None;
        }
        let bound = TraitBound::new(implemented, &block.head)?;
        Some(Self::for_bound(bound, &block.head, private))
    }

    fn for_bound(bound: TraitBound, head: &ItemImpl, private: &TokenStream) -> Self {
        let TraitBound { path, mut generics, head_types } = bound;
        let type_names: Vec<_> = generics.type_params().map(|param| param.ident.clone()).collect();
        let consts: Vec<_> = generics.const_params().cloned().collect();
        let const_names = consts.iter().map(|param| &param.ident);
        let tag_arguments = quote!(#(#type_names,)* #(#const_names,)*);

        require_trait_of_target(&mut generics, &path, private);
        let (params, _, predicates) = generics.split_for_impl();
        let shared_attrs = attributes::share(&head.attrs).interface;
        let allowances = shared_attrs.iter().filter(|attr| attr.path().is_ident("allow"));
        let items = quote! {
            struct __Tag<__Head, #(#type_names: ?::core::marker::Sized,)* #(#consts,)*>(
                __Head, #(::core::marker::PhantomData<#type_names>,)*
            );
            #(#allowances)*
            impl #params #private::Accepts<__Target>
                for __Tag<(#(::core::marker::PhantomData<#head_types>,)*), #tag_arguments>
                #predicates {}
        };
        Self { items, start: quote!(#private::search::<__Tag<_, #tag_arguments>, _>) }
    }

    /// Follows `reference` to the first value that has the trait.
    pub fn follow(&self, reference: &TokenStream, passing: Passing, span: Span) -> TokenStream {
        let start = &self.start;
        let target = names::local("target");
        let follow = match passing {
            Passing::Mutable => quote_spanned!(span=> __follow_mut),
            Passing::Shared | Passing::Value => quote_spanned!(span=> __follow),
        };
        // `match` keeps a temporary in `reference`, such as a lock's guard, alive during the call.
        quote_spanned!(span=> match #reference { #target => #start(#target).#follow(#target) })
    }
}

/// The trait of the user's `impl`, as a bound in the tag's impl.
struct TraitBound {
    path: Path,
    /// The generics that `path` may name.
    generics: Generics,
    /// The types in the head of the user's `impl`. They imply bounds, such as `T: 'a` for `&'a T`,
    /// which the tag's impl would lack if its head did not repeat them.
    head_types: Vec<Type>,
}

impl TraitBound {
    fn new(implemented: &Path, head: &ItemImpl) -> Option<Self> {
        let mut path = implemented.clone();
        if path.segments.last()?.arguments.is_none() {
            return Some(Self { path, generics: Generics::default(), head_types: Vec::new() });
        }
        let mut generics = head.generics.clone();
        let mut self_type = (*head.self_ty).clone();

        // Only the head of an `impl` may elide a lifetime, so a bound needs names for them.
        let mut new_lifetimes = Vec::new();
        let mut name_if_elided = |lifetime: &mut Lifetime| {
            if lifetime.ident == "_" {
                let name = format!("'__{}", new_lifetimes.len());
                *lifetime = Lifetime::new(&name, Span::call_site());
                new_lifetimes.push(GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
            }
        };
        EachLifetime(&mut name_if_elided).visit_path_mut(&mut path);
        EachLifetime(&mut name_if_elided).visit_type_mut(&mut self_type);

        // In the tag's impl, `Self` would be the tag.
        let mut replace_self = Substitute { name: "Self", with: &self_type };
        replace_self.visit_path_mut(&mut path);
        replace_self.visit_generics_mut(&mut generics);
        generics.params.extend(new_lifetimes);

        let mut head_types = vec![self_type];
        // A bare name implies no bound, and may be that of a constant.
        head_types.extend(type_arguments(&path).filter(|ty| !is_bare_name(ty)).cloned());
        Some(Self { path, generics, head_types })
    }
}

/// Adds the parameter `__Target` to `generics`, with a bound that amounts to `__Target: Trait`.
fn require_trait_of_target(generics: &mut Generics, trait_path: &Path, private: &TokenStream) {
    generics.params.push(parse_quote!(__Target: ?::core::marker::Sized));
    let predicates = &mut generics.make_where_clause().predicates;
    // Written plainly, the bound would have to repeat the trait's own `where` clause, which the
    // macro cannot see. Under `for<'_>`, rustc checks that clause only for the types that are
    // tried.
    predicates
        .push(parse_quote!(for<'__any> <__Target as #private::Same<'__any>>::Type: #trait_path));
    // Without this bound, Rust 1.88 reduces the type above to `__Target`, and checks the clause
    // anyway.
    predicates.push(parse_quote!(__Target: for<'__any> #private::Same<'__any>));
}

fn is_forwarded_by_reference(function: &Function) -> bool {
    function.body.is_none() && function.receiver_type().is_some_and(|ty| is_reference(&ty))
}

fn is_bare_name(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Path(path) if path.path.get_ident().is_some())
}
