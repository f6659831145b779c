//! `#[register]`: the function stays as it is, and a registration joins it.

use super::next;
use super::site::{Method, bits};
use crate::calls::list;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::lints::signature_lints;
use crate::dispatch::front::method::{CheckedMethod, UnlistedGenerics};
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::front::next_calls;
use crate::dispatch::front::type_lists::Instance;
use crate::dispatch::open::param_kind::Parameter;
use crate::dispatch::paths::Paths;
use crate::model::{Body, Forwarding, Function, attributes, names};
use crate::syntax::guesses::is_plain_type;
use crate::syntax::pointers;
use crate::syntax::print::display;
use crate::syntax::spans::{generated, mixed_site_at};
use crate::syntax::tokens::{mentions, regroup};
use crate::syntax::types::{self, Substitute};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Error, Expr, Generics, Type, TypeImplTrait};

/// A checked method.
pub struct Registered {
    pub(super) options: MethodOptions,
    /// With the signature that the user wrote.
    written: Function,
    /// The function to emit.
    pub function: Function,
    instances: Vec<Instance>,
    calls_next_method: bool,
    handle: TokenStream,
}

/// Where a registration is written, and how it names things from there.
pub struct Scope<'a> {
    /// What stands before the function's name: nothing, `<Type>::` or `<Type as Trait>::`.
    pub prefix: TokenStream,
    /// What to put for `Self`, where that is out of scope.
    pub self_type: Option<&'a Type>,
    /// In a generic `impl` the method goes into the local `description`, and is not submitted.
    pub is_closed: bool,
}

