//! What the tokens of a value say about its type.
//!
//! A type is *open* while inference has yet to settle it, as that of `1` or `None` is.

use crate::syntax::tokens::ungroup;
use proc_macro2::TokenStream;
use quote::quote;
use syn::{BinOp, Expr, Lit};

/// `i32` or `f64`, if `value` is a number without a suffix, or arithmetic on such numbers.
pub fn default_of_number(value: &Expr) -> Option<TokenStream> {
    match ungroup(value) {
        Expr::Unary(unary) => default_of_number(&unary.expr),
        Expr::Binary(binary) => {
            use BinOp::{Add, Div, Mul, Rem, Sub};
            let is_arithmetic = matches!(binary.op, Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_));
            if !is_arithmetic {
                return None;
            }
            default_of_number(&binary.left).and(default_of_number(&binary.right))
        }
        Expr::Paren(paren) => default_of_number(&paren.expr),
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) if number.suffix().is_empty() => Some(quote!(::core::primitive::i32)),
            Lit::Float(number) if number.suffix().is_empty() => {
                Some(quote!(::core::primitive::f64))
            }
            _ => None,
        },
        _ => None,
    }
}

/// Whether something other than its parameter may still decide the type of `value`: the default
/// type of a number in it, or a later use of a variable.
pub fn may_have_open_type(value: &Expr) -> bool {
    match ungroup(value) {
        Expr::Cast(_) | Expr::Closure(_) => false,
        Expr::Lit(_) => default_of_number(value).is_some(),
        Expr::Reference(reference) => may_have_open_type(&reference.expr),
        // Without arguments, a call has a known type, or one that only its parameter can give it.
        Expr::Call(call) if call.args.is_empty() => false,
        _ => !is_inferred_from_parameter(value),
    }
}

/// Whether `value` is one of the common expressions that take their type from their parameter.
pub fn is_inferred_from_parameter(value: &Expr) -> bool {
    const CONVERTING: [&str; 6] = ["collect", "into", "parse", "product", "sum", "try_into"];
    match ungroup(value) {
        Expr::Array(array) => array.elems.is_empty(),
        Expr::Call(_) => is_call_of(value, "Default", "default") || is_call_of(value, "Vec", "new"),
        Expr::Macro(call) => call.mac.path.is_ident("vec") && call.mac.tokens.is_empty(),
        Expr::MethodCall(call) if call.method == "unwrap" || call.method == "expect" => {
            is_inferred_from_parameter(&call.receiver)
        }
        Expr::MethodCall(call) => {
            call.turbofish.is_none() && CONVERTING.iter().any(|name| call.method == name)
        }
        Expr::Path(path) => path.path.is_ident("None"),
        Expr::Reference(reference) => is_inferred_from_parameter(&reference.expr),
        Expr::Try(attempt) => is_inferred_from_parameter(&attempt.expr),
        _ => false,
    }
}

/// Whether `value` calls `owner::function`, with no generic arguments on `owner`.
pub fn is_call_of(value: &Expr, owner: &str, function: &str) -> bool {
    let Expr::Call(call) = ungroup(value) else { return false };
    let Expr::Path(callee) = ungroup(&call.func) else { return false };
    let mut segments = callee.path.segments.iter().rev();
    callee.qself.is_none()
        && segments.next().is_some_and(|last| last.ident == function)
        && segments.next().is_some_and(|parent| parent.ident == owner && parent.arguments.is_none())
}
