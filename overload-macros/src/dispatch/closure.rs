//! `add_method!(f, options, |a: &A| ...)`: a closure, treated as a function with its signature.

use super::form::{self, Form, Mode};
use super::method::Registered;
use super::options::Registering;
use super::{Paths, thunk};
use crate::model::{Function, names, types};
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, ExprClosure, Pat, ReturnType, Token, Type};

pub fn add_method(paths: &Paths, input: ParseStream) -> syn::Result<TokenStream> {
    let mut options = Registering::parse_target(input)?;
    let closure = loop {
        let usage = "expected a closure with typed parameters: `add_method!(f, |value: &i64| ...)`";
        input.parse::<Token![,]>().map_err(|error| Error::new(error.span(), usage))?;
        let is_option = ["before", "after", "around", "precedence"]
            .iter()
            .any(|option| input.cursor().ident().is_some_and(|(word, _)| word == option));
        if is_option {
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

    let (precedence, handle) = (options.precedence(), options.target.handle_with_state());
    let registered = Registered::new(paths, options, as_function(&closure)?)?;
    let (method, function) = (registered.method(paths), &registered.function);
    let form = |ty: &Type| Form::new(paths, ty, &function.sig.generics);
    let forms: Vec<Form> = thunk::parameter_types(function).iter().map(form).collect();

    let state = names::local("closure");
    let (thunk, outline) =
        (method.thunk(&quote!(#state), &forms), method.outline(&precedence, &forms));
    let (value, handle) = (as_closure(paths, &closure, function), method.checked(&handle));
    Ok(quote!({
        let #state = #value;
        #handle.add(#state, #outline, #thunk)
    }))
}

fn as_function(closure: &ExprClosure) -> syn::Result<Function> {
    if let Some(untyped) = closure.inputs.iter().find(|input| !matches!(input, Pat::Type(_))) {
        let message = "write this parameter's type, as methods are chosen by it: `value: &i64`";
        return Err(Error::new_spanned(untyped, message));
    }
    let ExprClosure { asyncness, inputs, output, body, .. } = closure;
    let (span, name) = (inputs.span(), Ident::new(thunk::CLOSURE, closure.span()));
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
    let (mut output, mut borrows) = (output.clone(), false);
    let lent: syn::Lifetime = syn::parse_quote!('__lent);
    types::EachLifetime(&mut |lifetime| {
        if lifetime.ident == "_" {
            (*lifetime, borrows) = (lent.clone(), true);
        }
    })
    .visit_type_mut(&mut output);

    let mut inputs = thunk::parameter_types(function);
    let mode = |ty: &Type| form::pointee(ty).map(|(mode, _)| mode).filter(|it| *it != Mode::Owned);
    let first = inputs.iter_mut().find(|ty| mode(ty).is_some())?;
    if let Type::Reference(mut reference) = types::bare(first).clone() {
        reference.lifetime = Some(lent.clone());
        *first = Type::Reference(reference);
    }
    let signature = quote!(for<#lent> ::core::ops::Fn(#(#inputs),*) -> (#output));
    (borrows && !function.is_async()).then_some(signature)
}
