//! `add_method!(f, options, |a: &A| ...)`: a closure, treated as a function with its signature.

use super::registration::Registered;
use super::site::CLOSURE;
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::open::param_kind::Parameter;
use crate::dispatch::paths::Paths;
use crate::model::{Function, names};
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::{generics, types};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprClosure, Pat, ReturnType, Token, Type};

pub fn add_method(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let mut options = MethodOptions::parse_dispatcher(input)?;
    let closure = loop {
        let usage = "expected a closure with typed parameters: `add_method!(f, |value: &i64| ...)`";
        input.parse::<Token![,]>().map_err(|error| Error::new(error.span(), usage))?;
        if MethodOptions::comes_next(input) {
            options.parse_option(input)?;
            continue;
        }
        let mut expr: Expr = input.parse()?;
        while let Expr::Group(group) = expr {
            expr = *group.expr;
        }
        match expr {
            Expr::Closure(closure) => break closure,
            other => return Err(Error::new_spanned(other, usage)),
        }
    };
    input.parse::<Option<Token![,]>>()?;

    let precedence = options.precedence();
    let registered = Registered::new(paths, options, as_function(&closure)?, None)?;
    let (method, [state, step]) =
        (registered.method(paths), ["closure", "target"].map(names::local));
    let parameters = Parameter::all(paths, method.function, &Type::clone);
    let code = method.code(
        &quote!((#step.captures().0)),
        &parameters,
        &TokenStream::new(),
        Some(&quote!(#state)),
    );
    let (value, handle, site) =
        (as_closure(paths, &closure, &registered.function), method.checked_handle(), method.site());
    let preparations = registered.preparations(paths, &parameters);
    Ok(quote!({
        let #state = #value;
        #handle.add(#site, #precedence, #code, #preparations)
    }))
}

fn as_function(closure: &ExprClosure) -> syn::Result<Function> {
    if let Some(untyped) = closure.inputs.iter().find(|input| !matches!(input, Pat::Type(_))) {
        let message = "write this parameter's type, as methods are chosen by it: `value: &i64`";
        return Err(Error::new_spanned(untyped, message));
    }
    let ExprClosure { asyncness, inputs, output, body, .. } = closure;
    let (span, name) = (inputs.span(), Ident::new(CLOSURE, closure.span()));
    let statements = match &**body {
        Expr::Block(block) if block.label.is_none() && block.attrs.is_empty() => {
            block.block.stmts.iter().map(|statement| quote!(#statement)).collect()
        }
        // Alone in the braces that it is about to get, clippy would call it needless.
        Expr::Tuple(unit) if unit.elems.is_empty() => TokenStream::new(),
        other => quote!(#other),
    };
    syn::parse2(quote_spanned!(span=> #asyncness fn #name(#inputs) #output { #statements }))
}

fn as_closure(paths: &Paths, written: &ExprClosure, function: &Function) -> TokenStream {
    let ExprClosure { asyncness, capture, output, .. } = written;
    let (inputs, body) = (&function.sig.inputs, &function.body);
    let closure = quote!(#asyncness #capture |#inputs| #output #body);
    match borrowing_signature(function) {
        Some(signature) => {
            let (private, boxed) = (&paths.private, names::local("boxed"));
            quote!({
                let #boxed: #private::Box<dyn #signature + ::core::marker::Send + ::core::marker::Sync> =
                    #private::Box::new(#closure);
                #boxed
            })
        }
        None => closure,
    }
}

/// A closure's result can borrow from its arguments only where a bound says so. This one lets it
/// borrow from the first reference.
fn borrowing_signature(function: &Function) -> Option<TokenStream> {
    let ReturnType::Type(_, output) = &function.sig.output else { return None };
    let (borrows, mut output) = (types::elides_lifetime(output), output.clone());
    let lent: syn::Lifetime = syn::parse_quote!('__lent);
    generics::name_elided(&mut output, &mut |_| lent.clone());

    let mut inputs = function.parameter_types();
    let is_reference = |ty: &Type| {
        matches!(pointers::pointee(ty), Some((Pointer::Shared | Pointer::Exclusive, _)))
    };
    let first = inputs.iter_mut().find(|ty| is_reference(ty))?;
    if let Type::Reference(mut reference) = types::bare(first).clone() {
        reference.lifetime = Some(lent.clone());
        *first = Type::Reference(reference);
    }
    let signature = quote!(for<#lent> ::core::ops::Fn(#(#inputs),*) -> (#output));
    (borrows && !function.is_async()).then_some(signature)
}
