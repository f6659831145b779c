//! Finds the duplicate overloads that syntax alone shows, to explain them better than rustc does.

use super::overloads::Overload;
use crate::calls::{ParamNeed, bounds_of, rustdoc};
use crate::model::{Context, Function};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use std::ops::RangeInclusive;
use syn::visit_mut::VisitMut;
use syn::{Lifetime, PatType, Type, parse_quote};

/// The duplicates that were reported. Generators leave them out, or rustc would report them again.
#[derive(Default)]
pub struct Overlaps {
    /// The index of the later overload, and a number of arguments that both take.
    reported: Vec<(usize, usize)>,
}

impl Overlaps {
    /// Reports each of `overloads` that no call could tell from an earlier one.
    pub fn report(context: &mut Context, overloads: &[Overload]) -> Self {
        let mut overlaps = Self::default();
        if overloads.len() < 2 {
            return overlaps;
        }
        let shapes: Vec<Shape> = overloads.iter().map(Shape::of).collect();
        for (index, later) in shapes.iter().enumerate() {
            let Some(earlier) = shapes[..index].iter().find(|earlier| earlier.overlaps(later))
            else {
                continue;
            };
            for arity in later.arities.clone() {
                if earlier.arities.contains(&arity) {
                    overlaps.reported.push((index, arity));
                }
            }
            report_pair(context, earlier.overload, later.overload);
        }
        overlaps
    }

    /// Whether the overload at `index` repeats an earlier one in calls with `arity` arguments.
    pub fn contains(&self, index: usize, arity: usize) -> bool {
        self.reported.contains(&(index, arity))
    }
}

/// What a call could tell an overload by.
struct Shape<'a> {
    overload: &'a Overload,
    /// The type of each parameter with its bounds, as text without the names of generics.
    params: Vec<String>,
    arities: RangeInclusive<usize>,
    is_variadic: bool,
}

impl<'a> Shape<'a> {
    fn of(overload: &'a Overload) -> Self {
        let mut function = overload.function().clone();
        types::name_impl_traits(&mut function.sig);
        let needs = &overload.definition.needs;
        Self {
            overload,
            params: function.params().map(|param| param_text(&function, param)).collect(),
            arities: overload.definition.required()..=needs.len(),
            is_variadic: needs.iter().any(|need| matches!(need, ParamNeed::Variadic)),
        }
    }

    fn overlaps(&self, other: &Self) -> bool {
        if self.overload.precedence != other.overload.precedence {
            return false;
        }
        if self.is_variadic || other.is_variadic {
            return self.is_variadic == other.is_variadic && self.params == other.params;
        }
        // If any call fits both, the shortest one that both take does.
        let arity = *self.arities.start().max(other.arities.start());
        match (self.params.get(..arity), other.params.get(..arity)) {
            (Some(ours), Some(theirs)) => ours == theirs,
            _ => false,
        }
    }
}

fn param_text(function: &Function, param: &PatType) -> String {
    let generics = &function.sig.generics;
    let mut bounds = Vec::new();
    for generic in generics.type_params() {
        let name = &generic.ident;
        if mentions(&param.ty, &name.to_string()) {
            bounds.extend(bounds_of(generics, &parse_quote!(#name)));
        }
    }
    // What else a `where` clause asks may tell two overloads apart.
    let where_clause = &generics.where_clause;
    let bounds = display(&quote!(#(#bounds)* #where_clause));
    format!("{} {bounds}", anonymous_text(function, &param.ty))
}

/// `ty` as text, without its lifetimes, and with the type parameters of `function` as numbers.
pub fn anonymous_text(function: &Function, ty: &Type) -> String {
    let mut ty = ty.clone();
    let mut erase = |lifetime: &mut Lifetime| lifetime.ident = format_ident!("_");
    types::EachLifetime(&mut erase).visit_type_mut(&mut ty);
    for (index, param) in function.sig.generics.type_params().enumerate() {
        let numbered = format_ident!("__Generic{index}");
        types::Substitute { name: &param.ident.to_string(), with: &parse_quote!(#numbered) }
            .visit_type_mut(&mut ty);
    }
    display(&ty)
}

fn report_pair(context: &mut Context, earlier: &Overload, later: &Overload) {
    let name = later.function().name();
    let other = rustdoc::signature(&earlier.definition);
    let message = format!(
        "two overloads of `{name}` overlap: one call could reach this and `{other}`\n\
         change the type or the number of the required parameters of one of them"
    );
    context.error(name_and_params(later.function()), message);
    let note = format!("the other overload of `{name}` is here");
    context.error(name_and_params(earlier.function()), note);
}

/// Tokens that make an error underline the name and the parameters of `function`.
fn name_and_params(function: &Function) -> TokenStream {
    let mut tokens = function.sig.ident.to_token_stream();
    function.sig.paren_token.surround(&mut tokens, |_| {});
    tokens
}
