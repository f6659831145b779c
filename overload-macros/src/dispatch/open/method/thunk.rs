//! The closure that a table calls a method through.
//!
//! ```text
//! fn polygon_first(a: &dyn Polygon, hits: u32) -> String
//! // is called through
//! |a0, a1, step| {
//!     let (at0, (at1, ())) = Parameters::of(step);
//!     polygon_first(a0.take::<&dyn Polygon, ..>(hint, at0, ..), a1.take::<u32, ..>(hint, at1, ..))
//! }
//! ```

use super::site::Method;
use crate::calls::list;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::open::param_kind::Parameter;
use crate::model::names;
use crate::model::names::local_at;
use crate::syntax::pointers;
use crate::syntax::spans::{mixed_site_at, respan};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{ReturnType, Type};

impl Method<'_> {
    /// The last arguments of what registers the method: its guard, or `state` and its guard; its
    /// thunk, which calls `callee`; and the thunk that only asks the guard.
    pub fn code(
        &self,
        callee: &TokenStream,
        parameters: &[Parameter],
        aliases: &TokenStream,
        state: Option<&TokenStream>,
    ) -> TokenStream {
        let locals = |name: &str| -> Vec<Ident> {
            let local = |(index, it): (usize, &Parameter)| {
                local_at(&format!("{name}{index}"), it.ty.span())
            };
            parameters.iter().enumerate().map(local).collect()
        };
        let thunk = Thunk {
            method: self,
            callee,
            parameters,
            arguments: locals("argument"),
            keys: locals("at"),
        };
        // In a block, the guard is checked before the thunks that need its type.
        let guard =
            self.guard_closure(parameters, aliases).map_or(quote!(()), |it| quote!({ #it }));
        let state = state.map_or(guard.clone(), |state| quote!((#state, #guard)));
        let (closure, ask) = (thunk.closure(), thunk.asking());
        quote!(#state, #closure, #ask)
    }
}

struct Thunk<'a> {
    method: &'a Method<'a>,
    callee: &'a TokenStream,
    parameters: &'a [Parameter],
    arguments: Vec<Ident>,
    keys: Vec<Ident>,
}

impl Thunk<'_> {
    fn closure(&self) -> TokenStream {
        let Self { method, arguments, .. } = self;
        let (private, step, keys) =
            (&method.paths.private, names::local("target"), list(&self.keys));
        let body = match method.role {
            Role::Before => self.before(),
            Role::After => self.after(),
            _ if method.calls_next_method => self.offering(),
            _ => self.result(&self.invoke(|index| self.take(index, &arguments[index]))),
        };
        let (swap, decline) = (self.swap(), self.decline());
        let start = quote!(let #keys = #private::Parameters::of(#step); #swap #decline);
        if method.function.is_async() {
            let span = mixed_site_at(method.function.sig.ident.span());
            let pending = respan(quote!(#private::pending), span);
            let future = quote_spanned!(span=> #pending(async move { #body }));
            quote!(|#(#arguments,)* #step, _| { #start #future })
        } else {
            quote!(|#(#arguments,)* #step| { #start #body })
        }
    }

    fn asking(&self) -> TokenStream {
        if self.method.guard.is_none() {
            return quote!(::core::option::Option::None);
        }
        let Self { method, .. } = self;
        let (private, [asked, step]) =
            (&method.paths.private, ["asked", "target"].map(names::local));
        let (arguments, keys) = (list(&self.arguments), list(&self.keys));
        let (witness, ask) = (method.witness(), method.ask_guard(self.parameters));
        quote!(::core::option::Option::Some(|#asked, #step| {
            let #arguments = #private::GuardArguments::arguments(&#asked, #witness);
            let #keys = #private::Parameters::of(#step);
            #ask
        }))
    }

    /// Changes between the order of the call and the written one.
    fn swap(&self) -> Option<TokenStream> {
        let (private, step, all) =
            (&self.method.paths.private, names::local("target"), list(&self.arguments));
        let swap = respan(
            quote!(#private::swap_if(#step.is_swapped(), #all)),
            self.method.symmetric?.span(),
        );
        Some(quote!(let #all = #swap;))
    }

    /// Passes the call on if the guard is false.
    fn decline(&self) -> Option<TokenStream> {
        self.method.guard?;
        let (handle, [thunk, next, step]) =
            (&self.method.handle, ["thunk", "next", "target"].map(names::local));
        // With a reference for its receiver, a user's trait cannot capture a method that takes `&self`.
        let arguments = &self.arguments;
        let ask = self.method.ask_guard(self.parameters);
        let ask = quote!({ #(let #arguments = &#arguments;)* #ask });
        let swap = self.swap();
        let call = self.method.call_thunk(arguments, &next);
        if self.method.role == Role::Around {
            let all = list(arguments);
            return Some(quote! {
                if !#ask {
                    #swap
                    let (#all, #thunk, #next) = #handle.skip_around(#step, #all);
                    return #call;
                }
            });
        }
        Some(quote! {
            if let ::core::option::Option::Some((#thunk, #next)) = #handle.declined(#step, || #ask) {
                #swap
                return #call;
            }
        })
    }

    fn take(&self, index: usize, argument: &dyn ToTokens) -> TokenStream {
        let (Parameter { ty, hint, outline, .. }, at) =
            (&self.parameters[index], &self.keys[index]);
        let (take, hint) =
            (Ident::new("take", mixed_site_at(ty.span())), respan(hint.clone(), ty.span()));
        quote!(#argument.#take::<#ty, #outline, _>(#hint, #at, &mut ::core::option::Option::None))
    }

    fn call(&self, argument: impl Fn(usize) -> TokenStream) -> TokenStream {
        let (callee, arguments) = (self.callee, (0..self.arguments.len()).map(argument));
        quote!(#callee(#(#arguments),*))
    }

    fn invoke(&self, argument: impl Fn(usize) -> TokenStream) -> TokenStream {
        self.method.function.complete_call(self.call(argument))
    }

    /// Yields `value` from the place of the method's return type, where a mismatch belongs.
    fn result(&self, value: &TokenStream) -> TokenStream {
        let sig = &self.method.function.sig;
        let span = match &sig.output {
            ReturnType::Type(_, ty) if matches!(**ty, Type::Never(_)) => return value.clone(),
            ReturnType::Type(_, ty) => ty.span(),
            ReturnType::Default => sig.ident.span(),
        };
        let result = local_at("result", span);
        quote!(let #result = #value; #result)
    }

    /// Tells the method's `next_method!()` which call it is part of.
    fn offering(&self) -> TokenStream {
        let Self { method, arguments, .. } = self;
        let (private, count, all) = (&method.paths.private, arguments.len(), list(arguments));
        let [offer, step, both] = ["context", "target", "arguments"].map(names::local);
        let call = self.call(|index| self.take(index, &arguments[index]));
        let call = if method.function.is_unsafe() { quote!(unsafe { #call }) } else { call };
        let result = self.result(&match method.function.is_async() {
            true => quote!(#offer.during_async(async move { #call.await }).await),
            false => quote!(#offer.during(move || #call)),
        });
        quote! {
            let #both = #all;
            let #offer = #private::NextMethodContext::<#count>::new(#step, &#both);
            let #all = #both;
            #result
        }
    }

    /// Clones what is taken by value, readies the rest for lending, and looks up the next stage.
    fn prepare(&self) -> TokenStream {
        let each = self.arguments.iter().zip(self.parameters).zip(&self.keys);
        let statements =
            each.map(|((argument, Parameter { ty, hint, outline, borrows }), at)| match borrows {
                Some(_) => quote!(let mut #argument = #argument;),
                None => {
                    let (copy, how) =
                        (copy_of(argument), Ident::new("copy", mixed_site_at(ty.span())));
                    let receiver = respan(quote!((&#argument)), ty.span());
                    quote!(let #copy = #receiver.#how::<#ty, #outline>(#hint, #at);)
                }
            });
        let (handle, [thunk, next, step]) =
            (&self.method.handle, ["thunk", "next", "target"].map(names::local));
        quote!(#(#statements)* let (#thunk, #next) = #handle.follow(#step);)
    }

    /// The argument, lent if the method borrows it.
    fn lent(&self, index: usize) -> TokenStream {
        let (private, role) = (&self.method.paths.private, self.method.role.variant());
        let (argument, parameter) = (&self.arguments[index], &self.parameters[index]);
        let loan = respan(
            quote!(#private::Reborrow::<#private::#role>::reborrow(&mut #argument)),
            parameter.ty.span(),
        );
        match (parameter.borrows, pointers::pointee(&parameter.ty)) {
            (None, _) => quote!(#argument),
            (_, Some((_, object @ Type::TraitObject(_)))) => {
                quote!(#loan.coerce::<#object>(|__loan| __loan))
            }
            _ => loan,
        }
    }

    fn invoke_beside(&self) -> TokenStream {
        self.invoke(|index| match self.parameters[index].borrows {
            Some(_) => self.take(index, &self.lent(index)),
            None => copy_of(&self.arguments[index]).into_token_stream(),
        })
    }

    /// Calls the next stage with `values`.
    fn pass_on(&self, values: impl DoubleEndedIterator<Item = TokenStream>) -> TokenStream {
        let (all, values, swap) = (list(&self.arguments), list(values), self.swap());
        let call = self.method.call_thunk(&self.arguments, &names::local("next"));
        let wait = self.method.function.is_async().then(|| quote!(.await));
        quote!({ let #all = #values; #swap #call #wait })
    }

    fn before(&self) -> TokenStream {
        let (prepare, own, arguments) = (self.prepare(), self.invoke_beside(), &self.arguments);
        let rest = self.pass_on(arguments.iter().map(ToTokens::to_token_stream));
        quote!(#prepare #own; #((&#arguments).recheck();)* #rest)
    }

    fn after(&self) -> TokenStream {
        let (prepare, own, result) = (self.prepare(), self.invoke_beside(), names::local("result"));
        let rest = self.pass_on((0..self.arguments.len()).map(|index| self.lent(index)));
        let each = self.arguments.iter().zip(self.parameters).zip(&self.keys);
        let lent = each.filter(|((_, parameter), _)| parameter.borrows.is_some());
        let still_fit = lent.map(|((argument, _), at)| quote!((&#argument).still_fits(#at)));
        quote!(#prepare let #result = #rest; if true #(&& #still_fit)* { #own; } #result)
    }
}

fn copy_of(argument: &Ident) -> Ident {
    format_ident!("{argument}_copy", span = argument.span())
}
