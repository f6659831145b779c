//! The entry points and impls for the overloads of one name in an `impl` block or a trait. All are
//! known, so a number of arguments that only one overload takes needs no selector.
//!
//! ```text
//! fn scale(&mut self, by: f64) { .. }
//! fn scale(&mut self, by: (f64, f64)) { .. }
//! // become two hidden methods, and
//! enum scale {}
//! impl<'a> Takes1<f64, (), &'a mut T> for scale { .. }
//! impl<'a> Takes1<(f64, f64), (), &'a mut T> for scale { .. }
//! fn scale<'a, A>(&'a mut self, by: A) where scale: Takes1<A, (), &'a mut Self> { .. }
//! ```
//!
//! Trusted: the set may implement `UnsafeSet` only if the selector of its plain call is `unsafe`.

use super::candidates::{Candidate, CandidateSet};
use super::selectors::{Selector, SelectorBuilder};
use crate::calls::entry_points::{self, DirectEntries};
use crate::calls::slots::Labels;
use crate::calls::{Callable, FunctionKind, MAX_ARITY};
use crate::model::{Context, Function};
use crate::overload::analysis::borrowed_forms;
use crate::overload::analysis::result::{self, SetResults};
use crate::overload::analysis::standalone::{Owner, StandaloneSignature, is_mutable_reference};
use crate::overload::impls::{ImplBuilder, SetMembership, import_runtime, unsafe_set_impl};
use crate::overload::parse::overloads::{self, Overload};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// A set of methods, as the block that has it describes it.
pub struct MethodSet<'a> {
    pub owner: &'a Owner,
    pub overloads: &'a [Overload],
    /// The callables of each overload.
    pub callables: &'a [Vec<Callable>],
    /// Whether the first overload has the plain call to itself.
    pub has_primary: bool,
    /// The type that has the overloads' impls.
    pub set_type: TokenStream,
    /// The generics of that type, for the header of an impl.
    pub set_params: TokenStream,
    pub set_vis: TokenStream,
}

/// A function through which callers reach an overload.
pub enum EntryPoint {
    /// It has no choice to make.
    Direct(Function),
    Selector(Selector),
}

impl ToTokens for EntryPoint {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Direct(function) => function.to_tokens(tokens),
            Self::Selector(selector) => selector.to_tokens(tokens),
        }
    }
}

/// What a [`MethodSet`] expands to.
pub struct MethodItems {
    /// The method that has the plain name. `None` if a primary overload has that.
    pub plain: Option<EntryPoint>,
    /// The entry points of `call!`.
    pub entry_points: Vec<EntryPoint>,
    /// What the selectors choose among. If this is empty, the set's type is not needed.
    pub impls: TokenStream,
}

/// Puts a primary overload first, and says whether the first has the plain call to itself.
pub fn settle_primary(context: &mut Context, overloads: &mut [Overload]) -> bool {
    overloads::put_primary_first(context, overloads)
        || overloads.len() == 1
        || !result::suits_plain_selector(overloads[0].function())
}

