//! Guesses the type of a default from its tokens. rustc checks each guess in the generated code.

use super::bounds::{argument_of_bound, signature_of_callable, with_bounds};
use crate::calls::expressions::is_call_of;
use crate::syntax::generics::{mentioned, name_elided};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, ExprCall, ExprCast, Generics, Lit, Type, parse_quote};

/// The error for a default whose type is needed, but does not show.
pub const NAME_THE_TYPE: &str =
    "the signature needs the type of this default; write it as `#[default(value as Type)]`";

/// Methods whose result often takes its type from where it is used.
const OPEN_METHODS: [&str; 7] = ["collect", "expect", "into", "parse", "product", "sum", "unwrap"];

/// A default whose tokens show its type.
pub struct TypedDefault {
    pub ty: Type,
    /// The default, without a cast that only names the type.
    pub value: TokenStream,
}

/// Whether `value`, as the default of a parameter of type `ty`, has a type of its own.
/// `Default::default()` and `[]` have none: they fit many.
pub fn has_own_type(generics: &Generics, ty: &Type, value: &TokenStream) -> bool {
    let text = display(value);
    match syn::parse2(value.clone()) {
        Ok(Expr::Call(call)) => call_has_own_type(generics, ty, &call),
        Ok(Expr::MethodCall(call)) => {
            call.turbofish.is_some() || !OPEN_METHODS.iter().any(|name| call.method == name)
        }
        _ if text == "None" => typed_default(generics, ty, value).is_some(),
        _ => !["[]", "&[]", "vec![]", "PhantomData"].iter().any(|open| text.ends_with(open)),
    }
}

fn call_has_own_type(generics: &Generics, ty: &Type, call: &ExprCall) -> bool {
    let Expr::Path(path) = &*call.func else { return true };
    let Some(owner) = path.path.segments.iter().rev().nth(1) else { return true };
    let name = owner.ident.to_string();
    // `Trait::new()`, or `Vec::new()` for a `Vec<T>`, leaves the type to inference.
    let is_open = guesses::CONSTRUCTING_TRAITS.contains(&name.as_str())
        || mentions(&with_bounds(generics, ty.to_token_stream()), &name);
    let has_turbofish = !owner.arguments.is_none();
    let is_decided_by_arguments = !call.args.is_empty() && mentions(ty, &name);
    !is_open || has_turbofish || is_decided_by_arguments
}

/// `value` with the type that its tokens show it to have, as the default of a parameter of type
/// `ty`.
pub fn typed_default(generics: &Generics, ty: &Type, value: &TokenStream) -> Option<TypedDefault> {
    let mut expr: Expr = syn::parse2(value.clone()).ok()?;
    while let Expr::Group(syn::ExprGroup { expr: inner, .. })
    | Expr::Unary(syn::ExprUnary { op: syn::UnOp::Neg(_), expr: inner, .. }) = expr
    {
        expr = *inner;
    }
    let shown = match &expr {
        Expr::Cast(cast) => return Some(typed_cast(cast, value)),
        Expr::Lit(literal) => type_of_literal(&literal.lit)?,
        Expr::Path(path) if path.path.is_ident("None") => type_of_none(generics, ty)?,
        // A named generic is left open, as a turbofish or the result may decide it.
        _ if is_call_of(&expr, "Default", "default") && mentions(ty, "impl") => {
            argument_of_bound(generics, ty, "Into")?.into_token_stream()
        }
        Expr::Closure(_) | Expr::Path(_) if signature_of_callable(generics, ty).is_some() => {
            function_pointer(generics, ty)?
        }
        Expr::Path(path) if path.path.get_ident().is_some_and(looks_like_unit_struct) => {
            path.to_token_stream()
        }
        _ => return None,
    };
    Some(TypedDefault { ty: syn::parse2(shown).ok()?, value: value.clone() })
}

/// A cast to a number converts, and stays. Any other is there to name the type, and goes.
fn typed_cast(cast: &ExprCast, whole: &TokenStream) -> TypedDefault {
    let mut ty = (*cast.ty).clone();
    elided_as_static(&mut ty);
    let text = display(&ty);
    let is_number = text.starts_with(['i', 'u']) || text == "f32" || text == "f64";
    let value = if is_number { whole.clone() } else { cast.expr.to_token_stream() };
    TypedDefault { ty, value }
}

fn type_of_literal(literal: &Lit) -> Option<TokenStream> {
    let name = match literal {
        Lit::Str(_) => return Some(quote!(&'static ::core::primitive::str)),
        Lit::Char(_) => "char",
        Lit::Bool(_) => "bool",
        Lit::Byte(_) => "u8",
        Lit::Int(_) if literal.suffix().is_empty() => "i32",
        Lit::Float(_) if literal.suffix().is_empty() => "f64",
        Lit::Int(_) | Lit::Float(_) => literal.suffix(),
        _ => return None,
    };
    let name = format_ident!("{name}");
    Some(quote!(::core::primitive::#name))
}

/// The type of `None` for `impl Into<Option<T>>`, `impl IntoIterator<Item = T>` or
/// `Option<impl Fn()>`.
fn type_of_none(generics: &Generics, ty: &Type) -> Option<TokenStream> {
    if let Some(target) = argument_of_bound(generics, ty, "Into") {
        return Some(target.into_token_stream());
    }
    if let Some(item) = argument_of_bound(generics, ty, "IntoIterator") {
        return Some(quote!(::core::option::Option<#item>));
    }
    let pointer = function_pointer(generics, types::argument_of(ty, "Option")?)?;
    Some(quote!(::core::option::Option<#pointer>))
}

/// `fn(A) -> R` for a `ty` with a bound such as `Fn(A) -> R`. There is none if `R` is itself a
/// generic, as nothing would fix that.
fn function_pointer(generics: &Generics, ty: &Type) -> Option<TokenStream> {
    let signature = signature_of_callable(generics, ty)?;
    let inputs = &signature.inputs;
    let output = &signature.output;
    let is_whole_result = |name: &&Ident| display(output) == format!("-> {name}");
    if mentioned(generics, output).iter().any(is_whole_result) {
        return None;
    }
    Some(quote!(fn(#inputs) #output))
}

/// A unit struct is its own type. Unlike a constant, its name has a small letter.
fn looks_like_unit_struct(name: &Ident) -> bool {
    let name = name.to_string();
    name.starts_with(char::is_uppercase)
        && name.contains(char::is_lowercase)
        && name != "PhantomData"
}

/// A bound cannot elide a lifetime, so a default's type gets `'static` there.
pub fn elided_as_static(ty: &mut Type) {
    name_elided(ty, &mut |_| parse_quote!('static));
}
