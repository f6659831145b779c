//! `#[overload(dyn)]`: enters overloads into a table of dispatch, for `f::apply`.
//!
//! `tests/expansions/overload_apply.expanded.rs` shows what this emits.
//!
//! Trusted: `apply` is safe, so an overload that is `unsafe` to call must be refused.

use crate::calls::{Callable, private};
use crate::dispatch::apply_table;
use crate::model::{Context, Function, attributes};
use crate::overload::analysis::result::ResultKind;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, ReturnType, Type, parse_quote};

/// The most arguments that a table of dispatch chooses by.
const MAX_DISPATCHED_ARGUMENTS: usize = 12;

/// Gives the set that `first` opens its table, and `apply`.
pub fn table(context: &Context, first: &Function) -> TokenStream {
    let set = generated(&first.sig.ident);
    let members = apply_table::set_members(context, first);
    let allow_deprecated = attributes::allow_deprecated(&first.attrs);
    quote!(#allow_deprecated impl #set { #members })
}

/// Enters an overload into the table of `set`, once for each number of arguments that it takes.
/// `scope` is what goes before the name of the function that has its body.
pub fn table_entries(
    context: &mut Context,
    set: &dyn ToTokens,
    callables: &[Callable],
    scope: &TokenStream,
) -> TokenStream {
    if let Some((culprit, reason)) = callables.iter().find_map(reason_to_refuse) {
        context.error(culprit, format!("an overload that `apply` chooses at run time {reason}"));
        return TokenStream::new();
    }
    let callable = &callables[0];
    let is_variadic = callable.tail().is_some();
    let entries: syn::Result<TokenStream> = callable
        .arities()
        .filter(|arity| !is_variadic || *arity <= MAX_DISPATCHED_ARGUMENTS)
        .map(|arity| table_entry(context, set, callable, scope, arity))
        .collect();
    let Some(entries) = context.check(entries) else { return TokenStream::new() };
    // If the set has no table, the entries find the function of this trait, which explains that.
    let private = private(context);
    quote!(const _: () = { use #private::WithoutTable as _; #entries };)
}

fn table_entry(
    context: &Context,
    set: &dyn ToTokens,
    callable: &Callable,
    scope: &TokenStream,
    arity: usize,
) -> syn::Result<TokenStream> {
    let to_param = |ty: Type| -> FnArg {
        let ty = slice_as_vector(context, ty);
        parse_quote!(_: #ty)
    };
    let mut function = callable.function.clone();
    function.sig.generics = callable.explicit_generics();
    function.sig.inputs = callable.argument_types(arity).into_iter().map(to_param).collect();

    // A variadic overload would otherwise tie with a fixed one that has the same types.
    let precedence = if callable.tail().is_some() { -1 } else { 0 };
    let call = |arguments: &[TokenStream]| callable.call(scope, None, callable.fill(arguments));
    let entry = apply_table::entry(context, set, &function, arity, precedence, call)?;
    Ok(match callable.fix_tail_length(arity) {
        Some(length) => quote!(const _: () = { #length #entry };),
        None => entry,
    })
}

/// A value behind `&dyn Any` is sized, so what reaches `&[T]` at run time is a `Vec<T>`.
fn slice_as_vector(context: &Context, ty: Type) -> Type {
    let Type::Reference(reference) = types::bare(&ty) else { return ty };
    let Type::Slice(slice) = types::bare(&reference.elem) else { return ty };
    let private = private(context);
    let item = &slice.elem;
    let mut reference = reference.clone();
    reference.elem = parse_quote!(#private::Vec<#item>);
    Type::Reference(reference)
}

/// The tokens that keep `apply` from choosing `overload`, and the end of the sentence that says why.
fn reason_to_refuse(overload: &Callable) -> Option<(TokenStream, &'static str)> {
    let function = &overload.function;
    if let Some(generic) = first_generic(overload) {
        let reason = "cannot be generic; take `&dyn Trait`, or write one for each type";
        return Some((generic, reason));
    }
    if function.is_unsafe() {
        let reason = "cannot be `unsafe`, as `apply` is safe";
        return Some((function.sig.safety.to_token_stream(), reason));
    }
    if overload.is_unsafe() {
        let reason = "cannot have `#[target_feature]`, as `apply` runs it on any processor";
        return Some((function.sig.ident.to_token_stream(), reason));
    }
    if let Some(asyncness) = function.sig.asyncness {
        let reason = "cannot be `async`; return a `Pin<Box<dyn Future<Output = T>>>`";
        return Some((asyncness.into_token_stream(), reason));
    }
    let ReturnType::Type(_, result) = &function.sig.output else { return None };
    if !matches!(ResultKind::of(&function.sig), ResultKind::Named(_)) {
        let reason = "must name the type of its result, or no caller could downcast it";
        return Some((result.to_token_stream(), reason));
    }
    if types::borrows(result) {
        let reason =
            "cannot return a borrow, as its result becomes a `Box<dyn Any>`; return an owned value";
        return Some((result.to_token_stream(), reason));
    }
    None
}

/// The first generic that the user declared, or else the first parameter with `impl Trait`.
fn first_generic(overload: &Callable) -> Option<TokenStream> {
    let function = &overload.function;
    if overload.turbofish_length() > 0 {
        return Some(function.generic_arguments()[0].to_token_stream());
    }
    let param = function.params().find(|param| mentions(&param.ty, "impl"))?;
    Some(param.ty.to_token_stream())
}
