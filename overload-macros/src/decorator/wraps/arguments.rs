//! The arguments of one decorator, which may read the receiver and the parameters although those
//! then move into the call.

use super::bindings::Param;
use super::entry::{Entry, ungroup};
use crate::model::reading::{self, reads};
use crate::model::{names, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, Type, parse_quote_spanned};

/// The code for the arguments of a decorator, in the order in which it runs.
#[derive(Default)]
pub struct Arguments {
    /// Binds the parts of patterns that the arguments read.
    pub take_apart: TokenStream,
    /// What reads the receiver or a parameter, each with the variable that is to hold it.
    pub early: Vec<(Ident, TokenStream)>,
    /// Makes each parameter whole again.
    pub put_back: TokenStream,
    /// Each argument or its variable. Left in place, the decorator's signature guides inference.
    pub values: Vec<Expr>,
    /// Whether the receiver is an `Arc` or `Rc` that stays borrowed, so that the call gets a clone.
    pub shares_receiver: bool,
    /// Parameters that stay borrowed, each with the variable that holds its clone.
    stand_ins: Vec<(Ident, Ident)>,
}

/// Keywords whose value names parameters rather than takes them: `cache(key = (name, user.id))`.
const SELECTING: [&str; 2] = ["key", "args"];

impl Arguments {
    pub fn new(entry: &Entry, params: &[Param], receiver: Option<&Type>) -> syn::Result<Self> {
        let mut arguments = Self::default();
        let code = entry.expressions();
        // The variables in scope. Those with `true` are shared references, so a borrow may outlast them.
        let is_shared =
            |ty: &Type| matches!(types::bare(ty), Type::Reference(it) if it.mutability.is_none());
        let mut variables =
            vec![(Ident::new("self", Span::call_site()), receiver.is_some_and(is_shared))];
        for param in params {
            variables.push((param.name.clone(), is_shared(&param.written.ty)));
            let parts = reading::names_read(&param.written.pat, &code);
            variables.extend(parts.into_iter().map(|part| (part, false)));
        }

        let mut values: Vec<Expr> = entry.args.iter().map(|arg| arg.value.clone()).collect();
        for (arg, value) in entry.args.iter().zip(&mut values) {
            if arg.keyword.as_ref().is_some_and(|name| SELECTING.iter().any(|it| name == it)) {
                clone_places(value, &variables);
            }
        }
        if receiver
            .is_some_and(|ty| matches!(types::bare(ty), Type::Reference(_)) && !is_shared(ty))
        {
            values.iter().try_for_each(refuse_borrowed_field)?;
        }
        arguments.shares_receiver =
            receiver.is_some_and(is_counted) && stays_borrowed(&variables[0].0, &values);
        for param in params {
            arguments.lend_parts(param, &code, &values);
        }
        for (arg, value) in entry.args.iter().zip(values) {
            let tokens = value.to_token_stream();
            if matches!(ungroup(value.clone()), Expr::Closure(_))
                || !variables.iter().any(|it| reads(&tokens, &it.0))
            {
                arguments.values.push(arg.with(value));
                continue;
            }
            let name = names::local_at(&format!("extra{}", arguments.early.len()), value.span());
            arguments.values.push(arg.with(syn::parse_quote!(#name)));
            arguments.early.push((name, tokens));
        }
        Ok(arguments)
    }

    /// Brings into scope what `code` reads of `param`. Where one of `values` goes on borrowing from
    /// an `Arc` or a part of a pattern, as `&app.db` does, the call gets a clone of that.
    fn lend_parts(
        &mut self,
        Param { name: whole, written, .. }: &Param,
        code: &TokenStream,
        values: &[Expr],
    ) {
        let clone = |name: &Ident| quote_spanned!(Span::mixed_site().located_at(name.span())=> ::core::clone::Clone::clone(&#name));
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

fn is_counted(ty: &Type) -> bool {
    ["Arc", "Rc"].iter().any(|pointer| types::argument_of(ty, pointer).is_some())
}

/// Whether one of `values` borrows from the variable `name` for as long as the decorator runs.
fn stays_borrowed(name: &Ident, values: &[Expr]) -> bool {
    values.iter().any(|value| match ungroup(value.clone()) {
        Expr::Closure(closure) => reads(&closure.to_token_stream(), name),
        Expr::Reference(borrow) => root(&borrow.expr) == Some(name),
        _ => false,
    })
}

/// Refuses `&self.field` in a method that takes `&mut self`.
fn refuse_borrowed_field(value: &Expr) -> syn::Result<()> {
    let Expr::Reference(borrow) = ungroup(value.clone()) else { return Ok(()) };
    let Expr::Field(field) = &*borrow.expr else { return Ok(()) };
    if types::display(&field.base) != "self" {
        return Ok(());
    }
    let field = types::display(field);
    let message = format!(
        "the body takes `&mut self`, so the decorator cannot borrow from it meanwhile: pass \
         `{field}.clone()`, and if both must share the value, make the field an `Arc`"
    );
    Err(syn::Error::new_spanned(value, message))
}

/// The variable that the place `a.b[c]` starts from.
fn root(place: &Expr) -> Option<&Ident> {
    match place {
        Expr::Path(path) => path.path.get_ident(),
        Expr::Field(field) => root(&field.base),
        Expr::Index(index) => root(&index.expr),
        Expr::Group(group) => root(&group.expr),
        Expr::Paren(paren) => root(&paren.expr),
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Deref(_), expr, .. }) => root(expr),
        _ => None,
    }
}

/// Clones each element of `value` that would move a variable, or borrow from one that moves.
fn clone_places(value: &mut Expr, variables: &[(Ident, bool)]) {
    let variable = |place: &Expr| variables.iter().find(|(name, _)| root(place) == Some(name));
    let span = Span::mixed_site().located_at(value.span());
    *value = match value {
        Expr::Tuple(tuple) => {
            return tuple.elems.iter_mut().for_each(|element| clone_places(element, variables));
        }
        Expr::Group(group) => return clone_places(&mut group.expr, variables),
        Expr::Paren(paren) => return clone_places(&mut paren.expr, variables),
        Expr::Reference(borrow)
            if variable(&borrow.expr).is_some_and(|(_, is_shared)| !is_shared) =>
        {
            parse_quote_spanned!(span=> ::core::clone::Clone::clone(#borrow))
        }
        // A second `&` would point at the variable, which ends with the call.
        Expr::Reference(borrow)
            if matches!(&*borrow.expr, Expr::Path(path) if !path.path.is_ident("self"))
                && variable(&borrow.expr).is_some() =>
        {
            (*borrow.expr).clone()
        }
        ref place if variable(place).is_some() => {
            parse_quote_spanned!(span=> ::core::clone::Clone::clone(&#place))
        }
        _ => return,
    };
}
