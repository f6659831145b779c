//! `when = condition`, as a closure that takes a reference to each parameter that it reads.
//!
//! ```text
//! #[register(f, when = *n > limit)] fn large(n: &u8, limit: u8, log: &mut Log)
//! // has the guard
//! |n: &u8, limit: &u8| -> bool { *n > (*limit) }
//! ```

use super::site::Method;
use crate::dispatch::hints::{self, Parameter, Pointer};
use crate::dispatch::paths::{local_at, pointing_at, respan};
use crate::model::tokens::{is_punct, regroup};
use crate::model::{names, reading};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, FnArg, Pat, Type, parse_quote};

/// What a guard sees behind a reference or a box. Of any other parameter it sees the value itself.
fn seen_through(parameter: &Parameter) -> Option<&Type> {
    let (pointer, pointee) = hints::pointee(&parameter.ty)?;
    (parameter.borrows.is_some() || pointer == Pointer::Boxed).then_some(pointee)
}

impl Method<'_> {
    /// `aliases` gives the names of listed types their meaning.
    pub(super) fn guard_closure(
        &self,
        parameters: &[Parameter],
        aliases: &TokenStream,
    ) -> Option<TokenStream> {
        let (mut condition, mut inputs) = (self.guard?.clone(), Vec::new());
        let (written, mut places) =
            (condition.to_token_stream(), Places { names: Vec::new(), this: None });
        let read = self.function.sig.inputs.iter().zip(parameters).zip(self.read_by_guard());
        for ((input, parameter), _) in read.filter(|(_, is_read)| *is_read) {
            let (seen, this) = (seen_through(parameter), names::local("this"));
            let mut pattern = match input {
                FnArg::Typed(param) => (*param.pat).clone(),
                FnArg::Receiver(_) => {
                    places.this =
                        Some(if seen.is_some() { quote!(#this) } else { quote!((*#this)) });
                    parse_quote!(#this)
                }
            };
            Immutable.visit_pat_mut(&mut pattern);
            if seen.is_none() {
                places.names.extend(reading::names_read(&pattern, &written));
            }
            let ty = seen.unwrap_or(&parameter.ty);
            inputs.push(if let Type::TraitObject(object) = ty {
                let object = hints::Object::new(object).marked(self.paths);
                quote!(#pattern: &(#object))
            } else {
                quote!(#pattern: &#ty)
            });
        }
        places.visit_expr_mut(&mut condition);
        let (capture, span) =
            (self.is_closure().then(|| quote!(move)), pointing_at(condition.span()));
        Some(quote_spanned! {span=>
            #capture |#(#[allow(unused_variables)] #inputs),*| -> ::core::primitive::bool { #aliases #condition }
        })
    }

    /// Asks the guard, in a closure whose locals are the arguments, their keys and `step`.
    pub(super) fn ask_guard(&self, parameters: &[Parameter]) -> TokenStream {
        let read =
            parameters.iter().enumerate().zip(self.read_by_guard()).filter(|(_, is_read)| *is_read);
        let values = read.map(|((index, parameter), _)| {
            let (Parameter { ty, hint, outline, .. }, span) = (parameter, parameter.ty.span());
            let [argument, at] =
                ["argument", "at"].map(|name| local_at(&format!("{name}{index}"), span));
            let [pointee, value] =
                ["pointee", "value"].map(|name| Ident::new(name, pointing_at(span)));
            match seen_through(parameter) {
                Some(class) => quote!(#argument.#pointee::<#class, _>(#at)),
                None => quote!(&*#argument.#value::<#ty, #outline, _>(#hint, #at)),
            }
        });
        let step = names::local("step");
        let guard = if self.is_closure() { quote!(#step.state().1) } else { quote!(#step.state()) };
        quote!((#guard)(#(#values),*))
    }
}

/// Lets a parameter's pattern match a shared reference to what it matched.
struct Immutable;

impl VisitMut for Immutable {
    fn visit_expr_mut(&mut self, _: &mut Expr) {}

    fn visit_pat_mut(&mut self, pattern: &mut Pat) {
        match pattern {
            Pat::Ident(name) => (name.by_ref, name.mutability) = (None, None),
            Pat::Reference(reference) => reference.mutability = None,
            _ => {}
        }
        visit_mut::visit_pat_mut(self, pattern);
    }
}

/// Makes each of `names`, which is bound to a reference, mean the value again.
struct Places {
    names: Vec<Ident>,
    this: Option<TokenStream>,
}

impl Places {
    fn place(&self, name: &Ident) -> Option<TokenStream> {
        if name == "self" {
            return self.this.clone().map(|this| respan(this, name.span()));
        }
        self.names.contains(name).then(|| quote_spanned!(pointing_at(name.span())=> (*#name)))
    }

    /// Visits what `visit` visits without the names that `patterns` bind anew.
    fn shadowing(&mut self, patterns: &dyn ToTokens, visit: impl FnOnce(&mut Self)) {
        let (outer, patterns) = (self.names.clone(), patterns.to_token_stream());
        self.names.retain(|name| !reading::reads(&patterns, name));
        visit(self);
        self.names = outer;
    }

    fn in_macro(&self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let one = |(at, token): (usize, &TokenTree)| {
            let before = |back: usize| at.checked_sub(back).and_then(|at| tokens.get(at));
            let is_field = is_punct(before(1), '.') && !is_punct(before(2), '.');
            let is_label = [':', '!', '|'].iter().any(|mark| is_punct(tokens.get(at + 1), *mark))
                && !['=', '|'].iter().any(|mark| is_punct(tokens.get(at + 2), *mark));
            match token {
                TokenTree::Group(group) => regroup(group, self.in_macro(group.stream())).into(),
                TokenTree::Ident(name) if !is_field && !is_label => {
                    self.place(name).unwrap_or(quote!(#name))
                }
                other => quote!(#other),
            }
        };
        tokens.iter().enumerate().map(one).collect()
    }
}

impl VisitMut for Places {
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.in_macro(call.tokens.clone());
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        field.colon_token.get_or_insert_default();
        self.visit_expr_mut(&mut field.expr);
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.shadowing(&arm.pat.clone(), |places| visit_mut::visit_arm_mut(places, arm));
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        let outer = self.names.clone();
        for statement in &mut block.stmts {
            self.visit_stmt_mut(statement);
            if let syn::Stmt::Local(local) = statement {
                self.names.retain(|name| !reading::reads(&local.pat.to_token_stream(), name));
            }
        }
        self.names = outer;
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Path(path) => {
                if let Some(place) = path.path.get_ident().and_then(|name| self.place(name)) {
                    *expr = Expr::Verbatim(place);
                }
            }
            Expr::Closure(closure) => {
                self.shadowing(&closure.inputs, |places| places.visit_expr_mut(&mut closure.body));
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }
}
