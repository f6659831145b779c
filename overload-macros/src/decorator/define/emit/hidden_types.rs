//! The types that a form of a decorator has beyond those that the user wrote.
//!
//! | Type parameter | What it stands for |
//! |---|---|
//! | `__Shape` | how the wrapped function passes its receiver and each argument |
//! | `__Held` | where the call is kept, with what outer decorators have injected |
//! | `__Body` | the closure that runs the next decorator, or the wrapped body |
//! | `__FutureToAwait` | what that closure returns, in an async form; errors print this name |

use crate::decorator::define::body::{CallUses, Form};
use crate::decorator::define::call_methods::Reuse;
use crate::decorator::define::call_type::CallTypes;
use crate::decorator::define::options::Options;
use crate::decorator::protocol::shape;
use crate::model::Function;
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::TokenStream;
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Generics, Lifetime, Type, TypeParam, WherePredicate, parse_quote};

pub struct HiddenTypes<'a> {
    pub support: &'a TokenStream,
    pub options: &'a Options,
    /// The user's `Call<S, A, R>`.
    pub call: &'a Type,
    pub call_types: CallTypes<'a>,
}

impl HiddenTypes<'_> {
    /// The type that stands in place of `Call<S, A, R>` as the first parameter of `form`.
    pub fn pending_call(&self, written: &Function, uses: &CallUses, form: Form) -> TokenStream {
        let Self { support, call, .. } = self;
        let needs = self.needs(written, uses);
        if form.is_async() {
            quote!(#support::PendingCall<#call, __Shape, __Held, #needs, __Body, ((),)>)
        } else {
            quote!(#support::SyncPendingCall<#call, __Shape, __Held, #needs, __Body>)
        }
    }

    /// Appends the type parameters of the table above. `protocol::appended_type_parameters` counts
    /// them.
    pub fn append_type_parameters(&self, generics: &mut Generics, form: Form) {
        let Self { support, call, .. } = self;
        let CallTypes { receiver, args, result } = self.call_types;
        // `thread::spawn` needs `'static`. But if the call may borrow, the decorator must be using
        // a scoped thread, and the bound would only refuse functions that it can wrap.
        let is_static = self.options.sends
            && ![receiver, args, result].iter().any(|ty| may_borrow(ty, generics));
        let lifetime = is_static.then(|| quote!('static));
        let send = self.options.sends.then(|| quote!(+ ::core::marker::Send + #lifetime));
        let supplied = self.supplied(form);
        if self.options.sends && form.is_async() {
            self.bound_injected_by_send(generics);
        }

        let params = &mut generics.params;
        params.push(parse_quote!(__Shape: #lifetime));
        if form.is_async() {
            let input = quote!(#support::Input<__Held, #receiver, #args, __Shape>);
            params.push(parse_quote!(__Held: #support::HoldsCall<#call> #send));
            params.push(parse_quote! {
                __Body: ::core::ops::FnMut(#input, #supplied) -> (__FutureToAwait) #send
            });
            params.push(parse_quote! {
                __FutureToAwait: ::core::future::Future<Output = #result> #send
            });
        } else {
            let input = self.sync_input();
            params.push(parse_quote!(__Held: ::core::marker::Sized #send));
            params.push(parse_quote! {
                __Body: ::core::ops::FnMut(#input, #supplied) -> (#result) #send
            });
        }
    }

    /// A function pointer that meets the sync form's bound on `__Body`.
    pub fn sync_body_pointer(&self) -> TokenStream {
        let input = self.sync_input();
        let supplied = self.supplied(Form::Sync);
        let result = self.call_types.result;
        quote!(fn(#input, #supplied) -> #result)
    }

    /// The first parameter of a sync `__Body`.
    fn sync_input(&self) -> TokenStream {
        let support = self.support;
        let CallTypes { receiver, args, result } = self.call_types;
        quote!(#support::SyncInput<__Held, #receiver, #args, #result, __Shape>)
    }

    /// The second parameter of `__Body`: what the decorator injects. In a bound like `FnMut(..)`, each
    /// lifetime that this elides stands for every lifetime.
    fn supplied(&self, form: Form) -> TokenStream {
        let support = self.support;
        let Some(injected) = &self.options.injects else { return quote!(#support::Nothing) };
        let shape = shape(support, injected, &[]);
        let mut injected = types::bare(injected).clone();
        // Released async bodies may rely on `&mut dyn T` being `&mut (dyn T + 'static)`. It is so where
        // the object stands as a generic argument, unless the user has written a lifetime in it.
        if let Type::Reference(reference) = &mut injected
            && let Type::TraitObject(object) = types::bare(&reference.elem)
            && form.is_async()
        {
            *reference.elem = parse_quote!(#support::AsArgument<#object>);
        }
        quote!(#support::Supplied<#injected, #shape>)
    }

    /// Bounds the injected type by `Send`, if that may depend on a type parameter. The future of
    /// `proceed_with` is `Send` only with it, whatever `__FutureToAwait` is.
    fn bound_injected_by_send(&self, generics: &mut Generics) {
        let Some(mut injected) = self.options.injects.clone() else { return };
        let is_generic = self.options.is_associated
            || generics.type_params().any(|param| mentions(&injected, &param.ident.to_string()));
        if !is_generic {
            return;
        }
        let any: Lifetime = parse_quote!('__any);
        let mut name = |lifetime: &mut Lifetime| {
            if lifetime.ident == "_" {
                *lifetime = any.clone();
            }
        };
        types::EachLifetime(&mut name).visit_type_mut(&mut injected);
        // Without the parentheses, clippy would say that `T` is bounded in two places.
        let bound = parse_quote!(for<#any> (#injected): ::core::marker::Send);
        generics.make_where_clause().predicates.push(bound);
    }

    /// `Needs<Reuse, Reach, REFUSES_FUTURES>`: what the decorator needs of a wrapped function.
    fn needs(&self, written: &Function, uses: &CallUses) -> TokenStream {
        let Self { support, options, .. } = self;
        let reuse = match self.reuse(written, uses) {
            Reuse::Once => quote!(Once),
            Reuse::Keep => quote!(Keep),
            Reuse::Repeat => quote!(Repeat),
        };
        // How far the call may get from the frame of the wrapped function.
        let reach = if options.sends {
            quote!(Sent)
        } else if options.is_standard {
            quote!(Stays<#support::Standard>)
        } else if mentions(&written.sig.output, "impl") {
            quote!(Hidden)
        } else {
            quote!(Stays)
        };
        let refuses_futures = options.refuses_futures;
        quote!(#support::Needs<#support::#reuse, #support::#reach, #refuses_futures>)
    }

    fn reuse(&self, written: &Function, uses: &CallUses) -> Reuse {
        // What another decorator needs cannot be seen from here, but `A: Clone` is a sign that the
        // one that gets the call repeats it.
        let args = display(self.call_types.args);
        let mut type_params = written.sig.generics.type_params();
        let clones_args =
            type_params.any(|param| param.ident == args && mentions(&param.bounds, "Clone"));
        if uses.hands_on && clones_args {
            Reuse::Repeat
        } else {
            self.options.reuse.max(uses.reuse)
        }
    }
}

/// Whether `ty` shows a lifetime, or a type parameter that is not bounded by `'static`.
fn may_borrow(ty: &Type, generics: &Generics) -> bool {
    let mut mentioned =
        generics.type_params().filter(|param| mentions(ty, &param.ident.to_string()));
    types::borrows(ty) || mentioned.any(|param| !is_static(param, generics))
}

/// Whether `param` is bounded by `'static`, where it is declared or in the `where` clause.
fn is_static(param: &TypeParam, generics: &Generics) -> bool {
    let mut predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let is_static_by_predicate = predicates.any(|predicate| match predicate {
        WherePredicate::Type(predicate) => {
            param.ident == display(&predicate.bounded_ty) && mentions(&predicate.bounds, "static")
        }
        _ => false,
    });
    mentions(&param.bounds, "static") || is_static_by_predicate
}
