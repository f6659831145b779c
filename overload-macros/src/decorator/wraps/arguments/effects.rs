//! Finds the parts of an argument that may have an effect, and whose order therefore matters.
//!
//! Each part is as small as can be, since what leaves the call loses the type that the decorator's
//! signature expects of it. In `Box::new(next_id())` it is `next_id()`, and the box can still
//! coerce.

use crate::syntax::guesses;
use crate::syntax::tokens::{mentions, ungroup};
use crate::syntax::walk::{Node, Step, walk_with_code};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Expr, ExprCall, ExprIf, ExprMacro, ExprUnary, Pat, Stmt, Token, UnOp, parse_quote};

/// The standard macros that give a constant.
const CONSTANT_MACROS: [&str; 8] =
    ["cfg", "concat", "env", "file", "include_str", "line", "module_path", "stringify"];

/// Whether `value` may change anything, or see what another argument changes.
pub fn may_have_effect(value: &Expr) -> bool {
    let mut found = false;
    walk_with_code(Node::Expr(&mut value.clone()), &mut |node| {
        match node {
            // The code in these does not run when the argument is evaluated.
            Node::Item(_) | Node::Expr(Expr::Closure(_) | Expr::Async(_) | Expr::Const(_)) => {
                return Step::Skip;
            }
            Node::Expr(Expr::Call(call)) => found |= !is_constructor(call),
            Node::Expr(Expr::MethodCall(_) | Expr::Await(_) | Expr::Try(_) | Expr::Return(_)) => {
                found = true;
            }
            // An `unsafe` block may use a `static mut`.
            Node::Expr(Expr::Unsafe(_)) => found = true,
            Node::Macro(call) => {
                found |= !CONSTANT_MACROS.iter().any(|name| call.path.is_ident(name));
            }
            _ => {}
        }
        Step::Enter
    });
    found
}

/// Calls `hoist` on each part of `value` that may have an effect, in the order of their evaluation.
pub fn for_each_effect(value: &mut Expr, hoist: &mut dyn FnMut(&mut Expr)) {
    if !may_have_effect(value) {
        return;
    }
    let parts: Vec<&mut Expr> = match value {
        Expr::Array(array) => array.elems.iter_mut().collect(),
        Expr::Tuple(tuple) => tuple.elems.iter_mut().collect(),
        Expr::Struct(literal) => {
            let values = literal.fields.iter_mut().map(|field| &mut field.expr);
            values.chain(literal.rest.as_deref_mut()).collect()
        }
        Expr::Group(group) => vec![&mut group.expr],
        Expr::Paren(paren) => vec![&mut paren.expr],
        Expr::Reference(borrow) => vec![&mut borrow.expr],
        Expr::Field(field) => vec![&mut field.base],
        Expr::Index(index) => vec![&mut index.expr, &mut index.index],
        Expr::Unary(ExprUnary { op: UnOp::Deref(_), expr, .. }) => vec![expr],
        _ => return hoist_parts_or_whole(value, hoist),
    };
    for part in parts {
        for_each_effect(part, hoist);
    }
}

/// Hoists the parts of a constructor, an `if` or a `vec!`, which pass the expected type on to them.
/// Any other `value` is hoisted whole, if it would still compile.
fn hoist_parts_or_whole(value: &mut Expr, hoist: &mut dyn FnMut(&mut Expr)) {
    if ends_in_untyped_closure(value) {
        return;
    }
    match value {
        Expr::Call(call) if is_constructor(call) => {
            for argument in &mut call.args {
                for_each_effect(argument, hoist);
            }
        }
        Expr::If(choice) if only_condition_has_effect(choice) => hoist(&mut choice.cond),
        Expr::Macro(ExprMacro { mac, .. }) if mac.path.is_ident("vec") => {
            let parsed = mac.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
            let Ok(mut elements) = parsed else { return hoist(value) };
            for element in &mut elements {
                for_each_effect(element, hoist);
            }
            mac.tokens = elements.into_token_stream();
        }
        _ => hoist(value),
    }
}

/// Whether `call` looks like `Some(..)` or `Box::new(..)`, and so has no effect of its own.
fn is_constructor(call: &ExprCall) -> bool {
    let Expr::Path(function) = ungroup(&call.func) else { return false };
    let segments = function.path.segments.iter();
    let names: Vec<String> = segments.map(|segment| segment.ident.to_string()).collect();
    match &names[..] {
        [.., owner, name] if name == "new" || name == "pin" => {
            owner == "Box" || guesses::COUNTED_POINTERS.contains(&owner.as_str())
        }
        [.., name] => name.starts_with(char::is_uppercase),
        [] => false,
    }
}

fn only_condition_has_effect(choice: &ExprIf) -> bool {
    // The condition of an `if let` cannot move, as the branch needs what it binds.
    let binds_names = mentions(&choice.cond, "let");
    let branches = ExprIf { cond: parse_quote!(true), ..choice.clone() };
    !binds_names && !may_have_effect(&Expr::If(branches))
}

/// Whether `value` is like `{ ..; |error| .. }` or `Filter::new(|error| ..)`. That would not
/// compile outside the call, as only the decorator's signature gives the closure its types.
fn ends_in_untyped_closure(value: &Expr) -> bool {
    match ungroup(value) {
        Expr::Closure(closure) => closure.inputs.iter().any(|input| !matches!(input, Pat::Type(_))),
        Expr::Call(call) => !is_constructor(call) && call.args.iter().any(ends_in_untyped_closure),
        Expr::Block(block) => match block.block.stmts.last() {
            Some(Stmt::Expr(tail, None)) => ends_in_untyped_closure(tail),
            _ => false,
        },
        _ => false,
    }
}
