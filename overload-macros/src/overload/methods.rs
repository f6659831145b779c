//! Sets in an inherent `impl` block. All their overloads are known, so each number of arguments
//! gets an entry point made to measure.
//!
//! ```text
//! fn scale(&mut self, by: f64) { .. }
//! fn scale(&mut self, by: (f64, f64)) { .. }
//! // become two hidden methods, and
//! const _: () = {
//!     enum scale {}
//!     impl<'a> Takes1<f64, (), &'a mut T> for scale { .. }
//!     impl<'a> Takes1<(f64, f64), (), &'a mut T> for scale { .. }
//!     impl T { fn scale<'a, A>(&'a mut self, by: A) where scale: Takes1<A, (), &'a mut Self> { .. } }
//! };
//! ```

use super::definition::{Overload, generated};
use super::direct::{self, Place, entry_name};
use super::keywords::{self, Labels};
use super::lifted::{Lifted, Owner};
use super::options::Options;
use super::{docs, overlap, shared};
use crate::model::{Block, Context, Function, Member, attributes, names, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use std::collections::HashMap;
use syn::visit_mut::VisitMut;
use syn::{Error, GenericParam, ItemImpl, Lifetime, LifetimeParam, Signature, Type};

/// Attribute macros that leave a method's name and signature as they are.
const TRANSPARENT: [&str; 3] = ["instrument", "overload", "wraps"];

/// Attributes of ours that see to a function's defaults and entry points themselves.
const DISPATCH: [&str; 3] = ["singledispatch", "multidispatch", "register"];

pub fn expand(context: &mut Context, mut block: Block<ItemImpl>) -> TokenStream {
    let owner = owner(&block.head);
    let mut beside = TokenStream::new();
    for (position, mut functions) in take_sets(&mut block.members) {
        let is_untouched = matches!(&functions[..], [only] if !can_have_entries(only));
        for function in &mut functions {
            Options::take(context, function).inspect(|options| options.refuse_on_impl(context));
        }
        let members = if is_untouched {
            functions[0].to_token_stream()
        } else {
            let overloads: Vec<_> =
                functions.into_iter().map(|each| Overload::new(context, each)).collect();
            let mut set = Expansion::new(&block.head, &overloads);
            let members = set.expand(context, &owner, overloads);
            beside.extend(set.into_constant(&block));
            members
        };
        block.members[position] = Member::Other(Vec::new(), members);
    }
    quote!(#block #beside)
}

/// `#[overload]` on a method whose block does not have it. That serves for defaults alone.
pub fn outside_block(
    context: &mut Context,
    options: &Options,
    function: Function,
) -> syn::Result<TokenStream> {
    if function.first_default().is_some() && options.set.is_none() && options.dynamic.is_none() {
        return Ok(direct::single(context, function, Place::Member));
    }
    let message = "to overload a method, move `#[overload]` to its `impl` block";
    if options.set.is_none() {
        return Err(Error::new(Span::call_site(), message));
    }
    // The method would clash with the one that it means to join.
    Ok(Error::new(Span::call_site(), message).into_compile_error())
}

/// Takes out the functions, grouped by name. Each group comes with the
/// position of its first function, where an empty member is left.
pub fn take_sets(members: &mut [Member]) -> Vec<(usize, Vec<Function>)> {
    let (mut sets, mut numbers) = (Vec::new(), HashMap::new());
    for (position, member) in members.iter_mut().enumerate() {
        match std::mem::replace(member, Member::Other(Vec::new(), TokenStream::new())) {
            Member::Function(function) if !is_dispatch(&function) => {
                let name = syn::ext::IdentExt::unraw(&function.sig.ident).to_string();
                let number = *numbers.entry(name).or_insert(sets.len());
                if number == sets.len() {
                    sets.push((position, Vec::new()));
                }
                sets[number].1.push(*function);
            }
            other => *member = other,
        }
    }
    sets
}

fn is_dispatch(function: &Function) -> bool {
    function.attrs.iter().any(|attr| DISPATCH.iter().any(|name| attributes::is(attr, name)))
}

/// Whether `call!` can be led to a method that has no other overloads.
fn can_have_entries(function: &Function) -> bool {
    let is_transparent = |attr| {
        !attributes::may_be_macro(attr) || TRANSPARENT.iter().any(|name| attributes::is(attr, name))
    };
    function.body.is_some() && function.attrs.iter().all(is_transparent)
        || function.first_default().is_some()
}

fn owner(head: &ItemImpl) -> Owner {
    let (mut generics, mut ty) = (head.generics.clone(), (*head.self_ty).clone());
    let mut name = |lifetime: &mut Lifetime| {
        if lifetime.ident == "_" {
            *lifetime =
                Lifetime::new(&format!("'__owner{}", generics.params.len()), lifetime.span());
            generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        }
    };
    types::EachLifetime(&mut name).visit_type_mut(&mut ty);
    // Behind `&'a`, a bare `dyn Trait` would come to mean `dyn Trait + 'a`.
    if let Type::TraitObject(object) = types::bare(&ty) {
        let is_bounded =
            object.bounds.iter().any(|it| matches!(it, syn::TypeParamBound::Lifetime(_)));
        let bound = (!is_bounded).then(|| quote!(+ 'static));
        ty = Type::Verbatim(quote!((#object #bound)));
    }
    Owner { generics, ty }
}

/// What one set puts beside the user's block.
pub struct Expansion {
    pub labels: Labels,
    pub items: TokenStream,
    /// The members of a second `impl` block, which can name `items`.
    pub entries: TokenStream,
    /// The name of the set's type, and its declaration until that is among `items`.
    set: (Ident, TokenStream),
}

impl Expansion {
    fn new(head: &ItemImpl, overloads: &[Overload]) -> Self {
        let mut scope = head.to_token_stream();
        for Overload { function, .. } in overloads {
            let Signature { generics, output, .. } = &function.sig;
            let (params, where_clause) =
                (function.params().map(|it| &it.ty), &generics.where_clause);
            scope.extend(quote!(#generics #(#params)* #output #where_clause));
        }
        // Errors print the set's type, so it has the method's name unless that would hide another.
        let name = generated(overloads[0].name());
        let hides = types::mentions(&scope, &name.to_string());
        let name = if hides { format_ident!("method_{name}") } else { name };
        let vis = shared::widest_visibility(overloads.iter());
        let set = (name.clone(), quote!(#vis enum #name {}));
        let (items, entries) = Default::default();
        Self { labels: Labels::declared(&scope), items, entries, set }
    }

    /// The type whose trait impls are the overloads that share an entry point.
    pub fn set_type(&mut self) -> TokenStream {
        self.items.extend(std::mem::take(&mut self.set.1));
        self.set.0.to_token_stream()
    }

    /// Returns what stays in the user's block.
    fn expand(
        &mut self,
        context: &mut Context,
        owner: &Owner,
        mut overloads: Vec<Overload>,
    ) -> TokenStream {
        if let [only] = &mut overloads[..] {
            let members;
            (members, self.entries) = direct::member(context, only, &mut self.labels);
            return members;
        }
        let (mut members, overlapping) = (TokenStream::new(), overlap::report(context, &overloads));
        let plain_arity = overloads[0].required();
        let is_plain = |each: &&Overload| each.arities().contains(&plain_arity);
        let stays_real = overloads.iter().filter(is_plain).any(docs::stays_real);
        // Otherwise they are still there for their examples to run.
        let shown_when = if stays_real { quote!(doctest) } else { quote!(doc) };
        for (number, overload) in overloads.iter_mut().enumerate() {
            let holder = names::hidden(&(number + 1).to_string(), overload.name());
            let shown = docs::shown(overload, overload.name());
            members.extend(quote!(#[cfg(#shown_when)] #shown));
            members.extend(overload.implementation(context, holder));
        }
        let vis = shared::widest_visibility(overloads.iter());
        let lift = |(number, each)| {
            Lifted::new(each, format_ident!("__Overload{number}"), Some(owner))
                .visible_as(Some(&vis))
        };
        let all: Vec<Lifted> = overloads.iter().enumerate().map(lift).collect();
        let name = generated(overloads[0].name());
        let (mut in_traits, scope) = (Vec::new(), quote!(Self::));

        let most = overloads.iter().map(|each| *each.arities().end()).max();
        for arity in 0..=most.unwrap_or(0) {
            let takes = |(number, each): &(usize, &Lifted)| {
                each.overload.arities().contains(&arity) && !overlapping.contains(&(*number, arity))
            };
            let rivals: Vec<_> =
                all.iter().enumerate().filter(takes).map(|(_, each)| each).collect();
            if rivals.is_empty() {
                continue;
            }
            let mut names = vec![(quote!(#[doc(hidden)]), entry_name(&name, Some(arity)))];
            if arity == plain_arity {
                let summary = docs::summary(&overloads);
                names.push((quote!(#[cfg(not(#shown_when))] #summary), name.clone()));
            }
            if let [Lifted { overload, .. }] = rivals[..] {
                for (docs, name) in names {
                    let attrs = direct::caller_attributes(overload);
                    let entry = direct::positional(context, overload, &name, arity, &scope);
                    self.entries.extend(quote!(#docs #attrs #entry));
                }
            } else {
                let group = shared::Group::new(context, rivals, &mut in_traits, self);
                group.positional(context, &overloads, arity, &names, self);
            }
        }

        let named: Vec<_> = all.iter().filter(|each| keywords::has_names(each.overload)).collect();
        let entry = entry_name(&name, None);
        match shared::keyword_rivals(named)[..] {
            [] => {}
            [Lifted { overload, .. }] => {
                self.entries.extend(direct::hidden_attributes(overload));
                let entry = direct::by_keyword(context, overload, &entry, &scope, &mut self.labels);
                self.entries.extend(entry);
            }
            ref rivals => {
                let group = shared::Group::new(context, rivals.to_vec(), &mut in_traits, self);
                group.by_keyword(context, &entry, self);
            }
        }
        members
    }

    fn into_constant(self, block: &Block<ItemImpl>) -> TokenStream {
        let Self { labels, items, entries, .. } = self;
        let ItemImpl { attrs, generics, self_ty, .. } = &block.head;
        let lints = attributes::share(attrs).interface.into_iter();
        let lints = lints.filter(|attr| attr.path().is_ident("allow"));
        let where_clause = &generics.where_clause;
        quote! {
            #(#lints)*
            const _: () = { #labels #items impl #generics #self_ty #where_clause { #entries } };
        }
    }
}
