//! The signature of a method that calls `next_method!`.
//!
//! The next method may need the enum, which cannot be had back from a payload. Likewise it may need
//! the `T` behind a trait object. So such a parameter, a *part*, is widened to the *whole* argument:
//!
//! ```text
//! fn circle(c: &Circle) -> u32 { .. }
//! // becomes
//! fn circle<__Whole0>(__arg0: &Shape) -> u32 where Shape: Holds<Circle, __Whole0> {
//!     let c: &Circle = Holds::get(__arg0);
//!     ..
//! }
//! ```
//!
//! The payload of an enum by value is moved out, and `next_method!` puts it back.

use super::arguments::argument;
use super::call::Call;
use super::variants::payload_getter;
use crate::dispatch::sealed::model::{
    Dispatched, Dispatcher, Method, PassMode, add_bounds_to_impl_trait, with_lifetimes,
};
use crate::model::{Function, names};
use crate::syntax::generics::mentioned;
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types::{self, EachLifetime, Substitute};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::visit_mut::VisitMut;
use syn::{Generics, Lifetime, Pat, PatIdent, Type, parse_quote};

/// A method with all that its `next_method!` needs in its signature.
pub struct Widened {
    /// With the body that the user wrote.
    pub function: Function,
    pub parameters: Vec<Parameter>,
    /// The statements that bind the patterns that the user wrote.
    pub bindings: TokenStream,
}

/// A parameter after `self`.
pub struct Parameter {
    /// The variable that holds all of the argument.
    pub whole: Ident,
    /// The type of that variable.
    pub ty: Type,
    pub part: Option<Part>,
    /// For an enum by value, the variable that holds its payload. `whole` is then the emptied enum.
    pub moved_payload: Option<Ident>,
}

/// What the user's parameter is of the whole argument.
pub struct Part {
    /// The user's name for it, unless the pattern takes it apart.
    pub name: Option<PatIdent>,
    /// The expression that takes the part from the whole.
    pub projection: TokenStream,
}

