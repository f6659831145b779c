//! An overload with a signature that needs no surroundings, so that it can stand in an impl's header.

use super::result::{self, Output};
use crate::calls::{Callable, private, unbounded};
use crate::model::{Context, Function, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    FnArg, GenericParam, Generics, Lifetime, LifetimeParam, PathArguments, ReturnType, Type,
};

pub const PRIMITIVE: [&str; 17] = [
    "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32",
    "u64", "u128", "usize", "str",
];

/// The `impl` block or the trait that an overload is a member of. No lifetime of `ty` is elided.
pub struct Owner {
    pub generics: Generics,
    pub ty: Type,
    /// What goes before the name of a member.
    pub scope: TokenStream,
    /// Whether its members are public without saying so.
    pub is_public_trait: bool,
}

/// It has no `Self`, no elided lifetime and no `impl Trait` parameter, and the generics of its
/// owner are among its own.
pub struct Standalone<'a> {
    pub callable: &'a Callable,
    pub owner: Option<&'a Owner>,
    pub generics: Generics,
    pub this: Option<Type>,
    /// The types of the parameters as they look, for what goes by tokens.
    pub declared: Vec<Type>,
    /// The same types, with the lifetimes that they may hide if `reveals`.
    pub params: Vec<Type>,
    pub result: Type,
    pub output: Output,
    pub reveals: bool,
}

impl<'a> Standalone<'a> {
    /// With `reveals`, a lifetime may hide in a path, as in `Formatter`. That makes the types
    /// projections, which rustc is slower to compare.
    pub fn new(
        context: &Context,
        callable: &'a Callable,
        owner: Option<&'a Owner>,
        reveals: bool,
    ) -> Self {
        let mut function = callable.function.clone();
        types::name_impl_traits(&mut function.sig);
        types::name_elided_lifetimes(&mut function.sig);
        if let Some(Owner { generics, .. }) = owner {
            let own = &mut function.sig.generics;
            own.params.extend(generics.params.iter().cloned());
            let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
            own.make_where_clause().predicates.extend(predicates.cloned());
        }
        let (mut this, mut declared) = (function.receiver_type(), param_types(&function));
        if reveals {
            reveal_lifetimes(context, &mut function);
        }
        if let Some(Owner { ty, .. }) = owner {
            let mut substitute = types::Substitute { name: "Self", with: ty };
            substitute.visit_signature_mut(&mut function.sig);
            this.iter_mut().chain(&mut declared).for_each(|ty| substitute.visit_type_mut(ty));
        }
        let is_opaque = result::is_opaque(&callable.function);
        let output = if is_opaque { Output::Opaque } else { Output::of(&function.sig) };
        let (params, result) = (param_types(&function), function.output());
        let generics = function.sig.generics;
        Self { callable, owner, generics, this, declared, params, result, output, reveals }
    }

