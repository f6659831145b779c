//! A dispatcher's declaration.
//!
//! ```text
//! #[singledispatch] fn show(value: &dyn Any, depth: u8) -> String { fallback }
//! // becomes
//! fn show(value: &dyn Any, depth: u8) -> String {
//!     let mut value = shared(value);
//!     let (thunk, step) = <show>::__overload_dispatcher_function::<()>().select([value.pointer()]);
//!     thunk(value, depth, step)
//! }
//! enum show {}
//! impl show { /* that function, the twins that macros call, and the fallback */ }
//! ```

mod check;
mod twins;

pub use check::{MOST_DISPATCHED, check_erasable};

use super::form::{self, Form, Mode};
use super::options::{Arity, Declaring, Role};
use super::target::Target;
use super::thunk::{self, Method};
use super::{Paths, method, pointing_at};
use crate::calls::{self, Place};
use crate::model::{Body, Context, Forwarding, Function, attributes, names, types};
use check::Dispatched;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{Attribute, Error, FnArg, Generics, Pat, ReturnType, Type, Visibility, parse_quote};

/// Given the dispatched parameters, the statements that add a block's methods.
type AddMethods<'a> = &'a dyn Fn(&[usize]) -> TokenStream;

/// Where a declaration stands.
pub enum Home<'a> {
    Free,
    /// In an `impl` that the attribute cannot see.
    Member,
    /// In an `impl` that has the attribute itself.
    Block {
        generics: &'a Generics,
        /// What stands before the name of a function of the block: `Self::` or `<Self as Trait>::`.
        prefix: &'a TokenStream,
        is_of_trait: bool,
        /// Only in a generic block.
        methods: Option<AddMethods<'a>>,
    },
}

pub struct Declared {
    pub interface: TokenStream,
    /// Items for a free function, and associated items for any other.
    pub hidden: TokenStream,
}

struct Declaration<'a> {
    paths: Paths,
    options: Declaring,
    function: Function,
    dispatched: Vec<Dispatched>,
    home: &'a Home<'a>,
    target: Target,
}

