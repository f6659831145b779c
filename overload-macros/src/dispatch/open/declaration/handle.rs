//! The hidden items that own a dispatcher's static, describe it, and give it its types.

use super::dispatched::{Dispatched, Form};
use super::model::{Declaration, Home, quiet};
use crate::calls::list;
use crate::dispatch::open::param_kind::{Named, Parameter};
use crate::dispatch::paths::Paths;
use crate::model::names::local_at;
use crate::model::{Function, attributes, names};
use crate::syntax::generics::names_of;
use crate::syntax::generics::rename_lifetimes;
use crate::syntax::guesses::may_hide_a_lifetime;
use crate::syntax::pointers::{self, Pointer};
use crate::syntax::spans::{generated, generated_tokens, mixed_site_at, respan};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{GenericParam, Generics, Ident, Lifetime, ReturnType, Type};

impl Declaration<'_> {
    pub(super) fn hidden_items(&self, fallback: Option<&Function>) -> TokenStream {
        let (Paths { runtime, private }, vis, quiet) =
            (&self.paths, self.hidden_visibility(), quiet());
        let [handle, source, mask] =
            ["dispatcher", "source", "mask"].map(|role| self.target.hidden_name(role));
        let mask = generated(&mask);
        let bits: u64 =
            self.dispatched.iter().filter_map(|it| 1_u64.checked_shl(it.index as u32)).sum();
        let (arity, is_async, is_unsafe) =
            (self.function.sig.inputs.len(), self.function.is_async(), self.function.is_unsafe());
        let (scope, make) = match self.generic_block() {
            Some((generics, _)) => {
                let lifetimes = generics.lifetimes().map(|param| &param.lifetime);
                (quote!(Closed<(#(&#lifetimes (),)*)>), quote!(closed))
            }
            None => (quote!(Open), quote!(open)),
        };
        let is_static = self.generic_block().is_none().then(|| quote!(: 'static));
        let generics = self.generics(self.is_exact());
        let (params, bounds) = (&generics.params, &generics.where_clause);
        let bounds_of_source = self.generics(false).where_clause;
        let (thunk, body, instance) = (
            self.thunk_type(),
            self.source(fallback),
            self.is_generic().then(|| self.instance(fallback)),
        );
        // The instances of a generic `impl` would share the static.
        let guard = matches!(self.home, Home::Member)
            .then(|| quote!(#runtime::__in_a_generic_impl_put_the_attribute_on_the_block_too!();));
        let make = respan(quote!(#private::#make), self.function.sig.ident.span());
        let forms = self.forms();
        // In a trait impl that lacks the attribute, a `const fn` would put a puzzling error first.
        let constness = matches!(self.home, Home::Free).then(|| quote!(const));
        quote! {
            #[doc(hidden)]
            #vis const #mask: ::core::primitive::u64 = #bits;

            #[doc(hidden)]
            #[inline]
            #quiet
            #vis fn #source() -> #private::DispatcherRef #bounds_of_source { #body }

            #[doc(hidden)]
            #[inline]
            #quiet
            #vis #constness fn #handle<__Method #is_static, #params>() -> #private::Handle<
                #thunk, __Method, #private::Shape<#arity, #is_async, #is_unsafe>, #private::#scope,
            > #bounds { #guard #make(Self::#source) }

            #instance
            #(#forms)*
        }
    }

    /// The declaration's generics without its lifetimes, and unless `with_types` without those.
    pub(super) fn generics(&self, with_types: bool) -> Generics {
        let mut generics = self.function.sig.generics.clone();
        let is_kept = |param: &GenericParam| with_types && matches!(param, GenericParam::Type(_));
        let dropped =
            generics.params.iter().filter(|param| !is_kept(param)).map(|param| match param {
                GenericParam::Lifetime(param) => param.lifetime.ident.to_string(),
                GenericParam::Type(param) => param.ident.to_string(),
                GenericParam::Const(param) => param.ident.to_string(),
            });
        let dropped: Vec<String> = dropped.collect();
        let stays = |tokens: &dyn ToTokens| !dropped.iter().any(|name| mentions(&tokens, name));
        generics.params = generics.params.into_iter().filter(is_kept).collect();
        generics.type_params_mut().for_each(|param| {
            param.bounds = param.bounds.iter().filter(|it| stays(it)).cloned().collect()
        });
        if let Some(clause) = &mut generics.where_clause {
            clause.predicates = clause.predicates.iter().filter(|it| stays(it)).cloned().collect();
        }
        generics
    }

    fn source(&self, fallback: Option<&Function>) -> TokenStream {
        let (private, describe) = (&self.paths.private, self.description(fallback));
        if self.generic_block().is_some() {
            return quote! {
                static __OVERLOAD_INSTANCES: #private::InstanceCaches = #private::InstanceCaches::new();
                #private::DispatcherRef::of_instance::<Self>(&__OVERLOAD_INSTANCES, #describe)
            };
        }
        quote! {
            static __OVERLOAD_CACHE: #private::DispatchCache = #private::DispatchCache::NEW;
            #private::DispatcherRef::new(&__OVERLOAD_CACHE, #describe)
        }
    }

    /// The closure that describes the dispatcher to the registry.
    fn description(&self, fallback: Option<&Function>) -> TokenStream {
        let (private, [description, site]) =
            (&self.paths.private, ["description", "site"].map(names::local));
        let places = names::numbered("place", self.dispatched.len());
        let types = self.function.parameter_types();
        let positions = self.dispatched.iter().zip(&places).map(|(Dispatched { index, label, form }, place)| {
            let (class, span) = match form {
                Form::Generic { .. } if self.is_exact() => (quote!(#private::Unsized), types[*index].span()),
                Form::Unknown { object: None } => (quote!(#private::Unsized), types[*index].span()),
                Form::Object { object, .. } | Form::Unknown { object: Some(object) } | Form::Generic { object, .. } => {
                    let mut object = object.clone();
                    let mut bare = Type::TraitObject(object.bare);
                    rename_lifetimes(&mut bare, &self.function.sig.generics, "'_");
                    let Type::TraitObject(bare) = bare else { return TokenStream::new() };
                    object.bare = bare;
                    (object.hint(&self.paths), object.bare.bounds.span())
                }
            };
            let (value, converts) = (local_at("value", span), self.converts(*index));
            let upcast = self.upcast(form, &quote!(#value)).unwrap_or_default();
            quote! {
                #private::Descriptor::dispatch_on(
                    &mut #description,
                    #private::Place::describe(&#place, (#index, #label, #converts), #class, |#value| { #upcast #value }),
                    [
                        #private::AutoTraitProbe::of(&#place).contents_are_send(),
                        #private::AutoTraitProbe::of(&#place).contents_are_sync(),
                    ],
                );
            }
        });
        let method = self.method(&self.function);
        let source_of_places = if self.is_exact() {
            let mut named = self.function.clone();
            types::name_elided_lifetimes(&mut named.sig);
            let arguments = self
                .arguments(&named, true)
                .into_iter()
                .enumerate()
                .filter(|(index, _)| self.at(*index).is_some());
            let arguments = arguments.map(|(_, argument)| {
                let mut ty: Type =
                    syn::parse2(argument.clone()).unwrap_or(Type::Verbatim(argument));
                rename_lifetimes(&mut ty, &named.sig.generics, "'static");
                ty
            });
            let arguments = list(arguments.collect::<Vec<_>>());
            // The type parameters are out of scope here, so their names must not mean other types.
            let names = self.function.generic_arguments().into_iter();
            let names = names.map(|name| generated(name));
            quote!({
                #(mod #names {})*
                <#arguments as #private::Places>::list()
            })
        } else {
            let (handle, witness) = (&method.handle, method.witness());
            quote!(#handle.places(#witness))
        };
        let fallback = fallback.map(|fallback| match self.is_generic() {
            true => {
                // There, no method can have the fallback compiled for its own class.
                let shares_instances = matches!(self.home, Home::Member);
                quote!(#private::Descriptor::add_generic_fallback(&mut #description, #shares_instances);)
            }
            false => {
                let fallback = self.fallback_method(fallback, &site);
                quote!(#private::Descriptor::add_function(&mut #description, &[#fallback]);)
            }
        });
        let (written, methods, places) =
            (method.site(), self.generic_block().map(|(_, methods)| methods), list(&places));
        // Naming the declared function makes each use of the dispatcher count as a use of that.
        let (declared, allowance) =
            (self.declared(), attributes::allow_deprecated(&self.function.attrs));
        let naming = (!self.is_generic()).then(|| quote!(#allowance let _ = #declared;));
        quote!(|| {
            use #private::NoAutoTraits as _;
            #naming
            let #site = #written;
            let mut #description = #private::Descriptor::new(#site);
            let #places = #source_of_places;
            #(#positions)*
            #fallback
            #methods
            #description
        })
    }

    /// The expression of the fallback as the runtime's `Method`.
    fn fallback_method(&self, fallback: &Function, site: &dyn ToTokens) -> TokenStream {
        let method = self.method(fallback);
        let parameter = |(index, ty): (usize, &Type)| {
            let is_generic =
                self.at(index).is_some_and(|(_, it)| matches!(it.form, Form::Generic { .. }));
            Parameter::new(
                &self.paths,
                ty,
                &fallback.sig.generics,
                if is_generic { Named::Class } else { Named::Declared },
            )
        };
        let parameters: Vec<Parameter> =
            fallback.parameter_types().iter().enumerate().map(parameter).collect();
        let (name, generics) = (&fallback.sig.ident, fallback.generic_arguments());
        let turbofish = self.is_generic().then(|| quote!(::<#(#generics),*>));
        let code =
            method.code(&quote!(Self::#name #turbofish), &parameters, &TokenStream::new(), None);
        let handle = &method.handle;
        quote!(#handle.method(#site, 0, #code, &[]))
    }

    /// The functions that give the fallback for one list of type arguments, and that name those too.
    fn instance(&self, fallback: Option<&Function>) -> TokenStream {
        let private = &self.paths.private;
        let instance = self.target.hidden_name("instance");
        let introduce = self.target.hidden_name("introduce");
        let generics = self.generics(true);
        let bounds = &generics.where_clause;
        let types = self.function.generic_arguments();
        let world = names::local("state");
        let option = quote!(::core::option::Option);
        let quiet = quiet();
        let site = self.method(&self.function).site();
        let instance_function = fallback.map(|fallback| {
            let method = self.fallback_method(fallback, &site);
            quote!(#quiet fn #instance #generics() -> #private::Method #bounds { #method })
        });
        let method = match fallback {
            Some(_) => quote!(#option::Some(Self::#instance::<#(#types),*>())),
            None => quote!(#option::None),
        };
        quote! {
            #instance_function

            #quiet
            fn #introduce #generics(#world: &mut #private::DispatchState) -> #option<#private::Method> #bounds {
                #(#world.mention::<#types>();)*
                #method
            }
        }
    }

    /// The type of each argument as a thunk gets it. `named` has no elided lifetimes. A type parameter
    /// that is not erased is written `()` if `stands_in`.
    fn arguments(&self, named: &Function, stands_in: bool) -> Vec<TokenStream> {
        let private = &self.paths.private;
        let argument = |(index, ty): (usize, &Type)| {
            let Some((at, Dispatched { form, .. })) = self.at(index) else {
                return quote!(#private::Passed<#ty>);
            };
            let call = match (types::bare(ty), pointers::pointee(ty)) {
                (Type::Reference(reference), _) => reference.lifetime.to_token_stream(),
                (_, Some((Pointer::Boxed, _))) => quote!('static),
                _ if stands_in => quote!('static),
                _ => Lifetime::new("'__call", proc_macro2::Span::call_site()).into_token_stream(),
            };
            let erased =
                if stands_in && self.is_exact() { Some(quote!(())) } else { self.erased(form) };
            let declared = match form {
                Form::Object { .. } => {
                    // So it is for a trait that extends `Any`. Another then gets just one error.
                    let mut ty = ty.clone();
                    if pointers::object_lifetime(&ty).is_some()
                        && matches!(types::bare(&ty), Type::Reference(_))
                    {
                        pointers::set_object_lifetime(&mut ty, "'static");
                    }
                    quote!(#ty)
                }
                Form::Generic { pointer: None, .. } => quote!(#private::InPlace<#call, #erased>),
                Form::Generic { pointer: Some(Pointer::Shared), .. } => quote!(&#call (#erased)),
                Form::Generic { .. } => quote!(&#call mut (#erased)),
                Form::Unknown { .. } => {
                    // By its name, a constant that fails gives one error, and not one for each use.
                    let (name, span) = (self.form_name(index), ty.span());
                    let form = match self.generic_block() {
                        Some(_) => self.probed(index),
                        None => quote!(Self::#name),
                    };
                    let form = respan(quote!(#private::Probed<{ #form }>), span);
                    return quote!(#private::Argument<#call, #ty, #form, #at>);
                }
            };
            let form = self.spelled(form);
            // Even `'static` would spoil the elision from a parameter whose lifetime is hidden.
            let argument = match pointers::pointee(ty) {
                Some((Pointer::Boxed, _)) => quote!(OwnedArgument<#declared, #form, #at>),
                // As the default, the carrier would be worked out at each mention of the thunk.
                Some((Pointer::Shared | Pointer::Exclusive, _)) => {
                    quote!(Argument<#call, #declared, #form, #at, #private::BorrowedCarrier>)
                }
                _ => quote!(Argument<#call, #declared, #form, #at>),
            };
            respan(quote!(#private::#argument), ty.span())
        };
        named.parameter_types().iter().enumerate().map(argument).collect()
    }

    fn form_name(&self, index: usize) -> Ident {
        generated(&self.target.hidden_name(&format!("form{index}")))
    }

    /// The constants for the forms that only rustc can tell. A generic `impl` could not use them.
    fn forms(&self) -> impl Iterator<Item = TokenStream> {
        let is_asked = |it: &&Dispatched| {
            matches!(it.form, Form::Unknown { .. }) && self.generic_block().is_none()
        };
        self.dispatched.iter().filter(is_asked).map(|it| {
            let (name, form) = (self.form_name(it.index), self.probed(it.index));
            quote!(const #name: ::core::primitive::u8 = #form;)
        })
    }

    /// The form of the parameter at `index`, by a constant expression that asks rustc.
    fn probed(&self, index: usize) -> TokenStream {
        let mut ty = self.function.parameter_types().swap_remove(index);
        let (private, span) = (&self.paths.private, ty.span());
        rename_lifetimes(&mut ty, &self.function.sig.generics, "'static");
        if let Some((generics, _)) = self.generic_block() {
            rename_lifetimes(&mut ty, generics, "'static");
        }
        let probe = quote!(<#private::Probe<#ty>>);
        let form = quote!(#private::form(#probe::MODE, #probe::SPECIAL, #probe::POINTS_TO_SEND, #probe::POINTS_TO_SYNC));
        respan(quote!({ use #private::ProbeDefaults as _; #form }), span)
    }

    /// The function pointer that all methods are called through.
    fn thunk_type(&self) -> TokenStream {
        let private = &self.paths.private;
        let mut named = self.function.clone();
        types::name_elided_lifetimes(&mut named.sig);
        let arguments = self.arguments(&named, false);
        let lifetimes = named.sig.generics.lifetimes().map(|param| &param.lifetime);
        let (binder, step) =
            (quote!(for<#(#lifetimes,)* '__call>), quote!(#private::CallTarget<__Method>));
        let output = self.output(&named);
        if !named.is_async() {
            return quote!(#binder fn(#(#arguments,)* #step) -> #output);
        }
        // The last parameter tells rustc that the arguments outlive the future.
        let (declared, is_send) = (self.erased_types(&named), self.is_send(&named));
        quote! {
            #binder fn(#(#arguments,)* #step, ::core::marker::PhantomData<&'__call (#(#declared,)* #output)>)
                -> #private::Pending<'__call, #output, #is_send>
        }
    }

    /// The result. A lifetime that hides in it, as in `Cow<str>`, gets the one that elision gives
    /// in the declaration, which has fewer to choose from than a thunk.
    fn output(&self, named: &Function) -> TokenStream {
        let (mut lending, output) = (self.function.sig.clone(), named.output());
        lending.output = syn::parse_quote!(-> &());
        types::name_elided_lifetimes(&mut lending);
        let runtime = &self.paths.runtime;
        let ReturnType::Type(_, source) = &lending.output else { return quote!(#output) };
        match &**source {
            Type::Reference(syn::TypeReference { lifetime: Some(it), .. })
                if it.ident != "_" && may_hide_a_lifetime(&output) =>
            {
                // Rust 1.88 warns where a hidden lifetime gets a name, unless the type is generated.
                let output = generated_tokens(output.into_token_stream(), None);
                quote!(<fn(#source) -> #output as #runtime::__private::overload::Function>::Output)
            }
            _ => quote!(#output),
        }
    }

    /// The types of the parameters, with a trait object for each type parameter that is dispatched on.
    fn erased_types(&self, named: &Function) -> Vec<Type> {
        let mut all = named.parameter_types();
        for Dispatched { index, form, .. } in &self.dispatched {
            if let Form::Generic { object, name, .. } = form {
                let (private, object) = (&self.paths.private, object.marked(&self.paths));
                let with = &Type::Verbatim(quote!(#private::Box<#object>));
                syn::visit_mut::VisitMut::visit_type_mut(
                    &mut types::Substitute { name: &name.to_string(), with },
                    &mut all[*index],
                );
            }
        }
        all
    }

    /// Whether the arguments are `Send`, as a constant. No constant can ask that of a generic one.
    fn is_send(&self, named: &Function) -> TokenStream {
        if self.options.is_local {
            return quote!(false);
        }
        let mut generic: Vec<Ident> = named.generic_arguments().into_iter().cloned().collect();
        let mut types = self.erased_types(named);
        if let Some((generics, _)) = self.generic_block() {
            generic.push(Ident::new("Self", mixed_site_at(generics.span())));
            generic.extend(names_of(generics).cloned());
            types.iter_mut().for_each(|ty| rename_lifetimes(ty, generics, "'static"));
        }
        types.retain(|ty| !generic.iter().any(|name| mentions(ty, &name.to_string())));
        types.iter_mut().for_each(|ty| rename_lifetimes(ty, &named.sig.generics, "'static"));
        self.paths.probe(&quote!((#(#types,)*)), quote!(IS_SEND))
    }
}
