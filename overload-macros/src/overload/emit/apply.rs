//! `#[overload(dyn)]`: enters overloads into a table of dispatch, for `f::apply`.

use crate::calls::{Callable, private};
use crate::dispatch::apply_table;
use crate::model::{Context, Function, attributes};
use crate::overload::analysis::result::Output;
use crate::syntax::spans::generated;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ReturnType, Type};

/// The most arguments that a table of dispatch chooses by.
const MOST_APPLIED: usize = 12;

/// Gives the set that `first` opens its table, and `apply`.
pub fn table(context: &Context, first: &Function) -> TokenStream {
    let (set, members) = (generated(&first.sig.ident), apply_table::set_members(context, first));
    let deprecation = attributes::allow_deprecated(&first.attrs);
    quote!(#deprecation impl #set { #members })
}

/// Enters an overload once for each number of arguments that it takes.
pub fn entries(
    context: &mut Context,
    set: &dyn ToTokens,
    callables: &[Callable],
    scope: &TokenStream,
) -> TokenStream {
    if let Some((culprit, reason)) = callables.iter().find_map(obstacle) {
        context.error(culprit, format!("an overload that `apply` chooses at run time {reason}"));
        return TokenStream::new();
    }
    let callable = &callables[0];
    let is_variadic = callable.tail().is_some();
    let entry = |arity| {
        let mut function = callable.function.clone();
        function.sig.generics = callable.explicit_generics();
        let param = |mut ty: Type| -> syn::FnArg {
            slice_as_vector(context, &mut ty);
            syn::parse_quote!(_: #ty)
        };
        function.sig.inputs = callable.argument_types(arity).into_iter().map(param).collect();
        let call = |args: &[TokenStream]| callable.call(scope, None, callable.fill(args));
        let entry =
            apply_table::entry(context, set, &function, arity, -i32::from(is_variadic), call)?;
        Ok(match callable.fix_tail_length(arity) {
            Some(length) => quote!(const _: () = { #length #entry };),
            None => entry,
        })
    };
    let arities = callable.arities().filter(|arity| !is_variadic || *arity <= MOST_APPLIED);
    let entries = arities.map(entry).collect::<syn::Result<TokenStream>>();
    let (entries, private) = (context.check(entries), private(context));
    quote!(const _: () = { use #private::WithoutTable as _; #entries };)
}

/// A value behind `&dyn Any` is sized, so what reaches `&[T]` at run time is a `Vec<T>`.
fn slice_as_vector(context: &Context, ty: &mut Type) {
    if let Type::Reference(reference) = types::bare(ty)
        && let Type::Slice(slice) = types::bare(&reference.elem)
    {
        let (private, item, mut reference) = (private(context), &slice.elem, reference.clone());
        reference.elem = syn::parse_quote!(#private::Vec<#item>);
        *ty = Type::Reference(reference);
    }
}

fn obstacle(overload: &Callable) -> Option<(TokenStream, &'static str)> {
    let function = &overload.function;
    let anonymous = function.params().find(|param| mentions(&param.ty, "impl"));
    let generic = function.generic_arguments()[..overload.turbofish_length()]
        .first()
        .map(ToTokens::to_token_stream);
    if let Some(generic) = generic.or(anonymous.map(|param| param.ty.to_token_stream())) {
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
    let ReturnType::Type(_, ty) = &function.sig.output else { return None };
    if !matches!(Output::of(&function.sig), Output::Named(_)) {
        let reason = "must name the type of its result, or no caller could downcast it";
        return Some((ty.to_token_stream(), reason));
    }
    let reason =
        "cannot return a borrow, as its result becomes a `Box<dyn Any>`; return an owned value";
    types::borrows(ty).then(|| (ty.to_token_stream(), reason))
}
