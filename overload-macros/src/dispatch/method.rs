//! `#[register]`: the function stays as it is, and a registration joins it.

use super::declaration::check_erasable;
use super::form::Form;
use super::lists::Instance;
use super::options::{Registering, Role};
use super::target::Target;
use super::thunk::{self, Method};
use super::{Paths, next};
use crate::model::types::{self, Substitute};
use crate::model::{Body, Forwarding, Function, attributes, names};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Attribute, Error, ReturnType, Type, parse_quote};

/// A checked method.
pub struct Registered {
    options: Registering,
    /// The function to emit.
    pub function: Function,
    instances: Vec<Instance>,
    goes_on: bool,
}

/// Where a registration is written, and how it names things from there.
pub struct Scope<'a> {
    /// What stands before the function's name: nothing, `<Type>::` or `<Type as Trait>::`.
    pub prefix: TokenStream,
    /// What to put for `Self`, where that is out of scope.
    pub self_type: Option<&'a Type>,
    /// In a generic `impl`, the indices of the dispatched parameters. The method then goes into the
    /// local `declaration` instead of the registry.
    pub closed: Option<&'a [usize]>,
}

impl Registered {
    pub fn new(paths: &Paths, options: Registering, mut function: Function) -> syn::Result<Self> {
        check(&function, options.role)?;
        let instances = options.lists.instances(&function.sig.generics, |param| {
            format!(
                "a generic method needs a list of its types: `#[register(f, {param} = [A, B])]`"
            )
        })?;
        if next::is_prepared(&function) {
            let message = "`next_method!()` goes on in one dispatcher, so this function takes one \
                           `#[register]`: write a second function for this one";
            return Err(Error::new_spanned(&options.target, message));
        }
        let goes_on = next::redirect_calls(&mut function);
        if let (Some(call), Role::Before | Role::After) = (goes_on, options.role) {
            let message = "a `before` or `after` method cannot call `next_method!()`: use `around`";
            return Err(Error::new(call, message));
        }
        let mut registered = Self { options, function, instances, goes_on: goes_on.is_some() };
        if registered.goes_on {
            registered.function = next::prepare(&registered.method(paths));
            for param in registered.function.sig.generics.type_params_mut() {
                param.bounds.push(parse_quote!('static));
            }
        }
        Ok(registered)
    }

    /// The declaration dictates a method's signature, so advice about that is of no use.
    pub fn silence_signature_lints(&mut self) {
        self.function.attrs.push(signature_lints());
    }

    pub fn method<'a>(&'a self, paths: &'a Paths) -> Method<'a> {
        let Self { options, function, goes_on, .. } = self;
        let types = thunk::parameter_types(function);
        let listed = types.iter().take(64).enumerate().filter(|(_, ty)| options.lists.occur_in(ty));
        Method {
            paths,
            function,
            handle: options.target.handle(),
            role: options.role,
            goes_on: *goes_on,
            listed: listed.map(|(index, _)| 1 << index).sum(),
        }
    }

    /// The statements that register the method, once for each combination of listed types.
    pub fn statements(&self, paths: &Paths, scope: &Scope) -> TokenStream {
        let (method, sig) = (self.method(paths), &self.function.sig);
        let precedence = self.options.precedence();
        let precedence = match self.options.precedence {
            Some(_) => quote!(const { #precedence }),
            None => precedence,
        };
        let statement = |instance: &Instance| {
            let form = |(index, ty): (usize, &Type)| {
                let mut ty = instance.apply(ty);
                if let Some(with) = scope.self_type {
                    Substitute { name: "Self", with }.visit_type_mut(&mut ty);
                }
                let form = Form::new(paths, &ty, &sig.generics);
                let is_passed = scope.closed.is_some_and(|dispatched| !dispatched.contains(&index));
                if is_passed { Form { class: quote!(()), ..form } } else { form }
            };
            let types = thunk::parameter_types(&self.function);
            let forms: Vec<Form> = types.iter().enumerate().map(form).collect();
            let (prefix, name, turbofish) = (&scope.prefix, &sig.ident, instance.turbofish());
            let thunk = method.thunk(&quote!(#prefix #name #turbofish), &forms);
            let (handle, outline) =
                (method.checked(&method.handle), method.outline(&precedence, &forms));
            let [registry, declaration] = ["registry", "declaration"].map(names::local);
            let register = thunk::respan(quote!(register), name.span());
            match scope.closed {
                Some(_) => quote!(#handle.declare(&mut #declaration, #outline, #thunk);),
                None => quote!(#handle.#register(#registry, #outline, #thunk);),
            }
        };
        let statements = self.instances.iter().map(statement);
        let allowance = attributes::allow_deprecated(&self.function.attrs);
        quote!(#allowance { #(#statements)* })
    }

    /// The function with its registration inside, where an `impl` allows one.
    pub fn with_registration_inside(mut self, paths: &Paths, scope: &Scope) -> Function {
        let registration = paths.submit(&self.statements(paths, scope));
        if let Some(body) = &mut self.function.body {
            body.prepend(registration);
        }
        self.function
    }
}

pub fn signature_lints() -> Attribute {
    parse_quote! {
        #[allow(
            clippy::boxed_local, clippy::borrowed_box, clippy::needless_pass_by_value,
            clippy::ptr_arg, clippy::trivially_copy_pass_by_ref, clippy::unnecessary_wraps,
            clippy::unused_async, clippy::unused_self, clippy::used_underscore_binding,
            clippy::redundant_allocation, clippy::unnecessary_literal_bound,
        )]
    }
}

fn check(function: &Function, role: Role) -> syn::Result<()> {
    let sig = &function.sig;
    if function.body.is_none() {
        return Err(Error::new_spanned(&sig.ident, "a method needs a body"));
    }
    check_erasable(function, "method")?;
    let helpers = function.params().flat_map(|param| &param.attrs);
    if let Some(attr) = helpers
        .into_iter()
        .find(|attr| ["default", "dispatch"].iter().any(|it| attr.path().is_ident(it)))
    {
        let message = "this goes on the dispatcher's declaration, and holds for all its methods";
        return Err(Error::new_spanned(attr, message));
    }
    if let (ReturnType::Type(_, ty), Role::Before | Role::After) = (&sig.output, role)
        && !matches!(types::bare(ty), Type::Tuple(unit) if unit.elems.is_empty())
    {
        let message =
            "a `before` or `after` method returns nothing: use `around` to change the result";
        return Err(Error::new_spanned(ty, message));
    }
    Ok(())
}

/// Expands a `#[register]` that cannot see what it stands in.
pub fn expand_alone(
    paths: &Paths,
    options: Registering,
    function: Function,
) -> syn::Result<TokenStream> {
    let (target, is_associated) = (options.target.clone(), function.is_surely_associated());
    match &target {
        Target::Member { owner, name } if types::mentions(owner, "Self") => {
            let message = format!(
                "write the type's name, as in `#[register(Type::{name})]`, or put `#[singledispatch]` on the `impl` block"
            );
            return Err(Error::new_spanned(owner, message));
        }
        Target::Free(path) if is_associated => {
            let name = types::display(path);
            let message = format!(
                "this function is in an `impl`: write `#[register(Type::{name})]`, or if `{name}` is a free function, put `#[singledispatch]` on the `impl` block"
            );
            return Err(Error::new_spanned(path, message));
        }
        // The function is left out, as rustc would only add that its name is taken.
        Target::Free(path) if path.path.is_ident(&function.sig.ident) => {
            let name = function.name();
            let message = format!("a method needs a name of its own, such as `{name}_number`");
            return Ok(Error::new_spanned(&function.sig.ident, message).into_compile_error());
        }
        _ => {}
    }
    let mut registered = Registered::new(paths, options, function)?;
    registered.silence_signature_lints();
    let scope = |prefix, self_type| Scope { prefix, self_type, closed: None };
    Ok(match &target {
        Target::Free(_) => {
            let registration = paths.submit(&registered.statements(paths, &scope(quote!(), None)));
            let function = registered.function;
            quote!(#function #registration)
        }
        Target::Member { owner, .. } if is_associated => {
            let scope = scope(quote!(<#owner>::), Some(owner));
            registered.with_registration_inside(paths, &scope).into_token_stream()
        }
        Target::Member { .. } => {
            let registration = registered.statements(paths, &scope(quote!(__OverloadHome::), None));
            rehoused(registered.function, &paths.submit(&registration))
        }
    })
}

/// A function that may be free or associated cannot be named, so its body moves to one that can.
fn rehoused(function: Function, registration: &TokenStream) -> TokenStream {
    let Forwarding { sig, args, .. } = function.forwarding();
    let shares = attributes::share(&function.attrs);
    let (name, generics) = (&sig.ident, function.generic_arguments());
    let call = function.complete_call(quote!(__OverloadHome::#name::<#(#generics),*>(#(#args),*)));
    let inner = Function { attrs: shares.implementation, ..function.clone() };
    let body = quote!(enum __OverloadHome {} impl __OverloadHome { #inner } #registration #call);
    let outer = Function { attrs: shares.interface, sig, body: Some(Body::new(body)), ..function };
    quote!(#[allow(dead_code)] #outer)
}
