//! The *thunk*: the closure that a table calls a method through.
//!
//! All thunks of a dispatcher have one type. Each takes erased arguments and its `CallTarget`, makes
//! the method's parameters of them, and calls the method.
//!
//! ```text
//! fn polygon_first(a: &dyn Polygon, hits: u32) -> String
//! // is called through
//! |argument0, argument1, target| {
//!     let (at0, (at1, ())) = Parameters::of(target);
//!     /* if `symmetric`: put the arguments in the written order */
//!     /* with a guard: pass the call on if that is false */
//!     /* if `symmetric`: what follows is a second thunk, called through the dispatcher's `swap` */
//!     polygon_first(argument0.take::<&dyn Polygon, ..>(hint, at0, ..), argument1.take::<u32, ..>(..))
//! }
//! ```
//!
//! Trusted: a method with a guard has a second thunk, which only asks the guard. rustc does not check
//! the lifetimes in that one, so both must ask with the same code. And a `NextMethodContext` must be
//! made of the very arguments that the method gets, and be set only around the method's call. For each
//! of its `plain_objects`, an auxiliary method must call `still_fits` before it makes the parameter, and
//! an async one must keep and restore the answer. Otherwise it could get that of an earlier call.

use super::locals;
use super::site::Method;
use crate::calls::list;
use crate::dispatch::front::method_options::Role;
use crate::dispatch::open::param_kind::Parameter;
use crate::model::names;
use crate::syntax::pointers;
use crate::syntax::spans::{mixed_site_at, respan};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{ReturnType, Type};

