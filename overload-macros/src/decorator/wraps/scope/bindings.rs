//! Brings the receiver and the parameters back into scope inside each closure.
//!
//! A closure starts with `__opened`, the receiver and the tuple of arguments, and `__injected`, the
//! list of what decorators have supplied.

use super::self_renaming;
use crate::decorator::wraps::inferable::inferable;
use crate::model::names::{self, local_at};
use crate::model::reading::{self, reads};
use crate::model::{Function, attributes};
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{FnArg, Pat, PatIdent, PatType, ReceiverKind, Token, Type, parse_quote};

pub struct Bindings {
    support: TokenStream,
    this: This,
    pub params: Vec<Param>,
}

/// A parameter as the user wrote it, with a name for the whole argument.
pub struct Param {
    pub name: Ident,
    pub written: PatType,
    pub is_injected: bool,
}

/// How the receiver comes back into scope inside a closure.
enum This {
    None,
    /// A `&self` is `Copy`, so each closure can hold the real `self`, and macros see that name.
    Captured(Token![self]),
    Renamed(Token![self], Option<Token![mut]>),
}

impl Bindings {
    /// Prepares the signature of `function`, whose decorators evaluate `expressions`.
    pub fn take(
        support: TokenStream,
        function: &mut Function,
        injected: Vec<(usize, PatType)>,
        expressions: &TokenStream,
    ) -> Self {
        let (this, params) =
            (take_receiver(function), take_params(function, injected, expressions));
        Self { support, this, params }
    }

    /// The parameters that callers give.
    pub fn given(&self) -> impl Iterator<Item = &Param> {
        self.params.iter().filter(|param| !param.is_injected)
    }

    /// The receiver as the signature names it, or `()`.
    pub fn receiver(&self) -> TokenStream {
        match &self.this {
            This::None => quote!(()),
            This::Captured(this) | This::Renamed(this, _) => this.to_token_stream(),
        }
    }

    /// `code` as it must be written inside a closure.
    pub fn in_closure(&self, code: TokenStream) -> TokenStream {
        match self.this {
            This::Renamed(..) => self_renaming::rename(code),
            _ => code,
        }
    }

    /// Binds each argument whole, for the next decorator.
    pub fn by_name(&self) -> TokenStream {
        self.bind(self.given().map(|param| &param.name), None)
    }

