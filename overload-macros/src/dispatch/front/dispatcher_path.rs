//! The path that names a dispatcher, and the hidden items that it leads to.
//!
//! A free dispatcher `f` has a type `f` beside it that holds them, so that one `use` brings both. A
//! dispatcher in an `impl` has them as its siblings.
//!
//! Trusted: in a generic `impl`, [`DispatcherPath::handle`] must tie the handle to every lifetime of that
//! `impl`, or a method could keep a borrow for longer than its caller lent it.

use crate::calls;
use crate::dispatch::paths::Paths;
use crate::model::names;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{ExprPath, Generics, Lifetime, Type, TypePath};

#[derive(Clone)]
pub enum DispatcherPath {
    /// `f` or `module::f`
    Free(ExprPath),
    /// `Type::f` or `<Type>::f`
    Member { owner: Type, name: Ident },
}

impl DispatcherPath {
    pub fn new(path: ExprPath) -> Self {
        let mut prefix = path.path.clone();
        let Some(last) = prefix.segments.pop() else { return Self::Free(path) };
        prefix.segments.pop_punct();
        let owner = match path.qself {
            Some(qself) => *qself.ty,
            None if calls::is_associated(&path.path) => {
                Type::Path(TypePath { attrs: Vec::new(), qself: None, path: prefix })
            }
            None => return Self::Free(path),
        };
        Self::Member { owner, name: last.ident }
    }

    pub fn name(&self) -> Option<&Ident> {
        match self {
            Self::Free(path) => path.path.segments.last().map(|last| &last.ident),
            Self::Member { name, .. } => Some(name),
        }
    }

    /// The name, if the path may lead into the `impl` for `self_type` or, without one, into the
    /// module where the path stands.
    pub fn name_within(&self, self_type: Option<&Type>) -> Option<&Ident> {
        let is_within = match (self, self_type) {
            (Self::Free(path), Some(_)) => path.path.get_ident().is_some(),
            (Self::Free(path), None) => {
                let mut modules = path.path.segments.iter().rev().skip(1);
                modules.all(|module| module.ident == "self")
            }
            (Self::Member { owner, .. }, Some(self_type)) => last_name(owner)
                .is_some_and(|name| name == "Self" || Some(name) == last_name(self_type)),
            (Self::Member { .. }, None) => false,
        };
        if is_within { self.name() } else { None }
    }

    /// The name of the hidden item that plays `role`.
    pub fn hidden_name(&self, role: &str) -> Ident {
        match self {
            Self::Free(path) => hidden_name_of_free(role, path.span()),
            // In a trait impl without the attribute, rustc's first error is that this item is no
            // member of the trait. So its name gives the advice.
            Self::Member { name, .. } if role == "mask" => {
                format_ident!(
                    "{name}_needs_its_attribute_on_the_impl_block_too",
                    span = name.span()
                )
            }
            Self::Member { name, .. } => names::hidden(role, name),
        }
    }

    /// The type that has the hidden items.
    pub fn owner(&self) -> TokenStream {
        match self {
            Self::Free(path) => path.to_token_stream(),
            Self::Member { owner, .. } => owner.to_token_stream(),
        }
    }

    /// A number that tells the dispatchers of one owner apart: the FNV-1a hash of the name.
    pub fn name_hash(&self) -> u64 {
        const OFFSET_BASIS: u64 = 0xCBF2_9CE4_8422_2325;
        const PRIME: u64 = 0x0100_0000_01B3;
        let Self::Member { name, .. } = self else { return 0 };
        let add_byte = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(PRIME);
        name.unraw().to_string().bytes().fold(OFFSET_BASIS, add_byte)
    }

    /// The path of the hidden item that plays `role`.
    pub fn hidden(&self, role: &str) -> TokenStream {
        let name = self.hidden_name(role);
        let owner = self.owner();
        quote!(<#owner>::#name)
    }

    /// The expression of an open dispatcher's `Handle`. In a generic `impl`, `block` is its generics.
    ///
    /// The handle is tied to the lifetimes of that `impl`. rustc would otherwise infer shorter ones,
    /// and accept a method that does not fit the declaration.
    pub fn handle(&self, paths: &Paths, block: Option<&Generics>) -> TokenStream {
        let private = &paths.private;
        let function = self.hidden("dispatcher");
        let params = block.into_iter().flat_map(Generics::lifetimes);
        let lifetimes: Vec<&Lifetime> = params.map(|param| &param.lifetime).collect();
        if lifetimes.is_empty() {
            return quote!(#function());
        }
        quote!(#private::within::<(#(&#lifetimes (),)*), _, _, _>(#function()))
    }
}

/// The hidden items of a free function cannot depend on its name, which an import may change.
pub fn hidden_name_of_free(role: &str, span: Span) -> Ident {
    names::hidden(role, &Ident::new("function", span))
}

fn last_name(ty: &Type) -> Option<&Ident> {
    match types::bare(ty) {
        Type::Path(path) => path.path.segments.last().map(|last| &last.ident),
        _ => None,
    }
}

impl Parse for DispatcherPath {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        input.parse().map(Self::new)
    }
}

/// The user's tokens, for an error to underline. A member's are no valid path.
impl ToTokens for DispatcherPath {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Free(path) => path.to_tokens(tokens),
            Self::Member { owner, name } => tokens.extend(quote!(#owner #name)),
        }
    }
}
