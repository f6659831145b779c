//! Rewriting the types of a signature, so that they mean the same in another place.

use super::walk::{Node, for_each_type};
use proc_macro2::Span;
use quote::format_ident;
use syn::visit_mut::{self, VisitMut};
use syn::{
    FnArg, GenericArgument, GenericParam, Ident, Lifetime, LifetimeParam,
    ParenthesizedGenericArguments, PathArguments, QSelf, ReceiverKind, Signature, Type, TypeFnPtr,
    TypeReference, parse_quote,
};

/// `ty` without parentheses, or the invisible groups that `macro_rules!` adds.
pub fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(paren) => bare(&paren.elem),
        _ => ty,
    }
}

/// The `T` of `name<T>`.
pub fn argument_of<'a>(ty: &'a Type, name: &str) -> Option<&'a Type> {
    match type_arguments(ty, name)?[..] {
        [argument] => Some(bare(argument)),
        _ => None,
    }
}

/// The types in `name<A, B, ...>`, if `ty` is a path that ends in `name`.
pub fn type_arguments<'a>(ty: &'a Type, name: &str) -> Option<Vec<&'a Type>> {
    let Type::Path(path) = bare(ty) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == name)?;
    let PathArguments::AngleBracketed(list) = &last.arguments else { return Some(Vec::new()) };
    let types = list.args.iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    Some(types.collect())
}

/// Replaces a type name (`Self`, `T`) with a type, also at the head of a path: `T::Item`.
pub struct Substitute<'a> {
    pub name: &'a str,
    pub with: &'a Type,
}

impl VisitMut for Substitute<'_> {
    fn visit_item_mut(&mut self, _: &mut syn::Item) {}

    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Path(path) = ty else { return };
        let is_relative = path.qself.is_none() && path.path.leading_colon.is_none();
        if !is_relative || path.path.segments.first().is_none_or(|head| head.ident != self.name) {
            return;
        }
        if path.path.segments.len() == 1 {
            *ty = self.with.clone();
            return;
        }
        // `T::Item` becomes `<With>::Item`, as `With` need not be a path.
        path.path.segments = path.path.segments.iter().skip(1).cloned().collect();
        path.path.leading_colon = Some(Default::default());
        path.qself = Some(QSelf {
            lt_token: Default::default(),
            ty: Box::new(self.with.clone()),
            position: 0,
            as_token: None,
            gt_token: Default::default(),
        });
    }
}

/// Visits each lifetime of a type, an elided one as `'_`. Those inside `fn(&T)` and `Fn(&T)` belong
/// to that function type, and are passed over when elided.
pub struct EachLifetime<'a>(pub &'a mut dyn FnMut(&mut Lifetime));

impl VisitMut for EachLifetime<'_> {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        reference.lifetime.get_or_insert_with(|| Lifetime::new("'_", reference.and_token.span));
        visit_mut::visit_type_reference_mut(self, reference);
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        (self.0)(lifetime);
    }

    fn visit_type_fn_ptr_mut(&mut self, _: &mut TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(&mut self, _: &mut ParenthesizedGenericArguments) {
    }
}

/// Whether `ty` is `!`.
pub fn is_never(ty: &Type) -> bool {
    matches!(bare(ty), Type::Never(_))
}

/// The lifetimes that [`EachLifetime`] visits.
pub fn lifetimes(ty: &Type) -> Vec<Lifetime> {
    let mut found = Vec::new();
    EachLifetime(&mut |lifetime| found.push(lifetime.clone())).visit_type_mut(&mut ty.clone());
    found
}

/// Whether `ty` shows a lifetime other than `'static`.
pub fn borrows(ty: &Type) -> bool {
    lifetimes(ty).iter().any(|lifetime| lifetime.ident != "static")
}

/// Whether `ty` has a `'_`, or a reference without a lifetime.
pub fn elides_lifetime(ty: &Type) -> bool {
    lifetimes(ty).iter().any(|lifetime| lifetime.ident == "_")
}

/// Spells out elision: `fn f(&self, a: &T) -> &U` becomes
/// `fn f<'__0, '__1>(&'__0 self, a: &'__1 T) -> &'__0 U`.
///
/// A lifetime hidden in a path, as in `Cow<str>`, cannot be seen and stays hidden.
pub fn name_elided_lifetimes(sig: &mut Signature) {
    let mut fresh = Vec::new();
    let mut of_receiver = Vec::new();
    let mut of_params = Vec::new();
    for input in &mut sig.inputs {
        let is_receiver = matches!(input, FnArg::Receiver(_));
        let seen = if is_receiver { &mut of_receiver } else { &mut of_params };
        let mut name = |lifetime: &mut Lifetime| {
            if lifetime.ident == "_" {
                *lifetime = Lifetime::new(&format!("'__{}", fresh.len()), Span::call_site());
                fresh.push(lifetime.clone());
            }
            seen.push(lifetime.clone());
        };
        match input {
            FnArg::Typed(param) => EachLifetime(&mut name).visit_type_mut(&mut param.ty),
            FnArg::Receiver(receiver) => match &mut receiver.kind {
                ReceiverKind::Reference(and, lifetime, _) => {
                    name(lifetime.get_or_insert_with(|| Lifetime::new("'_", and.span)));
                }
                ReceiverKind::Typed(_, ty) => EachLifetime(&mut name).visit_type_mut(ty),
                _ => {}
            },
        }
    }
    // By the rules of elision, the result borrows from `self`, or else from the only lifetime.
    of_params.dedup();
    let only_lifetime = of_params.first().filter(|_| of_params.len() == 1);
    if let Some(source) = of_receiver.first().or(only_lifetime) {
        let mut fill = |lifetime: &mut Lifetime| {
            if lifetime.ident == "_" {
                *lifetime = source.clone();
            }
        };
        EachLifetime(&mut fill).visit_return_type_mut(&mut sig.output);
    }
    for (position, lifetime) in fresh.into_iter().enumerate() {
        sig.generics.params.insert(position, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
    }
}

/// Turns each `impl Trait` among the parameters into a type parameter, and returns their names.
pub fn name_impl_traits(sig: &mut Signature) -> Vec<Ident> {
    let mut names = Vec::new();
    for input in &mut sig.inputs {
        for_each_type(Node::FnArg(input), &mut |ty| {
            let Type::ImplTrait(anonymous) = ty else { return };
            let name = format_ident!("__Impl{}", names.len());
            sig.generics.params.push(GenericParam::Type(syn::TypeParam {
                colon_token: Some(Default::default()),
                bounds: anonymous.bounds.clone(),
                ..name.clone().into()
            }));
            *ty = parse_quote!(#name);
            names.push(name);
        });
    }
    names
}

/// Whether `ty` leaves a type to inference with `_`, as a closure's parameter may.
pub fn has_inferred_type(ty: &Type) -> bool {
    let mut found = false;
    for_each_type(Node::Type(&mut ty.clone()), &mut |part| found |= matches!(part, Type::Infer(_)));
    found
}
