//! `add_method!(f, options, |a: &A| ...)`: a closure, treated as a function with its signature.
//!
//! ```text
//! add_method!(f, |a: &A| body)
//! // becomes
//! let closure = |a: &A| { body };
//! handle.outline::<..>().add(SITE, precedence, (closure, guard), thunk, guard_thunk, preparations)
//! ```
//!
//! A thunk is a function pointer and can capture nothing, so it finds the closure through its target.

use super::locals;
use super::preparations::preparations;
use super::registration::Registered;
use super::site::CLOSURE;
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::open::param_kind::Parameter;
use crate::dispatch::paths::Paths;
use crate::model::{Function, names};
use crate::syntax::tokens::ungroup;
use crate::syntax::{generics, types};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprClosure, Lifetime, Pat, Token, Type, parse_quote};

const USAGE: &str = "expected a closure with typed parameters: `add_method!(f, |value: &i64| ...)`";

pub fn add_method(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let (options, written) = parse(input)?;
    let precedence = options.precedence();
    let registered = Registered::new(paths, options, as_function(&written)?, None)?;
    let method = registered.method(paths);
    let parameters = Parameter::all(paths, method.function, &Type::clone);

    let closure = names::local("closure");
    let target = locals::target();
    let callee = quote!((#target.captures().0));
    let code = method.code(&callee, &parameters, &TokenStream::new(), Some(&quote!(#closure)));
    let value = as_closure(paths, &written, &registered.function);
    let handle = method.checked_handle();
    let site = method.site();
    let preparations = preparations(&method, &registered.options.dispatcher, &parameters);
    Ok(quote!({
        let #closure = #value;
        #handle.add(#site, #precedence, #code, #preparations)
    }))
}

/// Parses the dispatcher, any options and the closure, with commas between.
fn parse(input: ParseStream) -> syn::Result<(MethodOptions, ExprClosure)> {
    let mut options = MethodOptions::parse_dispatcher(input)?;
    loop {
        input.parse::<Token![,]>().map_err(|error| Error::new(error.span(), USAGE))?;
        if !MethodOptions::comes_next(input) {
            break;
        }
        options.parse_option(input)?;
    }
    let last: Expr = input.parse()?;
    let closure = match ungroup(&last) {
        Expr::Closure(closure) => closure.clone(),
        other => return Err(Error::new_spanned(other, USAGE)),
    };
    input.parse::<Option<Token![,]>>()?;
    Ok((options, closure))
}

/// A function with the signature and the body of `closure`, for the code that `#[register]` uses.
fn as_function(closure: &ExprClosure) -> syn::Result<Function> {
    if let Some(untyped) = closure.inputs.iter().find(|input| !matches!(input, Pat::Type(_))) {
        let message = "write this parameter's type, as methods are chosen by it: `value: &i64`";
        return Err(Error::new_spanned(untyped, message));
    }
    let ExprClosure { asyncness, inputs, output, body, .. } = closure;
    let name = Ident::new(CLOSURE, closure.span());
    let statements = match &**body {
        Expr::Block(block) if block.label.is_none() && block.attrs.is_empty() => {
            block.block.stmts.iter().map(|statement| quote!(#statement)).collect()
        }
        // Alone in the braces that it is about to get, clippy would call it needless.
        Expr::Tuple(unit) if unit.elems.is_empty() => TokenStream::new(),
        other => quote!(#other),
    };
    syn::parse2(
        quote_spanned!(inputs.span()=> #asyncness fn #name(#inputs) #output { #statements }),
    )
}

/// The `written` closure again, with the parameters and the body that `function` has by now.
fn as_closure(paths: &Paths, written: &ExprClosure, function: &Function) -> TokenStream {
    let ExprClosure { asyncness, capture, output, .. } = written;
    let inputs = &function.sig.inputs;
    let body = &function.body;
    let closure = quote!(#asyncness #capture |#inputs| #output #body);
    let Some(signature) = borrowing_signature(function) else { return closure };
    let private = &paths.private;
    let boxed = names::local("boxed");
    quote!({
        let #boxed: #private::Box<dyn #signature + ::core::marker::Send + ::core::marker::Sync> =
            #private::Box::new(#closure);
        #boxed
    })
}

/// `for<'a> Fn(&'a A, ..) -> &'a R`, if the result of `function` elides a lifetime.
///
/// Closures have no elision: a result can borrow from an argument only where an expected type says so.
/// This one lets it borrow from the first reference.
fn borrowing_signature(function: &Function) -> Option<TokenStream> {
    let mut output = function.output();
    if function.is_async() || !types::elides_lifetime(&output) {
        return None;
    }
    let lifetime: Lifetime = parse_quote!('__lent);
    generics::name_elided(&mut output, &mut |_| lifetime.clone());

    let mut inputs = function.parameter_types();
    let first = inputs.iter_mut().find(|ty| matches!(types::bare(ty), Type::Reference(_)))?;
    if let Type::Reference(mut reference) = types::bare(first).clone() {
        reference.lifetime = Some(lifetime.clone());
        *first = Type::Reference(reference);
    }
    Some(quote!(for<#lifetime> ::core::ops::Fn(#(#inputs),*) -> (#output)))
}