    /// The parts of the result that imply a bound, as `&'a T` does `T: 'a`. An impl gets those
    /// only from the types in its header.
    pub fn implied_by_result(&self) -> Vec<TokenStream> {
        struct Parts(Vec<Type>);
        impl VisitMut for Parts {
            fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

            fn visit_parenthesized_generic_arguments_mut(
                &mut self,
                _: &mut syn::ParenthesizedGenericArguments,
            ) {
            }

            fn visit_type_mut(&mut self, ty: &mut Type) {
                match types::mentions(ty, "impl") {
                    true => visit_mut::visit_type_mut(self, ty),
                    false => self.0.push(ty.clone()),
                }
            }
        }
        let (mut parts, mut result) = (Parts(Vec::new()), self.result.clone());
        parts.visit_type_mut(&mut result);
        let lifetimes = |ty: &Type| {
            self.generics
                .lifetimes()
                .filter(|it| types::mentions(ty, &it.lifetime.ident.to_string()))
                .count()
        };
        let implies =
            |ty: &Type| lifetimes(ty) > 0 && lifetimes(ty) + self.generics_in(ty).len() > 1;
        parts.0.into_iter().filter(implies).map(|ty| quote!(*const #ty)).collect()
    }

    /// The type and const parameters that `tokens` mention.
    pub fn generics_in(&self, tokens: &impl ToTokens) -> Vec<&Ident> {
        let names = self.generics.params.iter().filter_map(name_of);
        names.filter(|name| types::mentions(tokens, &name.to_string())).collect()
    }
}

fn param_types(function: &Function) -> Vec<Type> {
    function.params().map(|param| (*param.ty).clone()).collect()
}

/// `params` for an impl's header, each with a comma after it. Lifetimes come first.
pub fn in_header<'a>(params: impl Iterator<Item = &'a GenericParam> + Clone) -> TokenStream {
    let lifetimes = params.clone().filter(|param| name_of(param).is_none());
    let others = params.filter(|param| name_of(param).is_some());
    quote!(#(#lifetimes,)* #(#others,)*)
}

/// `params` as the arguments of a type that [`in_header`] declared.
pub fn as_arguments<'a>(params: impl Iterator<Item = &'a GenericParam> + Clone) -> TokenStream {
    let lifetimes = params.clone().filter_map(|param| match param {
        GenericParam::Lifetime(param) => Some(&param.lifetime),
        _ => None,
    });
    let others = params.filter_map(name_of);
    quote!(#(#lifetimes,)* #(#others,)*)
}

pub fn name_of(param: &GenericParam) -> Option<&Ident> {
    match param {
        GenericParam::Type(param) => Some(&param.ident),
        GenericParam::Const(param) => Some(&param.ident),
        GenericParam::Lifetime(_) => None,
    }
}

/// A sized type that mentions a lifetime or a type parameter.
pub fn marker(param: &GenericParam) -> Option<TokenStream> {
    match param {
        GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(_) => None,
    }
}

/// Declares a type without values of interest that has `params`, less their bounds.
pub fn phantom_type(vis: &TokenStream, name: &Ident, params: &[&GenericParam]) -> TokenStream {
    if params.is_empty() {
        return quote!(#vis enum #name {});
    }
    let unbounded = params.iter().map(|param| unbounded(param)).collect::<Vec<_>>();
    let (header, markers) = (in_header(unbounded.iter()), unbounded.iter().filter_map(marker));
    quote!(#vis struct #name<#header>(::core::marker::PhantomData<fn() -> (#(#markers,)*)>);)
}

pub fn is_mutable_reference(ty: &Type) -> bool {
    matches!(types::bare(ty), Type::Reference(reference) if reference.mutability.is_some())
}

/// Gives a name to each lifetime that a path of the signature may hide. In the result that is the
/// lifetime which elision would choose.
fn reveal_lifetimes(context: &Context, function: &mut Function) {
    let mut visible = Vec::new();
    let mut note = |lifetime: &mut Lifetime| visible.push(lifetime.clone());
    let this = function.receiver_type().filter(types::borrows);
    for mut ty in this.clone().map_or_else(|| param_types(function), |this| vec![this]) {
        types::EachLifetime(&mut note).visit_type_mut(&mut ty);
    }
    let sig = &mut function.sig;
    let hidden = |number: usize| Lifetime::new(&format!("'__hidden{number}"), Span::call_site());
    let generics = sig.generics.params.iter().filter_map(name_of).cloned().collect();
    let mut revealer =
        Revealer { private: private(context), generics, lifetime: hidden(0), used: Vec::new() };
    for (position, input) in sig.inputs.iter_mut().enumerate() {
        if let FnArg::Typed(param) = input {
            // Without a visible one, the result may borrow from any, so all share one.
            revealer.lifetime = hidden(if visible.is_empty() { 0 } else { position });
            revealer.visit_type_mut(&mut param.ty);
        }
    }
    revealer.lifetime = visible.first().cloned().unwrap_or_else(|| hidden(0));
    if let ReturnType::Type(_, result) = &mut sig.output {
        let mut fill = |lifetime: &mut Lifetime| {
            if lifetime.ident == "_" {
                *lifetime = revealer.take_lifetime();
            }
        };
        types::EachLifetime(&mut fill).visit_type_mut(result);
        revealer.visit_type_mut(result);
    }
    for lifetime in revealer.used.into_iter().filter(|it| !visible.contains(it)) {
        sig.generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime)));
    }
}

struct Revealer {
    private: TokenStream,
    generics: Vec<Ident>,
    lifetime: Lifetime,
    used: Vec<Lifetime>,
}

impl Revealer {
    fn take_lifetime(&mut self) -> Lifetime {
        if !self.used.contains(&self.lifetime) {
            self.used.push(self.lifetime.clone());
        }
        self.lifetime.clone()
    }

    fn may_hide(&self, ty: &Type) -> bool {
        const COMMON: [&str; 6] = ["Box", "Option", "Self", "String", "Vec", "PhantomData"];
        let Type::Path(syn::TypePath { qself: None, path, .. }) = ty else { return false };
        let (Some(head), Some(last)) = (path.segments.first(), path.segments.last()) else {
            return false;
        };
        let shows_one = matches!(&last.arguments, PathArguments::AngleBracketed(list)
            if matches!(list.args.first(), Some(syn::GenericArgument::Lifetime(_))));
        let is_known = PRIMITIVE.iter().chain(&COMMON).any(|name| head.ident == name);
        !shows_one
            && !is_known
            && !self.generics.contains(&head.ident)
            && !types::mentions(ty, "impl")
    }
}

impl VisitMut for Revealer {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    // A generic argument that is one capital word may be a constant, which is no type.
    fn visit_generic_argument_mut(&mut self, argument: &mut syn::GenericArgument) {
        let text = types::display(argument);
        if !text
            .chars()
            .all(|letter| letter.is_ascii_uppercase() || letter.is_ascii_digit() || letter == '_')
        {
            visit_mut::visit_generic_argument_mut(self, argument);
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        if !self.may_hide(ty) {
            return visit_mut::visit_type_mut(self, ty);
        }
        let (lifetime, private) = (self.take_lifetime(), &self.private);
        *ty = syn::parse_quote!(<fn(&#lifetime ()) -> #ty as #private::Function>::Output);
    }
}
