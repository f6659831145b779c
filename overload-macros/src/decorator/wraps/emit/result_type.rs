//! Tells the closures of a wrapped function what they return, so that the body coerces and infers
//! as it would in the function itself.
//!
//! A closure cannot declare a result like `impl Trait`. So a variable of the type `Returns<R>`
//! carries each result type into the layers:
//!
//! ```text
//! #[wraps(timed -> (u8, Duration))] fn f() -> u8
//! // starts with
//! let returns0 = Returns::<(u8, Duration)>::TYPE;
//! let returns = Returns::<u8>::TYPE;
//! ```

use super::closure_signature;
use crate::decorator::wraps::decorator_use::DecoratorUse;
use crate::decorator::wraps::inferable::inferable;
use crate::model::{Body, names};
use crate::syntax::tokens::mentions;
use crate::syntax::{future_types, types};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{Lifetime, Type, parse_quote};

/// The variable for the result of the user's body.
const BODY_VARIABLE: &str = "returns";

/// The result of each decorator, from the outermost, and last that of the body.
pub struct ResultTypes(Vec<ResultType>);

#[derive(Clone)]
pub struct ResultType {
    pub ty: Type,
    /// The name of the local variable whose type is `Returns<ty>`.
    variable: String,
}

impl ResultTypes {
    /// A decorator without an arrow has the result of what it wraps.
    pub fn new(decorators: &[DecoratorUse], body_result: Type) -> Self {
        let mut current = ResultType { ty: body_result, variable: BODY_VARIABLE.to_owned() };
        let mut results = vec![current.clone()];
        for (depth, decorator) in decorators.iter().enumerate().rev() {
            if let Some(arrow) = &decorator.arrow {
                current = ResultType { ty: arrow.clone(), variable: format!("returns{depth}") };
            }
            results.push(current.clone());
        }
        results.reverse();
        Self(results)
    }

    /// What the decorator at `depth` returns.
    pub fn of_decorator(&self, depth: usize) -> &ResultType {
        &self.0[depth]
    }

    /// What the decorator at `depth` gets when it proceeds.
    pub fn inside_decorator(&self, depth: usize) -> &ResultType {
        &self.0[depth + 1]
    }

    /// Declares the variables. That fixes the types before rustc looks at any decorator, so that
    /// its error blames the decorator that does not fit.
    pub fn declare(&self, support: &TokenStream) -> TokenStream {
        let mut distinct: Vec<&ResultType> = self.0.iter().collect();
        distinct.dedup_by_key(|result| &result.variable);
        let mut code = TokenStream::new();
        for (position, result) in distinct.into_iter().enumerate() {
            let returns = names::local(&result.variable);
            let ty = inferable(&result.ty);
            // Stable Rust allows `!` as a function's result, but not as a type argument.
            code.extend(if types::is_never(&ty) {
                quote!(let #returns = #support::Returns::of(|| -> ! { ::core::unreachable!() });)
            } else {
                quote!(let #returns = #support::Returns::<#ty>::TYPE;)
            });
            // The `_` that stands for an `impl Trait` gets its bounds from the function's own
            // result.
            if position == 0 && mentions(&result.ty, "impl") {
                code.extend(result.equate_with_enclosing_result(support));
            }
            if let Some(signature) = closure_signature::restate(support, &result.ty, &returns) {
                code.extend(signature);
            }
        }
        code
    }
}

impl ResultType {
    /// The variable, with errors pointing at `span`.
    pub fn variable_at(&self, span: Span) -> Ident {
        names::local_at(&self.variable, span)
    }

    /// The variable, in a type that also says whether the result is a future. A decorator with the
    /// option `refuses_futures` goes by that.
    pub fn variable_marked_if_future(&self, support: &TokenStream, span: Span) -> TokenStream {
        let returns = self.variable_at(span);
        let looks_like_future = future_types::looks_like_future(&self.ty);
        if looks_like_future && mentions(&self.ty, "impl") {
            quote_spanned!(span=> #returns.mark_as_future())
        } else if future_types::may_be_alias(&self.ty) {
            // Only rustc can tell. Where the inherent method does not apply, `NoFuture` has a
            // namesake.
            let mark = if looks_like_future { "mark_if_future" } else { "mark_if_pinned_future" };
            let mark = Ident::new(mark, span);
            quote_spanned!(span=> { use #support::NoFuture as _; #returns.#mark() })
        } else {
            quote!(#returns)
        }
    }

    /// Statements that tell rustc that this type is the result of the enclosing function or `async`
    /// block. They return a value of it, in a branch that is never taken.
    pub fn equate_with_enclosing_result(&self, support: &TokenStream) -> TokenStream {
        let returns = names::local(&self.variable);
        if !types::is_never(&self.ty) {
            return quote!(if false { return #returns.pretend(); });
        }
        // To return a `!` would set off `unreachable_code`. So the value has an unknown type at
        // first, and the array makes that `!` afterwards.
        let unknown = names::local("unknown");
        let value = names::local("value");
        quote! {
            let #unknown = #support::Returns::TYPE;
            if let ::core::option::Option::Some(#value) = #unknown.no_value() {
                return #value;
            }
            let _ = [#unknown, #returns];
        }
    }
}

/// The type that awaiting a `future` gives.
pub fn output_of(future: &Type) -> Type {
    future_types::output(future).unwrap_or_else(|| match types::bare(future) {
        Type::ImplTrait(_) => parse_quote!(impl Sized),
        named => parse_quote!(<#named as ::core::future::Future>::Output),
    })
}

/// Runs `body`, which makes a `future`, and awaits that. A closure keeps a `return` in the body
/// from leaving the `async` block around it.
pub fn run_and_await(body: &Body, future: &Type) -> TokenStream {
    // A decorator may lend the arguments for less than the lifetimes in the signature.
    let mut future = inferable(future);
    let mut elide = |lifetime: &mut Lifetime| {
        if lifetime.ident != "static" {
            *lifetime = Lifetime::new("'_", lifetime.span());
        }
    };
    types::EachLifetime(&mut elide).visit_type_mut(&mut future);
    let returns = names::local(BODY_VARIABLE);
    let body = body.nested();
    quote!(#returns.future::<#future>(move || #body).await)
}
