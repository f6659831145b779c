//! The closure that a table calls a method through, and the record that goes with it.
//!
//! ```text
//! fn polygon_first(a: &dyn Polygon, hits: u32) -> String
//! // is called through
//! |a0, a1, step| polygon_first(a0.__narrow::<&dyn Polygon, _>(step), a1.__narrow::<u32, _>(step))
//! ```

use super::form::Form;
use super::options::Role;
use super::{Paths, pointing_at};
use crate::model::{Function, names};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{ReturnType, Safety, Type};

/// The name of the function that stands for a closure.
pub const CLOSURE: &str = "__overload_closure";

/// A function, or a closure in the guise of one, as a method.
pub struct Method<'a> {
    pub paths: &'a Paths,
    pub function: &'a Function,
    /// The expression of its dispatcher's `Handle`.
    pub handle: TokenStream,
    pub role: Role,
    pub goes_on: bool,
    /// One bit for each parameter whose type comes from a list.
    pub listed: u64,
}

/// The types of all the parameters, `self` included.
pub fn parameter_types(function: &Function) -> Vec<Type> {
    function
        .receiver_type()
        .into_iter()
        .chain(function.params().map(|it| (*it.ty).clone()))
        .collect()
}

pub fn local_at(name: &str, span: Span) -> Ident {
    let mut local = names::local(name);
    local.set_span(pointing_at(span));
    local
}

