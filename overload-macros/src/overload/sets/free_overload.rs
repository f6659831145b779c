//! One overload of a free function, whether it opens its set or joins it.
//!
//! ```text
//! #[overload(add)] fn add(a: f64, b: f64) -> f64 { .. }
//! // becomes
//! const _: () = {
//!     enum __Overload {}
//!     impl Overload<__Overload, ..> for add { .. }
//!     impl Takes2<f64, f64> for add { .. }
//!     impl __Overload { fn add(a: f64, b: f64) -> f64 { .. } }
//! };
//! ```
//!
//! As an associated function the body keeps its name, yet a recursive call in it reaches the whole set.

use crate::calls::entry_points::PlainFunction;
use crate::calls::rustdoc::Reach;
use crate::calls::slots::Labels;
use crate::calls::{Callable, MAX_ARITY, private};
use crate::model::{Context, Function, attributes};
use crate::overload::analysis::standalone::StandaloneSignature;
use crate::overload::analysis::{borrowed_forms, result};
use crate::overload::emit::{apply, docs, exported};
use crate::overload::impls::{ImplBuilder, SetMembership, import_runtime};
use crate::overload::parse::overlap::Overlaps;
use crate::overload::parse::overloads::Overload;
use crate::syntax::spans::relocate;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::Path;
use syn::spanned::Spanned;

/// What an overload knows of its set if the same attribute opens that. One that joins knows nothing.
pub struct OpenedSet<'a> {
    /// Which of the set's overloads this is.
    pub overload_index: usize,
    pub vis: &'a TokenStream,
    /// The number of arguments of the selector. `None` if a primary overload has the plain call.
    pub plain_arity: Option<usize>,
    /// The callables of all the overloads.
    pub callables: &'a [&'a Callable],
    pub overlaps: &'a Overlaps,
}

/// An overload, and where its body is.
pub struct FreeOverload<'a> {
    overload: &'a Overload,
    pub callables: Vec<Callable>,
    /// What holds the body and the defaults.
    functions: Vec<Function>,
    /// The type that has `functions`.
    holder: Ident,
    /// Whether `holder` is the set's own type, which is declared elsewhere.
    is_held_by_set: bool,
    /// What goes before the name of the function that has the body.
    scope: TokenStream,
}

