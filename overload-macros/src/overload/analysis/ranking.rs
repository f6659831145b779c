//! Where an overload comes in the order in which `call!` tries them: the arguments of the runtime's
//! `Rank`, which `ranking/steps.rs` there acts on.
//!
//! Trusted: the `SAFE` argument must be `false` for an overload that is `unsafe` to call. A call that
//! waits for inference learns from that alone that it needs `unsafe`.

use super::param_style::ParamStyle;
use super::standalone::StandaloneSignature;
use crate::calls::ParamNeed;
use crate::syntax::generics::names_of;
use crate::syntax::guesses;
use crate::syntax::types;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// The runtime counts no further, of bare parameters and of generics.
const MAX_COUNTED: usize = 3;

/// The tier of a variadic overload with no bare parameter. The next is for those with any.
const VARIADIC_TIER: usize = MAX_COUNTED + 1;

impl StandaloneSignature<'_> {
    /// The runtime's `Rank<TIER, GENERICS, SIGN, PRECEDENCE, SAFE, CONTENDS, TIES>` of this overload.
    pub fn rank(&self, private: &Ident, precedence: i8) -> TokenStream {
        let positions = 0..self.written_params.len();
        let bare: Vec<usize> = positions.filter(|&position| self.is_bare(position)).collect();
        let is_variadic = self.callable.tail().is_some() || self.callable.takes_whole_tail;
        let tier = if is_variadic {
            VARIADIC_TIER + bare.len().min(1)
        } else {
            bare.len().min(MAX_COUNTED)
        };
        let generic_count = self.generics_of_params().len().min(MAX_COUNTED);
        let is_safe = !self.callable.is_unsafe();
        let contends = tier == 1
            && generic_count == 1
            && precedence == 0
            && is_safe
            && self.is_settled_by_argument(bare[0]);
        let ties = !bare.is_empty() && self.others_leave_nothing_to_infer(&bare);

        // rustc checks each literal as a constant of its own, so arguments that have their default
        // values are left out.
        let has_default_flags = precedence == 0 && is_safe && !contends && !ties;
        if has_default_flags && tier == 0 && generic_count == 0 {
            return quote!(#private::Rank);
        }
        let tier = Literal::usize_unsuffixed(tier);
        let generic_count = Literal::usize_unsuffixed(generic_count);
        if has_default_flags {
            return quote!(#private::Rank<#tier, #generic_count>);
        }
        let sign = precedence.signum();
        quote! {
            #private::Rank<#tier, #generic_count, { #sign }, { #precedence }, #is_safe, #contends, #ties>
        }
    }

    /// Whether the parameter at `position` is a *bare* generic: `T` or `&T`, but not `Vec<T>`.
    fn is_bare(&self, position: usize) -> bool {
        match self.param_style(position) {
            ParamStyle::Generic | ParamStyle::GenericReference => true,
            ParamStyle::Callable(_) => {
                self.is_generic_type(types::bare(self.item_type(&self.written_params, position)))
            }
            ParamStyle::Concrete | ParamStyle::Object(..) => false,
        }
    }

    /// Whether the argument at `position` decides every generic of the overload's impl. An overload
    /// that `CONTENDS` may be tested and then not chosen, and a generic left open would be an error.
    fn is_settled_by_argument(&self, position: usize) -> bool {
        let inherited = self.owner.map_or(0, |owner| names_of(&owner.generics).count());
        let own_generics = names_of(&self.generics).count() - inherited;
        own_generics == 1
            && !self.reveals_lifetimes
            && self.index().open_generics.is_empty()
            && matches!(self.callable.needs[position], ParamNeed::Required)
            && !matches!(self.param_style(position), ParamStyle::Callable(_))
    }

    /// Whether later inference could learn nothing from the parameters that are not `bare`. Then a tie
    /// with another overload is final, and the call need not wait.
    fn others_leave_nothing_to_infer(&self, bare: &[usize]) -> bool {
        let mut params = self.written_params.iter().enumerate();
        params
            .all(|(position, ty)| bare.contains(&position) || guesses::leaves_nothing_to_infer(ty))
    }
}
