//! The hidden functions through which `symmetric` methods apply the declaration's `swap`. A
//! declaration without that option has none: see `method::swap`.
//!
//! ```text
//! #[multidispatch(swap(pose = &pose.inverse(), return = flip))]
//! fn contact(pose: &Pose, a: &dyn Body, b: &dyn Body) -> Contact
//! // has
//! fn swap(is_swapped: bool, thunk: Thunk, argument0, argument1, argument2, target) -> Contact {
//!     if !is_swapped { return thunk(argument0, argument1, argument2, target); }
//!     let pose = argument0.0;
//!     swap_result(thunk(Passed(&pose.inverse()), argument1, argument2, target), flip)
//! }
//! // and the same for `next_method!`, which chooses the thunk once it has the new values
//! fn swapback(is_swapped: bool, next: NextCall<Thunk, N>, argument0, argument1, argument2) -> Contact
//! // and, for guards, which only borrow the arguments
//! fn peek(is_swapped: bool, arguments: (&Passed<&Pose>, ..), ask: impl FnOnce(..) -> bool) -> bool
//! ```
//!
//! Trusted: the dispatched arguments must reach the thunk, or the `NextCall`, as they came.

use super::model::{Declaration, Location};
use crate::calls::list;
use crate::dispatch::front::guard::GuardParameter;
use crate::dispatch::front::swap::{Swap, is_read, name_of};
use crate::dispatch::lints::allow_clippy;
use crate::model::names;
use crate::syntax::generics::rename_lifetimes;
use crate::syntax::print::display;
use crate::syntax::spans::{mixed_site_at, respan};
use crate::syntax::tokens::{is_punct, is_word, map_tokens, mentions, replace_self};
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{Error, Expr, Generics, Type, TypeFnPtr, parse_quote};