impl Method<'_> {
    /// Three arguments of what registers the method, with commas between:
    ///
    /// 1. its *captures*, which thunks reach through their target: the guard, after the `closure` if the
    ///    method is one;
    /// 2. its thunk, which calls `callee`;
    /// 3. the thunk that only asks the guard.
    ///
    /// `aliases` gives the names of listed types their meaning in the guard.
    pub fn code(
        &self,
        callee: &TokenStream,
        parameters: &[Parameter],
        aliases: &TokenStream,
        closure: Option<&TokenStream>,
    ) -> TokenStream {
        let guard = match self.guard_closure(parameters, aliases) {
            // rustc checks closures last. In a block, the guard comes before the thunks that need its type.
            Some(guard) => quote!({ #guard }),
            None => quote!(()),
        };
        let captures = match closure {
            Some(closure) => quote!((#closure, #guard)),
            None => guard,
        };
        let thunk = Thunk::new(self, callee, parameters);
        let method_thunk = thunk.method_thunk();
        let guard_thunk = thunk.guard_thunk();
        quote!(#captures, #method_thunk, #guard_thunk)
    }
}

struct Thunk<'a> {
    method: &'a Method<'a>,
    callee: &'a TokenStream,
    parameters: &'a [Parameter],
    /// For each parameter, its [`locals::argument`].
    arguments: Vec<Ident>,
    /// For each parameter, its [`locals::key`].
    keys: Vec<Ident>,
}

impl<'a> Thunk<'a> {
    fn new(method: &'a Method<'a>, callee: &'a TokenStream, parameters: &'a [Parameter]) -> Self {
        let mut arguments = Vec::new();
        let mut keys = Vec::new();
        for (index, parameter) in parameters.iter().enumerate() {
            arguments.push(locals::argument(index, &parameter.ty));
            keys.push(locals::key(index, &parameter.ty));
        }
        Self { method, callee, parameters, arguments, keys }
    }

    fn method_thunk(&self) -> TokenStream {
        let Self { method, arguments, .. } = self;
        let bind_keys = self.bind_keys();
        let check_guard = self.pass_on_if_guard_fails();
        let run = self.run();
        let Some(swap) = self.swap_if_symmetric() else {
            return self.closure(&quote!(#bind_keys #check_guard #run));
        };
        // The dispatcher's `swap` may lend the method temporaries. Only a thunk of its own takes
        // arguments with such shorter lifetimes.
        let inner = self.closure(&quote!(#bind_keys #run));
        let handle = &method.handle;
        let target = locals::target();
        let thunk = locals::thunk();
        let check_guard = check_guard.map(|check| quote!(#bind_keys #check));
        let call = method.call_swapping(&quote!(#target.is_swapped()), arguments, &target);
        self.closure(&quote! {
            let #thunk = #handle.thunk_for(#target, #inner);
            #swap
            #check_guard
            #call
        })
    }

    /// A closure with the parameters of a thunk.
    fn closure(&self, body: &TokenStream) -> TokenStream {
        let arguments = &self.arguments;
        let target = locals::target();
        // The last parameter only carries the lifetime of the boxed future.
        let future_lifetime = self.method.function.is_async().then(|| quote!(, _));
        quote!(|#(#arguments,)* #target #future_lifetime| { #body })
    }

    /// The statements that run the method, once it is known to apply.
    fn run(&self) -> TokenStream {
        let method = self.method;
        let body = match method.role {
            Role::Before => self.before_body(),
            Role::After => self.after_body(),
            _ if method.calls_next_method => self.body_with_context(),
            Role::Primary | Role::Around | Role::Fallback => self.plain_body(),
        };
        if !method.function.is_async() {
            return body;
        }
        let private = &method.paths.private;
        let span = mixed_site_at(method.function.sig.ident.span());
        let pending = respan(quote!(#private::pending), span);
        // The answers of accessors wait in a thread-local, and the future may run later or elsewhere.
        let mut keep_answers = TokenStream::new();
        let mut restore_answers = TokenStream::new();
        for index in method.plain_objects().into_iter().filter(|_| method.role != Role::After) {
            let argument = &self.arguments[index];
            let key = &self.keys[index];
            let kept = names::local(&format!("kept{index}"));
            keep_answers.extend(quote!(let #kept = (&#argument).keep_answer(#key);));
            restore_answers.extend(quote!(#private::KeptAnswer::restore(#kept);));
        }
        quote_spanned!(span=> #keep_answers #pending(async move { #restore_answers #body }))
    }

    /// An `Option` of the thunk that only asks the guard. The slow path uses it to choose among methods.
    fn guard_thunk(&self) -> TokenStream {
        if self.method.guard.is_none() {
            return quote!(::core::option::Option::None);
        }
        let private = &self.method.paths.private;
        let asked = names::local("asked");
        let target = locals::target();
        let argument_list = list(&self.arguments);
        let witness = self.method.witness();
        let bind_keys = self.bind_keys();
        let ask = self.method.ask_guard(self.parameters);
        quote!(::core::option::Option::Some(|#asked, #target| {
            let #argument_list = #private::GuardArguments::arguments(&#asked, #witness);
            #bind_keys
            #ask
        }))
    }

    fn bind_keys(&self) -> TokenStream {
        let private = &self.method.paths.private;
        let key_list = list(&self.keys);
        let target = locals::target();
        quote!(let #key_list = #private::Parameters::of(#target);)
    }

    /// The statement that changes the arguments from the order of the call to the written one, or back.
    fn swap_if_symmetric(&self) -> Option<TokenStream> {
        let option = self.method.symmetric?.keyword;
        let private = &self.method.paths.private;
        let target = locals::target();
        let argument_list = list(&self.arguments);
        let swapped = quote!(#private::swap_if(#target.is_swapped(), #argument_list));
        let swapped = respan(swapped, option.span());
        Some(quote!(let #argument_list = #swapped;))
    }

    /// What must hold for the method to run. In scope is each argument as a reference.
    fn condition(&self) -> Option<TokenStream> {
        let has_guard = self.method.guard.is_some();
        // A choice has asked the accessors for a primary method. An `after` method asks them when its turn
        // has come, and so now only for its guard.
        let asks_accessors = match self.method.role {
            Role::Primary | Role::Fallback => false,
            Role::Before | Role::Around => true,
            Role::After => has_guard,
        };
        let mut parts = Vec::new();
        for index in self.method.plain_objects().into_iter().filter(|_| asks_accessors) {
            let argument = &self.arguments[index];
            let key = &self.keys[index];
            parts.push(quote!(#argument.still_fits(#key)));
        }
        if has_guard {
            parts.push(self.method.ask_guard(self.parameters));
        }
        (!parts.is_empty()).then(|| quote!(#(#parts)&&*))
    }

    /// The statement that returns the result of another method if this one has a condition that is false.
    fn pass_on_if_guard_fails(&self) -> Option<TokenStream> {
        let ask = self.condition()?;
        let arguments = &self.arguments;
        let handle = &self.method.handle;
        let target = locals::target();
        let next = locals::next_target();
        let thunk = locals::thunk();
        // The guard gets its values from methods that take `&self`. On an argument that is no
        // reference, a user's trait with a method of that name would be found first.
        let ask = quote!({ #(let #arguments = &#arguments;)* #ask });
        let swap_back = self.swap_if_symmetric();
        let call_next = self.method.call_thunk(arguments, &next);
        if self.method.role == Role::Around {
            // What follows an `around` method may depend on other guards, which need the arguments.
            let argument_list = list(arguments);
            return Some(quote! {
                if !#ask {
                    #swap_back
                    let (#argument_list, #thunk, #next) = #handle.skip_around(#target, #argument_list);
                    return #call_next;
                }
            });
        }
        Some(quote! {
            if let ::core::option::Option::Some((#thunk, #next)) = #handle.declined(#target, || #ask) {
                #swap_back
                return #call_next;
            }
        })
    }

    /// Makes the parameter at `index` of the erased `argument`.
    fn take(&self, index: usize, argument: &dyn ToTokens) -> TokenStream {
        let Parameter { ty, hint, outline, is_passed_through, .. } = &self.parameters[index];
        let key = &self.keys[index];
        if *is_passed_through {
            // `take` would be compiled for each type. The `let` gives the key the type that `take` would.
            let private = &self.method.paths.private;
            return quote!({ let _: #private::At<()> = #key; #argument.0 });
        }
        let take = Ident::new("take", mixed_site_at(ty.span()));
        let hint = respan(hint.clone(), ty.span());
        // The last argument is room for a converted value that the parameter borrows.
        quote!(#argument.#take::<#ty, #outline, _>(#hint, #key, &mut ::core::option::Option::None))
    }

    /// Calls the method, which takes over all the arguments. There is no `unsafe` or `.await` yet.
    fn call_method(&self) -> TokenStream {
        let callee = self.callee;
        let arguments = self.arguments.iter().enumerate();
        let values = arguments.map(|(index, argument)| self.take(index, argument));
        quote!(#callee(#(#values),*))
    }

    /// Yields `value` through a local at the method's return type, so that a mismatch is shown there.
    fn result(&self, value: &TokenStream) -> TokenStream {
        let sig = &self.method.function.sig;
        let span = match &sig.output {
            // After a call that never returns, the local would be unreachable code.
            ReturnType::Type(_, ty) if matches!(**ty, Type::Never(_)) => return value.clone(),
            ReturnType::Type(_, ty) => ty.span(),
            ReturnType::Default => sig.ident.span(),
        };
        let result = names::local_at("result", span);
        quote!(let #result = #value; #result)
    }

    fn plain_body(&self) -> TokenStream {
        self.result(&self.method.function.complete_call(self.call_method()))
    }

    /// Calls the method with a `NextMethodContext`, which tells its `next_method!()` what call this is.
    fn body_with_context(&self) -> TokenStream {
        let function = self.method.function;
        let private = &self.method.paths.private;
        let context = names::local("context");
        let mut call = self.call_method();
        if function.is_unsafe() {
            call = quote!(unsafe { #call });
        }
        let call_in_context = if function.is_async() {
            quote!(#context.during_async(async move { #call.await }).await)
        } else {
            quote!(#context.during(move || #call))
        };
        let result = self.result(&call_in_context);
        let target = locals::target();
        let count = self.arguments.len();
        let argument_list = list(&self.arguments);
        let packed = names::local("arguments");
        quote! {
            let #packed = #argument_list;
            let #context = #private::NextMethodContext::<#count>::new(#target, &#packed);
            let #argument_list = #packed;
            #result
        }
    }
}

/// A `before` or `after` method shares the arguments with the rest of the call. So it gets a clone of
/// each that it takes by value, and a reborrow of each other one.
impl Thunk<'_> {
    fn before_body(&self) -> TokenStream {
        let arguments = &self.arguments;
        let prepare = self.prepare_sharing();
        let call_method = self.call_method_sharing();
        let call_next = self.call_next(&list(arguments));
        // Through a `&mut`, the method may have changed the class that the next target was chosen for.
        quote!(#prepare #call_method; #((&#arguments).recheck();)* #call_next)
    }

    fn after_body(&self) -> TokenStream {
        let prepare = self.prepare_sharing();
        let reborrowed = (0..self.arguments.len()).map(|index| self.reborrow(index));
        let call_next = self.call_next(&list(reborrowed));
        // The rest of the call may have changed a class or an accessor's answer, and then this method no longer applies.
        let mut still_fits = Vec::new();
        for (index, parameter) in self.parameters.iter().enumerate() {
            if parameter.borrows.is_some() {
                let argument = &self.arguments[index];
                let key = &self.keys[index];
                still_fits.push(quote!((&#argument).still_fits(#key)));
            }
        }
        let call_method = self.call_method_sharing();
        let result = names::local("result");
        quote! {
            #prepare
            let #result = #call_next;
            if true #(&& #still_fits)* { #call_method; }
            #result
        }
    }

    /// Makes the clones, lets the other arguments be reborrowed, and looks up the next target.
    fn prepare_sharing(&self) -> TokenStream {
        let mut statements = TokenStream::new();
        for (index, argument) in self.arguments.iter().enumerate() {
            let Parameter { ty, hint, outline, borrows, .. } = &self.parameters[index];
            if borrows.is_some() {
                statements.extend(quote!(let mut #argument = #argument;));
                continue;
            }
            let key = &self.keys[index];
            let clone = clone_of(argument);
            let receiver = respan(quote!((&#argument)), ty.span());
            let copy = Ident::new("copy", mixed_site_at(ty.span()));
            statements.extend(quote!(let #clone = #receiver.#copy::<#ty, #outline>(#hint, #key);));
        }
        let handle = &self.method.handle;
        let target = locals::target();
        let next = locals::next_target();
        let thunk = locals::thunk();
        quote!(#statements let (#thunk, #next) = #handle.follow(#target);)
    }

    /// The argument at `index`: reborrowed if the method borrows it, and otherwise moved.
    fn reborrow(&self, index: usize) -> TokenStream {
        let argument = &self.arguments[index];
        let Parameter { ty, borrows, .. } = &self.parameters[index];
        if borrows.is_none() {
            return quote!(#argument);
        }
        let private = &self.method.paths.private;
        let role = self.method.role.variant();
        let reborrowed = quote!(#private::Reborrow::<#private::#role>::reborrow(&mut #argument));
        let reborrowed = respan(reborrowed, ty.span());
        match pointers::pointee(ty) {
            // Behind a `&mut`, only a coercion can shorten the object's own lifetime.
            Some((_, object @ Type::TraitObject(_))) => {
                quote!(#reborrowed.coerce::<#object>(|__reborrowed| __reborrowed))
            }
            _ => reborrowed,
        }
    }

    /// Calls the method with the clones and with reborrows.
    fn call_method_sharing(&self) -> TokenStream {
        let callee = self.callee;
        let values = (0..self.arguments.len()).map(|index| match self.parameters[index].borrows {
            Some(_) => self.take(index, &self.reborrow(index)),
            None => clone_of(&self.arguments[index]).into_token_stream(),
        });
        self.method.function.complete_call(quote!(#callee(#(#values),*)))
    }

    /// Runs the rest of the call with the arguments in `value_list`.
    fn call_next(&self, value_list: &TokenStream) -> TokenStream {
        let argument_list = list(&self.arguments);
        let swap_back = self.swap_if_symmetric();
        let target = locals::target();
        let is_swapped = quote!(#target.is_swapped());
        let call = self.method.call_swapping(&is_swapped, &self.arguments, &locals::next_target());
        let wait = self.method.function.is_async().then(|| quote!(.await));
        quote!({ let #argument_list = #value_list; #swap_back #call #wait })
    }
}

/// The local that holds the clone of `argument`.
fn clone_of(argument: &Ident) -> Ident {
    format_ident!("{argument}_copy", span = argument.span())
}
