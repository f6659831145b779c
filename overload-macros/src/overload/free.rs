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
//! };
//! ```
//!
//! An overload that joins the set emits the constant alone.

use super::impls::{Lifted, MAX_ARITY, Selector, finished, is_mutable_reference};
use super::options::Options;
use super::{apply, borrowed_forms, docs, method_group, namesakes, overlap};
use crate::calls::entry_points::{self, entry_name};
use crate::calls::keywords::Labels;
use crate::calls::{Overload, generated, long_signature, private, shown};
use crate::model::{Block, Context, Function, Member, attributes, names};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{ItemMod, Path, Type, Visibility};

pub fn function(context: &mut Context, options: &Options, function: Function) -> TokenStream {
    let mut overload = Overload::new(context, function);
    overload.is_dynamic = options.dynamic.is_some();
    match &options.set {
        Some(set) => join(context, set, overload),
        None => open(context, vec![overload]),
    }
}

pub fn module(context: &mut Context, options: &Options, mut block: Block<ItemMod>) -> TokenStream {
    if let Some(set) = &options.set {
        context.error(set, "a module joins no set; put `#[overload(..)]` on each function");
    }
    for (position, functions) in namesakes::take_sets(&mut block.members) {
        let items = namesakes(context, functions, options.dynamic.is_some());
        block.members[position] = Member::Other(Vec::new(), items);
    }
    block.into_token_stream()
}

/// Expands the functions of a module that share a name.
fn namesakes(context: &mut Context, functions: Vec<Function>, is_dynamic: bool) -> TokenStream {
    let (mut items, mut own) = (TokenStream::new(), Vec::new());
    for mut member in functions {
        match Options::take(context, &mut member) {
            Some(mut mark)
                if mark.set.as_ref().is_some_and(|set| !set.is_ident(&member.sig.ident)) =>
            {
                mark.dynamic = mark.dynamic.or(is_dynamic.then(Default::default));
                items.extend(function(context, &mark, member));
            }
            mark => own.push((member, mark)),
        }
    }
    let is_offered = |only: &Function| is_dynamic && !matches!(only.vis, Visibility::Inherited);
    items.extend(match &own[..] {
        [] => TokenStream::new(),
        [(only, None)] if !is_offered(only) && only.first_default().is_none() => {
            only.to_token_stream()
        }
        _ => {
            let overloads = own.into_iter().map(|(member, mark)| {
                let mut overload = Overload::new(context, member);
                overload.is_dynamic = is_dynamic || mark.is_some_and(|mark| mark.dynamic.is_some());
                overload
            });
            let overloads = overloads.collect();
            open(context, overloads)
        }
    });
    items
}