impl Method<'_> {
    fn is_closure(&self) -> bool {
        self.function.sig.ident == CLOSURE
    }

    pub fn site(&self) -> TokenStream {
        let Self { paths: Paths { runtime, private }, goes_on, listed, .. } = self;
        let name = if self.is_closure() { "{closure}".to_owned() } else { self.function.name() };
        let role = self.role.variant();
        let place = quote_spanned! {self.function.sig.ident.span()=>
            file: ::core::file!(), line: ::core::line!()
        };
        quote! {
            &#private::Site {
                module: ::core::module_path!(), name: #name, #place,
                role: #runtime::MethodRole::#role, goes_on: #goes_on, listed: #listed,
            }
        }
    }

    pub fn outline(&self, precedence: &TokenStream, forms: &[Form]) -> TokenStream {
        let (private, site) = (&self.paths.private, self.site());
        let classes = forms.iter().map(|form| &form.class);
        quote!(#private::Outline(#site, #precedence, &[#(#private::Class::of::<#classes>()),*]))
    }

    /// `handle`, once the method's outline is known to fit it. Each error is at the token at fault.
    pub fn checked(&self, handle: &TokenStream) -> TokenStream {
        let (sig, goes_on) = (&self.function.sig, self.goes_on);
        let (arity, is_async, is_unsafe) =
            (sig.inputs.len(), self.function.is_async(), self.function.is_unsafe());
        let async_span = sig.asyncness.map_or(sig.fn_token.span, |token| token.span);
        let unsafe_span = match &sig.safety {
            Safety::Unsafe(token) => token.span,
            _ => sig.fn_token.span,
        };
        let check = |span, tokens: TokenStream| respan(tokens, pointing_at(span));
        let arity = check(sig.paren_token.span.join(), quote!(arity::<#arity>()));
        let asyncness = check(async_span, quote!(asyncness::<#is_async>()));
        let safety = check(unsafe_span, quote!(safety::<#is_unsafe, #goes_on>()));
        quote!(#handle.#arity.#asyncness.#safety)
    }

    /// The closure that calls `callee`.
    pub fn thunk(&self, callee: &TokenStream, forms: &[Form]) -> TokenStream {
        let private = &self.paths.private;
        let name =
            |(index, form): (usize, &Form)| local_at(&format!("argument{index}"), form.ty.span());
        let args = forms.iter().enumerate().map(name);
        let call = Call { method: self, callee, forms, args: args.collect() };
        let body = match self.role {
            Role::Before => call.before(),
            Role::After => call.after(),
            _ if self.goes_on => call.with_frame(),
            _ => call.primary(),
        };
        let (args, step) = (&call.args, names::local("step"));
        let state = self
            .is_closure()
            .then(|| quote!(let (#callee, #step) = (#step.state(), #step.erased());));
        let body = quote!({ use #private::PassThrough as _; #state #body });
        if self.function.is_async() {
            let span = pointing_at(self.function.sig.ident.span());
            let pending = respan(quote!(#private::pending), span);
            let future = quote_spanned!(span=> #pending(async move #body));
            quote!(|#(#args,)* #step, _| #future)
        } else {
            quote!(|#(#args,)* #step| #body)
        }
    }

    /// Calls the thunk in the local `thunk`. An async one's future is not awaited.
    pub fn call_thunk(&self, args: &[TokenStream], step: &Ident) -> TokenStream {
        let thunk = names::local("thunk");
        let outlives = self.function.is_async().then(|| quote!(::core::marker::PhantomData));
        quote!(#thunk(#(#args,)* #step, #outlives))
    }
}

/// Points every token at `span`. What each name means stays as it is.
pub fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_one = |mut token: TokenTree| {
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        token.set_span(token.span().located_at(span));
        token
    };
    tokens.into_iter().map(respan_one).collect()
}

struct Call<'a> {
    method: &'a Method<'a>,
    callee: &'a TokenStream,
    forms: &'a [Form],
    args: Vec<Ident>,
}

impl Call<'_> {
    fn each(&self) -> impl Iterator<Item = (&Ident, &Form)> {
        self.args.iter().zip(self.forms)
    }

    fn convert(how: &str, from: impl quote::ToTokens, form: &Form) -> TokenStream {
        let (Form { ty, marker, .. }, step) = (form, names::local("step"));
        let how = Ident::new(how, pointing_at(ty.span()));
        quote!(#from.#how::<#ty, #marker>(#step))
    }

    fn invoke(&self, args: impl Iterator<Item = TokenStream>) -> TokenStream {
        let callee = self.callee;
        self.method.function.complete_call(quote!(#callee(#(#args),*)))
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

    fn primary(&self) -> TokenStream {
        self.result(
            &self.invoke(self.each().map(|(arg, form)| Self::convert("__narrow", arg, form))),
        )
    }

    fn with_frame(&self) -> TokenStream {
        let Self { method, callee, args, .. } = self;
        let (private, arity) = (&method.paths.private, args.len());
        let (frame, step) = (names::local("frame"), names::local("step"));
        let narrowed = self
            .each()
            .map(|(arg, form)| Self::convert("__narrow", quote!(#arg.__note(&mut #frame)), form));
        let call = quote!(#callee(#(#args),*));
        let call = if method.function.is_unsafe() { quote!(unsafe { #call }) } else { call };
        let result = self.result(&if method.function.is_async() {
            quote!(#frame.offer_async(#call).await)
        } else {
            quote!(#frame.offer(move || #call))
        });
        quote! {
            let mut #frame = #private::Frame::<#arity>::new(#step);
            #(let #args = #narrowed;)*
            #result
        }
    }

    /// Clones what is taken by value, readies the rest for lending, and looks up the next stage.
    fn prepare(&self) -> TokenStream {
        let statements = self.each().map(|(arg, form)| match form.borrows {
            Some(_) => quote!(let mut #arg = #arg;),
            None => {
                let (copy, both) = (copy_of(arg), Self::convert("__copy", arg, form));
                quote!(let (#copy, #arg) = #both;)
            }
        });
        let (handle, [thunk, next, step]) =
            (&self.method.handle, ["thunk", "next", "step"].map(names::local));
        quote!(#(#statements)* let (#thunk, #next) = #handle.follow(#step);)
    }

    fn lend(&self, arg: &Ident, form: &Form) -> TokenStream {
        let (private, role) = (&self.method.paths.private, self.method.role.variant());
        respan(quote!(#private::Lend::<#private::#role>::lend(&mut #arg)), form.ty.span())
    }

    fn pass_on(&self, args: Vec<TokenStream>) -> TokenStream {
        let call = self.method.call_thunk(&args, &names::local("next"));
        if self.method.function.is_async() { quote!(#call.await) } else { call }
    }

    fn before(&self) -> TokenStream {
        let prepare = self.prepare();
        let own = self.invoke(self.each().map(|(arg, form)| match form.borrows {
            Some(_) => Self::convert("__narrow", self.lend(arg, form), form),
            None => quote::ToTokens::into_token_stream(copy_of(arg)),
        }));
        let rest = self.pass_on(self.args.iter().map(|arg| quote!(#arg)).collect());
        quote!(#prepare #own; #rest)
    }

    fn after(&self) -> TokenStream {
        let (prepare, result) = (self.prepare(), names::local("result"));
        let lent = self.each().map(|(arg, form)| match form.borrows {
            Some(_) => self.lend(arg, form),
            None => quote!(#arg),
        });
        let rest = self.pass_on(lent.collect());
        let own = self.invoke(self.each().map(|(arg, form)| match form.borrows {
            Some(_) => Self::convert("__narrow", self.lend(arg, form), form),
            None => quote::ToTokens::into_token_stream(copy_of(arg)),
        }));
        quote!(#prepare let #result = #rest; #own; #result)
    }
}

fn copy_of(arg: &Ident) -> Ident {
    quote::format_ident!("{arg}_copy", span = arg.span())
}
