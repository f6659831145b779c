//! Carries the signatures of a trait to its impls, for `#[overload]` and for `#[delegate]`.
//!
//! An attribute on an impl cannot see the trait, yet must know each overload's hidden name, or
//! which methods there are to forward. So the trait declares a macro with its own name, which the same `use` imports:
//!
//! ```text
//! #[overload] impl Sink for T { .. }
//! // becomes a call of that macro
//! Sink! { [overloaded_impl] impl Sink for T { .. } }
//! // which adds the trait's signatures, each with its hidden name as an attribute
//! overloaded_impl! { [trait Sink { #[__overload_1_put] fn put(..); }] impl Sink for T { .. } }
//! ```

use crate::calls::private;
use crate::model::{Block, Context, Function, Member, attributes};
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use crate::syntax::tokens::{is_word, map_tokens};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use std::hash::{DefaultHasher, Hash, Hasher};
use syn::{ItemImpl, ItemTrait, Path, PathArguments, TraitItemConst, Visibility};

/// A function of a trait.
pub struct DeclaredMethod {
    /// The function as the user wrote it.
    pub function: Function,
    /// The name under which an impl provides it.
    pub name_in_impls: Ident,
}

impl DeclaredMethod {
    /// A function that impls provide under its own name.
    pub fn unrenamed(function: &Function) -> Self {
        Self { name_in_impls: function.sig.ident.clone(), function: function.clone() }
    }

    /// The signature, for a message.
    pub fn signature_text(&self) -> String {
        display(&self.function.sig).replace("$crate", "crate")
    }

    pub fn is_renamed(&self) -> bool {
        self.name_in_impls != self.function.sig.ident
    }

    /// The method in the form that the macro carries. An empty body says that it is provided.
    fn encode(&self) -> TokenStream {
        let Self { function, name_in_impls } = self;
        let mut sig = function.forwarding().sig;
        sig.generics.where_clause = function.sig.generics.where_clause.clone();
        let body = if function.body.is_some() { quote!({}) } else { quote!(;) };
        let allow_deprecated = attributes::allow_deprecated(&function.attrs);
        quote!(#[#name_in_impls] #allow_deprecated #sig #body)
    }

    /// The reverse of [`Self::encode`].
    pub fn decode(encoded: &Function) -> Option<Self> {
        let (name, attrs) = encoded.attrs.split_first()?;
        let name_in_impls = name.path().get_ident()?.clone();
        Some(Self {
            function: Function { attrs: attrs.to_vec(), ..encoded.clone() },
            name_in_impls,
        })
    }
}

/// A method that `#[overload]` adds to the trait and to each impl. Where an impl lacks the attribute,
/// rustc reports this method as missing, and its name says what to write.
pub fn marker_method(body: TokenStream) -> TokenStream {
    quote!(#[doc(hidden)] fn overload_attribute_on_the_impl(&self) #body)
}

/// The associated types and the required constants of a trait, in the form that its macro carries.
pub fn associated_items(block: &Block<ItemTrait>) -> TokenStream {
    let mut items = TokenStream::new();
    for member in &block.members {
        let Member::Other(_, tokens) = member else { continue };
        let is_type = is_word(tokens.clone().into_iter().next().as_ref(), "type");
        let constant = syn::parse2::<TraitItemConst>(tokens.clone());
        if is_type || constant.is_ok_and(|constant| constant.default.is_none()) {
            items.extend(tokens.clone());
        }
    }
    items
}

/// Declares the macro of the trait `head`.
pub fn declare(
    head: &ItemTrait,
    associated_items: &TokenStream,
    methods: &[DeclaredMethod],
) -> TokenStream {
    let ItemTrait { vis, unsafety, ident, generics, .. } = head;
    let where_clause = &generics.where_clause;
    let methods = methods.iter().map(DeclaredMethod::encode);
    // A `#[class]` that has yet to expand will ask the same attribute of each impl.
    let class = attributes::find(&head.attrs, "class").map(|_| quote!(#[class]));
    let signatures = quote! {
        #class #unsafety trait #ident #generics #where_clause { #associated_items #(#methods)* }
    };
    // With `$`, a path that starts at `crate` means the same in another crate.
    let signatures = map_tokens(signatures, &mut |token| {
        if is_word(Some(&token), "crate") { quote!($crate) } else { token.into() }
    });
    let unique_name = unique_name(ident, &signatures);
    // rustc warns of an exported macro in a function's body, also if it is generated.
    let export = matches!(vis, Visibility::Public(_))
        .then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    let name = generated(ident);
    quote! {
        #[doc(hidden)] #export
        macro_rules! #unique_name {
            ([$($next:tt)*] $($item:tt)*) => { $($next)*! { [#signatures] $($item)* } };
        }
        #[doc(hidden)]
        #vis use #unique_name as #name;
    }
}

/// An exported macro stands at the root of its crate, where two traits of one name would clash.
fn unique_name(trait_name: &Ident, signatures: &TokenStream) -> Ident {
    // Unit tests run outside rustc, where a span has no place.
    let span = proc_macro::is_available().then(|| trait_name.span().unwrap());
    let place = span.map(|span| (span.file(), span.line(), span.column()));
    let mut hasher = DefaultHasher::new();
    (place, signatures.to_string()).hash(&mut hasher);
    format_ident!("__overload_{trait_name}_{:x}", hasher.finish(), span = Span::call_site())
}

/// Hands `block` to the macro of its trait, for `#[overload]`.
pub fn invoke(context: &Context, block: &Block<ItemImpl>) -> TokenStream {
    let Some((path, _)) = &block.head.trait_ else { return quote!(#block) };
    let path = path_of_macro(path);
    let private = private(context);
    quote!(#path! { [#private::overloaded_impl] #block })
}

/// The path of the macro of the trait `path`.
pub fn path_of_macro(path: &Path) -> Path {
    let mut path = path.clone();
    for segment in &mut path.segments {
        segment.arguments = PathArguments::None;
    }
    path
}
