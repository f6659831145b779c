//! The list of a function's parameters, as the type that arguments are matched against.
//!
//! ```text
//! fn f(a: u8, #[default(1)] b: u16)
//! // has the slots
//! (Slot<KEY_OF_A, Required<parameter::a, WAY, u8>>, (Slot<KEY_OF_B, Optional<WAY, u16>>, ()))
//! ```
//!
//! The runtime's `binding/slots.rs` gives these types their meaning.

use crate::calls::functions::callable::{Callable, tail_length};
use crate::calls::functions::needs::ParamNeed;
use crate::calls::spelling::{key, list};
use crate::model::names;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;
use syn::{Pat, PatType};

/// The most letters that the runtime's `Name` holds.
const SPELLED_LETTERS: usize = 12;

/// The keys of the slots that no keyword names. The runtime knows a variadic slot by its key.
const VARIADIC_KEY: u64 = 0;
const GAP_KEY: u64 = 1;

/// Makes *labels*: types that print as a parameter's name, for the errors about a missing argument
/// and an unknown keyword.
pub enum Labels {
    /// As empty types in a module, which [`Labels::to_tokens`] declares.
    Declared { outer: TokenStream, module: Ident, names: Vec<Ident> },
    /// Letter by letter, where no type can be declared.
    Spelled,
}

impl Labels {
    /// Labels in a module that hides no name in `scope`. Errors may print the module's name.
    pub fn declared(scope: &impl ToTokens) -> Self {
        let prefix = if mentions(scope, "parameter") { "__" } else { "" };
        let module = format_ident!("{prefix}parameter");
        Self::Declared { outer: TokenStream::new(), module, names: Vec::new() }
    }

    /// Labels that will be declared in the module `outer`.
    pub fn within(outer: &Ident) -> Self {
        let module = format_ident!("__parameter");
        Self::Declared { outer: quote!(#outer::), module, names: Vec::new() }
    }

    /// The label for the parameter `name`.
    pub fn label(&mut self, private: &dyn ToTokens, name: &Ident) -> TokenStream {
        match self {
            Self::Declared { outer, module, names } => {
                let mut name = name.clone();
                name.set_span(Span::call_site());
                if !names.contains(&name) {
                    names.push(name.clone());
                }
                quote!(#outer #module::#name)
            }
            Self::Spelled => {
                let name = name.unraw().to_string();
                let letters = name.trim_start_matches('_').chars().take(SPELLED_LETTERS);
                quote!(#private::Name<#(#letters),*>)
            }
        }
    }

    /// The tuple of the labels of those `params` that a keyword can reach.
    pub fn keywords<'p>(
        &mut self,
        private: &dyn ToTokens,
        params: impl Iterator<Item = &'p PatType>,
    ) -> TokenStream {
        let keywords = params.filter_map(|param| names::binding(&param.pat));
        let labels = keywords.map(|name| self.label(private, name));
        quote!((#(#labels,)*))
    }
}

impl ToTokens for Labels {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        if let Self::Declared { module, names, .. } = self
            && !names.is_empty()
        {
            tokens.extend(quote!(pub mod #module { #(pub enum #names {})* }));
        }
    }
}

/// Whether a call could give `callable` a keyword.
pub fn has_names(callable: &Callable) -> bool {
    callable.function.params().any(|param| names::binding(&param.pat).is_some())
}

/// The keyword of the parameter at `position`, and its key.
pub fn keyword(pattern: &Pat, position: usize) -> (Ident, u64) {
    // A pattern has no name, so it gets one such as `_2`, which no ordinary keyword has.
    let name =
        names::binding(pattern).cloned().unwrap_or_else(|| format_ident!("_{}", position + 1));
    let key = key(&name);
    (name, key)
}

/// One slot. `need` is a type of the runtime, without its path.
pub fn slot(private: &dyn ToTokens, key: u64, need: &TokenStream) -> TokenStream {
    let key = Literal::u64_unsuffixed(key);
    quote!(#private::Slot<#key, #private::#need>)
}

/// The parameters of a function as one list.
pub struct Slots {
    pub ty: TokenStream,
    /// The value for each parameter.
    pub values: Vec<TokenStream>,
}

impl Slots {
    /// `params` has the type of each parameter, or of a variadic one's items, and its way of taking
    /// an argument. `place` is the expression that holds the list.
    pub fn new(
        private: &dyn ToTokens,
        callable: &Callable,
        params: impl Iterator<Item = (impl ToTokens, TokenStream)>,
        mut place: TokenStream,
        labels: &mut Labels,
    ) -> Self {
        let mut slots = Vec::new();
        let mut values = Vec::new();
        let head = Literal::usize_unsuffixed(0);
        let tail = Literal::usize_unsuffixed(1);
        let declared = callable.function.params().zip(&callable.needs);
        for (position, ((param, need), (ty, way))) in declared.zip(params).enumerate() {
            if callable.gap == Some(position) {
                slots.push(slot(private, GAP_KEY, &quote!(Gap)));
                place.extend(quote!(.#tail));
            }
            let (name, key) = keyword(&param.pat, position);
            slots.push(match need {
                ParamNeed::Variadic => {
                    let length = tail_length();
                    slot(private, VARIADIC_KEY, &quote!(Variadic<#way, #ty, #length>))
                }
                ParamNeed::Default(_) => slot(private, key, &quote!(Optional<#way, #ty>)),
                ParamNeed::Required => {
                    let label = labels.label(private, &name);
                    slot(private, key, &quote!(Required<#label, #way, #ty>))
                }
            });
            // The head of the list, the need in that slot, and the value in that need.
            values.push(quote!(#place.#head.#head.#head));
            place.extend(quote!(.#tail));
        }
        Self { ty: list(slots), values }
    }
}
