//! Collects all the code that the arguments of one decorator need.

use super::borrows::{self, clone_of, is_reference_counted, stays_borrowed};
use super::early_values::{self, EarlyValue};
use super::pattern_parts::PatternParts;
use super::variables::{Variables, self_name};
use super::{conditions, origin, selections};
use crate::decorator::wraps::decorator_use::{DecoratorCallee, DecoratorUse};
use crate::decorator::wraps::scope::WrappedParam;
use crate::model::names;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::{Expr, Type};

/// The code for the arguments of a decorator. The first five fields are in the order in which they
/// run.
pub struct PreparedArguments {
    /// Binds the parts of patterns that the arguments read.
    pub bind_parts: TokenStream,
    /// What must be evaluated before the receiver and the parameters move.
    pub early: Vec<EarlyValue>,
    /// Makes each parameter whole again, or clones it, for the call.
    pub restore_params: TokenStream,
    /// The decorator. Its owner may have moved into `early`.
    pub callee: DecoratorCallee,
    /// Each argument, with its keyword, and with variables for what has moved into `early`.
    pub values: Vec<Expr>,
    /// The variable of [`origin`], if the code uses it. The caller declares it.
    pub origin: Option<Ident>,
    /// Whether the receiver is an `Arc` or `Rc` that stays borrowed, so that the call gets a clone.
    pub clones_receiver: bool,
    /// The parameters of which the call gets a clone for the same reason.
    cloned_params: Vec<Ident>,
}

impl PreparedArguments {
    pub fn new(
        support: &TokenStream,
        decorator: &DecoratorUse,
        params: &[WrappedParam],
        receiver: Option<&Type>,
    ) -> syn::Result<Self> {
        let expressions = decorator.expressions();
        let variables = Variables::new(receiver, params, &expressions);
        let mut values: Vec<Expr> = decorator.args.iter().map(|arg| arg.value.clone()).collect();
        let mut early = Vec::new();
        selections::detach_from_params(support, decorator, &mut values, &variables);
        if let Some(error) =
            conditions::make_error_early(support, decorator, &mut values, &variables)
        {
            early.push(error);
        }

        // What stays borrowed is found out now, while `values` still name the variables.
        if let Some(receiver) = receiver {
            borrows::refuse_borrow_of_mut_receiver(receiver, &values)?;
        }
        let clones_receiver =
            receiver.is_some_and(is_reference_counted) && stays_borrowed(&self_name(), &values);
        let mut bind_parts = TokenStream::new();
        let mut restore_params = TokenStream::new();
        let mut cloned_params = Vec::new();
        for param in params.iter().filter(|param| !param.stays) {
            if is_reference_counted(&param.written.ty) && stays_borrowed(&param.name, &values) {
                let variable = variable_for_clone(&param.name);
                let clone = clone_of(&param.name);
                restore_params.extend(quote!(let #variable = #clone;));
                cloned_params.push(param.name.clone());
            } else {
                let parts = PatternParts::new(support, param, &expressions, &values);
                bind_parts.extend(parts.bind);
                restore_params.extend(parts.put_back);
            }
        }

        let mut callee = decorator.callee.clone();
        early_values::move_ahead(&mut callee, &mut values, &variables, &mut early);
        let uses_origin = early.iter().any(|early| origin::is_used_by(&early.value))
            || values.iter().any(origin::is_used_by);
        let args = decorator.args.iter().zip(values);
        Ok(Self {
            bind_parts,
            early,
            restore_params,
            callee,
            values: args.map(|(arg, value)| arg.with_value(value)).collect(),
            origin: uses_origin.then(|| origin::variable(decorator.span())),
            clones_receiver,
            cloned_params,
        })
    }

    /// The variable that holds the parameter `name` when the call is made.
    pub fn holder(&self, name: &Ident) -> Ident {
        if self.cloned_params.contains(name) { variable_for_clone(name) } else { name.clone() }
    }
}

/// A clone cannot shadow its parameter: a closure among the arguments comes later, and must still
/// find the original under that name.
fn variable_for_clone(param: &Ident) -> Ident {
    names::local(&format!("shared_{}", names::original(param)))
}
