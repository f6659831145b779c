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

use super::impls::{Lifted, Owner};
use super::method_group::{self, Expansion};
use super::namesakes::take_sets;
use super::options::Options;
use super::{docs, overlap};
use crate::calls::entry_points::{self, Place, entry_name};
use crate::calls::keywords::{self, Labels};
use crate::calls::{Overload, generated, shown};
use crate::model::{Block, Context, Function, Member, attributes, names, types};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, GenericParam, ItemImpl, Lifetime, LifetimeParam, Signature, Type};

/// Attribute macros that leave a method's name and signature as they are.
const TRANSPARENT: [&str; 3] = ["instrument", "overload", "wraps"];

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
        return Ok(entry_points::single(context, function, Place::Member));
    }
    let message = "to overload a method, move `#[overload]` to its `impl` block";
    if options.set.is_none() {
        return Err(Error::new(Span::call_site(), message));
    }
    // The method would clash with the one that it means to join.
    Ok(Error::new(Span::call_site(), message).into_compile_error())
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
        let vis = method_group::widest_visibility(overloads.iter());
        let set = (name.clone(), quote!(#vis enum #name {}));
        let (items, entries) = Default::default();
        Self { labels: Labels::declared(&scope), items, entries, set }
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
            (members, self.entries) = entry_points::member(context, only, &mut self.labels);
            return members;
        }
        let (mut members, overlapping) = (TokenStream::new(), overlap::report(context, &overloads));
        let plain_arity = overloads[0].required();
        let is_plain = |each: &&Overload| each.arities().contains(&plain_arity);
        let stays_real = overloads.iter().filter(is_plain).any(shown::stays_real);
        // Otherwise they are still there for their examples to run.
        let shown_when = if stays_real { quote!(doctest) } else { quote!(doc) };
        for (number, overload) in overloads.iter_mut().enumerate() {
            let holder = names::hidden(&(number + 1).to_string(), overload.name());
            let shown = shown::shown(overload, overload.name());
            members.extend(quote!(#[cfg(#shown_when)] #shown));
            members.extend(overload.implementation(context, holder));
        }
        let vis = method_group::widest_visibility(overloads.iter());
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
                    let attrs = entry_points::caller_attributes(overload);
                    let entry = entry_points::positional(context, overload, &name, arity, &scope);
                    self.entries.extend(quote!(#docs #attrs #entry));
                }
            } else {
                let group = method_group::Group::new(context, rivals, &mut in_traits, self);
                group.positional(context, &overloads, arity, &names, self);
            }
        }

        let named: Vec<_> = all.iter().filter(|each| keywords::has_names(each.overload)).collect();
        let entry = entry_name(&name, None);
        match method_group::keyword_rivals(named)[..] {
            [] => {}
            [Lifted { overload, .. }] => {
                self.entries.extend(entry_points::hidden_attributes(overload));
                let entry =
                    entry_points::by_keyword(context, overload, &entry, &scope, &mut self.labels);
                self.entries.extend(entry);
            }
            ref rivals => {
                let group =
                    method_group::Group::new(context, rivals.to_vec(), &mut in_traits, self);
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