impl Widened {
    /// `call` is that of the method's first candidate.
    pub fn new(call: &Call) -> Self {
        let dispatcher = call.dispatcher;
        let method = dispatcher.method_of(call.candidate);
        let mut function = method.function.clone();
        add_declared_bounds(dispatcher, method, &mut function);
        let partial: Vec<&Dispatched> =
            call.partial_positions().map(|position| &dispatcher.dispatched()[position]).collect();
        // The whole may have more lifetimes than the part, which would change what elision means.
        if !partial.is_empty() {
            types::name_elided_lifetimes(&mut function.sig);
        }

        let mut generics = function.sig.generics.clone();
        let mut parameters = Vec::new();
        let mut bindings = TokenStream::new();
        for (index, param) in function.params_mut().enumerate() {
            let pattern = (*param.pat).clone();
            let name = plain_name(&pattern);
            let mut whole = argument(index);
            let mut part = None;
            let mut moved_payload = None;
            let dispatched = partial.iter().find(|dispatched| dispatched.index == index);
            if let Some(dispatched) = dispatched
                && dispatched.is_enum_by_value()
            {
                let part_type = with_lifetimes((*param.ty).clone(), "'_");
                let take = widen(dispatcher, dispatched, &mut param.ty, &mut generics);
                let payload = names::local(&format!("payload{index}"));
                bindings.extend(quote! {
                    let (#payload, #whole) = #take;
                    let #pattern: #part_type = #payload;
                });
                *param.pat = parse_quote!(#whole);
                moved_payload = Some(name.map_or(payload, |name| name.ident.clone()));
            } else if let Some(dispatched) = dispatched {
                let part_type = with_lifetimes((*param.ty).clone(), "'_");
                let projection = widen(dispatcher, dispatched, &mut param.ty, &mut generics);
                bindings.extend(bind_part(&pattern, &part_type, &projection, dispatched.mode));
                *param.pat = parse_quote!(#whole);
                part = Some(Part { name: name.cloned(), projection });
            } else if let Some(name) = name {
                whole = name.ident.clone();
            } else {
                bindings.extend(quote!(let #pattern = #whole;));
                *param.pat = parse_quote!(#whole);
            }
            parameters.push(Parameter { whole, ty: (*param.ty).clone(), part, moved_payload });
        }
        if method.is_symmetric() {
            generics.params.push(parse_quote!(const __SWAPPED: ::core::primitive::bool));
        }
        function.sig.generics = generics;
        Self { function, parameters, bindings }
    }
}

/// `x` or `mut x`
fn plain_name(pattern: &Pat) -> Option<&PatIdent> {
    match pattern {
        Pat::Ident(name @ PatIdent { by_ref: None, subpat: None, .. }) => Some(name),
        _ => None,
    }
}

/// The statement that binds the user's `pattern` to a part. `mode` is that of the whole.
fn bind_part(pattern: &Pat, ty: &Type, projection: &TokenStream, mode: PassMode) -> TokenStream {
    match plain_name(pattern) {
        // After `next_method!` the part of a `&mut` is taken anew, so its variable is `mut`. Where that
        // never happens, the borrow keeps rustc from calling the `mut` or the first value unused.
        Some(PatIdent { ident, mutability, .. })
            if mode == PassMode::Exclusive || mutability.is_some() =>
        {
            quote!(let mut #ident: #ty = #projection; let _ = &mut #ident;)
        }
        _ => quote!(let #pattern: #ty = #projection;),
    }
}

/// Changes `ty`, the type of a part, to that of the whole argument, with one more type parameter in
/// `generics`. Returns the expression that takes the part from the whole.
fn widen(
    dispatcher: &Dispatcher,
    dispatched: &Dispatched,
    ty: &mut Type,
    generics: &mut Generics,
) -> TokenStream {
    // For an enum this stands for the variant, and otherwise for the type of the argument.
    let extra = format_ident!("__Whole{}", dispatched.index);
    generics.params.push(parse_quote!(#extra));
    let mut whole = if dispatched.is_enum() { dispatched.ty.clone() } else { parse_quote!(#extra) };
    declare_lifetimes(dispatcher, &mut whole, generics);

    let mode = PassMode::of(ty);
    let value = argument(dispatched.index);
    if dispatched.is_enum_by_value() {
        let private = &dispatcher.scope.private;
        let mut class = ty.clone();
        declare_lifetimes(dispatcher, &mut class, generics);
        let holds = quote!(#private::Holds<#class, #extra>);
        generics.make_where_clause().predicates.push(parse_quote!(#whole: #holds));
        *ty = whole;
        return quote!(<#ty as #holds>::take(#value));
    }
    let borrowed =
        if mode == PassMode::Exclusive { quote!(&mut *#value) } else { quote!(&*#value) };
    let (bounds, projection) = if dispatched.is_enum() {
        let private = &dispatcher.scope.private;
        let class = PassMode::passed_type(ty);
        let holds = quote!(#private::Holds<#class, #extra>);
        let get = payload_getter(mode);
        (holds.clone(), quote!(#private::still_held(<#whole as #holds>::#get(#borrowed))))
    } else {
        let part = with_lifetimes(ty.clone(), "'_");
        let bounds = declared_bounds(dispatcher, dispatched, Some(&whole));
        (bounds, quote!(::core::convert::identity::<#part>(#borrowed)))
    };
    generics.make_where_clause().predicates.push(parse_quote!(#whole: #bounds));

    let lifetime = match types::bare(ty) {
        Type::Reference(reference) => reference.lifetime.clone(),
        _ => None,
    };
    let mutability = (dispatched.mode == PassMode::Exclusive).then(|| quote!(mut));
    *ty = parse_quote!(&#lifetime #mutability #whole);
    projection
}

/// `ty` comes from the declaration and is to stand in a `where` clause of the method. This names each
/// lifetime that it elides, and adds to `generics` each that is not in scope there.
fn declare_lifetimes(dispatcher: &Dispatcher, ty: &mut Type, generics: &mut Generics) {
    let mut declare = |lifetime: &mut Lifetime| {
        if lifetime.ident == "_" {
            let name = format!("'__whole{}", generics.params.len());
            *lifetime = Lifetime::new(&name, Span::call_site());
        }
        let of_impl = dispatcher.scope.head.iter().flat_map(|head| head.generics.lifetimes());
        let is_in_scope = lifetime.ident == "static"
            || generics.lifetimes().chain(of_impl).any(|param| param.lifetime == *lifetime);
        if !is_in_scope {
            generics.params.insert(0, parse_quote!(#lifetime));
        }
    };
    EachLifetime(&mut declare).visit_type_mut(ty);
}

/// `next_method!` passes a method's classes for the dispatcher's type parameters. So a class that is
/// generic needs their bounds, which this adds to `function`.
pub fn add_declared_bounds(dispatcher: &Dispatcher, method: &Method, function: &mut Function) {
    for dispatched in dispatcher.dispatched().iter().filter(|dispatched| !dispatched.is_enum()) {
        let class = dispatched.class_in(method);
        if matches!(class, Type::ImplTrait(_))
            && let Some(param) = function.params_mut().nth(dispatched.index)
        {
            add_bounds_to_impl_trait(&mut param.ty, &declared_bounds(dispatcher, dispatched, None));
        }
        if !mentioned(&method.function.sig.generics, class).is_empty() {
            let class = with_lifetimes(class.clone(), "'static");
            let bounds = declared_bounds(dispatcher, dispatched, Some(&class));
            let clause = function.sig.generics.make_where_clause();
            clause.predicates.push(parse_quote!(#class: #bounds));
            function.attrs.push(parse_quote! {
                #[allow(clippy::multiple_bound_locations, clippy::trait_duplication_in_bounds)]
            });
        }
    }
}

/// The bounds of the type parameter of `dispatched`, for `class` in its place. A bound that still names
/// a generic of the dispatcher means nothing in a method, and is left for the user to write.
fn declared_bounds(
    dispatcher: &Dispatcher,
    dispatched: &Dispatched,
    class: Option<&Type>,
) -> TokenStream {
    let Some(name) = &dispatched.type_parameter else { return quote!('static) };
    let mut unknown = dispatcher.declared().generic_arguments();
    if class.is_some() {
        unknown.retain(|generic| *generic != name);
    }
    let mut bounds = TokenStream::new();
    for mut bound in dispatcher.declaration.bounds(name) {
        // `?Sized` demands nothing, and may stand only on a type parameter.
        let is_relaxed = display(&bound).starts_with('?');
        if is_relaxed || unknown.iter().any(|generic| mentions(&bound, &generic.to_string())) {
            continue;
        }
        if let Some(class) = class {
            Substitute { name: &name.to_string(), with: class }
                .visit_type_param_bound_mut(&mut bound);
        }
        bounds.extend(quote!(#bound +));
    }
    if dispatcher.declaration.is_static(name) { quote!(#bounds 'static) } else { bounds }
}
