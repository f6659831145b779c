//! Sets of free functions, which any module or crate can join.
//!
//! ```text
//! #[overload] fn add(a: i64, b: i64) -> i64 { .. }
//! // becomes
//! enum add {}
//! fn add<A, B>(a: A, b: B) -> .. where add: Takes2<A, B> { <add as Takes2<A, B>>::call(a, b) }
//! const _: () = {
//!     enum Tag {}
//!     impl Tag { fn add(a: i64, b: i64) -> i64 { .. } }
//!     impl Takes2<i64, i64> for add { .. }
//!     impl Overload<Tag, ..> for add { .. }
//! };
//! ```
//!
//! An overload that joins the set emits the constant alone. A primary one stays the function that
//! it is, in place of the generic one.

use crate::calls::entry_points::{PlainFunction, turbofish_functions};
use crate::calls::rustdoc::{self, Reach};
use crate::calls::slots::Labels;
use crate::calls::{Callable, Definition, FunctionKind, MAX_ARITY, long_signature, private};
use crate::model::{Block, Context, Function, Member, attributes};
use crate::overload::analysis::borrowed_forms;
use crate::overload::analysis::result;
use crate::overload::analysis::standalone::{Standalone, is_mutable_reference};
use crate::overload::emit::apply;
use crate::overload::emit::docs;
use crate::overload::impls::{Impls, Membership, finished, import, undecided, unsafe_set};
use crate::overload::parse::namesakes;
use crate::overload::parse::options::{self, Options, Overload};
use crate::overload::parse::overlap;
use crate::syntax::guesses::PRIMITIVE;
use crate::syntax::spans::{generated, relocate};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{ItemMod, Path, Type, Visibility};

pub fn function(context: &mut Context, options: &Options, function: Function) -> TokenStream {
    let overload = Overload::new(context, options, function, Definition::with_body);
    match &options.set {
        Some(set) => join(context, set, &overload),
        None => open(context, vec![overload]),
    }
}

pub fn module(context: &mut Context, options: &Options, mut block: Block<ItemMod>) -> TokenStream {
    if let Some(set) = &options.set {
        context.error(set, "a module joins no set; put `#[overload(..)]` on each function");
    }
    options.refuse_precedence(context);
    for (position, functions) in namesakes::take_sets(&mut block.members) {
        let items = namesakes(context, functions, options);
        block.members[position] = Member::Other(Vec::new(), items);
    }
    block.into_token_stream()
}

/// Expands the functions of a module that share a name.
fn namesakes(context: &mut Context, functions: Vec<Function>, shared: &Options) -> TokenStream {
    let (mut items, mut own, mut is_marked) = (TokenStream::new(), Vec::new(), false);
    for mut member in functions {
        let mark = Options::take(context, &mut member);
        let has_mark = mark.is_some();
        let mut mark = mark.unwrap_or_default();
        mark.dynamic = mark.dynamic.or(shared.dynamic);
        if mark.set.as_ref().is_some_and(|set| !set.is_ident(&member.sig.ident)) {
            items.extend(function(context, &mark, member));
        } else {
            is_marked |= has_mark;
            own.push((member, mark));
        }
    }
    let is_offered =
        |only: &Function| shared.dynamic.is_some() && !matches!(only.vis, Visibility::Inherited);
    items.extend(match &own[..] {
        [] => TokenStream::new(),
        [(only, _)] if !is_marked && !is_offered(only) && !namesakes::has_helpers(only) => {
            only.to_token_stream()
        }
        _ => {
            let define =
                |(member, mark)| Overload::new(context, &mark, member, Definition::with_body);
            let overloads = own.into_iter().map(define).collect();
            open(context, overloads)
        }
    });
    items
}