impl MethodSet<'_> {
    pub fn expand(&self, context: &mut Context, labels: &mut Labels) -> MethodItems {
        let mut candidates =
            CandidateSet::new(context, self.overloads, self.callables, self.has_primary);
        let mut entry_points = self.positional_entry_points(context, &mut candidates);
        entry_points.extend(self.keyword_entry_points(context, &candidates, labels));

        let mut plain = None;
        let mut plain_candidates = Vec::new();
        if !self.has_primary {
            plain_candidates = self.plain_candidates(context, &mut candidates);
            if plain_candidates.len() < 2 {
                let only = plain_candidates.pop().unwrap_or(candidates.all[0].callable);
                let method = entry_points::plain_method(context, only, self.plain_arity());
                plain = Some(EntryPoint::Direct(method));
            }
        }

        let mut items = MethodItems { plain, entry_points, impls: TokenStream::new() };
        if items.entry_points.iter().any(|entry| matches!(entry, EntryPoint::Selector(_))) {
            self.add_impls(context, labels, &candidates.all, &plain_candidates, &mut items);
        }
        items
    }

    /// The plain call takes as many arguments as the first overload requires.
    fn plain_arity(&self) -> usize {
        self.overloads[0].definition.required()
    }

    fn positional_entry_points(
        &self,
        context: &mut Context,
        candidates: &mut CandidateSet,
    ) -> Vec<EntryPoint> {
        let first = candidates.all[0];
        let ends = candidates.all.iter().map(|candidate| candidate.callable.arities().end);
        let needed_end = ends.max().unwrap_or(0);
        let spare = self.spare_arities(&candidates.all);
        let end = needed_end.max((needed_end + spare).min(MAX_ARITY + 1));

        let scope = quote!(Self::);
        let mut entry_points = Vec::new();
        for arity in 0..end {
            let fitting = candidates.for_arity(context, arity);
            let direct = DirectEntries { context, scope: &scope, place: FunctionKind::Member };
            match fitting[..] {
                [] if self.overloads.len() == 1 => {
                    if spare > 0 {
                        entry_points
                            .push(EntryPoint::Direct(direct.refusal(first.callable, arity)));
                    }
                }
                // This selector can only fail, with the error that no overload takes the arguments.
                [] => entry_points.extend(self.selectors(context, &[first], Some(arity))),
                [only] if only.callable.tail().is_none() => {
                    let functions = direct.positional(only.callable, arity);
                    entry_points.extend(functions.into_iter().map(EntryPoint::Direct));
                }
                _ => entry_points.extend(self.selectors(context, &fitting, Some(arity))),
            }
        }
        entry_points
    }

    /// How many entry points to add for more arguments than any overload takes. Without one, such a
    /// call only gets rustc's error that a generated name is missing.
    fn spare_arities(&self, all: &[Candidate]) -> usize {
        let mut positional = all.to_vec();
        positional.retain(|candidate| !candidate.callable.takes_whole_tail);
        match positional[..] {
            [only] if only.callable.arities().len() > 1 => 1,
            [_] => 0,
            _ if self.overloads.len() == 1 => 0,
            _ => 2,
        }
    }

    fn keyword_entry_points(
        &self,
        context: &Context,
        candidates: &CandidateSet,
        labels: &mut Labels,
    ) -> Vec<EntryPoint> {
        let fitting = candidates.for_keywords();
        match fitting[..] {
            [] => Vec::new(),
            [only] if only.callable.tail().is_none() => {
                let scope = quote!(Self::);
                let direct = DirectEntries { context, scope: &scope, place: FunctionKind::Member };
                let functions = direct.by_keyword(only.callable, labels);
                functions.into_iter().map(EntryPoint::Direct).collect()
            }
            _ => self.selectors(context, &fitting, None),
        }
    }

    /// The entry points of `call!` that choose among `candidates`. `arity` is `None` for keywords.
    fn selectors(
        &self,
        context: &Context,
        candidates: &[Candidate],
        arity: Option<usize>,
    ) -> Vec<EntryPoint> {
        let callables = candidates.iter().map(|candidate| candidate.callable).collect();
        let builder = SelectorBuilder::for_methods(context, &self.set_type, callables);
        let selectors = builder.call_macro_entry_points(self.overloads[0].definition.name(), arity);
        selectors.into_iter().map(EntryPoint::Selector).collect()
    }

    /// What the plain call can reach.
    fn plain_candidates<'c>(
        &self,
        context: &mut Context,
        candidates: &mut CandidateSet<'c>,
    ) -> Vec<&'c Callable> {
        let arity = self.plain_arity();
        let all: Vec<&Callable> = self.callables.iter().flatten().collect();
        let fitting = candidates.for_arity(context, arity).into_iter();
        let mut callables: Vec<&Callable> = fitting.map(|candidate| candidate.callable).collect();
        callables.retain(|callable| {
            result::suits_plain_selector(&callable.function)
                && !borrowed_forms::yields_to_fixed_overload(callable, &all, arity)
        });
        callables
    }

    /// Adds the impls of `all`, and the selector of the plain call if it has `plain_candidates`.
    fn add_impls(
        &self,
        context: &Context,
        labels: &mut Labels,
        all: &[Candidate],
        plain_candidates: &[&Callable],
        items: &mut MethodItems,
    ) {
        let arity = self.plain_arity();
        let membership = self.membership();
        let plain_builder = (!plain_candidates.is_empty()).then(|| {
            SelectorBuilder::for_methods(context, &self.set_type, plain_candidates.to_vec())
        });
        let mut results = SetResults::Named;

        items.impls = import_runtime(context);
        for (index, &Candidate { overload_index, callable, .. }) in all.iter().enumerate() {
            let is_plain = plain_candidates.iter().any(|plain| std::ptr::eq(*plain, callable));
            let signature =
                StandaloneSignature::new(context, callable, Some(self.owner), !is_plain);
            let tag = format_ident!("__Overload{index}");
            let precedence = self.overloads[overload_index].precedence;
            let impls = ImplBuilder::new(signature, membership.clone(), tag, precedence);
            items.impls.extend(impls.declare_tag());
            items.impls.extend(impls.for_call_macro(context, labels));

            if is_plain && let Some(builder) = &plain_builder {
                let can_add = borrowed_forms::can_add_forms(callable, plain_candidates, arity);
                // Where the selector declares the type itself, rustc coerces the argument.
                let gets_other_forms =
                    |position: usize| can_add[position] && builder.common_type(position).is_none();
                let mutability = builder.receiver_mutability();
                let plain_impls =
                    impls.for_plain_call(context, arity, mutability, &gets_other_forms);
                items.impls.extend(plain_impls);
                results =
                    results.with(&impls.signature.result_kind, impls.signature.promises_send());
            }
        }

        if let Some(builder) = plain_builder {
            let interface = builder.method_interface(arity, results);
            if interface.is_unsafe {
                items.impls.extend(unsafe_set_impl(context, &self.set_type, &self.set_params));
            }
            items.plain = Some(EntryPoint::Selector(builder.plain_call(interface)));
        }
    }

    fn membership(&self) -> SetMembership {
        let callables = self.callables.iter().flatten();
        let mut receivers = callables.filter_map(|callable| callable.function.receiver_type());
        SetMembership {
            set: self.set_type.clone(),
            set_vis: Some(self.set_vis.clone()),
            set_may_be_foreign: false,
            scope: self.owner.scope.clone(),
            set_has_mut_receiver: receivers.any(|ty| is_mutable_reference(&ty)),
        }
    }
}