impl Declaration<'_> {
    /// The future of a swapped call holds a thunk. In a closure, which is where that is called, rustc
    /// cannot show that a lifetime of the `impl` in the thunk's type outlives the future.
    pub(super) fn check_swap(&self) -> syn::Result<()> {
        let Location::Block { owner, .. } = self.location else { return Ok(()) };
        match &self.options.swap {
            Some(swap) if types::borrows(owner) && self.function.is_async() => {
                let message = "an open `async` dispatcher cannot have `swap` in an `impl` with a lifetime: make it a free function that takes this type as a parameter";
                Err(Error::new(swap.keyword.span(), message))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn swap_functions(&self) -> Option<TokenStream> {
        let swap = self.options.swap.as_ref()?;
        let functions = SwapFunctions {
            declaration: self,
            swap,
            thunk_type: syn::parse2(self.thunk_type()).ok()?,
            generics: if self.is_exact() { self.type_generics() } else { self.outer_bounds() },
            arguments: names::numbered("argument", self.function.sig.inputs.len()),
        };
        let for_calls = functions.for_calls();
        let for_next_method = functions.for_next_method();
        let for_guards = swap.changes_parameters().then(|| functions.for_guards());
        Some(quote!(#for_calls #for_next_method #for_guards))
    }
}

/// Writes the call of a method with these arguments.
type Call<'a> = &'a dyn Fn(&[TokenStream]) -> TokenStream;

/// Each `index` is that of a parameter, counted from `self`.
struct SwapFunctions<'a> {
    declaration: &'a Declaration<'a>,
    swap: &'a Swap,
    thunk_type: TypeFnPtr,
    /// The type parameters that `thunk_type` names, and the bounds that it needs.
    generics: Generics,
    arguments: Vec<Ident>,
}

impl SwapFunctions<'_> {
    fn for_calls(&self) -> TokenStream {
        let Self { declaration, thunk_type, arguments, .. } = self;
        let TypeFnPtr { lifetimes, inputs, output, .. } = thunk_type;
        let thunk = names::local("thunk");
        let target = names::local("target");
        let method = declaration.as_method(&declaration.function);
        let is_swapped = names::local("is_swapped");
        let body = self.body(&is_swapped, &|values| method.call_thunk(values, &target));
        let head = self.head("swap");
        let lifetimes = lifetimes.iter().flat_map(|binder| &binder.lifetimes);
        let Generics { params, where_clause, .. } = &self.generics;
        let future_lifetime = names::local("lifetime");
        let names = arguments.iter().chain([&target, &future_lifetime]);
        let types = inputs.iter();
        let thunk_type = with_other_lifetime_names(thunk_type);
        quote! {
            #head<#(#lifetimes,)* __Method: 'static, #params>(
                #is_swapped: ::core::primitive::bool,
                #thunk: #thunk_type,
                #(#names: #types),*
            ) #output #where_clause { #body }
        }
    }

    fn for_next_method(&self) -> TokenStream {
        let Self { declaration, thunk_type, arguments, .. } = self;
        let TypeFnPtr { lifetimes, inputs, output, .. } = thunk_type;
        let private = &declaration.paths.private;
        let next = names::local("next_call");
        let thunk = names::local("thunk");
        let target = names::local("target");
        let argument_list = list(arguments);
        let call = declaration.as_method(&declaration.function).call_thunk(arguments, &target);
        let is_swapped = names::local("is_swapped");
        let body = self.body(&is_swapped, &|values| {
            let values = list(values);
            quote!(({
                let (#argument_list, #thunk, #target) = #private::NextCall::select(#next, #values);
                #call
            }))
        });
        let head = self.head("swapback");
        let lifetimes = lifetimes.iter().flat_map(|binder| &binder.lifetimes);
        let Generics { params, where_clause, .. } = &self.generics;
        let types = inputs.iter();
        // It follows the target among the inputs of an async thunk.
        let future_lifetime = inputs.iter().skip(arguments.len() + 1);
        let thunk_type = map_tokens(with_other_lifetime_names(thunk_type), &mut |token| {
            if is_word(Some(&token), "__Method") { quote!(()) } else { token.into() }
        });
        quote! {
            #[track_caller]
            #head<#(#lifetimes,)* const __N: ::core::primitive::usize, #params>(
                #is_swapped: ::core::primitive::bool,
                #next: #private::NextCall<#thunk_type, __N>,
                #(#arguments: #types,)*
                #(_: #future_lifetime)*
            ) #output #where_clause { #body }
        }
    }

    /// Makes the `call` with the arguments, or with the new values if `is_swapped`.
    fn body(&self, is_swapped: &Ident, call: Call) -> TokenStream {
        let arguments: Vec<TokenStream> =
            self.arguments.iter().map(ToTokens::to_token_stream).collect();
        let unchanged_call = call(&arguments);
        let mut swapped_call = self.swapped_call(call);
        if self.declaration.function.is_async() {
            // The temporaries of the new values must last until the method's future has finished.
            let private = &self.declaration.paths.private;
            let pending = respan(quote!(#private::pending), self.swap.keyword.span());
            swapped_call = quote!(#pending(async move { #swapped_call }));
        }
        quote!(if !#is_swapped { return #unchanged_call; } #swapped_call)
    }

    /// The statements that make the `call` with the new values, and yield the changed result.
    fn swapped_call(&self, call: Call) -> TokenStream {
        let Self { declaration, swap, .. } = self;
        let code = swap.all_code();
        let mut bindings = TokenStream::new();
        let mut new_arguments = Vec::new();
        let mut new_values = Vec::new();
        let mut passed = Vec::new();
        for (index, argument) in self.arguments.iter().enumerate() {
            let variable = self.variable(index, &code);
            if let Some(variable) = &variable {
                bindings.extend(quote!(let #variable = #argument.0; let _ = &#variable;));
            }
            if let Some(value) = self.new_value(index) {
                new_arguments.push(argument);
                new_values.push(self.pass(index, value));
                passed.push(quote!(#argument));
            } else if let Some(variable) = &variable {
                passed.push(self.pass(index, variable));
            } else {
                passed.push(quote!(#argument));
            }
        }
        let call = call(&passed);
        let wait = declaration.function.is_async().then(|| quote!(.await));
        // All new values are made before any parameter moves, and `match` keeps their temporaries.
        let result = names::local("result");
        bindings.extend(quote! {
            let #result = match (#(#new_values,)*) { (#(#new_arguments,)*) => #call #wait };
        });
        let Some(function) = &swap.result else { return quote!(#bindings #result) };
        let runtime = &declaration.paths.runtime;
        let swap_result = respan(quote!(#runtime::__private::swap_result), function.span());
        let function = without_self(function);
        quote!(#bindings #swap_result(#result, #function))
    }

    fn for_guards(&self) -> TokenStream {
        let Self { declaration, swap, thunk_type, arguments, .. } = self;
        let private = &declaration.paths.private;
        let mut own_types = Vec::new();
        let mut asked_types = Vec::new();
        let mut asked_values = Vec::new();
        for (index, (argument, input)) in arguments.iter().zip(&thunk_type.inputs).enumerate() {
            let ty = &input.ty;
            own_types.push(quote!(&'__lent #ty));
            let Some(value) = self.new_value(index) else {
                asked_types.push(quote!(&'__lent #ty));
                asked_values.push(quote!(#argument));
                continue;
            };
            let ty = self.type_without_lifetimes(index);
            asked_types.push(quote!(&#private::Passed<#ty>));
            asked_values.push(match self.argument_named(value, index) {
                Some(other) => quote!(#other),
                None => {
                    let passed = self.pass(index, value);
                    quote!(&#passed)
                }
            });
        }
        let ask = names::local("ask");
        let asked_values = list(asked_values);
        let mut body = quote!(#ask(#asked_values));
        let code = swap.value_code();
        for (index, argument) in arguments.iter().enumerate() {
            let Some(variable) = self.variable(index, &code) else { continue };
            let reference = names::local(&format!("value{index}"));
            let binding = GuardParameter {
                pattern: parse_quote!(#variable),
                names: vec![variable],
                reference: reference.clone(),
                is_by_value: true,
            };
            let bound = binding.bind_around(&body, Span::mixed_site());
            body = quote!(let #reference = &#argument.0; #bound);
        }

        let head = self.head("peek");
        let lifetimes = thunk_type.lifetimes.iter().flat_map(|binder| &binder.lifetimes);
        let Generics { params, where_clause, .. } = &self.generics;
        let is_swapped = names::local("is_swapped");
        let argument_list = list(arguments);
        let own_types = list(own_types);
        let asked_types = list(asked_types);
        let boolean = quote!(::core::primitive::bool);
        quote! {
            #head<'__lent, #(#lifetimes,)* #params>(
                #is_swapped: #boolean,
                #argument_list: #own_types,
                #ask: impl ::core::ops::FnOnce(#asked_types) -> #boolean,
            ) -> #boolean #where_clause {
                if !#is_swapped { return #ask(#argument_list); }
                #body
            }
        }
    }

    /// A hidden function, as far as its name.
    fn head(&self, role: &str) -> TokenStream {
        let allow_clippy = allow_clippy();
        let vis = self.declaration.interface().hidden_visibility();
        let name = self.declaration.hidden_name(role);
        quote!(#[doc(hidden)] #[inline] #allow_clippy #vis fn #name)
    }

    fn new_value(&self, index: usize) -> Option<&Expr> {
        self.swap.value_of(name_of(&self.declaration.function.sig.inputs[index])?)
    }

    /// The variable that `code` knows a parameter by, if it reads that and may do so.
    fn variable(&self, index: usize, code: &TokenStream) -> Option<Ident> {
        let input = &self.declaration.function.sig.inputs[index];
        if self.declaration.dispatched_at(index).is_some() || !is_read(input, code) {
            return None;
        }
        Some(name_of(input).cloned().unwrap_or_else(|| names::local("this")))
    }

    /// The argument that `value` only names, if it has the type of the one at `index`. A guard is lent
    /// it as it is, so that `swap(a = b, b = a)` needs no `Copy`.
    fn argument_named(&self, value: &Expr, index: usize) -> Option<&Ident> {
        let value = display(value);
        let is_named = |input| name_of(input).is_some_and(|name| *name == value);
        let other = self.declaration.function.sig.inputs.iter().position(is_named)?;
        let type_at = |index| display(&self.type_without_lifetimes(index));
        let fits =
            type_at(other) == type_at(index) && self.declaration.dispatched_at(other).is_none();
        fits.then(|| &self.arguments[other])
    }

    /// `value` as the argument at `index`. In a field, a `&mut` is reborrowed and a mismatch is shown
    /// at the value alone.
    fn pass(&self, index: usize, value: &dyn ToTokens) -> TokenStream {
        let private = &self.declaration.paths.private;
        let ty = self.type_without_lifetimes(index);
        let passed = Ident::new("Passed", mixed_site_at(value.span()));
        let value = without_self(value);
        quote!(#private::#passed::<#ty> { 0: #value })
    }

    fn type_without_lifetimes(&self, index: usize) -> Type {
        let function = &self.declaration.function;
        let mut ty = function.parameter_types().swap_remove(index);
        rename_lifetimes(&mut ty, &function.sig.generics, "'_");
        ty
    }
}

/// The hidden functions have no `self`, so a local stands for it.
fn without_self(code: &dyn ToTokens) -> TokenStream {
    replace_self(code.to_token_stream(), &names::local("this").into())
}

/// The same type, for a function that itself declares the lifetimes of its `for<..>`.
fn with_other_lifetime_names(pointer: &TypeFnPtr) -> TokenStream {
    let mut follows_apostrophe = false;
    map_tokens(pointer.to_token_stream(), &mut |token| {
        let is_lifetime = follows_apostrophe;
        follows_apostrophe = is_punct(Some(&token), '\'');
        match token {
            TokenTree::Ident(name) if is_lifetime && is_bound(pointer, &name) => {
                format_ident!("__{name}0").into_token_stream()
            }
            other => other.into(),
        }
    })
}

fn is_bound(pointer: &TypeFnPtr, lifetime: &Ident) -> bool {
    mentions(&pointer.lifetimes, &lifetime.to_string())
}
