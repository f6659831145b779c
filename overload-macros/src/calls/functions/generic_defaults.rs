//! Defaults that fix the type of a generic parameter.
//!
//! An adapter takes an `Option<M>` for an optional parameter, but a call that passes `None` leaves
//! nothing to infer `M` from. So there is a second adapter, without the parameter and its generic:
//!
//! ```text
//! fn title<M: Display>(text: &str, #[default("#")] mark: M)
//! // is also reached as
//! fn title(text: &str)
//! ```
//!
//! Where the result needs that type, it stays generic, and a bound says that it is the default's.
//! That type must then show in the default's tokens.

use super::bounds::{is_just, with_bounds};
use super::callable::param_types;
use super::default_types::{
    NAME_THE_TYPE, TypedDefault, elided_as_static, has_own_type, typed_default,
};
use super::needs::ParamNeed;
use crate::calls::expressions::is_call_of;
use crate::calls::spelling::private;
use crate::model::{Context, Function};
use crate::syntax::generics::{mentioned, name_of};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Expr, FnArg, GenericParam, Generics, Signature, Type, WherePredicate, parse_quote};

/// The positions of the parameters whose default decides a generic type.
pub fn positions(function: &Function, needs: &[ParamNeed]) -> Vec<usize> {
    let mut always_given = TokenStream::new();
    for (param, need) in function.params().zip(needs) {
        if need.default_value().is_none() {
            param.ty.to_tokens(&mut always_given);
        }
    }
    let always_given = with_bounds(&function.sig.generics, always_given);
    let mut positions = Vec::new();
    for (position, (param, need)) in function.params().zip(needs).enumerate() {
        if let Some(value) = need.default_value()
            && fixes_type(&function.sig, &always_given, &param.ty, value)
        {
            positions.push(position);
        }
    }
    positions
}

/// Whether the default `value` of a parameter of type `ty` decides a generic that the types in
/// `always_given` leave open.
fn fixes_type(sig: &Signature, always_given: &TokenStream, ty: &Type, value: &TokenStream) -> bool {
    if mentions(ty, "impl") {
        return true;
    }
    let mut open = mentioned(&sig.generics, ty);
    open.retain(|name| !mentions(always_given, &name.to_string()));
    // A default such as `T::default()` follows the generic, and does not decide it.
    if open.is_empty() || mentions_any(value, &open) {
        return false;
    }
    if mentions_any(&sig.output, &open) {
        typed_default(&sig.generics, ty, value).is_some()
    } else {
        has_own_type(&sig.generics, ty, value)
    }
}

fn mentions_any(tokens: &impl ToTokens, names: &[&Ident]) -> bool {
    names.iter().any(|name| mentions(tokens, &name.to_string()))
}

/// A function in which some defaults have fixed their types.
pub struct Fixed {
    /// It has all the parameters still, but not the generics that only the fixed ones need.
    pub function: Function,
    /// The generic arguments with which it calls the function that was written.
    pub turbofish: Vec<TokenStream>,
    defaults: Vec<FixedDefault>,
}

/// The value of a parameter that a [`Fixed`] leaves out.
pub struct FixedDefault {
    position: usize,
    pub value: TokenStream,
    pub has_closure: bool,
}

