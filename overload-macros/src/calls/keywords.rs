//! The list of parameters that keywords are matched against. The runtime's `keywords` module
//! shows how.

use super::definition::Overload;
use super::spelling::private;
use crate::model::{Context, names, types};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Type;
use syn::ext::IdentExt;

/// The most letters that the runtime's `Name` holds.
const SPELLED_LETTERS: usize = 12;

/// Makes types that print as a parameter's name, for the error about a missing argument.
pub enum Labels {
    /// As empty types in a module, which [`Labels::to_tokens`] declares.
    Declared { module: Ident, names: Vec<Ident> },
    /// Letter by letter, where no type can be declared.
    Spelled,
}

impl Labels {
    /// Labels in a module that hides no name in `scope`. Errors may print the module's name.
    pub fn declared(scope: &impl ToTokens) -> Self {
        let prefix = if types::mentions(scope, "parameter") { "__" } else { "" };
        Self::Declared { module: format_ident!("{prefix}parameter"), names: Vec::new() }
    }

    fn label(&mut self, private: &TokenStream, name: &Ident) -> TokenStream {
        match self {
            Self::Declared { module, names } => {
                let mut name = name.clone();
                name.set_span(Span::call_site());
                if !names.contains(&name) {
                    names.push(name.clone());
                }
                quote!(#module::#name)
            }
            Self::Spelled => {
                let name = name.unraw().to_string();
                let letters = name.trim_start_matches('_').chars().take(SPELLED_LETTERS);
                quote!(#private::Name<#(#letters),*>)
            }
        }
    }
}

impl ToTokens for Labels {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Self::Declared { module, names } = self
            && !names.is_empty()
        {
            tokens.extend(quote!(mod #module { #(pub enum #names {})* }));
        }
    }
}

/// The FNV-1a hash of a keyword. The `_` that marks a parameter as unused is no part of it.
pub fn key(name: &Ident) -> Literal {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let name = name.unraw().to_string();
    Literal::u64_unsuffixed(name.trim_start_matches('_').bytes().fold(0xcbf2_9ce4_8422_2325, step))
}

/// `(a, (b, ()))`, as a type, a value or a pattern.
pub fn list(
    items: impl IntoIterator<Item: ToTokens, IntoIter: DoubleEndedIterator>,
) -> TokenStream {
    items.into_iter().rfold(quote!(()), |tail, head| quote!((#head, #tail)))
}

/// Whether a call could give `overload` a keyword.
pub fn has_names(overload: &Overload) -> bool {
    overload.function.params().any(|param| names::binding(&param.pat).is_some())
}

/// The parameters of an overload as one list.
pub struct Slots {
    pub ty: TokenStream,
    pub pattern: TokenStream,
    /// The value for each parameter, from what `pattern` binds.
    pub values: Vec<TokenStream>,
}

impl Slots {
    /// `types` are those of the parameters. `is_viewed` says which take their other forms by a trait.
    pub fn new<'a>(
        context: &Context,
        overload: &Overload,
        types: impl Iterator<Item = &'a Type>,
        labels: &mut Labels,
        is_viewed: &dyn Fn(&Type) -> bool,
    ) -> Self {
        let private = private(context);
        let (mut slots, mut locals) = (Vec::new(), Vec::new());
        for (position, (param, ty)) in overload.function.params().zip(types).enumerate() {
            let name = names::binding(&param.pat).cloned();
            // No keyword has the key of a name that is all digits.
            let name = name.unwrap_or_else(|| format_ident!("_{}", position + 1));
            let need = if position < overload.required() {
                let label = labels.label(&private, &name);
                quote!(Required<#label>)
            } else {
                quote!(Optional)
            };
            let way = if is_viewed(ty) { quote!(Viewed) } else { quote!(Exact) };
            let key = key(&name);
            slots.push(quote!(#private::Slot<#key, #private::#need, #private::#way, #ty>));
            locals.push(names::local(&format!("slot{position}")));
        }
        let values = locals.iter().map(|local| quote!(#local.get())).collect();
        Self { ty: list(slots), pattern: list(locals), values }
    }
}
