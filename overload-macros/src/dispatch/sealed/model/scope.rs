//! The module or `impl` that is sealed, and what the types in it mean.

use crate::dispatch::front::declaration::Placement;
use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::types::{self, EachLifetime, Substitute};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{ItemImpl, Lifetime, Path, Type, TypeGroup, TypeParen, TypeReference, parse_quote};

pub struct Scope {
    pub runtime: Path,
    /// The path of the runtime's module for generated code.
    pub private: TokenStream,
    /// The `impl` without its members. `None` in a module.
    pub head: Option<ItemImpl>,
}

impl Scope {
    pub fn new(runtime: &Path, head: Option<ItemImpl>) -> Self {
        Self { runtime: runtime.clone(), private: quote!(#runtime::__private::sealed), head }
    }

    pub fn placement(&self) -> Placement {
        match &self.head {
            None => Placement::Module,
            Some(head) if head.trait_.is_some() => Placement::TraitImpl,
            Some(_) => Placement::InherentImpl,
        }
    }

    pub fn self_type(&self) -> Option<&Type> {
        self.head.as_ref().map(|head| &*head.self_ty)
    }

    pub fn implemented_trait(&self) -> Option<&Path> {
        let (path, _) = self.head.as_ref()?.trait_.as_ref()?;
        Some(path)
    }

    /// The path of a function of the item. A parameter of the same name would shadow the bare name.
    pub fn path(&self, name: &Ident) -> TokenStream {
        if self.head.is_some() { quote!(Self::#name) } else { quote!(self::#name) }
    }

    /// The type and const parameters of the `impl`.
    pub fn generic_names(&self) -> impl Iterator<Item = &Ident> {
        self.head.iter().flat_map(|head| names_of(&head.generics))
    }

    /// `ty` without `Self`, and with its lifetimes left to inference.
    pub fn resolve(&self, ty: &Type) -> Type {
        let mut ty = types::bare(ty).clone();
        if let Some(self_type) = self.self_type() {
            Substitute { name: "Self", with: self_type }.visit_type_mut(&mut ty);
        }
        with_lifetimes(ty, "'_")
    }

    /// A text that is equal for two ways to write a type, as far as tokens can tell.
    pub fn spelling(&self, ty: &Type) -> String {
        let mut text = display(&self.resolve(ty));
        for lifetime in ["<'_>", "'_, ", "'_ "] {
            text = text.replace(lifetime, "");
        }
        for root in ["crate::", "self::", "super::"] {
            text = text.trim_start_matches(root).to_owned();
        }
        text
    }
}

/// The name that is all of `ty`.
pub fn sole_name(ty: &Type) -> Option<&Ident> {
    match types::bare(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.get_ident(),
        _ => None,
    }
}

/// `ty` with `name` for each lifetime but `'static`.
pub fn with_lifetimes(mut ty: Type, name: &str) -> Type {
    let mut rename = |lifetime: &mut Lifetime| {
        if lifetime.ident != "static" {
            *lifetime = Lifetime::new(name, lifetime.apostrophe);
        }
    };
    EachLifetime(&mut rename).visit_type_mut(&mut ty);
    ty
}

/// Adds `bounds` to `ty` if that is `impl Trait`, or a reference to one.
pub fn add_bounds_to_impl_trait(ty: &mut Type, bounds: &TokenStream) {
    match ty {
        Type::ImplTrait(anonymous) => {
            let own = anonymous.bounds.iter();
            *ty = parse_quote!((impl #(#own +)* #bounds));
        }
        Type::Reference(TypeReference { elem, .. })
        | Type::Paren(TypeParen { elem, .. })
        | Type::Group(TypeGroup { elem, .. }) => add_bounds_to_impl_trait(elem, bounds),
        _ => {}
    }
}
