//! Finds the overlaps that syntax alone shows, to explain them better than rustc's E0119 does.

use crate::calls::{Overload, shown};
use crate::model::{Context, Function, types};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident};
use syn::visit_mut::VisitMut;
use syn::{Generics, Lifetime, Type, TypeParamBound, WherePredicate};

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

/// Reports each overload of `set` that overlaps an earlier one. Returns their numbers, each with
/// the arities at which it does.
pub fn report(context: &mut Context, set: &[Overload]) -> Vec<(usize, usize)> {
    if set.len() < 2 {
        return Vec::new();
    }
    let shapes: Vec<Vec<Shape>> = set.iter().map(Shape::of_each).collect();
    let mut found = Vec::new();
    for (number, later) in set.iter().enumerate() {
        let mut rivals = set.iter().zip(&shapes).take(number);
        let meets = |(earlier, theirs): &(&Overload, &Vec<Shape>)| {
            let arity = earlier.required().max(later.required());
            arity <= theirs.len().min(shapes[number].len())
                && theirs.iter().zip(&shapes[number]).take(arity).all(|(a, b)| a.meets(b))
        };
        let Some((earlier, theirs)) = rivals.find(meets) else { continue };
        let shared = later.arities().filter(|arity| earlier.arities().contains(arity));
        found.extend(shared.map(|arity| (number, arity)));

        let advice = if theirs.iter().chain(&shapes[number]).any(|shape| shape.blanket) {
            "overloads are not ranked; for a general case with exceptions, use `#[singledispatch]`"
        } else {
            "change the type or the number of the required parameters of one of them"
        };
        let (name, other) = (later.function.name(), shown::signature(earlier));
        let message = format!(
            "two overloads of `{name}` overlap: one call could reach this and `{other}`\n{advice}"
        );
        context.error(place(later), message);
        context.error(place(earlier), format!("the other overload of `{name}` is here"));
    }
    found
}

/// Tokens that span an overload's name and parameters.
fn place(overload: &Overload) -> TokenStream {
    let mut place = overload.name().to_token_stream();
    overload.function.sig.paren_token.surround(&mut place, |_| {});
    place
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
    fn of_each(overload: &Overload) -> Vec<Self> {
        let mut function = overload.function.clone();
        types::name_impl_traits(&mut function.sig);
        function.params().map(|param| Self::of(&function, &param.ty)).collect()
    }

    fn of(function: &Function, ty: &Type) -> Self {
        let mut erased = ty.clone();
        let mut erase = |lifetime: &mut Lifetime| lifetime.ident = format_ident!("_");
        types::EachLifetime(&mut erase).visit_type_mut(&mut erased);
        let text = types::display(&erased);
        let generics = function.generic_arguments();
        let is_generic = generics.iter().any(|name| types::mentions(ty, &name.to_string()));
        let uses = function.params().filter(|param| types::mentions(&param.ty, &text)).count();
        let bounds = bounds(&function.sig.generics, &text).filter(|_| uses == 1);
        let is_standard = |name: &String| STANDARD.contains(&name.as_str());
        Self {
            blanket: bounds.as_ref().is_some_and(|bounds| bounds.iter().all(is_standard)),
            unbounded: bounds.is_some_and(|bounds| bounds.is_empty()),
            primitive: PRIMITIVE.contains(&text.trim_start_matches("&'_ ")),
            text: (!is_generic).then_some(text),
        }
    }

    fn meets(&self, other: &Self) -> bool {
        let covers = |a: &Self, b: &Self| a.unbounded || a.blanket && (b.primitive || b.blanket);
        self.text.is_some() && self.text == other.text || covers(self, other) || covers(other, self)
    }
}

/// The traits that bound `name`, if it is a type parameter. An empty name stands for a bound
/// that is beyond this analysis.
fn bounds(generics: &Generics, name: &str) -> Option<Vec<String>> {
    let param = generics.type_params().find(|param| param.ident == name)?;
    let mut bounds: Vec<_> = param.bounds.iter().filter_map(trait_name).collect();
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    for predicate in predicates.filter(|predicate| types::mentions(predicate, name)) {
        match predicate {
            WherePredicate::Type(predicate) if types::display(&predicate.bounded_ty) == name => {
                bounds.extend(predicate.bounds.iter().filter_map(trait_name));
            }
            _ => bounds.push(String::new()),
        }
    }
    Some(bounds)
}

/// The name of a bound that is a trait without arguments. With arguments, a type of the user's
/// among them could tell two overloads apart, so those count as unknown.
fn trait_name(bound: &TypeParamBound) -> Option<String> {
    let TypeParamBound::Trait(bound) = bound else { return None };
    let last = bound.path.segments.last()?;
    Some(if last.arguments.is_none() { last.ident.to_string() } else { String::new() })
}
