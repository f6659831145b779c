//! The arguments of one decorator, which may read the receiver and the parameters although those
//! then move into the call.

use super::evaluation_order::{for_each_effect, may_have_effect};
use super::variables::{Variables, this};
use super::{conditions, selections};
use crate::decorator::wraps::decorator_use::{Callee, Entry};
use crate::decorator::wraps::scope::Param;
use crate::model::names;
use crate::model::reading::{self, root};
use crate::syntax::print::display;
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::ungroup;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Pat, Type};

/// The code for the arguments of a decorator, in the order in which it runs.
#[derive(Default)]
pub struct Arguments {
    /// Binds the parts of patterns that the arguments read.
    pub take_apart: TokenStream,
    /// What reads the receiver or a parameter, each after the pattern that is to hold it.
    pub early: Vec<(TokenStream, TokenStream)>,
    /// Makes each parameter whole again.
    pub put_back: TokenStream,
    /// Each argument or its variable. Left in place, the decorator's signature guides inference.
    pub values: Vec<Expr>,
    /// Whether the receiver is an `Arc` or `Rc` that stays borrowed, so that the call gets a clone.
    pub shares_receiver: bool,
    /// Parameters that stay borrowed, each with the variable that holds its clone.
    stand_ins: Vec<(Ident, Ident)>,
}

impl Arguments {
    /// Also returns the decorator to call, whose owner may have moved into a variable.
    pub fn new(
        support: &TokenStream,
        entry: &Entry,
        params: &[Param],
        receiver: Option<&Type>,
    ) -> syn::Result<(Callee, Self)> {
        let mut callee = entry.callee.clone();
        let (mut arguments, code) = (Self::default(), entry.expressions());
        let variables = Variables::new(receiver, params, &code);
        let mut values: Vec<Expr> = entry.args.iter().map(|arg| arg.value.clone()).collect();
        selections::detach(support, entry, &mut values, &variables);
        let error = conditions::make_error_early(support, entry, &mut values, &variables);
        arguments.early.extend(error);

        if let Some(Type::Reference(reference)) = receiver.map(types::bare)
            && reference.mutability.is_some()
        {
            values.iter().try_for_each(refuse_borrowed_field)?;
        }
        arguments.shares_receiver =
            receiver.is_some_and(is_counted) && stays_borrowed(&this(), &values);
        for param in params {
            arguments.lend_parts(support, param, &code, &values);
        }
        arguments.evaluate_early(&mut callee, &mut values, &variables);
        arguments.values = entry.args.iter().zip(values).map(|(arg, it)| arg.with(it)).collect();
        Ok((callee, arguments))
    }