    /// Statements that bind the injected parameters that `code` reads, and those that list them again.
    pub fn lend_injected(
        &self,
        code: &TokenStream,
        at: Span,
        holder: impl Fn(&Ident) -> Ident,
    ) -> (TokenStream, TokenStream) {
        let list = names::local("injected");
        let mut params: Vec<_> = self.params.iter().filter(|param| param.is_injected).collect();
        while params.pop_if(|it| reading::names_read(&it.written.pat, code).is_empty()).is_some() {}
        let (mut take, mut put_back) = (TokenStream::new(), TokenStream::new());
        for (position, param) in params.into_iter().enumerate() {
            let (name, shape) = (&param.name, names::local(&format!("shape{position}")));
            let (next, holder) = (self.next_injected(at), holder(name));
            take.extend(quote!(let ((#name, #shape), #list) = #next;));
            put_back = quote!(let #list = ((#holder, #shape), #list); #put_back);
        }
        (take, put_back)
    }

    fn next_injected(&self, span: Span) -> TokenStream {
        let (support, list) = (relocate(&self.support, span), local_at("injected", span));
        quote_spanned!(list.span()=> #support::next_injected(#list))
    }

    /// Binds the receiver and the arguments inside a closure.
    fn bind(
        &self,
        patterns: impl Iterator<Item: ToTokens>,
        mutability: Option<Token![mut]>,
    ) -> TokenStream {
        let (opened, patterns) = (names::local("opened"), quote!(#(#patterns,)*));
        let bind = |this: TokenStream| quote!(let (#this, (#patterns)) = #opened;);
        match &self.this {
            This::None => bind(quote!(_)),
            This::Captured(this) => {
                let given = names::local("this");
                let bind = bind(given.to_token_stream());
                quote!(#bind *&mut #this = #given;)
            }
            This::Renamed(this, _) => {
                let name = self_renaming::stand_in(this.span);
                bind(quote!(#mutability #name))
            }
        }
    }

    /// Binds everything as the user wrote it, for the body. Errors about injection point at `name`.
    pub fn as_written(&self, name: Span) -> TokenStream {
        let mutability = match self.this {
            This::Renamed(_, written) => written,
            _ => None,
        };
        let is_simple = |param: &Param| {
            names::takes_whole(&param.written.pat)
                && param.written.attrs.is_empty()
                && !param.is_injected
        };
        let bind = if self.params.iter().all(is_simple) {
            self.bind(self.params.iter().map(|param| &param.written.pat), mutability)
        } else {
            self.bind_one_by_one(mutability)
        };
        let (support, list) = (relocate(&self.support, name), local_at("injected", name));
        quote_spanned!(list.span()=> #bind #support::no_more_injected(#list);)
    }

    /// As in any function, each argument drops right after what its pattern took from it.
    fn bind_one_by_one(&self, mutability: Option<Token![mut]>) -> TokenStream {
        let wholes = (0..).map(|at| names::local(&format!("whole{at}")));
        let params: Vec<(Ident, &Param)> = wholes.zip(&self.params).collect();
        let given = params.iter().filter(|(_, param)| !param.is_injected);
        let mut code = self.bind(given.map(|(whole, _)| whole), mutability);
        for (whole, param) in &params {
            let PatType { attrs, pat, ty, .. } = &param.written;
            if param.is_injected {
                let (next, list) = (self.next_injected(pat.span()), names::local("injected"));
                let (value, ty) = (local_at("value", ty.span()), inferable(ty));
                code.extend(quote!(let ((#value, _), #list) = #next; let #whole: #ty = #value;));
            }
            code.extend(if names::takes_whole(pat) {
                // In a tuple, since clippy objects to `let _name = value;`.
                quote!(#(#attrs)* let (#pat,) = (#whole,);)
            } else {
                quote!(let mut #whole = #whole; #(#attrs)* let #pat = #whole;)
            });
            // The body sees the real type, which may be a `&mut` that leaves the `mut` unused.
            if let Pat::Ident(PatIdent { mutability: Some(_), by_ref: None, ident, .. }) = &**pat
                && param.is_injected
                && mentions(ty, "impl")
            {
                code.extend(quote!(let _ = &mut #ident;));
            }
        }
        code
    }
}

fn take_receiver(function: &mut Function) -> This {
    let Some(FnArg::Receiver(receiver)) = function.sig.inputs.first_mut() else {
        return This::None;
    };
    if let (ReceiverKind::Typed(_, ty), Some(_)) = (&receiver.kind, receiver.mutability)
        && matches!(&**ty, Type::Reference(reference) if reference.mutability.is_none())
    {
        return This::Captured(receiver.self_token);
    }
    let ReceiverKind::Reference(_, lifetime, None) = &receiver.kind else {
        return This::Renamed(receiver.self_token, receiver.mutability.take());
    };
    // `mut self: &Self`, since a decorator may put another receiver in its place.
    receiver.kind = ReceiverKind::Typed(Default::default(), parse_quote!(&#lifetime Self));
    receiver.mutability = Some(Default::default());
    This::Captured(receiver.self_token)
}

/// Leaves a plain name in the place of each pattern, and the attributes that others will read.
fn take_params(
    function: &mut Function,
    injected: Vec<(usize, PatType)>,
    expressions: &TokenStream,
) -> Vec<Param> {
    let attrs = &function.attrs;
    let readers = quote!(#expressions #(#attrs)*);
    let (given, supplied) = (&function.sig.inputs, injected.iter().map(|(_, param)| param));
    let (all, mut position) = (quote!(#given #(#supplied)*), 0);
    let mut take = |param: &mut PatType, is_injected| {
        let name = match names::binding(&param.pat) {
            Some(name) if !name.to_string().starts_with('_') || reads(&readers, name) => {
                name.clone()
            }
            _ => names::argument(&param.pat, position, &all),
        };
        position += 1;
        let mut written = param.clone();
        written.attrs.retain(|attr| {
            ["allow", "expect", "warn", "deny"].iter().any(|level| attr.path().is_ident(level))
        });
        attributes::take(&mut param.attrs, "expect");
        *param.pat = Pat::Verbatim(name.to_token_stream());
        Param { name, written, is_injected }
    };
    let mut params: Vec<Param> = function.params_mut().map(|param| take(param, false)).collect();
    for (place, mut param) in injected {
        params.insert(place.min(params.len()), take(&mut param, true));
    }
    params
}
