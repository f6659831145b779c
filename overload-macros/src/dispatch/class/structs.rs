//! `#[class]` on a struct, which is under the type of each of its `#[base]` fields.
//!
//! ```text
//! #[class] struct Tile(#[base] Square);
//! // registers
//! type Derived = Tile;
//! state.add_class::<Tile>(..);
//! add_base::<Derived, Square>(state, "0", offset_of!(Derived, 0), |value| &raw mut value.0);
//! ```
//!
//! Trusted: the runtime adds the offset to a pointer, and takes the result for the base. rustc checks
//! only the closure, so [`add_base`] must name the same field of the same type in both.

use super::edges;
use super::options::ClassOptions;
use crate::dispatch::paths::Paths;
use crate::model::{attributes, names};
use crate::syntax::generics::names_of;
use crate::syntax::types::Substitute;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Error, Generics, ItemStruct, Member, Meta, Type, parse_quote};

/// A field with `#[base]`.
pub struct Base {
    member: Member,
    ty: Type,
    /// Whether it has `#[base(deref)]`.
    derefs: bool,
}

/// Removes each `#[base]` from the fields of `item`, and returns those fields.
pub fn take_bases(item: &mut ItemStruct) -> syn::Result<Vec<Base>> {
    let mut bases: Vec<Base> = Vec::new();
    let members: Vec<Member> = item.fields.members().collect();
    for (field, member) in item.fields.iter_mut().zip(members) {
        let marks = attributes::take(&mut field.attrs, "base");
        let mark = match &marks[..] {
            [] => continue,
            [mark] => mark,
            [_, second, ..] => return Err(Error::new_spanned(second, "`#[base]` is given twice")),
        };
        let derefs = asks_for_deref(mark)?;
        if derefs && bases.iter().any(|base| base.derefs) {
            let message = "a struct can deref to only one field: write `#[base]` here";
            return Err(Error::new_spanned(mark, message));
        }
        bases.push(Base { member, ty: field.ty.clone(), derefs });
    }
    Ok(bases)
}

fn asks_for_deref(mark: &Attribute) -> syn::Result<bool> {
    match &mark.meta {
        Meta::Path(_) => Ok(false),
        Meta::List(list) if list.tokens.to_string() == "deref" => Ok(true),
        _ => Err(Error::new_spanned(mark, "expected `#[base]` or `#[base(deref)]`")),
    }
}

/// Registers the struct, with an edge to each of its `bases`.
pub fn register_struct(
    paths: &Paths,
    options: &ClassOptions,
    item: &ItemStruct,
    bases: &[Base],
) -> syn::Result<TokenStream> {
    // A generic wrapper may only want `Deref`, and then it has no types to list.
    let is_generic = names_of(&item.generics).next().is_some();
    if is_generic && options.lists.is_empty() && bases.iter().any(|base| base.derefs) {
        return Ok(TokenStream::new());
    }
    register_type(paths, options, &item.ident, &item.generics, bases)
}

/// Registers the struct or enum `name`.
pub fn register_type(
    paths: &Paths,
    options: &ClassOptions,
    name: &Ident,
    generics: &Generics,
    bases: &[Base],
) -> syn::Result<TokenStream> {
    let (_, arguments, _) = generics.split_for_impl();
    let class: Type = parse_quote!(#name #arguments);
    options.register_instances(paths, generics, &|concrete| {
        let class = concrete(&class);
        // A listed type may be a macro that expands differently each time. With one alias, the offset
        // is surely taken in the type that the field is proved for.
        let alias = (!bases.is_empty()).then(|| quote!(type __Derived = #class;));
        let add_class = edges::add_class(paths, &class);
        let add_bases = bases.iter().map(|base| {
            let mut base_class = concrete(&base.ty);
            Substitute { name: "Self", with: &class }.visit_type_mut(&mut base_class);
            add_base(paths, base, &base_class)
        });
        quote!({ #alias #add_class #(#add_bases)* })
    })
}

/// The statement that puts `__Derived` under `base_class`, the concrete type of `base`.
///
/// The closure's borrow proves that the field is aligned, and its raw pointer, which no coercion can
/// change, that the field has that type.
fn add_base(paths: &Paths, base: &Base, base_class: &Type) -> TokenStream {
    let private = &paths.private;
    let member = &base.member;
    let label = member.to_token_stream().to_string();
    let state = names::local("state");
    let value = names::local_at("value", base.ty.span());
    quote! {
        #private::DispatchState::add_base::<__Derived, #base_class>(
            #state,
            #label,
            #private::offset_of!(__Derived, #member),
            |#value| {
                let _ = &#value.#member;
                &raw mut #value.#member
            }
        );
    }
}

/// `Deref` and `DerefMut`, if one of the `bases` asks for them.
pub fn deref_impls(item: &ItemStruct, bases: &[Base]) -> Option<TokenStream> {
    let Base { member, ty, .. } = bases.iter().find(|base| base.derefs)?;
    let name = &item.ident;
    let (generics, arguments, bounds) = item.generics.split_for_impl();
    Some(quote! {
        impl #generics ::core::ops::Deref for #name #arguments #bounds {
            type Target = #ty;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.#member
            }
        }

        impl #generics ::core::ops::DerefMut for #name #arguments #bounds {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.#member
            }
        }
    })
}