    /// Puts a variable in place of each of `values` that reads the receiver or a parameter, and of
    /// what has to be evaluated before such a value.
    fn evaluate_early(&mut self, callee: &mut Callee, values: &mut [Expr], variables: &Variables) {
        let is_early = |value: &Expr| {
            !matches!(ungroup(value), Expr::Closure(_)) && variables.are_read_by(value)
        };
        let last_effect = values.iter().rposition(|it| is_early(it) && may_have_effect(it));
        let owner = match callee {
            Callee::Method(owner, _) if last_effect.is_some() => Some(&mut **owner),
            _ => None,
        };
        let mut overtaken = values[..last_effect.unwrap_or(0)].iter().filter(|it| !is_early(it));
        let order_matters =
            owner.as_deref().is_some_and(may_have_effect) || overtaken.any(may_have_effect);
        if order_matters && !values.iter().any(|it| variables.one_that_moves_is_read_by(it)) {
            // A copy can still be read once the call has been made, so nothing has to move.
            return;
        }
        let mut hoist = |value: &mut Expr| {
            let name = names::local_at(&format!("extra{}", self.early.len()), value.span());
            let value = std::mem::replace(value, syn::parse_quote!(#name));
            // A part of an argument may be borrowed, as in `&mut buffer()`.
            let mutability = order_matters.then(|| quote!(mut));
            self.early.push((quote!(#mutability #name), value.into_token_stream()));
        };
        if let Some(owner) = owner {
            for_each_effect(owner, &mut hoist);
        }
        for (position, value) in values.iter_mut().enumerate() {
            if is_early(value) {
                hoist(value);
            } else if last_effect.is_some_and(|last| position < last) {
                for_each_effect(value, &mut hoist);
            }
        }
    }

    /// Brings into scope what `code` reads of `param`. Where one of `values` goes on borrowing from
    /// an `Arc` or a part of a pattern, as `&app.db` does, the call gets a clone of that.
    fn lend_parts(
        &mut self,
        support: &TokenStream,
        Param { name: whole, written, .. }: &Param,
        code: &TokenStream,
        values: &[Expr],
    ) {
        let clone = |name: &Ident| quote_spanned!(mixed_site_at(name.span())=> ::core::clone::Clone::clone(&#name));
        if is_counted(&written.ty) && stays_borrowed(whole, values) {
            let clone = clone(whole);
            let shared = names::local(&format!("shared_{}", names::original(whole)));
            // The argument, which may be a closure that comes later, still names the original.
            self.put_back.extend(quote!(let #shared = #clone;));
            return self.stand_ins.push((whole.clone(), shared));
        }
        let Some(binding) = reading::bind_parts(&written.pat, whole, code) else { return };
        let Some(fields) = reading::fields_read(written, code) else {
            return self.take_apart.extend(binding);
        };
        if !reading::reads_plain_fields(written, code) {
            let parts = reading::names_read(&written.pat, code).into_iter();
            let copies = parts.map(|part| copy_part(support, &written.pat, whole, &part));
            return self.take_apart.extend(copies);
        }
        self.take_apart.extend(quote!(let mut #whole = #whole; #binding));
        for (part, field) in fields {
            let value =
                if stays_borrowed(&part, values) { clone(&part) } else { part.into_token_stream() };
            self.put_back.extend(quote!(#whole #field = #value;));
        }
    }

    /// The variable that holds the argument `name` when the call is made.
    pub fn holder<'a>(&'a self, name: &'a Ident) -> &'a Ident {
        self.stand_ins.iter().find(|(original, _)| original == name).map_or(name, |(_, it)| it)
    }
}

/// Binds the name `part` of `pattern` to a copy or a clone, and leaves the argument `whole` as it is.
fn copy_part(support: &TokenStream, pattern: &Pat, whole: &Ident, part: &Ident) -> TokenStream {
    let (pattern, _) = reading::only_what_is_read(pattern, &part.to_token_stream());
    let [reader, borrowed] = ["reader", "borrowed"].map(names::local);
    quote! {
        let #reader = #support::Part::TYPE;
        if false { let #pattern = #whole; #reader.is(&#part); ::core::unreachable!() }
        let #reader = { use #support::NotCopy as _; #reader.copy_if_possible() };
        let #borrowed = &#whole;
        let #pattern = *#reader.place_to_match(&#borrowed);
        let #part = #reader.copy_of(#part);
        let _ = &#part;
    }
}

fn is_counted(ty: &Type) -> bool {
    ["Arc", "Rc"].iter().any(|pointer| types::argument_of(ty, pointer).is_some())
}

/// Whether one of `values` borrows from the variable `name` for as long as the decorator runs.
fn stays_borrowed(name: &Ident, values: &[Expr]) -> bool {
    values.iter().any(|value| match ungroup(value) {
        Expr::Closure(_) => reading::captures(value, name),
        Expr::Reference(borrow) => root(&borrow.expr) == Some(name),
        _ => false,
    })
}

/// Refuses `&self.field` in a method that takes `&mut self`.
fn refuse_borrowed_field(value: &Expr) -> syn::Result<()> {
    let Expr::Reference(borrow) = ungroup(value) else { return Ok(()) };
    let Expr::Field(field) = &*borrow.expr else { return Ok(()) };
    if display(&field.base) != "self" {
        return Ok(());
    }
    let field = display(field);
    let message = format!(
        "the body takes `&mut self`, so the decorator cannot borrow from it meanwhile: pass \
         `{field}.clone()`, and if both must share the value, make the field an `Arc`"
    );
    Err(syn::Error::new_spanned(value, message))
}