pub fn expand(
    context: &mut Context,
    options: Declaring,
    mut function: Function,
    home: &Home,
) -> syn::Result<Declared> {
    let dispatched = check::declaration(options, &mut function)?;
    if let (Home::Block { is_of_trait: true, .. }, Some(mark)) = (home, function.first_default()) {
        return Err(Error::new_spanned(mark, "a method of a trait cannot have defaults"));
    }
    let name = function.sig.ident.clone();
    let target = match home {
        Home::Free => Target::Free(parse_quote!(#name)),
        _ => Target::Member { owner: parse_quote!(Self), name: name.clone() },
    };
    // As in Python, a decorator below the attribute wraps only the function that it stands on.
    let has_fallback = function.body.is_some();
    let is_below = |attr: &mut Attribute| has_fallback && attributes::is(attr, "wraps");
    let decorators = function.attrs.extract_if(.., is_below).collect();

    let paths = Paths::new(&context.runtime);
    let declaration = Declaration { paths, options, function, dispatched, home, target };
    let fallback = declaration.fallback(decorators);
    let handle = declaration.handle(fallback.as_ref());
    let twin = calls::single(context, declaration.trying(), Place::Member);
    let shortcut = declaration.by_shortcut();
    let members = quote!(#handle #twin #shortcut #fallback);
    let (runtime, vis) = (&declaration.paths.runtime, &declaration.function.vis);
    let hidden = match home {
        Home::Free => {
            quote!(#runtime::__in_an_impl_put_the_attribute_on_the_block_too!(#vis #name { #members });)
        }
        Home::Member => {
            quote!(#runtime::__in_a_trait_impl_put_the_attribute_on_the_block_too! { #members })
        }
        Home::Block { .. } => members,
    };
    let interface = match home {
        Home::Free => calls::single(context, declaration.interface(), Place::Free),
        Home::Block { is_of_trait: true, .. } => declaration.interface().into_token_stream(),
        _ => calls::single(context, declaration.interface(), Place::Member),
    };
    Ok(Declared { interface, hidden })
}

impl Declaration<'_> {
    fn method<'a>(&'a self, function: &'a Function) -> Method<'a> {
        let (paths, handle) = (&self.paths, self.target.handle());
        Method { paths, function, handle, role: Role::Fallback, goes_on: false, listed: 0 }
    }

    fn hidden_visibility(&self) -> Visibility {
        match self.home {
            Home::Block { is_of_trait: true, .. } => parse_quote!(pub),
            _ => self.function.vis.clone(),
        }
    }

    /// The path of the declared function.
    fn declared(&self) -> TokenStream {
        let name = &self.function.sig.ident;
        match self.home {
            Home::Free => quote!(#name),
            Home::Member => quote!(Self::#name),
            Home::Block { prefix, .. } => quote!(#prefix #name),
        }
    }

    /// Whether another attribute puts code around each call.
    fn is_wrapped(&self) -> bool {
        self.function.attrs.iter().any(attributes::may_be_macro)
    }

    /// The declared parameters. Defaults may name them, so with those they keep the user's tokens.
    fn forwarding(&self) -> Forwarding {
        let mut forwarding = self.function.forwarding();
        if self.function.first_default().is_none() {
            return forwarding;
        }
        let inputs = forwarding.sig.inputs.iter_mut().filter_map(|input| match input {
            FnArg::Typed(param) => Some(param),
            FnArg::Receiver(_) => None,
        });
        for ((input, arg), written) in inputs.zip(&mut forwarding.args).zip(self.function.params())
        {
            input
                .attrs
                .extend(written.attrs.iter().filter(|it| attributes::is(it, "default")).cloned());
            if let (Pat::Ident(pattern), Some(name)) =
                (&mut *input.pat, names::binding(&written.pat))
            {
                (pattern.ident, *arg) = (name.clone(), name.clone());
            }
        }
        forwarding
    }

    fn fallback(&self, decorators: Vec<Attribute>) -> Option<Function> {
        self.function.body.as_ref()?;
        let mut fallback = self.function.clone();
        fallback.take_param_attributes("default");
        let is_lint = |attr: &Attribute| {
            ["allow", "warn", "deny", "forbid"].iter().any(|level| attr.path().is_ident(level))
        };
        // Sharing leaves it the docs, behind a `cfg_attr`, only if a decorator may read them.
        fallback.attrs.extend(decorators.iter().cloned());
        fallback.attrs = attributes::share(&fallback.attrs).implementation;
        fallback.attrs.retain(|attr| is_lint(attr) || attributes::is(attr, "cfg_attr"));
        fallback.attrs.extend(decorators.into_iter().chain([method::signature_lints()]));
        fallback.vis = Visibility::Inherited;
        fallback.sig.ident = names::hidden("fallback", &fallback.sig.ident);
        Some(fallback)
    }

    /// A function with the declared parameters. `select` makes a statement of the array of
    /// dispatched pointers, and `finish` a result of the call.
    fn dispatching(
        &self,
        select: impl Fn(TokenStream) -> TokenStream,
        finish: impl Fn(TokenStream) -> TokenStream,
    ) -> Function {
        let private = &self.paths.private;
        let Forwarding { sig, this, args } = self.forwarding();
        let this = this.map(ToTokens::into_token_stream);
        let args: Vec<TokenStream> =
            this.into_iter().chain(args.iter().map(ToTokens::to_token_stream)).collect();
        let names: Vec<&TokenStream> = self.dispatched.iter().map(|it| &args[it.index]).collect();
        let holds = self.dispatched.iter().map(|dispatched| match dispatched.mode {
            Mode::Shared => quote!(shared),
            Mode::Exclusive => quote!(exclusive),
            Mode::Owned => quote!(owned),
        });
        let selected = select(quote!([#(#names.pointer()),*]));
        let [thunk, step] = ["thunk", "step"].map(names::local);
        let call = self.method(&self.function).call_thunk(&args, &step);
        let result = finish(if self.function.is_async() { quote!(#call.await) } else { call });
        let body = quote! {
            #(let mut #names = #private::#holds(#names);)*
            let (#thunk, #step) = #selected;
            #result
        };
        Function { sig, body: Some(Body::new(body)), ..self.function.clone() }
    }

    fn interface(&self) -> Function {
        let handle = self.target.handle();
        let mut interface = self.dispatching(|pointers| quote!(#handle.select(#pointers)), |it| it);
        interface.attrs = attributes::without_expectations(&interface.attrs);
        // With braces of ours, rustc would take the function for generated and not say it is unused.
        let braces = syn::token::Brace(self.function.sig.ident.span());
        interface.body.iter_mut().for_each(|body| body.braces = braces);
        let has = |name| self.function.attrs.iter().any(|attr| attributes::is(attr, name));
        let is_exported = ["no_mangle", "export_name", "unsafe"].into_iter().any(has);
        if !has("inline") && !is_exported {
            interface.attrs.push(parse_quote!(#[inline]));
        }
        if self.function.first_default().is_some() {
            interface.attrs.push(parse_quote!(#[allow(clippy::used_underscore_binding)]));
        }
        let can_track = !self.function.is_async() && self.function.sig.abi.is_none();
        if can_track && !has("track_caller") && !self.is_wrapped() {
            interface.attrs.push(parse_quote!(#[track_caller]));
        }
        interface
    }

    /// The function that owns the dispatcher's static and gives it its types.
    fn handle(&self, fallback: Option<&Function>) -> TokenStream {
        let Paths { runtime, private } = &self.paths;
        let (name, vis) = (self.target.hidden_name("dispatcher"), self.hidden_visibility());
        let sig = &self.function.sig;
        let (arity, is_async, is_unsafe) =
            (sig.inputs.len(), self.function.is_async(), self.function.is_unsafe());
        let (thunk, describe, quiet) = (self.thunk_type(), self.description(fallback), quiet());

        let (openness, body) = if matches!(self.home, Home::Block { methods: Some(_), .. }) {
            let local = names::local("describe");
            let body = quote! {
                static __OVERLOAD_INSTANCES: #private::Instances = #private::Instances::new();
                let #local: fn() -> #private::Declaration = #describe;
                #private::Handle::new(__OVERLOAD_INSTANCES.core(#local), #local)
            };
            (quote!(Closed), body)
        } else {
            // The instances of a generic `impl` would share the static.
            let guard = matches!(self.home, Home::Member).then(
                || quote!(#runtime::__in_a_generic_impl_put_the_attribute_on_the_block_too!();),
            );
            let body = quote! {
                static __OVERLOAD_CORE: #private::Core = #private::Core::new();
                #guard
                #private::Handle::new(&__OVERLOAD_CORE, #describe)
            };
            (quote!(Open), body)
        };
        let is_own_lifetime = |tokens: &&syn::WherePredicate| {
            sig.generics
                .lifetimes()
                .any(|it| types::mentions(tokens, &it.lifetime.ident.to_string()))
        };
        let bounds = sig.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let bounds = bounds.filter(|bound| !is_own_lifetime(bound));
        quote! {
            #[doc(hidden)]
            #[inline]
            #quiet
            #vis fn #name<__State>() -> #private::Handle<
                #thunk, __State, #private::Shape<#arity, #is_async, #is_unsafe>, #private::#openness,
            > where #(#bounds),* { #body }
        }
    }

    /// The closure that describes the dispatcher to the registry.
    fn description(&self, fallback: Option<&Function>) -> TokenStream {
        let (private, declaration) = (&self.paths.private, names::local("declaration"));
        let positions = self.dispatched.iter().map(|Dispatched { index, label, mode, object }| {
            let mode = match mode {
                Mode::Shared => quote!(Shared),
                Mode::Exclusive => quote!(Exclusive),
                Mode::Owned => quote!(Owned),
            };
            let bare = &object.bare;
            let value = thunk::local_at("value", bare.bounds.span());
            quote!(#private::Position::new::<#bare>(#index, #label, #private::Mode::#mode, |#value| #value))
        });
        let indices: Vec<usize> = self.dispatched.iter().map(|it| it.index).collect();
        let fallback = fallback.map(|fallback| {
            let method = self.method(fallback);
            let form = |(index, ty): (usize, &Type)| {
                let form = Form::new(&self.paths, ty, &fallback.sig.generics);
                if indices.contains(&index) { form } else { Form { class: quote!(()), ..form } }
            };
            let types = thunk::parameter_types(fallback);
            let forms: Vec<Form> = types.iter().enumerate().map(form).collect();
            let name = &fallback.sig.ident;
            let thunk = method.thunk(&quote!(Self::#name), &forms);
            let (handle, outline) = (&method.handle, method.outline(&quote!(0), &forms));
            quote!(#handle.declare(&mut #declaration, #outline, #thunk);)
        });
        let methods = match self.home {
            Home::Block { methods: Some(methods), .. } => Some(methods(&indices)),
            _ => None,
        };
        let site = self.method(&self.function).site();
        // Naming the declared function makes each use of the dispatcher count as a use of that.
        let (declared, allowance) =
            (self.declared(), attributes::allow_deprecated(&self.function.attrs));
        quote!(|| {
            #allowance let _ = #declared;
            let mut #declaration = #private::Declaration::new(#site, &[#(#positions),*]);
            #fallback
            #methods
            #declaration
        })
    }

    /// The function pointer that all methods are called through.
    fn thunk_type(&self) -> TokenStream {
        let private = &self.paths.private;
        let mut named = self.function.clone();
        types::name_elided_lifetimes(&mut named.sig);
        let declared = thunk::parameter_types(&named);
        let mut params: Vec<TokenStream> = declared.iter().map(ToTokens::to_token_stream).collect();
        for (position, Dispatched { index, mode, object, .. }) in self.dispatched.iter().enumerate()
        {
            let lifetime = match types::bare(&declared[*index]) {
                Type::Reference(reference) => reference.lifetime.as_ref(),
                _ => None,
            };
            let hold = match mode {
                Mode::Shared => quote!(Shared<#lifetime>),
                Mode::Exclusive => quote!(Exclusive<#lifetime>),
                Mode::Owned => quote!(Owned),
            };
            let form::Object { whole, is_send, is_sync, .. } = object;
            params[*index] = quote! {
                #private::Argument<#private::#hold, #private::At<#whole, #position, #is_send, #is_sync>>
            };
        }
        let lifetimes = named.sig.generics.lifetimes().map(|param| &param.lifetime);
        if !named.is_async() {
            let output: &ReturnType = &named.sig.output;
            return quote!(for<#(#lifetimes),*> fn(#(#params,)* #private::Step<__State>) #output);
        }
        // The last parameter tells rustc that the arguments outlive the future.
        let (output, is_send) = (named.output(), self.is_send(&named));
        quote! {
            for<#(#lifetimes,)* '__future> fn(
                #(#params,)* #private::Step<__State>,
                ::core::marker::PhantomData<&'__future (#(#declared,)* #output)>,
            ) -> #private::Pending<'__future, #output, #is_send>
        }
    }

    /// Whether the arguments are `Send`, as a constant. No constant can ask that of a generic one.
    fn is_send(&self, named: &Function) -> TokenStream {
        if self.options.is_local {
            return quote!(false);
        }
        let mut generic: Vec<Ident> = Vec::new();
        let mut types = thunk::parameter_types(named);
        if let Home::Block { generics, methods: Some(_), .. } = self.home {
            generic.push(Ident::new("Self", pointing_at(generics.span())));
            generic.extend(generics.type_params().map(|param| param.ident.clone()));
            generic.extend(generics.const_params().map(|param| param.ident.clone()));
            types.iter_mut().for_each(|ty| form::rename_lifetimes(ty, generics, "'static"));
        }
        types.retain(|ty| !generic.iter().any(|name| types::mentions(ty, &name.to_string())));
        types.iter_mut().for_each(|ty| form::rename_lifetimes(ty, &named.sig.generics, "'static"));
        let private = &self.paths.private;
        quote!({ use #private::NotSend as _; <#private::Probe<(#(#types,)*)>>::IS_SEND })
    }
}

/// For hidden functions, which repeat a signature that has been linted where the user wrote it.
fn quiet() -> Attribute {
    parse_quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)])
}
