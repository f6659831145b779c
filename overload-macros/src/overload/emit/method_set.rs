//! The overloads of one name in an `impl` block or a trait. All are known, so each number of
//! arguments gets an entry point made to measure.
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

use super::selectors::{Group, Selector};
use crate::calls::entry_points::{self, DirectEntries};
use crate::calls::slots::{self, Labels};
use crate::calls::{Callable, FunctionKind, MAX_ARITY};
use crate::model::{Context, Function};
use crate::overload::analysis::borrowed_forms;
use crate::overload::analysis::result;
use crate::overload::analysis::standalone::{Owner, Standalone, is_mutable_reference};
use crate::overload::impls::{Impls, Membership, import, unsafe_set};
use crate::overload::parse::options::{self, Overload};
use crate::overload::parse::overlap;
use crate::syntax::print::display;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// What the sets of one block share.
pub struct Site<'a> {
    pub owner: &'a Owner,
    pub labels: &'a mut Labels,
    /// The type whose trait impls are the overloads that share an entry point.
    pub set: TokenStream,
    /// The generics of that type, for an impl's header.
    pub set_params: TokenStream,
    pub vis: TokenStream,
}

/// A function that callers reach an overload through.
pub enum Entry {
    Direct(Function),
    Selecting(Selector),
}

#[derive(Default)]
pub struct MethodSet {
    /// What has the plain name, unless a primary overload does.
    pub plain: Option<Entry>,
    /// The entry points of `call!`.
    pub entries: Vec<Entry>,
    /// What the selecting ones choose among. If this is empty, the set's type is not needed.
    pub items: TokenStream,
}

/// One callable of the overload at `number`.
#[derive(Clone, Copy)]
struct Rival<'a> {
    number: usize,
    callable: &'a Callable,
    is_primary: bool,
}

/// Puts a primary overload first, and says whether the first has the plain name to itself.
pub fn settle_primary(context: &mut Context, overloads: &mut [Overload]) -> bool {
    options::put_primary_first(context, overloads)
        || overloads.len() == 1
        || !result::suits_plain_call(overloads[0].function())
}

impl MethodSet {
    /// `callables` has those of each overload.
    pub fn new(
        context: &mut Context,
        site: Site,
        overloads: &[Overload],
        callables: &[Vec<Callable>],
        has_primary: bool,
    ) -> Self {
        let overlapping = overlap::report(context, overloads);
        let each = callables.iter().enumerate().flat_map(|(number, callables)| {
            let is_primary = has_primary && number == 0;
            callables.iter().map(move |callable| Rival { number, callable, is_primary })
        });
        let all: Vec<Rival> = each.collect();
        let at = |arity: usize| -> Vec<Rival> {
            let takes = |it: &Rival| {
                it.callable.arities().contains(&arity) && !overlapping.contains(&(it.number, arity))
            };
            all.iter().copied().filter(takes).collect()
        };
        let (name, scope) = (overloads[0].definition.name(), quote!(Self::));
        let (mut set, mut selects, mut refused) = (Self::default(), false, Vec::new());

        let most = all.iter().map(|it| it.callable.arities().end).max().unwrap_or(0);
        // The entry points for a few more arguments than any takes are there for their errors.
        let positional: Vec<&Rival> =
            all.iter().filter(|it| !it.callable.takes_whole_tail).collect();
        let spare = match &positional[..] {
            [only] => usize::from(only.callable.arities().len() > 1),
            _ if overloads.len() == 1 => 0,
            _ => 2,
        };
        for arity in 0..most.max((most + spare).min(MAX_ARITY + 1)) {
            let rivals = agreeing(context, at(arity), &mut refused);
            let direct = DirectEntries { context, scope: &scope, place: FunctionKind::Member };
            match rivals[..] {
                [] if overloads.len() == 1 => {
                    set.forward((spare > 0).then(|| direct.refusal(all[0].callable, arity)));
                }
                [only] if only.callable.tail().is_none() => {
                    set.forward(direct.positional(only.callable, arity));
                }
                _ => {
                    let rivals = if rivals.is_empty() { &all[..1] } else { &rivals };
                    selects = true;
                    set.select(context, &site, rivals, name, Some(arity));
                }
            }
        }
        match keyword_rivals(&all)[..] {
            [] => {}
            [only] if only.callable.tail().is_none() => {
                let direct = DirectEntries { context, scope: &scope, place: FunctionKind::Member };
                set.forward(direct.by_keyword(only.callable, site.labels));
            }
            ref rivals => {
                selects = true;
                set.select(context, &site, rivals, name, None);
            }
        }

        let arity = overloads[0].definition.required();
        let mut plain =
            if has_primary { Vec::new() } else { agreeing(context, at(arity), &mut refused) };
        let every: Vec<&Callable> = all.iter().map(|it| it.callable).collect();
        plain.retain(|it| {
            result::suits_plain_call(&it.callable.function)
                && !borrowed_forms::has_fixed_twin(it.callable, &every, arity)
        });
        if !has_primary && plain.len() < 2 {
            let only = plain.pop().unwrap_or(all[0]).callable;
            set.plain = Some(Entry::Direct(entry_points::plain_method(context, only, arity)));
        }
        if selects {
            set.implement(context, site, overloads, &all, &plain);
        }
        set
    }

    /// Adds entry points of `call!` that have no choice to make.
    fn forward(&mut self, functions: impl IntoIterator<Item = Function>) {
        self.entries.extend(functions.into_iter().map(Entry::Direct));
    }

