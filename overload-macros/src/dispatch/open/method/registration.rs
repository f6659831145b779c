//! The registration that adds a function to its dispatcher. The function itself stays callable.
//!
//! ```text
//! #[register(describe)] fn of_text(text: &str) -> String
//! // gains
//! submit!(Registration::Methods(&[
//!     handle.outline::<..>().register(SITE, precedence, guard, thunk, guard_thunk, preparations),
//! ]));
//! ```

use super::erasable::check_erasable;
use super::next;
use super::preparations::preparations;
use super::site::Method;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::method::{CheckedMethod, UnlistedGenerics};
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::front::next_calls;
use crate::dispatch::front::type_lists::Instance;
use crate::dispatch::lints::signature_lints;
use crate::dispatch::open::param_kind::Parameter;
use crate::dispatch::paths::Paths;
use crate::model::{Function, attributes, names};
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::map_tokens;
use crate::syntax::types::Substitute;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::visit_mut::VisitMut;
use syn::{Error, Expr, Generics, Type};

/// A method that has passed the checks of open dispatch.
pub struct Registered {
    pub(super) options: MethodOptions,
    /// With the signature that the user wrote.
    written: Function,
    /// The function to emit.
    pub function: Function,
    /// One for each combination of listed types.
    instances: Vec<Instance>,
    pub(super) calls_next_method: bool,
    /// The expression of its dispatcher's `Handle`.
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

impl Scope<'_> {
    /// `ty` as it must be written in the registration, where `Self` may be out of scope.
    fn resolve_type(&self, mut ty: Type) -> Type {
        if let Some(with) = self.self_type {
            Substitute { name: "Self", with }.visit_type_mut(&mut ty);
        }
        ty
    }

    /// The same for an expression. It goes by tokens, so as to reach into macro calls.
    fn resolve_expr(&self, expr: &Expr) -> Expr {
        let Some(self_type) = self.self_type else { return expr.clone() };
        let resolved = map_tokens(expr.to_token_stream(), &mut |token| match token {
            TokenTree::Ident(word) if word == "Self" => self_type.to_token_stream(),
            other => other.into(),
        });
        syn::parse2(resolved).unwrap_or_else(|_| expr.clone())
    }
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
        let calls_next_method = next_call.is_some();
        let written = function.clone();
        let mut registered =
            Self { options, written, function, instances, calls_next_method, handle };
        if calls_next_method {
            let mask = match block {
                Some((_, mask)) => quote!(#mask),
                None => registered.options.dispatcher.hidden("mask"),
            };
            registered.function = next::prepare(&registered.method(paths), &calls, &mask);
        }
        Ok(registered)
    }

    /// The declaration dictates a method's signature, so advice about that is of no use.
    pub fn silence_signature_lints(&mut self) {
        self.function.attrs.push(signature_lints());
    }

    /// The view of it that the generators of thunks and guards take.
    pub fn method<'a>(&'a self, paths: &'a Paths) -> Method<'a> {
        let Self { options, written, calls_next_method, handle, .. } = self;
        Method::registered(paths, written, handle.clone(), options, *calls_next_method)
    }

    /// What registers the method, once for each combination of listed types.
    pub fn registration(&self, paths: &Paths, scope: &Scope) -> TokenStream {
        let methods: Vec<TokenStream> =
            self.instances.iter().map(|instance| self.describe(paths, scope, instance)).collect();
        if scope.is_closed {
            let private = &paths.private;
            let descriptor = names::local("description");
            return quote!(#private::Descriptor::add_function(&mut #descriptor, &[#(#methods),*]););
        }
        match self.options.dispatcher {
            DispatcherPath::Free(_) => paths.submit_methods(&methods),
            // Only a free dispatcher has its handle in constants, so this one needs code at startup.
            DispatcherPath::Member { .. } => {
                let state = names::local("state");
                paths.submit(&quote!(#state.add_function(&[#(#methods),*]);))
            }
        }
    }

    /// The expression of the runtime's `Method` for one `instance`.
    fn describe(&self, paths: &Paths, scope: &Scope, instance: &Instance) -> TokenStream {
        let mut method = self.method(paths);
        // The site quotes the guard as it is written, so it is made before `Self` is replaced there.
        let site = method.site();
        let guard = self.options.guard.as_ref().map(|guard| scope.resolve_expr(guard));
        method.guard = guard.as_ref();
        let precedence = match &self.options.precedence {
            Some(written) => {
                let value = scope.resolve_expr(written);
                quote!(const { #value })
            }
            None => quote!(0),
        };

        let sig = &self.written.sig;
        let prefix = &scope.prefix;
        let name = &sig.ident;
        let turbofish = instance.turbofish();
        let parameters =
            Parameter::all(paths, &self.written, &|ty| scope.resolve_type(instance.apply(ty)));
        let aliases = instance.aliases(&sig.generics, &guard);
        let code = method.code(&quote!(#prefix #name #turbofish), &parameters, &aliases, None);
        let preparations = preparations(&method, &self.options.dispatcher, &parameters);

        let allowance = attributes::allow_deprecated(&self.function.attrs);
        let handle = method.checked_handle();
        // `register` is `method` with a check that the dispatcher takes methods from outside its block.
        let constructor = if scope.is_closed { "method" } else { "register" };
        let constructor = Ident::new(constructor, mixed_site_at(name.span()));
        quote!(#allowance #handle.#constructor(#site, #precedence, #code, #preparations))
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
