//! Finds the overlaps that syntax alone shows, to explain them better than rustc's E0119 does.

use super::docs;
use super::lifted::Lifted;
use crate::model::{Context, types};
use quote::ToTokens;
use syn::{Type, TypeParamBound, WherePredicate};

/// rustc reasons that `std` may come to implement these for any of its types.
const STANDARD: [&str; 12] = [
    "Clone",
    "Copy",
    "Debug",
    "Default",
    "Display",
    "Eq",
    "Hash",
    "IntoIterator",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "ToString",
];

const PRIMITIVE: [&str; 18] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "str", "String",
];

/// `rivals` without each one that overlaps an earlier one at `arity`, which is reported.
pub fn distinct<'a, 'b>(
    context: &mut Context,
    rivals: &[&'a Lifted<'b>],
    arity: usize,
) -> Vec<&'a Lifted<'b>> {
    let mut kept: Vec<(&Lifted, Vec<Shape>)> = Vec::new();
    for &rival in rivals {
        let shapes: Vec<_> = rival.params[..arity].iter().map(|ty| Shape::of(rival, ty)).collect();
        let meets = |earlier: &[Shape]| earlier.iter().zip(&shapes).all(|(a, b)| a.meets(b));
        let Some((earlier, earlier_shapes)) = kept.iter().find(|(_, earlier)| meets(earlier))
        else {
            kept.push((rival, shapes));
            continue;
        };
        // With defaults, two overloads can meet at several arities. Only the first is reported.
        if arity > rival.overload.required().max(earlier.overload.required()) {
            continue;
        }
        let (name, other) = (rival.overload.function.name(), docs::signature(earlier.overload));
        let advice = if shapes.iter().chain(earlier_shapes).any(|shape| shape.blanket) {
            "overloads are not ranked; for a general case with exceptions, use `#[singledispatch]`"
        } else {
            "change the type or the number of the required parameters of one of them"
        };
        let (one, two) = (&rival.overload.function.sig, &earlier.overload.function.sig);
        let message = format!(
            "two overloads of `{name}` overlap: one call could reach this and `{other}`\n{advice}"
        );
        let place = |sig: &syn::Signature| {
            let mut place = sig.ident.to_token_stream();
            sig.paren_token.surround(&mut place, |_| {});
            place
        };
        context.error(place(one), message);
        context.error(place(two), format!("the other overload of `{name}` is here"));
    }
    kept.into_iter().map(|(rival, _)| rival).collect()
}

/// What is certain about the type of a parameter.
struct Shape {
    /// The type without lifetimes, unless it mentions a generic parameter of the function.
    text: Option<String>,
    /// It is a generic parameter that rustc will find to cover each primitive type.
    blanket: bool,
    /// It is a generic parameter with no bounds.
    unbounded: bool,
    primitive: bool,
}

impl Shape {
    fn of(lifted: &Lifted, ty: &Type) -> Self {
        let mut erased = ty.clone();
        let mut erase = |lifetime: &mut syn::Lifetime| lifetime.ident = quote::format_ident!("_");
        syn::visit_mut::VisitMut::visit_type_mut(&mut types::EachLifetime(&mut erase), &mut erased);
        let text = types::display(&erased);
        let primitive = PRIMITIVE.contains(&text.trim_start_matches("&'_ "));

        let own = lifted.overload.function.generic_arguments();
        let is_own =
            |name: &syn::Ident| own.contains(&name) || name.to_string().starts_with("__Impl");
        let mut generics = lifted.generics.type_params().filter(|param| is_own(&param.ident));
        let is_generic = lifted
            .generics
            .type_params()
            .any(|param| is_own(&param.ident) && types::mentions(ty, &param.ident.to_string()));
        let is_once =
            |name: &str| lifted.params.iter().filter(|ty| types::mentions(ty, name)).count() == 1;
        let bounds = generics.find(|param| param.ident == text && is_once(&text)).map(|param| {
            let predicates =
                lifted.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
            let mut bounds: Vec<_> = param.bounds.iter().map(trait_name).collect();
            for predicate in predicates.filter(|predicate| types::mentions(predicate, &text)) {
                match predicate {
                    WherePredicate::Type(predicate)
                        if types::display(&predicate.bounded_ty) == text =>
                    {
                        bounds.extend(predicate.bounds.iter().map(trait_name));
                    }
                    _ => bounds.push(Some(String::new())),
                }
            }
            bounds.into_iter().flatten().collect::<Vec<_>>()
        });
        let is_standard = |name: &String| STANDARD.contains(&name.as_str());
        Self {
            blanket: bounds.as_ref().is_some_and(|bounds| bounds.iter().all(is_standard)),
            unbounded: bounds.is_some_and(|bounds| bounds.is_empty()),
            text: (!is_generic).then_some(text),
            primitive,
        }
    }

    fn meets(&self, other: &Self) -> bool {
        let covers = |a: &Self, b: &Self| a.unbounded || a.blanket && (b.primitive || b.blanket);
        self.text.is_some() && self.text == other.text || covers(self, other) || covers(other, self)
    }
}

/// The name of a bound that is a trait without arguments. With arguments, a type of the user's
/// among them could tell two overloads apart, so those count as unknown.
fn trait_name(bound: &TypeParamBound) -> Option<String> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let last = bound.path.segments.last()?;
    Some(if last.arguments.is_none() { last.ident.to_string() } else { String::new() })
}