/// Opens a set with the overloads known so far.
fn open(context: &mut Context, mut overloads: Vec<Overload>) -> TokenStream {
    // What stands for the whole set is modelled on the first overload, but is as visible as any.
    let mut first = overloads[0].clone();
    if let Some(widest) = method_group::most_visible(overloads.iter()) {
        first.function.vis = widest.function.vis.clone();
    }
    let (first, declaration) = (&first, declaration(&first));
    let is_dynamic = overloads.iter().any(|overload| overload.is_dynamic);
    let table = is_dynamic.then(|| apply::table(context, first));
    if let [only] = &mut overloads[..]
        && (only.obstacle().is_some() || *only.arities().end() > MAX_ARITY)
    {
        let (function, scope) = entry_points::free(context, only);
        let entries = only.is_dynamic.then(|| apply::entries(context, only.name(), only, &scope));
        let hidden = (!only.is_dynamic).then(|| quote!(#[doc(hidden)]));
        return quote!(#hidden #declaration #table #function #entries);
    }
    let runtime = &context.runtime;
    let (name, vis) = (generated(first.name()), first.function.generated_visibility());
    let (table, module) = (table.into_iter(), docs::set_module(context, first, is_dynamic));
    let mut items = quote! {
        #module
        #[cfg(not(doc))] #declaration
        #(#[cfg(not(doc))] #table)*
        #[cfg(not(doc))]
        #runtime::__each_overload_after_the_first_must_name_its_set_in_the_attribute!(#name);
    };
    items.extend(plain_function(context, first, &overloads));
    if first.function.is_unsafe() {
        items.extend(unsafe_entries(context, first));
    }
    let forms: Vec<_> =
        overloads.iter().map(|each| borrowed_forms::uncontested(each, &overloads)).collect();
    let set = Path::from(first.name().clone());
    let overlapping = overlap::report(context, &overloads);
    for (number, overload) in overloads.into_iter().enumerate() {
        let varies = |at: usize| forms[number][at];
        let takes = |arity| !overlapping.contains(&(number, arity));
        let (vis, is_first, is_alone) = (Some(&vis), number == 0, forms.len() == 1);
        let membership =
            Membership { set: &set, vis, is_first, is_alone, varies: &varies, takes: &takes };
        items.extend(member(context, &membership, overload));
    }
    items
}

fn join(context: &mut Context, set: &Path, overload: Overload) -> TokenStream {
    let (varies, takes) = (&|_| true, &|_| true);
    member(
        context,
        &Membership { set, vis: None, is_first: false, is_alone: false, varies, takes },
        overload,
    )
}

fn declaration(first: &Overload) -> TokenStream {
    let (name, vis) = (generated(first.name()), first.function.generated_visibility());
    let text = format!("The overloads of [`{0}`](fn@{0}).", first.function.name());
    let deprecated = first.interface(&["deprecated"]);
    let settings = docs::settings(first);
    quote!(#[doc = #text] #(#deprecated)* #settings #vis enum #name {})
}

fn plain_function(context: &Context, first: &Overload, overloads: &[Overload]) -> TokenStream {
    let arity = first.required().min(MAX_ARITY);
    let rivals: Vec<_> = overloads.iter().filter(|each| each.arities().contains(&arity)).collect();
    // An argument is reborrowed only if the parameter is known to be `&mut`.
    let reborrows = |at: usize| {
        let mut params = rivals.iter().filter_map(|each| each.function.params().nth(at));
        rivals.len() > 1 && params.all(|param| is_mutable_reference(&param.ty))
    };
    let name = generated(first.name());
    let function = selecting_function(
        context,
        first,
        &name,
        &first.function.forwarding().args[..arity],
        &reborrows,
    );
    let (summary, attrs) = (docs::summary(overloads), first.interface(&["must_use", "deprecated"]));
    let (vis, shown) =
        (first.function.generated_visibility(), shown::shown_item(first, first.name()));
    let (shown_attrs, long) = (shown::shown_attributes(first), long_signature(arity));
    let link = format!(
        " This function is overloaded: see [each overload]({}::Overloads).",
        first.function.name()
    );
    quote! {
        #[cfg(not(doc))] #summary #long #(#attrs)* #[allow(deprecated)] #[inline] #[track_caller]
        #vis #function
        #[cfg(doc)] #shown_attrs #[doc = ""] #[doc = #link] #vis #shown
    }
}

/// A function `name` that reaches each overload of the set that takes as many arguments.
fn selecting_function(
    context: &Context,
    first: &Overload,
    name: &Ident,
    args: &[Ident],
    reborrows: &dyn Fn(usize) -> bool,
) -> TokenStream {
    let (private, set) = (private(context), generated(first.name()));
    let (mut lifetimes, mut generics, mut types) = (Vec::new(), Vec::new(), Vec::new());
    for (at, letter) in ('A'..='Z').take(args.len()).enumerate() {
        let ty = format_ident!("{letter}");
        if reborrows(at) {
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
    let takes = format_ident!("Takes{}", args.len());
    let (safety, result) =
        (first.function.is_unsafe().then(|| quote!(unsafe)), finished(&quote!(Out)));
    quote! {
        #safety fn #name<#(#lifetimes,)* #(#generics,)* Rest, Out: #private::Outcome>(
            #(#args: #types),*
        ) -> #result
        where
            #set: #private::#takes<#(#types,)* Rest, Output = Out>,
        {
            #private::finish(<#set as #private::#takes<#(#types,)* Rest>>::call((), #(#args),*))
        }
    }
}

/// Hides the runtime's safe entry points behind `unsafe` ones.
fn unsafe_entries(context: &Context, first: &Overload) -> TokenStream {
    let (private, set, base) = (private(context), generated(first.name()), format_ident!("call"));
    let args: Vec<_> = (0..MAX_ARITY).map(|at| names::local(&format!("arg{at}"))).collect();
    let positional = (0..=MAX_ARITY).map(|arity| {
        let name = entry_name(&base, Some(arity));
        selecting_function(context, first, &name, &args[..arity], &|_| false)
    });
    let (by_keyword, choice) = (entry_name(&base, None), names::local("choice"));
    let result = finished(&quote!(Out));
    quote! {
        #[cfg(not(doc))]
        #[allow(deprecated, clippy::too_many_arguments)]
        const _: () = {
            impl #private::UnsafeSet for #set {}
            impl #set {
                #(#[doc(hidden)] #[inline] #[track_caller] pub #positional)*

                #[doc(hidden)] #[inline] #[track_caller]
                pub unsafe fn #by_keyword<Tag, Slots, Rest, Out: #private::Outcome>(
                    #choice: #private::Choice<Self, Tag, (), Slots, Rest>,
                ) -> #result
                where
                    Self: #private::Candidate<Tag, (), Slots, Rest, (), Output = Out>,
                {
                    #private::finish(#choice.call(()))
                }
            }
        };
    }
}

/// How an overload belongs to its set.
struct Membership<'a> {
    set: &'a Path,
    /// The set's visibility, if this expansion opens it.
    vis: Option<&'a TokenStream>,
    is_first: bool,
    /// Whether it is the only one that opens the set.
    is_alone: bool,
    /// Whether the argument at a position needs an impl for each of its forms.
    varies: &'a dyn Fn(usize) -> bool,
    /// Whether it is to take so many arguments: not where it overlaps another.
    takes: &'a dyn Fn(usize) -> bool,
}

fn member(context: &mut Context, membership: &Membership, mut overload: Overload) -> TokenStream {
    let Membership { set, vis, is_first, is_alone, varies, takes } = *membership;
    check(context, &overload, is_first);
    let (private, tag) = (private(context), format_ident!("__Overload"));
    // As an associated function the body keeps its name, yet does not hide the set from itself.
    let implementation = overload.implementation(context, overload.name().clone());
    let mut lifted = Lifted::new(&overload, tag.clone(), None).visible_as(vis);
    if vis.is_none() {
        lifted = lifted.joining(set);
    }
    // A call with keywords infers the tag, so whoever sees the set must see that too.
    let mut items = lifted.declarations(context, vis.unwrap_or(&quote!(pub)));
    let mut labels = Labels::declared(&overload.function);
    let selector = Selector { set: set.to_token_stream(), this: quote!(()) };
    // With no other forms, rustc coerces the argument for as long as nothing joins the set.
    let is_viewed = |ty: &Type| {
        borrowed_forms::has_views(ty) && !(is_alone && borrowed_forms::takes_mixed_literal(ty))
    };
    let varies = |at: usize| varies(at) && is_viewed(&lifted.params[at]);
    items.extend(lifted.candidate(context, &selector, &mut labels, &is_viewed));
    for arity in overload.arities().filter(|arity| *arity <= MAX_ARITY && takes(*arity)) {
        items.extend(lifted.positional(context, &selector, arity, &varies));
    }
    if overload.is_dynamic {
        items.extend(apply::entries(context, set, &overload, &lifted.scope));
    }
    if overload.function.is_unsafe() {
        items.extend(quote!(#private::assert_unsafe::<#set>();));
    } else if vis.is_none() {
        items.extend(quote!(#private::assert_set::<#set>();));
    }

    let listed = docs::listed(&overload, set, is_first);
    let deprecation = attributes::allow_deprecated(&overload.function.attrs);
    quote! {
        #[cfg(not(doc))]
        #deprecation
        const _: () = {
            #[allow(clippy::new_ret_no_self, clippy::should_implement_trait)]
            impl #tag { #implementation }
            #labels
            #items
        };
        #listed
    }
}

fn check(context: &mut Context, overload: &Overload, is_first: bool) {
    if let Some((culprit, reason)) = overload.obstacle() {
        context.error(culprit, format!("a function with other overloads cannot {reason}"));
    }
    if let Some(extra) = overload.function.params().nth(MAX_ARITY) {
        let message =
            format!("a function with other overloads takes at most {MAX_ARITY} parameters");
        context.error(extra, message);
    }
    if !is_first && let Some(attr) = overload.interface(&["deprecated"]).first() {
        let message = "one overload cannot be deprecated alone, as rustc warns before it knows \
                       which one a call reaches; on the first overload this deprecates the set";
        context.error(attr, message);
    }
}