impl Fixed {
    /// `fixing` has all the [`positions`], and `absent` those of them to leave out.
    ///
    /// The result is `None` if an absent parameter shares its type with a given one, or after an
    /// error.
    pub fn new(
        context: &mut Context,
        written: &Function,
        needs: &[ParamNeed],
        fixing: &[usize],
        absent: &[usize],
    ) -> Option<Self> {
        let mut function = written.clone();
        // The result may borrow from a parameter that is left out, and elision would then fail.
        if !absent.is_empty() && function.receiver().is_none() && types::borrows(&function.output())
        {
            types::name_elided_lifetimes(&mut function.sig);
        }
        let generics = function.sig.generics.clone();
        let params = param_types(&function);
        let mut given_types = TokenStream::new();
        let mut staying_types = TokenStream::new();
        for (position, ty) in params.iter().enumerate() {
            if !absent.contains(&position) {
                ty.to_tokens(&mut staying_types);
                if fixing.contains(&position) {
                    ty.to_tokens(&mut given_types);
                }
            }
        }
        let staying_types = with_bounds(&generics, staying_types);

        let mut dropped = Vec::new();
        let mut defaults = Vec::new();
        for &position in absent {
            let Some(value) = needs[position].default_value() else { continue };
            let ty = &params[position];
            let is_given_too =
                |name: &&Ident| mentions(&given_types, &name.to_string()) && is_just(ty, name);
            if mentioned(&generics, ty).iter().any(is_given_too) {
                return None;
            }
            // The generics that no staying parameter decides.
            let mut own = mentioned(&generics, &with_bounds(&generics, ty.to_token_stream()));
            own.retain(|name| !mentions(&staying_types, &name.to_string()));
            let is_in_result = mentions_any(&function.sig.output, &own);
            let expr = syn::parse2::<Expr>(value.clone()).ok();
            let is_cast = matches!(expr, Some(Expr::Cast(_)));
            let is_none = value.to_string() == "None";
            let is_default =
                expr.as_ref().is_some_and(|expr| is_call_of(expr, "Default", "default"));

            let mut default = FixedDefault { position, value: value.clone(), has_closure: false };
            match typed_default(&generics, ty, value) {
                // The generics stay, bound to the default's type.
                Some(typed) if is_in_result || is_cast => {
                    default.value = bind_type(context, &mut function, position, &typed);
                    defaults.push(default);
                    continue;
                }
                // The generics go, and rustc could not infer them from this value unaided.
                Some(TypedDefault { ty, value })
                    if (is_none || is_default) && !mentions_any(&ty, &own) =>
                {
                    default.value = quote!(::core::convert::identity::<#ty>(#value));
                }
                _ if is_in_result || is_none => {
                    context.error(value, NAME_THE_TYPE);
                    return None;
                }
                // The generics go, and rustc infers them from the value.
                _ => default.has_closure = expr.as_ref().is_some_and(has_closure),
            }
            defaults.push(default);
            dropped.extend(own);
        }
        let argument =
            |name: &Ident| if dropped.contains(&name) { quote!(_) } else { quote!(#name) };
        let turbofish = written.generic_arguments().into_iter().map(argument).collect();
        drop_generics(&mut function.sig.generics, &dropped);
        Some(Self { function, turbofish, defaults })
    }

    /// The default of the parameter at `position`, if that is left out.
    pub fn default_at(&self, position: usize) -> Option<&FixedDefault> {
        self.defaults.iter().find(|default| default.position == position)
    }
}

/// Adds the bound `DefaultType: Same<Type = ParamType>` for the parameter at `position`, and
/// returns the default as a value of that parameter.
fn bind_type(
    context: &Context,
    function: &mut Function,
    position: usize,
    default: &TypedDefault,
) -> TokenStream {
    // A bound cannot mention `impl Trait`, so each gets a name, in a signature with that parameter
    // alone.
    let mut alone = function.sig.clone();
    let receivers = usize::from(function.receiver().is_some());
    alone.inputs = alone.inputs.into_iter().skip(receivers + position).take(1).collect();
    for name in types::name_impl_traits(&mut alone) {
        // Another parameter's `impl Trait` may get the same name later.
        rename_generic(&mut alone, &name, &format_ident!("{name}Default{position}"));
    }
    let mut param_type = match alone.inputs.pop() {
        Some(FnArg::Typed(param)) => *param.ty,
        _ => parse_quote!(_),
    };
    elided_as_static(&mut param_type);
    function.sig.generics = alone.generics;

    let private = private(context);
    let TypedDefault { ty, value } = default;
    let bound = parse_quote!(#ty: #private::Same<Type = #param_type>);
    function.sig.generics.make_where_clause().predicates.push(bound);
    quote!(<#ty as #private::Same>::value(#value))
}

fn rename_generic(sig: &mut Signature, old: &Ident, new: &Ident) {
    let with = parse_quote!(#new);
    types::Substitute { name: &old.to_string(), with: &with }.visit_signature_mut(sig);
    for param in sig.generics.type_params_mut() {
        if param.ident == *old {
            param.ident = new.clone();
        }
    }
}

/// Removes these generics, and each predicate that mentions one.
fn drop_generics(generics: &mut Generics, dropped: &[&Ident]) {
    let stays = |param: &GenericParam| name_of(param).is_none_or(|name| !dropped.contains(&name));
    generics.params = std::mem::take(&mut generics.params).into_iter().filter(stays).collect();
    if let Some(clause) = &mut generics.where_clause {
        let stays = |predicate: &WherePredicate| !mentions_any(predicate, dropped);
        clause.predicates =
            std::mem::take(&mut clause.predicates).into_iter().filter(stays).collect();
    }
}

/// Whether `value` is a closure, or wraps one, as `Some(&|x| x)` does.
fn has_closure(value: &Expr) -> bool {
    match value {
        Expr::Closure(_) => true,
        Expr::Call(call) => call.args.iter().any(has_closure),
        Expr::Reference(reference) => has_closure(&reference.expr),
        Expr::Group(group) => has_closure(&group.expr),
        _ => false,
    }
}