impl<'a> FreeOverload<'a> {
    /// An overload that only selectors reach.
    pub fn new(context: &mut Context, overload: &'a Overload) -> Self {
        if let Some((culprit, message)) = result::lost_qualifier(overload.function()) {
            context.error(culprit, message);
        }
        if let Some(excess) = overload.function().params().nth(MAX_ARITY) {
            let message =
                format!("a function with other overloads takes at most {MAX_ARITY} parameters");
            context.error(excess, message);
        }
        let definition = &overload.definition;
        let (functions, callables) = definition.implement(context, definition.name());
        let holder = format_ident!("__Overload");
        let scope = quote!(#holder::);
        Self { overload, callables, functions, holder, is_held_by_set: false, scope }
    }

    /// The primary overload of `set`. The caller emits what has its plain name.
    pub fn primary(overload: &'a Overload, set: Ident, function: PlainFunction) -> Self {
        let PlainFunction { hidden, callables, scope, .. } = function;
        Self { overload, callables, functions: hidden, holder: set, is_held_by_set: true, scope }
    }

    /// The overload's constant and its documentation. `opened` is `None` if it joins `set`.
    pub fn expand(
        &self,
        context: &mut Context,
        set: &Path,
        opened: Option<&OpenedSet>,
    ) -> TokenStream {
        let overload = self.overload;
        let sig = &overload.function().sig;
        let functions = &self.functions;
        let mut labels = Labels::declared(&quote!(#sig #(#functions)*));
        let mut items = import_runtime(context);
        items.extend(self.types_and_impls(context, set, opened, &mut labels));
        if !self.functions.is_empty() {
            let Self { holder, functions, .. } = self;
            // Clippy takes `new` for a constructor of the holder.
            let is_new = overload.definition.name() == "new";
            let allow = is_new.then(|| quote!(#[allow(clippy::new_ret_no_self)]));
            items.extend(quote!(#allow impl #holder { #(#functions)* }));
        }
        if !self.is_held_by_set {
            let callable = &self.callables[0];
            items.extend(exported::free_function(
                context,
                &overload.definition,
                callable,
                &self.scope,
            ));
        }
        if overload.is_dynamic {
            items.extend(apply::table_entries(context, set, &self.callables, &self.scope));
        }
        if opened.is_none() {
            items.extend(joined_set_alias(context, set));
        }

        let is_first = opened.is_some_and(|opened| opened.overload_index == 0);
        let reach = match opened {
            Some(opened) => docs::reach(overload, is_first, opened.plain_arity),
            None => Reach::Joined,
        };
        let listing = docs::list_in_set_module(&overload.definition, set, reach, is_first);
        let allow_deprecated = attributes::allow_deprecated(&overload.function().attrs);
        quote!(#[cfg(not(doc))] #allow_deprecated const _: () = { #labels #items }; #listing)
    }

    /// The tag and the impls of each callable, and the declaration of the holder.
    fn types_and_impls(
        &self,
        context: &Context,
        set: &Path,
        opened: Option<&OpenedSet>,
        labels: &mut Labels,
    ) -> TokenStream {
        let membership = SetMembership {
            set: if opened.is_some() { set.to_token_stream() } else { quote!(__Joined) },
            set_vis: opened.map(|opened| opened.vis.clone()),
            set_may_be_foreign: opened.is_none() && !is_surely_in_this_crate(set),
            scope: self.scope.clone(),
            set_has_mut_receiver: false,
        };
        let may_have_selector = opened.is_none_or(|opened| opened.plain_arity.is_some());
        let holder = &self.holder;
        let mut is_holder_declared = self.is_held_by_set;
        let mut items = TokenStream::new();
        for (index, callable) in self.callables.iter().enumerate() {
            let is_plain = may_have_selector && result::suits_plain_selector(&callable.function);
            let signature = StandaloneSignature::new(context, callable, None, !is_plain);
            let tag = format_ident!("__Overload{index}");
            let precedence = self.overload.precedence;
            let mut impls = ImplBuilder::new(signature, membership.clone(), tag, precedence);
            // A tag without generics can be the holder too, which is one type less to compile.
            if !is_holder_declared && impls.tag_params().is_empty() {
                impls.tag = holder.clone();
                is_holder_declared = true;
            }
            items.extend(impls.declare_tag());
            items.extend(impls.for_call_macro(context, labels));
            if is_plain {
                for arity in callable.arities().filter(|arity| *arity <= MAX_ARITY) {
                    items.extend(match opened {
                        Some(opened) => plain_impls_in_opened_set(context, &impls, arity, opened),
                        None => plain_impls_in_joined_set(context, &impls, arity),
                    });
                }
            }
        }
        if !is_holder_declared {
            items.extend(quote!(enum #holder {}));
        }
        items
    }
}

fn is_surely_in_this_crate(path: &Path) -> bool {
    let Some(first) = path.segments.first() else { return false };
    ["crate", "self", "super"].iter().any(|keyword| first.ident == keyword)
}

/// The impls name a joined set through this alias, so that a name which is no set gets one error.
fn joined_set_alias(context: &Context, set: &Path) -> TokenStream {
    let private = private(context);
    let alias_at_set = relocate(&quote!(__Joined), set.span());
    quote!(type __Joined = #set; #private::assert_set::<#alias_at_set>();)
}

/// The number of arguments of the selector is not known here, so each gets its other forms.
fn plain_impls_in_joined_set(context: &Context, impls: &ImplBuilder, arity: usize) -> TokenStream {
    let tail = impls.signature.callable.tail();
    let is_before_tail = |position: usize| tail.is_none_or(|tail| position < tail);
    impls.for_plain_call(context, arity, None, &is_before_tail)
}

/// Impls for another number of arguments than the selector's are only there to conflict with a
/// duplicate that joins, and so need no other forms.
fn plain_impls_in_opened_set(
    context: &Context,
    impls: &ImplBuilder,
    arity: usize,
    opened: &OpenedSet,
) -> TokenStream {
    let callable = impls.signature.callable;
    if opened.overlaps.contains(opened.overload_index, arity) {
        return TokenStream::new();
    }
    if opened.plain_arity != Some(arity) {
        if callable.tail().is_some() {
            return TokenStream::new();
        }
        return impls.for_plain_call(context, arity, None, &|_| false);
    }
    if borrowed_forms::yields_to_fixed_overload(callable, opened.callables, arity) {
        return TokenStream::new();
    }

    // The items of `&[&a, &b]` become objects only if rustc expects that type, which it does while
    // the set has a single impl. So such a parameter gets no other forms if its overload is alone.
    let positional = opened.callables.iter().filter(|other| !other.takes_whole_tail);
    let is_alone = positional.count() == 1;
    let types = callable.argument_types(arity);
    let can_add = borrowed_forms::can_add_forms(callable, opened.callables, arity);
    let gets_other_forms = |position: usize| {
        let needs_coercion = is_alone && borrowed_forms::is_slice_of_objects(&types[position]);
        can_add[position] && !needs_coercion
    };
    impls.for_plain_call(context, arity, None, &gets_other_forms)
}
