//! `#[overload]` on an inherent `impl` block.

use crate::calls::entry_points::PlainFunction;
use crate::calls::slots::Labels;
use crate::calls::{self, Definition, FunctionKind, rustdoc};
use crate::model::{Block, Context, Function, Member, attributes, names};
use crate::overload::analysis::standalone::Owner;
use crate::overload::emit::docs;
use crate::overload::emit::method_set::{self, MethodSet, Site};
use crate::overload::parse::namesakes::{self, take_sets};
use crate::overload::parse::options::{self, Options, Overload};
use crate::syntax::generics::name_elided;
use crate::syntax::print::display;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, GenericParam, ItemImpl, Lifetime, LifetimeParam, Signature, Type};

pub fn expand(context: &mut Context, mut block: Block<ItemImpl>) -> TokenStream {
    let owner = owner(&block.head);
    let mut beside = TokenStream::new();
    for (position, functions) in take_sets(&mut block.members) {
        let is_untouched = matches!(&functions[..], [only]
            if !namesakes::can_have_entries(only) || only.body.is_none() && !namesakes::has_helpers(only));
        let mut overloads = Vec::new();
        for mut function in functions {
            let options = Options::take_from_method(context, &mut function);
            if is_untouched {
                block.members[position] = Member::Function(Box::new(function));
            } else {
                overloads.push(Overload::new(context, &options, function, Definition::with_body));
            }
        }
        if !is_untouched {
            let (members, constant) = set(context, &block.head, &owner, overloads);
            block.members[position] = Member::Other(Vec::new(), members);
            beside.extend(constant);
        }
    }
    quote!(#block #beside)
}

/// `#[overload]` on a method whose block does not have it. That serves for defaults alone.
pub fn outside_block(
    context: &mut Context,
    options: &Options,
    mut function: Function,
) -> syn::Result<TokenStream> {
    if function.first_default().is_some() && options.set.is_none() && options.dynamic.is_none() {
        attributes::take(&mut function.attrs, "primary");
        return Ok(calls::single(context, function, FunctionKind::Member));
    }
    let message = "to overload a method, move `#[overload]` to its `impl` block";
    if options.set.is_none() {
        return Err(Error::new(Span::call_site(), message));
    }
    // The method would clash with the one that it means to join.
    Ok(Error::new(Span::call_site(), message).into_compile_error())
}

/// Returns what stays in the user's block, and what goes beside it.
fn set(
    context: &mut Context,
    head: &ItemImpl,
    owner: &Owner,
    mut overloads: Vec<Overload>,
) -> (TokenStream, TokenStream) {
    let path = match types::bare(&head.self_ty) {
        Type::Path(ty) => ty.path.segments.last().map(|last| format!("{}::", last.ident)),
        _ => None,
    };
    let path = path.unwrap_or_else(|| format!("<{}>::", display(&head.self_ty)));
    overloads.iter_mut().for_each(|overload| overload.definition.path.clone_from(&path));
    let is_alone = overloads.len() == 1;
    let has_primary = method_set::settle_primary(context, &mut overloads);
    let plain_arity = (!has_primary).then(|| overloads[0].definition.required());
    let reach = |number: usize| docs::reach(&overloads[number], number == 0, plain_arity);
    let is_real = |number: usize| {
        rustdoc::needs_real_function(&overloads[number].definition)
            && matches!(reach(number), rustdoc::Reach::Plain(_))
    };
    // Where rustdoc gets the real function, the others are still there for their examples to run.
    let shown_when = if !has_primary && (0..overloads.len()).any(is_real) {
        quote!(doctest)
    } else {
        quote!(doc)
    };
    let (mut members, mut callables) = (TokenStream::new(), Vec::new());
    for (number, Overload { definition, .. }) in overloads.iter().enumerate() {
        let note = rustdoc::how_to_call(definition, (!is_alone).then(|| reach(number)));
        let (functions, own) = if has_primary && number == 0 {
            let PlainFunction { plain, hidden, callables, .. } =
                PlainFunction::documented(context, definition, FunctionKind::Member, &note);
            members.extend(plain);
            (hidden, callables)
        } else {
            let shown = rustdoc::stub(definition, &note);
            members.extend(quote!(#[cfg(#shown_when)] #shown));
            definition
                .implement(context, &names::hidden(&(number + 1).to_string(), definition.name()))
        };
        members.extend(quote!(#(#functions)*));
        callables.push(own);
    }

    let mut scope = head.to_token_stream();
    for function in overloads.iter().map(Overload::function) {
        let Signature { generics, output, .. } = &function.sig;
        let (params, where_clause) = (function.params().map(|it| &it.ty), &generics.where_clause);
        scope.extend(quote!(#generics #(#params)* #output #where_clause));
    }
    // Errors print the set's type, so it has the method's name unless that would hide another.
    let name = generated(overloads[0].definition.name());
    let name =
        if mentions(&scope, &name.to_string()) { format_ident!("method_{name}") } else { name };
    let (mut labels, vis) = (
        Labels::declared(&scope),
        options::widest_visibility(overloads.iter().map(Overload::function)),
    );
    let site = Site {
        owner,
        labels: &mut labels,
        set: name.to_token_stream(),
        set_params: quote!(),
        vis: vis.clone(),
    };
    let MethodSet { plain, entries, items } =
        MethodSet::new(context, site, &overloads, &callables, has_primary);

    let summary = docs::summary(&overloads, plain_arity);
    let plain = plain.map(|plain| quote!(#[cfg(not(#shown_when))] #summary #plain));
    let declaration = (!items.is_empty()).then(|| quote!(#vis enum #name {}));
    let ItemImpl { attrs, generics, self_ty, .. } = head;
    let lints = calls::interface(attrs, &["allow"]);
    let deprecation =
        attributes::allow_deprecated(overloads.iter().flat_map(|it| &it.function().attrs));
    let where_clause = &generics.where_clause;
    let constant = quote! {
        #(#lints)* #deprecation
        const _: () = {
            #labels #declaration #items
            impl #generics #self_ty #where_clause { #plain #(#entries)* }
        };
    };
    (members, constant)
}

fn owner(head: &ItemImpl) -> Owner {
    let (mut generics, mut ty) = (head.generics.clone(), (*head.self_ty).clone());
    name_elided(&mut ty, &mut |elided| {
        let lifetime = Lifetime::new(&format!("'__owner{}", generics.params.len()), elided.span());
        generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        lifetime
    });
    // Behind `&'a`, a bare `dyn Trait` would come to mean `dyn Trait + 'a`.
    if let Type::TraitObject(object) = types::bare(&ty) {
        let is_bounded =
            object.bounds.iter().any(|it| matches!(it, syn::TypeParamBound::Lifetime(_)));
        let bound = (!is_bounded).then(|| quote!(+ 'static));
        ty = Type::Verbatim(quote!((#object #bound)));
    }
    Owner { generics, scope: quote!(<#ty>::), ty, is_trait: false, is_public_trait: false }
}
