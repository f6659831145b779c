//! All the arguments of a call as one value, for an entry point for keywords or a packed parameter.
//!
//! ```text
//! (a, k = v)
//! // becomes
//! bind2(keyword(Label::<KEY, ..>::NEW, plan::<(Value, ()), ..>(..)), CHOOSE, a, v, ())
//! ```
//!
//! The plan stands first, so that rustc knows which type to expect of each value when it reads
//! that. The runtime's `binding/keywords.rs` is the other half.

use super::arguments::Arguments;
use crate::calls::spelling::{MAX_ARITY, bucket, key, list, marks};
use crate::syntax::spans::call_site_at;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::parse::Parser;
use syn::{Attribute, Expr, Meta, Path};

/// The argument for a parameter that `pack_params` made. Errors about all of `args` point at
/// `place`.
///
/// Where an argument has a `#[cfg]`, the result is several arguments, of which rustc keeps one.
pub fn bind(runtime: &Path, args: &[Expr], place: Span) -> syn::Result<TokenStream> {
    bind_under(&[], runtime, args, place)
}

/// Like [`bind`], for where all the `#[cfg]` `conditions` hold.
fn bind_under(
    conditions: &[TokenStream],
    runtime: &Path,
    args: &[Expr],
    place: Span,
) -> syn::Result<TokenStream> {
    // The types that describe the call depend on its arguments, so each `#[cfg]` splits it in two.
    for (position, arg) in args.iter().enumerate() {
        let Some((condition, value)) = split_cfg(arg) else { continue };
        let mut with_arg = args.to_vec();
        with_arg[position] = syn::parse2(value)?;
        let mut without_arg = args.to_vec();
        without_arg.remove(position);
        let and = |condition: TokenStream| [conditions, &[condition]].concat();
        let if_on = bind_under(&and(condition.clone()), runtime, &with_arg, place)?;
        let if_off = bind_under(&and(quote!(not(#condition))), runtime, &without_arg, place)?;
        return Ok(quote!(#if_on, #if_off));
    }
    let arguments = Arguments::new(runtime, args)?;
    let values = arguments.values.iter().map(ToTokens::to_token_stream).collect();
    // With one span throughout, rustc reports a missing argument once.
    let span = call_site_at(place);
    let no_turbofish = quote_spanned!(span=> ::core::marker::PhantomData);
    let no_choice = quote_spanned!(span=> ::core::mem::drop);
    let packed = pack(&arguments, place, &no_turbofish, &no_choice, values);
    Ok(quote!(#(#[cfg(#conditions)])* #packed))
}

/// The condition and the value of `#[cfg(condition)] value`.
fn split_cfg(arg: &Expr) -> Option<(TokenStream, TokenStream)> {
    let mut tokens = arg.to_token_stream().into_iter();
    let pound_and_brackets = tokens.by_ref().take(2).collect();
    let attrs = Attribute::parse_outer.parse2(pound_and_brackets).ok()?;
    match &attrs.first()?.meta {
        Meta::List(cfg) if cfg.path.is_ident("cfg") => Some((cfg.tokens.clone(), tokens.collect())),
        _ => None,
    }
}

/// The one value that holds `values`, which are the code of `arguments`.
pub fn pack(
    arguments: &Arguments,
    place: Span,
    turbofish_marker: &TokenStream,
    choosing_closure: &TokenStream,
    mut values: Vec<TokenStream>,
) -> TokenStream {
    let (span, private) = arguments.located_at(place);
    let mut kinds = arguments.kinds();
    let keyword_kinds = kinds.split_off(kinds.len() - arguments.keywords.len());
    let positional_kinds = list(kinds);
    let mut plan = quote_spanned! {span=>
        #private::plan::<#positional_kinds, _, _, _>(#private::inference_default(), #turbofish_marker)
    };
    // Each keyword goes in front of the list, so the last is added first.
    for (name, kind) in arguments.keywords.iter().zip(keyword_kinds).rev() {
        plan = add_keyword(arguments, name, &kind, &plan);
    }
    let past_the_limit = list(values.split_off(values.len().min(MAX_ARITY)));
    let bind = format_ident!("bind{}", values.len(), span = span);
    quote_spanned!(span=> #private::#bind(#plan, #choosing_closure, #(#values,)* #past_the_limit))
}

/// `plan` with one more keyword. Errors about that point at `name`.
fn add_keyword(
    arguments: &Arguments,
    name: &Ident,
    kind: &TokenStream,
    plan: &TokenStream,
) -> TokenStream {
    let (span, private) = arguments.located_at(name.span());
    let key = key(name);
    let bucket = bucket(key);
    let [first_mark, second_mark] = marks(key);
    let key = Literal::u64_unsuffixed(key);
    let argument = quote! {
        (#private::Key<#key, #bucket, #kind>, #private::Marks<#first_mark, #second_mark>)
    };
    quote_spanned! {span=>
        #private::keyword(#private::Label::<#key, #argument>::NEW, #plan)
    }
}