    /// Adds the entry points of `call!` that choose among `rivals`.
    fn select(
        &mut self,
        context: &Context,
        site: &Site,
        rivals: &[Rival],
        name: &Ident,
        arity: Option<usize>,
    ) {
        let group = Group::new(context, &site.set, rivals.iter().map(|it| it.callable).collect());
        self.entries.extend(group.for_call_macro(name, arity).into_iter().map(Entry::Selecting));
    }

    /// Adds the impls of `all`, and the plain function if it chooses among `plain`.
    fn implement(
        &mut self,
        context: &Context,
        site: Site,
        overloads: &[Overload],
        all: &[Rival],
        plain: &[Rival],
    ) {
        let lends = all
            .iter()
            .filter_map(|it| it.callable.function.receiver_type())
            .any(|ty| is_mutable_reference(&ty));
        let (set, scope) = (site.set.clone(), site.owner.scope.clone());
        let membership =
            Membership { set, may_be_foreign: false, vis: Some(site.vis.clone()), scope, lends };
        let callables: Vec<&Callable> = plain.iter().map(|it| it.callable).collect();
        let group = (!plain.is_empty()).then(|| Group::new(context, &site.set, callables.clone()));
        let (arity, mut results) = (overloads[0].definition.required(), result::Results::Named);
        self.items = import(context);
        for (position, rival) in all.iter().enumerate() {
            let group = group
                .as_ref()
                .filter(|_| callables.iter().any(|it| std::ptr::eq(*it, rival.callable)));
            let standalone =
                Standalone::new(context, rival.callable, Some(site.owner), group.is_none());
            let (tag, precedence) =
                (format_ident!("__Overload{position}"), overloads[rival.number].precedence);
            let impls = Impls::new(standalone, membership.clone(), tag, precedence);
            self.items.extend([impls.declare_tag(), impls.for_call_macro(context, site.labels)]);
            if let Some(group) = group {
                let free = borrowed_forms::uncontested(rival.callable, &callables, arity);
                let varies = |at: usize| free[at] && group.common_type(at).is_none();
                self.items.extend(impls.for_plain_call(
                    context,
                    arity,
                    group.mutability(),
                    &varies,
                ));
                results = results.and(&impls.overload.output, impls.overload.promises_send());
            }
        }
        if let Some(group) = group {
            if callables[0].is_unsafe() {
                self.items.extend(unsafe_set(context, &site.set, &site.set_params));
            }
            self.plain = Some(Entry::Selecting(group.for_plain_call(arity, results)));
        }
    }
}

impl ToTokens for Entry {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Direct(function) => function.to_tokens(tokens),
            Self::Selecting(selector) => selector.to_tokens(tokens),
        }
    }
}

/// Those of `rivals` that one entry point can serve. Reports the others, unless `refused` has them.
fn agreeing<'a>(
    context: &mut Context,
    mut rivals: Vec<Rival<'a>>,
    refused: &mut Vec<usize>,
) -> Vec<Rival<'a>> {
    const SHARING: &str = "an overload that takes as many arguments as another";
    // The primary one has the plain call, so it is the one to give way.
    let Some(leader) = rivals.iter().find(|it| !it.is_primary).map(|it| &it.callable.function)
    else {
        return rivals;
    };
    rivals.retain(|it| !it.is_primary || agree_on_receiver(leader, &it.callable.function));
    let is_shared = rivals.len() > 1;
    rivals.retain(|rival| {
        let function = &rival.callable.function;
        let agrees = agree_on_receiver(leader, function);
        let mistake = if !agrees {
            let wanted =
                leader.receiver().map_or("no `self`".to_owned(), |it| format!("`{}`", display(it)));
            let culprit = function
                .receiver()
                .map_or(function.sig.ident.to_token_stream(), ToTokens::to_token_stream);
            Some((culprit, format!("{SHARING} must take {wanted}, as that one does")))
        } else if let Some(excess) =
            function.params().nth(MAX_ARITY).filter(|_| rival.callable.arities().start > MAX_ARITY)
        {
            Some((excess.to_token_stream(), format!("{SHARING} takes at most {MAX_ARITY}")))
        } else {
            result::lost_qualifier(function)
        };
        if let Some((culprit, message)) =
            mistake.filter(|_| is_shared && !rival.is_primary && !refused.contains(&rival.number))
        {
            refused.push(rival.number);
            context.error(culprit, message);
        }
        agrees
    });
    rivals
}

/// Those that a call with keywords can reach: one entry point must serve them all, and those with
/// defaults have the most use for it.
fn keyword_rivals<'a>(all: &[Rival<'a>]) -> Vec<Rival<'a>> {
    let mut named: Vec<Rival> =
        all.iter().copied().filter(|it| slots::has_names(it.callable)).collect();
    let has_defaults = |it: &&Rival| it.callable.arities().len() != 1 || it.callable.gap.is_some();
    if let Some(leader) = named.iter().find(has_defaults).or(named.first()).copied() {
        named.retain(|it| agree_on_receiver(&leader.callable.function, &it.callable.function));
    }
    named
}

/// Whether one method can take `self` for both. `&mut self` serves for `&self`.
fn agree_on_receiver(one: &Function, other: &Function) -> bool {
    let kind = |function: &Function| {
        function.receiver_type().map(|ty| match types::bare(&ty) {
            syn::Type::Reference(reference) => format!("&{}", display(&reference.elem)),
            _ => display(&ty),
        })
    };
    kind(one) == kind(other)
}