impl Registered {
    /// In a generic `impl`, `block` is its generics and a bit for each dispatched parameter.
    pub fn new(
        paths: &Paths,
        options: MethodOptions,
        function: Function,
        block: Option<(&Generics, u64)>,
    ) -> syn::Result<Self> {
        check_erasable(&function, "method")?;
        if next::is_prepared(&function) {
            let message = "`next_method!()` goes on in one dispatcher, so this function takes one \
                           `#[register]`: write a second function for this one";
            return Err(Error::new_spanned(&options.dispatcher, message));
        }
        let CheckedMethod { options, mut function, instances, next_call } =
            CheckedMethod::new(options, function, UnlistedGenerics::Refuse)?;
        let calls = next_calls::redirect_calls(&mut function);
        options.use_what_the_guard_reads(&mut function);
        let handle = options.dispatcher.handle(paths, block.map(|(generics, _)| generics));
        let (written, calls_next_method) = (function.clone(), next_call.is_some());
        let mut registered =
            Self { options, written, function, instances, calls_next_method, handle };
        if calls_next_method {
            let mask = block
                .map_or(registered.options.dispatcher.hidden("mask"), |(_, mask)| quote!(#mask));
            registered.function = next::prepare(&registered.method(paths), &calls, &mask);
        }
        Ok(registered)
    }

    /// The declaration dictates a method's signature, so advice about that is of no use.
    pub fn silence_signature_lints(&mut self) {
        self.function.attrs.push(signature_lints());
    }

    pub fn method<'a>(&'a self, paths: &'a Paths) -> Method<'a> {
        let Self { options, written, calls_next_method, handle, .. } = self;
        // There is no `..`, so that a new option does not compile until open dispatch handles it.
        // `registration` reads the dispatcher and the precedence.
        let MethodOptions { dispatcher: _, precedence: _, lists, role, guard, symmetric } = options;
        Method {
            calls_next_method: *calls_next_method,
            listed: bits(written.parameter_types().iter().map(|ty| lists.occur_in(ty))),
            guard: guard.as_ref(),
            symmetric: symmetric.as_ref(),
            ..Method::plain(paths, written, handle.clone(), *role)
        }
    }

    /// What registers the method, once for each combination of listed types.
    pub fn registration(&self, paths: &Paths, scope: &Scope) -> TokenStream {
        let (mut method, sig) = (self.method(paths), &self.written.sig);
        let site = method.site();
        let resolved = |expr: &Expr| {
            let Some(with) = scope.self_type else { return expr.clone() };
            syn::parse2(replace_self_type(expr.to_token_stream(), with)).unwrap_or(expr.clone())
        };
        let precedence = self.options.precedence.as_ref().map(resolved);
        let precedence = precedence.map_or(quote!(0), |value| quote!(const { #value }));
        let guard = self.options.guard.as_ref().map(resolved);
        method.guard = guard.as_ref();
        let allowance = attributes::allow_deprecated(&self.function.attrs);
        let each = |instance: &Instance| {
            let parameters = Parameter::all(paths, &self.written, &|ty| {
                let mut ty = instance.apply(ty);
                if let Some(with) = scope.self_type {
                    Substitute { name: "Self", with }.visit_type_mut(&mut ty);
                }
                ty
            });
            let (prefix, name, turbofish) = (&scope.prefix, &sig.ident, instance.turbofish());
            let aliases = instance.aliases(&sig.generics, &guard);
            let code = method.code(&quote!(#prefix #name #turbofish), &parameters, &aliases, None);
            let how = if scope.is_closed { "method" } else { "register" };
            let (handle, how) =
                (method.checked_handle(), Ident::new(how, mixed_site_at(name.span())));
            let preparations = self.preparations(paths, &parameters);
            quote!(#allowance #handle.#how(#site, #precedence, #code, #preparations))
        };
        let (methods, description) = (self.instances.iter().map(each), names::local("description"));
        let world = names::local("state");
        let private = &paths.private;
        match self.options.dispatcher {
            _ if scope.is_closed => {
                quote!(#private::Descriptor::add_function(&mut #description, &[#(#methods),*]);)
            }
            DispatcherPath::Free(_) => paths.submit_methods(&methods.collect::<Vec<_>>()),
            // Only a free dispatcher has its handle in constants.
            DispatcherPath::Member { .. } => {
                paths.submit(&quote!(#world.add_function(&[#(#methods),*]);))
            }
        }
    }

    /// Asks the declaration for the code that `next_method!()` may need for these parameters.
    pub(super) fn preparations(&self, paths: &Paths, parameters: &[Parameter]) -> TokenStream {
        if !self.calls_next_method || parameters.iter().any(|it| types::has_inferred_type(&it.ty)) {
            return quote!(&[]);
        }
        let private = &paths.private;
        let owner = self.options.dispatcher.owner();
        let name = self.options.dispatcher.name_hash();
        let probe = |parameter: &dyn ToTokens, class: &dyn ToTokens| quote!(<#private::PreparationProbe<#owner, #name, #parameter, #class>>::PREPARATION);
        let mut probes = Vec::new();
        let mut classes = Vec::new();
        for (index, Parameter { ty, borrows, .. }) in parameters.iter().enumerate() {
            let pointee = pointers::pointee(ty).map_or(ty, |(_, pointee)| pointee);
            if !matches!(pointee, Type::TraitObject(_) | Type::Slice(_)) {
                probes.push(probe(&index, pointee));
            }
            let may_be_alias =
                matches!(types::bare(ty), Type::Path(it) if !is_plain_type(&it.path));
            if may_be_alias && pointers::pointee(ty).is_none() {
                let probe = quote!(<#private::PreparationProbe<#owner, #name, #index, #ty>>);
                probes.push(quote!(#probe::PREPARATION_OF_POINTEE));
            }
            // A type parameter that is taken by value stands for a box too.
            let class = if borrows.is_some() { pointee } else { ty };
            classes.push(quote!(::core::marker::PhantomData<#class>));
        }
        let fallback = quote!({ #private::GENERIC_FALLBACK });
        probes.push(probe(&fallback, &list(classes)));
        // The first statement uses the import: an `allow` would clash with a user's `forbid`.
        let unused = probe(&fallback, &quote!(()));
        quote!(const { use #private::Unprepared as _; let _ = #unused; &[#(#probes),*] })
    }

    /// For `next_method!()`, the thunk's `<Owner>::name` must be this very function, and no namesake.
    /// It is if `Self` is the owner, and the `impl` takes the constant that this returns.
    fn prove_inherent(&mut self, owner: &Type) -> Option<TokenStream> {
        let body = self.function.body.as_mut().filter(|_| self.calls_next_method)?;
        body.prepend(quote_spanned!(mixed_site_at(owner.span())=> let _: fn(*mut *mut Self) -> *mut *mut #owner = |__same| __same;));
        let name = &self.written.sig.ident;
        let name =
            format_ident!("{name}_needs_singledispatch_on_the_impl_block_too", span = name.span());
        let name = generated(&name);
        Some(quote!(const #name: () = ();))
    }

    /// The function with its registration inside, where an `impl` allows one.
    pub fn with_registration_inside(mut self, paths: &Paths, scope: &Scope) -> Function {
        let registration = self.registration(paths, scope);
        if let Some(body) = &mut self.function.body {
            body.prepend(registration);
        }
        self.function
    }
}

/// `Self` cannot be named in the static that holds a registration.
fn replace_self_type(tokens: TokenStream, with: &Type) -> TokenStream {
    let replace = |token| match token {
        TokenTree::Ident(word) if word == "Self" => quote!(#with),
        TokenTree::Group(group) => regroup(&group, replace_self_type(group.stream(), with)).into(),
        other => other.into(),
    };
    tokens.into_iter().map(replace).collect()
}

/// Checks that `function` can be called through a function pointer.
pub fn check_erasable(function: &Function, noun: &str) -> syn::Result<()> {
    struct FindImpl(Option<TypeImplTrait>);
    impl VisitMut for FindImpl {
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

        fn visit_type_impl_trait_mut(&mut self, found: &mut TypeImplTrait) {
            self.0.get_or_insert_with(|| found.clone());
            visit_mut::visit_type_impl_trait_mut(self, found);
        }
    }
    let mut find = FindImpl(None);
    find.visit_signature_mut(&mut function.sig.clone());
    if let Some(found) = find.0 {
        let bounds = display(&found.bounds);
        let message = format!(
            "a {noun} cannot have `impl Trait` in its signature, as all methods share one: use `&dyn {bounds}` or `Box<dyn {bounds}>`"
        );
        return Err(Error::new_spanned(found, message));
    }
    let is_tracking = |attr: &&Attribute| attributes::is(attr, "track_caller");
    if let Some(attr) = function.attrs.iter().find(is_tracking).filter(|_| function.body.is_some())
    {
        let message = "`#[track_caller]` cannot work here: this body is called through a function pointer, which does not pass the caller on";
        return Err(Error::new_spanned(attr, message));
    }
    Ok(())
}

/// Expands a `#[register]` that cannot see what it stands in.
pub fn expand_alone(
    paths: &Paths,
    options: MethodOptions,
    function: Function,
) -> syn::Result<TokenStream> {
    let (target, is_associated) = (options.dispatcher.clone(), function.is_surely_associated());
    match &target {
        DispatcherPath::Member { owner, name } if mentions(owner, "Self") => {
            let message = format!(
                "write the type's name, as in `#[register(Type::{name})]`, or put `#[singledispatch]` on the `impl` block"
            );
            return Err(Error::new_spanned(owner, message));
        }
        DispatcherPath::Free(path) if is_associated => {
            let name = display(path);
            let message = format!(
                "this function is in an `impl`: write `#[register(Type::{name})]`, or if `{name}` is a free function, put `#[singledispatch]` on the `impl` block"
            );
            return Err(Error::new_spanned(path, message));
        }
        // The function is left out, as rustc would only add that its name is taken.
        DispatcherPath::Free(path) if path.path.is_ident(&function.sig.ident) => {
            let name = function.name();
            let message = format!("a method needs a name of its own, such as `{name}_number`");
            return Ok(Error::new_spanned(&function.sig.ident, message).into_compile_error());
        }
        _ => {}
    }
    let mut registered = Registered::new(paths, options, function, None)?;
    registered.silence_signature_lints();
    let scope = |prefix, self_type| Scope { prefix, self_type, is_closed: false };
    Ok(match &target {
        DispatcherPath::Free(_) => {
            let registration = registered.registration(paths, &scope(quote!(), None));
            let function = registered.function;
            quote!(#function #registration)
        }
        DispatcherPath::Member { owner, .. } if is_associated => {
            let scope = scope(quote!(<#owner>::), Some(owner));
            let proof = registered.prove_inherent(owner);
            let function = registered.with_registration_inside(paths, &scope);
            quote!(#proof #function)
        }
        DispatcherPath::Member { .. } => {
            let registration =
                registered.registration(paths, &scope(quote!(__OverloadHome::), None));
            rehoused(registered.function, &registration)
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
