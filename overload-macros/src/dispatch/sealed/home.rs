//! The module or `impl` that is sealed, and what names mean in it.

use crate::dispatch::front::lints::signature_lints;
use crate::model::{Function, attributes};
use crate::syntax::generics::names_of;
use crate::syntax::print::display;
use crate::syntax::types::{self, EachLifetime, Substitute};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{ItemImpl, Lifetime, Path, Type, TypeGroup, TypeParen, TypeReference, parse_quote};

pub struct Home {
    pub runtime: Path,
    pub private: TokenStream,
    /// `None` in a module.
    pub head: Option<ItemImpl>,
}

impl Home {
    pub fn new(runtime: &Path, head: Option<ItemImpl>) -> Self {
        Self { runtime: runtime.clone(), private: quote!(#runtime::__private::sealed), head }
    }

    pub fn implemented_trait(&self) -> Option<&Path> {
        Some(&self.head.as_ref()?.trait_.as_ref()?.0)
    }

    /// The path of a function of the item. A parameter of the same name cannot shadow it.
    pub fn path(&self, name: &Ident) -> TokenStream {
        let scope =
            Ident::new(if self.head.is_some() { "Self" } else { "self" }, Span::call_site());
        quote!(#scope::#name)
    }

    /// The type and const parameters of the `impl`.
    pub fn parameters(&self) -> impl Iterator<Item = &Ident> {
        self.head.iter().flat_map(|head| names_of(&head.generics))
    }

    /// `ty` without `Self`, and with its lifetimes left to inference.
    pub fn resolve(&self, ty: &Type) -> Type {
        let mut ty = types::bare(ty).clone();
        if let Some(head) = &self.head {
            Substitute { name: "Self", with: &head.self_ty }.visit_type_mut(&mut ty);
        }
        with_lifetimes(ty, "'_")
    }

    /// A text that is equal for two ways to write a type, as far as tokens can tell.
    pub fn spelling(&self, ty: &Type) -> String {
        let text = display(&self.resolve(ty));
        let text = ["<'_>", "'_, ", "'_ "].iter().fold(text, |text, it| text.replace(it, ""));
        ["crate::", "self::", "super::"]
            .iter()
            .fold(&*text, |it, root| it.trim_start_matches(root))
            .into()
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
pub fn add_bounds(ty: &mut Type, bounds: &TokenStream) {
    match ty {
        Type::ImplTrait(anonymous) => {
            let own = anonymous.bounds.iter();
            *ty = parse_quote!((impl #(#own +)* #bounds));
        }
        Type::Reference(TypeReference { elem, .. })
        | Type::Paren(TypeParen { elem, .. })
        | Type::Group(TypeGroup { elem, .. }) => add_bounds(elem, bounds),
        _ => {}
    }
}

/// Lets the body be inlined into the jump table.
pub fn mark_as_method(function: &mut Function) {
    let settled = ["cold", "export_name", "inline", "no_mangle", "unsafe"];
    if !function.attrs.iter().any(|attr| settled.iter().any(|name| attributes::is(attr, name))) {
        function.attrs.push(parse_quote!(#[inline]));
    }
    function.attrs.push(signature_lints());
}
