//! Takes the minus off a part of a slice.
//!
//! `-count` does not compile where `count` is a `usize`. So `slice!` removes the minus, and negates
//! the value after it has widened it to an `i128`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{BinOp, Expr, ExprLit, ExprUnary, Lit, LitInt, UnOp};

/// An expression, split into its sign and the rest.
pub struct Signed<'a> {
    pub is_negated: bool,
    pub operand: &'a Expr,
}

/// Removes each minus that negates the whole of `expr`, and the parentheses around it.
pub fn split_sign(expr: &Expr) -> Signed<'_> {
    match expr {
        Expr::Group(group) => split_sign(&group.expr),
        Expr::Paren(paren) => split_sign(&paren.expr),
        // A literal with a suffix keeps its minus: `-128_i8` is in range, and `128_i8` is not.
        Expr::Unary(ExprUnary { op: UnOp::Neg(_), expr: operand, .. })
            if !is_suffixed_literal(operand) =>
        {
            let inner = split_sign(operand);
            Signed { is_negated: !inner.is_negated, operand: inner.operand }
        }
        _ => Signed { is_negated: false, operand: expr },
    }
}

/// An expression like `-count - 1`, in which the minus negates only the left side.
pub struct NegatedWithOffset {
    /// The `count`.
    pub operand: Expr,
    /// The `-1`.
    pub offset: TokenStream,
}

/// Splits `expr` if it is a negated value, plus or minus an integer literal.
pub fn split_offset(expr: &Expr) -> Option<NegatedWithOffset> {
    let Signed { is_negated: false, operand: Expr::Binary(sum) } = split_sign(expr) else {
        return None;
    };
    let Signed { is_negated: true, operand } = split_sign(&sum.left) else { return None };
    let literal = unsuffixed_integer(&sum.right)?;
    let offset = match sum.op {
        BinOp::Add(_) => quote!(#literal),
        BinOp::Sub(_) => quote!(-#literal),
        _ => return None,
    };
    // The minus would have accepted a reference to an integer. The `+ 0` does so in its place.
    Some(NegatedWithOffset { operand: syn::parse_quote!((#operand) + 0), offset })
}

/// `expr`, if it is an integer literal that takes its type from where it stands.
pub fn unsuffixed_integer(expr: &Expr) -> Option<&LitInt> {
    match expr {
        Expr::Lit(ExprLit { lit: Lit::Int(literal), .. }) if literal.suffix().is_empty() => {
            Some(literal)
        }
        _ => None,
    }
}

fn is_suffixed_literal(expr: &Expr) -> bool {
    matches!(expr, Expr::Lit(literal) if !literal.lit.suffix().is_empty())
}
