//! Keeps the arguments of a decorator in their written order.
//!
//! An argument that reads a parameter is evaluated early, before the parameter moves into the call.
//! The others stay in the call, where the decorator's signature guides their coercions and closures.
//! So only what can have an effect moves ahead with it: `Box::new(next_id())` becomes `Box::new(early)`.

use crate::syntax::tokens::mentions;
use crate::syntax::tokens::ungroup;
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprCall, Macro, Pat, Stmt, Token, UnOp};

/// Whether `value` may change anything, or see what another argument changes.
pub fn may_have_effect(value: &Expr) -> bool {
    struct Search(bool);
    impl VisitMut for Search {
        fn visit_expr_mut(&mut self, value: &mut Expr) {
            match value {
                Expr::Closure(_) | Expr::Async(_) | Expr::Const(_) => return,
                Expr::Call(call) => self.0 |= !is_constructor(call),
                Expr::MethodCall(_) | Expr::Await(_) | Expr::Try(_) | Expr::Return(_) => {
                    self.0 = true;
                }
                // It may use a `static mut`.
                Expr::Unsafe(_) => self.0 = true,
                _ => {}
            }
            visit_mut::visit_expr_mut(self, value);
        }

        fn visit_macro_mut(&mut self, call: &mut Macro) {
            const CONSTANT: [&str; 8] =
                ["cfg", "concat", "env", "file", "include_str", "line", "module_path", "stringify"];
            self.0 |= !CONSTANT.iter().any(|name| call.path.is_ident(name));
        }
    }
    let mut search = Search(false);
    search.visit_expr_mut(&mut value.clone());
    search.0
}

/// Calls `hoist` on each part of `value` that may have an effect, in the order of their evaluation.
pub fn for_each_effect(value: &mut Expr, hoist: &mut dyn FnMut(&mut Expr)) {
    if !may_have_effect(value) {
        return;
    }
    let parts: Vec<&mut Expr> = match value {
        Expr::Array(array) => array.elems.iter_mut().collect(),
        Expr::Tuple(tuple) => tuple.elems.iter_mut().collect(),
        Expr::Struct(fields) => {
            let values = fields.fields.iter_mut().map(|field| &mut field.expr);
            values.chain(fields.rest.as_deref_mut()).collect()
        }
        Expr::Group(group) => vec![&mut group.expr],
        Expr::Paren(paren) => vec![&mut paren.expr],
        Expr::Reference(borrow) => vec![&mut borrow.expr],
        Expr::Field(field) => vec![&mut field.base],
        Expr::Index(index) => vec![&mut index.expr, &mut index.index],
        Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), expr, .. }) => vec![expr],
        _ => return hoist_inside_or_whole(value, hoist),
    };
    for part in parts {
        for_each_effect(part, hoist);
    }
}

/// For the expressions of which only some forms pass the expected type on to their parts.
fn hoist_inside_or_whole(value: &mut Expr, hoist: &mut dyn FnMut(&mut Expr)) {
    if ends_in_untyped_closure(value) {
        return;
    }
    match value {
        Expr::Call(call) if is_constructor(call) => {
            call.args.iter_mut().for_each(|argument| for_each_effect(argument, hoist));
        }
        Expr::If(choice) if only_condition_has_effect(choice) => hoist(&mut choice.cond),
        Expr::Macro(syn::ExprMacro { mac, .. }) if mac.path.is_ident("vec") => {
            let parsed = mac.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
            let Ok(mut elements) = parsed else { return hoist(value) };
            elements.iter_mut().for_each(|element| for_each_effect(element, hoist));
            mac.tokens = elements.into_token_stream();
        }
        _ => hoist(value),
    }
}

fn is_constructor(call: &ExprCall) -> bool {
    let Expr::Path(function) = ungroup(&call.func) else { return false };
    let names = Vec::from_iter(function.path.segments.iter().map(|it| it.ident.to_string()));
    match &names[..] {
        [.., owner, name] if name == "new" || name == "pin" => {
            ["Box", "Rc", "Arc"].contains(&owner.as_str())
        }
        [.., name] => name.starts_with(char::is_uppercase),
        [] => false,
    }
}

fn only_condition_has_effect(choice: &syn::ExprIf) -> bool {
    let branches = syn::ExprIf { cond: syn::parse_quote!(true), ..choice.clone() };
    let binds = mentions(&choice.cond, "let");
    !binds && !may_have_effect(&Expr::If(branches))
}

/// Whether `value` is like `{ ..; |error| .. }` or `Filter::new(|error| ..)`, which would not compile
/// outside the call, as only the decorator's signature gives the closure its types.
fn ends_in_untyped_closure(value: &Expr) -> bool {
    match ungroup(value) {
        Expr::Closure(closure) => closure.inputs.iter().any(|it| !matches!(it, Pat::Type(_))),
        Expr::Call(call) => !is_constructor(call) && call.args.iter().any(ends_in_untyped_closure),
        Expr::Block(block) => {
            matches!(block.block.stmts.last(), Some(Stmt::Expr(last, None)) if ends_in_untyped_closure(last))
        }
        _ => false,
    }
}
