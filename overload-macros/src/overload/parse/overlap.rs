//! Finds the duplicates that syntax alone shows, to explain them better than rustc does.

use super::options::Overload;
use crate::calls::{ParamNeed, bounds_of, rustdoc};
use crate::model::{Context, Function};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Type, parse_quote};

/// Reports each overload of `set` that no call could tell from an earlier one. Returns their
/// numbers, each with the arities at which that is so.
pub fn report(context: &mut Context, set: &[Overload]) -> Vec<(usize, usize)> {
    if set.len() < 2 {
        return Vec::new();
    }
    let shapes: Vec<Vec<String>> = set.iter().map(|each| shapes(each.function())).collect();
    let is_variadic =
        |each: &Overload| each.definition.needs.iter().any(|it| matches!(it, ParamNeed::Variadic));
    let arities = |each: &Overload| each.definition.required()..=each.definition.needs.len();
    let mut found = Vec::new();
    for (number, later) in set.iter().enumerate() {
        let meets = |(earlier, theirs): &(&Overload, &Vec<String>)| {
            let (ours, arity) =
                (&shapes[number], *arities(earlier).start().max(arities(later).start()));
            let is_alike = match is_variadic(earlier) || is_variadic(later) {
                true => is_variadic(earlier) == is_variadic(later) && *theirs == ours,
                false => {
                    theirs.get(..arity).is_some_and(|theirs| ours.get(..arity) == Some(theirs))
                }
            };
            is_alike && earlier.precedence == later.precedence
        };
        let Some((earlier, _)) = set.iter().zip(&shapes).take(number).find(meets) else { continue };
        let shared = arities(later).filter(|arity| arities(earlier).contains(arity));
        found.extend(shared.map(|arity| (number, arity)));

        let (name, other) = (later.function().name(), rustdoc::signature(&earlier.definition));
        let message = format!(
            "two overloads of `{name}` overlap: one call could reach this and `{other}`\n\
             change the type or the number of the required parameters of one of them"
        );
        context.error(place(later.function()), message);
        context.error(place(earlier.function()), format!("the other overload of `{name}` is here"));
    }
    found
}

/// Tokens that span a function's name and parameters.
fn place(function: &Function) -> TokenStream {
    let mut place = function.sig.ident.to_token_stream();
    function.sig.paren_token.surround(&mut place, |_| {});
    place
}

/// The type of each parameter, and the bounds of its generics, as text that leaves out the names
/// of lifetimes and generics.
fn shapes(function: &Function) -> Vec<String> {
    let mut function = function.clone();
    types::name_impl_traits(&mut function.sig);
    let generics = &function.sig.generics;
    let shape = |param: &syn::PatType| {
        let names = generics
            .type_params()
            .map(|it| &it.ident)
            .filter(|it| mentions(&param.ty, &it.to_string()));
        let bounds: Vec<_> =
            names.flat_map(|name| bounds_of(generics, &parse_quote!(#name))).collect();
        // What else a `where` clause asks may tell the two apart.
        let clause = &generics.where_clause;
        format!("{} {}", anonymous(&function, &param.ty), display(&quote!(#(#bounds)* #clause)))
    };
    function.params().map(shape).collect()
}

/// `ty` as text, without its lifetimes, and with the type parameters of `function` as numbers.
pub fn anonymous(function: &Function, ty: &Type) -> String {
    let mut ty = ty.clone();
    let mut erase = |lifetime: &mut Lifetime| lifetime.ident = format_ident!("_");
    types::EachLifetime(&mut erase).visit_type_mut(&mut ty);
    for (number, param) in function.sig.generics.type_params().enumerate() {
        let name = format_ident!("__Generic{number}");
        types::Substitute { name: &param.ident.to_string(), with: &parse_quote!(#name) }
            .visit_type_mut(&mut ty);
    }
    display(&ty)
}