/// Opens a set with the overloads known so far.
fn open(context: &mut Context, mut overloads: Vec<Overload>) -> TokenStream {
    let is_marked = options::put_primary_first(context, &mut overloads);
    // What stands for the whole set is modelled on the first overload, but is as visible as any.
    let mut first = overloads[0].definition.clone();
    if let Some(widest) = options::most_visible(overloads.iter().map(Overload::function)) {
        first.function.vis = widest.vis.clone();
    }
    let (name, vis) = (generated(first.name()), first.function.generated_visibility());
    if is_marked && PRIMITIVE.iter().any(|primitive| name == primitive) {
        let message = format!(
            "a set also takes its name as a type, and would hide `{name}`; give the overloads \
             another name, or put them in an `impl`"
        );
        context.error(first.name(), message);
        return first.written().into_token_stream();
    }
    let is_dynamic = overloads.iter().any(|overload| overload.is_dynamic);
    let table = is_dynamic.then(|| apply::table(context, &first.function)).into_iter();
    let text = format!("The overloads of [`{0}`](fn@{0}).", first.function.name());
    let settings = docs::settings(&first);
    let declaration = quote!(#[doc = #text] #settings #vis enum #name {});
    let is_long = first.needs.len() > MAX_ARITY;
    if overloads.len() == 1
        && !is_marked
        && (is_long || result::lost_qualifier(&first.function).is_some())
    {
        let own = PlainFunction::new(context, &first, FunctionKind::Free);
        let entries =
            is_dynamic.then(|| apply::entries(context, &name, &own.callables, &own.scope));
        let (hidden, function) = (
            (!is_dynamic).then(|| quote!(#[doc(hidden)])),
            own.with_entries(context, FunctionKind::Free),
        );
        return quote!(#hidden #declaration #(#table)* #function #entries);
    }
    let (runtime, module) = (&context.runtime, docs::set_module(context, &first, is_dynamic));
    let mut items = quote! {
        #module
        #[cfg(not(doc))] #declaration
        #(#[cfg(not(doc))] #table)*
        #[cfg(not(doc))]
        #runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(#name);
    };
    let has_primary = is_marked || !result::suits_plain_call(&first.function);
    let plain_arity = (!has_primary).then(|| first.required().min(MAX_ARITY));
    let mut members: Vec<Held> = Vec::new();
    for overload in &overloads {
        members.push(if has_primary && members.is_empty() {
            let note = docs::note_of_first(&overload.definition);
            let PlainFunction { plain, hidden, callables, scope } =
                PlainFunction::documented(context, &overload.definition, FunctionKind::Free, &note);
            items.extend(plain);
            Held { holder: name.clone(), functions: hidden, callables, scope, is_primary: true }
        } else {
            Held::new(context, overload)
        });
    }
    let all: Vec<&Callable> = members.iter().flat_map(|held| &held.callables).collect();
    if let Some(arity) = plain_arity {
        items.extend(plain_function(context, &first, &overloads, &all, arity));
    }
    let turbofish = turbofish_functions(context, all.iter().copied());
    if !turbofish.is_empty() {
        items.extend(quote!(#[cfg(not(doc))] impl #name { #turbofish }));
    }
    let (set, overlapping) =
        (Path::from(first.name().clone()), overlap::report(context, &overloads));
    for (number, (overload, held)) in overloads.iter().zip(&members).enumerate() {
        let takes = |arity| plain_arity.is_some() && !overlapping.contains(&(number, arity));
        let opening =
            Opening { vis: &vis, is_first: number == 0, plain_arity, all: &all, takes: &takes };
        items.extend(member(context, &set, Some(&opening), overload, held));
    }
    items
}

fn join(context: &mut Context, set: &Path, overload: &Overload) -> TokenStream {
    if let Some(mark) = &overload.primary {
        let message = "the primary overload opens its set: give it a bare `#[overload]`, and let \
                       the others join it";
        context.error(mark, message);
    }
    let held = Held::new(context, overload);
    member(context, set, None, overload, &held)
}

/// Where the body of an overload is.
struct Held {
    /// The type that has `functions`.
    holder: Ident,
    functions: Vec<Function>,
    callables: Vec<Callable>,
    scope: TokenStream,
    is_primary: bool,
}

impl Held {
    fn new(context: &mut Context, overload: &Overload) -> Self {
        if let Some((culprit, message)) = result::lost_qualifier(overload.function()) {
            context.error(culprit, message);
        }
        if let Some(extra) = overload.function().params().nth(MAX_ARITY) {
            let message =
                format!("a function with other overloads takes at most {MAX_ARITY} parameters");
            context.error(extra, message);
        }
        // As an associated function the body keeps its name, yet does not hide the set from itself.
        let (functions, callables) =
            overload.definition.implement(context, overload.definition.name());
        let holder = format_ident!("__Overload");
        Self { scope: quote!(#holder::), holder, functions, callables, is_primary: false }
    }
}

fn plain_function(
    context: &Context,
    first: &Definition,
    overloads: &[Overload],
    all: &[&Callable],
    arity: usize,
) -> TokenStream {
    let rivals = all.iter().filter(|each| each.arities().contains(&arity));
    let rivals: Vec<Vec<Type>> = rivals.map(|each| each.argument_types(arity)).collect();
    let (private, set) = (private(context), generated(first.name()));
    let (mut lifetimes, mut generics, mut types) = (Vec::new(), Vec::new(), Vec::new());
    for (at, letter) in ('A'..='Z').take(arity).enumerate() {
        let ty = format_ident!("{letter}");
        // An argument is reborrowed only if the parameter is known to be `&mut`.
        if rivals.len() > 1 && rivals.iter().all(|types| is_mutable_reference(&types[at])) {
            let lifetime =
                syn::Lifetime::new(&format!("'{}", letter.to_ascii_lowercase()), ty.span());
            generics.push(quote!(#ty: ?::core::marker::Sized));
            types.push(quote!(&#lifetime mut #ty));
            lifetimes.push(lifetime);
        } else {
            generics.push(ty.to_token_stream());
            types.push(ty.into_token_stream());
        }
    }
    let (takes, rest, result) =
        (format_ident!("Takes{arity}"), undecided(), finished(&format_ident!("Out"), quote!()));
    let safety = all[0].is_unsafe().then(|| quote!(unsafe));
    let mark = safety.as_ref().map(|_| unsafe_set(context, &set, &quote!())).into_iter();
    let args = &first.function.forwarding().args[..arity];
    let (summary, attrs) =
        (docs::summary(overloads, Some(arity)), first.interface(&["must_use", "deprecated"]));
    let (vis, long) = (first.function.generated_visibility(), long_signature(arity));
    let shown = rustdoc::stub(first, &docs::note_of_first(first));
    quote! {
        #[cfg(not(doc))] #summary #long #(#attrs)* #[inline] #[track_caller]
        #vis #safety fn #set<#(#lifetimes,)* #(#generics,)* #rest, Out>(
            #(#args: #types),*
        ) -> #result
        where
            #set: #private::#takes<#(#types,)* #rest, Output = Out>,
            // Second, so that an ambiguous call gets one error: that which names `rest`.
            Out: #private::Outcome,
        {
            #private::finish(<#set as #private::#takes<#(#types,)* #rest>>::call((), #(#args),*))
        }
        #(#[cfg(not(doc))] #mark)*
        #[cfg(doc)] #shown
    }
}

/// What is known of a set that this expansion opens.
struct Opening<'a> {
    vis: &'a TokenStream,
    is_first: bool,
    /// `None` if an overload has the plain name to itself.
    plain_arity: Option<usize>,
    all: &'a [&'a Callable],
    /// Whether the overload is to take so many arguments: not where it overlaps another.
    takes: &'a dyn Fn(usize) -> bool,
}

fn member(
    context: &mut Context,
    set: &Path,
    opening: Option<&Opening>,
    overload: &Overload,
    held: &Held,
) -> TokenStream {
    let Held { holder, functions, callables, scope, is_primary } = held;
    let vis = opening.map(|opening| opening.vis.clone());
    let is_local = |word| set.segments.first().is_some_and(|head| head.ident == word);
    let membership = Membership {
        set: if opening.is_some() { set.to_token_stream() } else { quote!(__Joined) },
        may_be_foreign: opening.is_none() && !["crate", "self", "super"].into_iter().any(is_local),
        vis,
        scope: scope.clone(),
        lends: false,
    };
    let (mut items, mut labels) = (import(context), Labels::declared(&overload.function().sig));
    let mut needs_holder = !is_primary;
    for (number, callable) in callables.iter().enumerate() {
        let is_plain = result::suits_plain_call(&callable.function)
            && opening.is_none_or(|opening| opening.plain_arity.is_some());
        let standalone = Standalone::new(context, callable, None, !is_plain);
        let tag = format_ident!("__Overload{number}");
        let mut impls = Impls::new(standalone, membership.clone(), tag, overload.precedence);
        if needs_holder && impls.tag_params().is_empty() {
            (impls.tag, needs_holder) = (holder.clone(), false);
        }
        items.extend([impls.declare_tag(), impls.for_call_macro(context, &mut labels)]);
        if is_plain {
            items.extend(plain_impls(context, opening, &impls));
        }
    }
    if needs_holder {
        items.extend(quote!(enum #holder {}));
    }
    if !functions.is_empty() {
        let is_new = overload.definition.name() == "new";
        let lint = is_new.then(|| quote!(#[allow(clippy::new_ret_no_self)]));
        items.extend(quote!(#lint impl #holder { #(#functions)* }));
    }
    if overload.is_dynamic {
        items.extend(apply::entries(context, set, callables, scope));
    }
    // Named once, so that a name which is no set gets one error.
    let joined = opening.is_none().then(|| {
        let (private, shown_set) = (private(context), relocate(&quote!(__Joined), set.span()));
        quote!(type __Joined = #set; #private::assert_set::<#shown_set>();)
    });
    let reach = opening.map_or(Reach::Joined, |opening| {
        docs::reach(overload, opening.is_first, opening.plain_arity)
    });
    let listed =
        docs::listed(&overload.definition, set, reach, opening.is_some_and(|it| it.is_first));
    let deprecation = attributes::allow_deprecated(&overload.function().attrs);
    quote!(#[cfg(not(doc))] #deprecation const _: () = { #labels #items #joined }; #listed)
}

/// The impls for plain calls. Those for another number of arguments than the plain call's are only
/// there to conflict with a duplicate, and so need no other forms.
fn plain_impls(context: &Context, opening: Option<&Opening>, impls: &Impls) -> TokenStream {
    let callable = impls.overload.callable;
    let each = callable.arities().filter(|arity| *arity <= MAX_ARITY).map(|arity| {
        let types = callable.argument_types(arity);
        let in_tail = |at: usize| callable.tail().is_some_and(|tail| tail <= at);
        let Some(opening) = opening else {
            return impls.for_plain_call(context, arity, None, &|at| !in_tail(at));
        };
        let is_plain = opening.plain_arity == Some(arity);
        if !(opening.takes)(arity)
            || callable.tail().is_some()
                && (!is_plain || borrowed_forms::has_fixed_twin(callable, opening.all, arity))
        {
            return TokenStream::new();
        }
        // With no other forms, rustc coerces the argument for as long as nothing joins the set.
        let is_alone = opening.all.iter().filter(|it| !it.takes_whole_tail).count() == 1;
        let is_coerced = |at: usize| is_alone && borrowed_forms::takes_mixed_literal(&types[at]);
        let free = borrowed_forms::uncontested(callable, opening.all, arity);
        impls.for_plain_call(context, arity, None, &|at| is_plain && free[at] && !is_coerced(at))
    });
    each.collect()
}
