//! The statements that bind the receiver and the parameters inside a closure.
//!
//! Each closure starts with two variables. `__opened` is `(receiver, (argument, ..))`. `__injected`
//! lists what decorators have supplied so far, as `((value, shape), rest)`.
//!
//! ```text
//! fn f(&mut self, (a, b): Pair, #[inject] tx: Tx)
//! // is bound for the body as
//! let (__self, (whole0,)) = __opened;
//! let mut whole0 = whole0;
//! let (a, b) = whole0;
//! let ((value, _), __injected) = next_injected(__injected);
//! let whole1: Tx = value;
//! let (tx,) = (whole1,);
//! no_more_injected(__injected);
//! ```

use super::params::{WrappedParam, take_params};
use super::receiver::ReceiverBinding;
use super::self_renaming;
use crate::decorator::wraps::inferable::inferable;
use crate::model::Function;
use crate::model::names::{self, local_at};
use crate::model::reading::names_read;
use crate::syntax::spans::relocate;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Pat, PatIdent, PatType, Token};

pub struct Bindings {
    support: TokenStream,
    receiver: ReceiverBinding,
    pub params: Vec<WrappedParam>,
}

/// The statements around a decorator's arguments that read injected parameters.
pub struct InjectedInScope {
    /// Takes the parameters off the list, and binds them.
    pub take: TokenStream,
    /// Puts them on the list again.
    pub put_back: TokenStream,
}

impl Bindings {
    /// Prepares the signature of `function`, whose decorators evaluate `expressions`.
    pub fn take(
        support: TokenStream,
        function: &mut Function,
        injected: Vec<(usize, PatType)>,
        outer: &[usize],
        expressions: &TokenStream,
    ) -> Self {
        let receiver = ReceiverBinding::take(function);
        let params = take_params(function, injected, outer, expressions);
        Self { support, receiver, params }
    }

    /// The parameters that are not injected.
    pub fn caller_params(&self) -> impl Iterator<Item = &WrappedParam> {
        self.params.iter().filter(|param| !param.is_injected)
    }

    /// The receiver as the signature names it, or `()`.
    pub fn receiver(&self) -> TokenStream {
        match &self.receiver {
            ReceiverBinding::None => quote!(()),
            ReceiverBinding::Captured { token } | ReceiverBinding::Renamed { token, .. } => {
                token.to_token_stream()
            }
        }
    }

    /// The user's `code` as it must be written inside a closure.
    pub fn in_closure(&self, code: TokenStream) -> TokenStream {
        match self.receiver {
            ReceiverBinding::Renamed { .. } => self_renaming::rename(code),
            ReceiverBinding::None | ReceiverBinding::Captured { .. } => code,
        }
    }

    /// Binds the receiver and each whole argument, to be passed to the next decorator.
    pub fn bind_for_next_decorator(&self) -> TokenStream {
        self.bind_opened(self.caller_params().map(|param| &param.name), None)
    }

    /// Brings into scope the injected parameters that a decorator's `expressions` read. `holder`
    /// gives the variable that holds such a parameter afterwards. Errors point at `span`.
    pub fn bind_injected(
        &self,
        expressions: &TokenStream,
        span: Span,
        holder: impl Fn(&Ident) -> Ident,
    ) -> InjectedInScope {
        let injected: Vec<_> = self.params.iter().filter(|param| param.is_injected).collect();
        // The list is taken apart from its front, up to the last parameter that is read. A later
        // one may not have been supplied yet.
        let is_read =
            |param: &&WrappedParam| !names_read(&param.written.pat, expressions).is_empty();
        let count = injected.iter().rposition(is_read).map_or(0, |last| last + 1);

        let list = names::local("injected");
        let next = self.next_injected(span);
        let mut take = TokenStream::new();
        let mut put_back = TokenStream::new();
        for (position, param) in injected[..count].iter().enumerate() {
            let name = &param.name;
            let shape = names::local(&format!("shape{position}"));
            let holder = holder(name);
            take.extend(quote!(let ((#name, #shape), #list) = #next;));
            put_back = quote!(let #list = ((#holder, #shape), #list); #put_back);
        }
        InjectedInScope { take, put_back }
    }

    /// Binds everything as the user wrote it, for the body. The error for an injected value that no
    /// parameter takes points at `span`.
    pub fn bind_for_body(&self, span: Span) -> TokenStream {
        let mutability = match self.receiver {
            ReceiverBinding::Renamed { mutability, .. } => mutability,
            ReceiverBinding::None | ReceiverBinding::Captured { .. } => None,
        };
        let is_plain_name = |param: &WrappedParam| {
            names::takes_whole(&param.written.pat)
                && param.written.attrs.is_empty()
                && !param.is_injected
        };
        let bind = if self.params.iter().all(is_plain_name) {
            self.bind_opened(self.params.iter().map(|param| &param.written.pat), mutability)
        } else {
            self.bind_one_by_one(mutability)
        };
        let support = relocate(&self.support, span);
        let list = local_at("injected", span);
        quote_spanned!(list.span()=> #bind #support::no_more_injected(#list);)
    }

    /// Gives each argument a variable of its own, right before its pattern. So it drops as in any
    /// function: right after what the pattern took from it.
    fn bind_one_by_one(&self, mutability: Option<Token![mut]>) -> TokenStream {
        let wholes = names::numbered("whole", self.params.len());
        let from_caller = wholes.iter().zip(&self.params).filter(|(_, param)| !param.is_injected);
        let mut code = self.bind_opened(from_caller.map(|(whole, _)| whole), mutability);

        for (whole, param) in wholes.iter().zip(&self.params) {
            let PatType { attrs, pat, ty, .. } = &param.written;
            if param.is_injected {
                let next = self.next_injected(pat.span());
                let list = names::local("injected");
                let value = local_at("value", ty.span());
                let ty = inferable(ty);
                code.extend(quote!(let ((#value, _), #list) = #next; let #whole: #ty = #value;));
            }
            if names::takes_whole(pat) {
                // The tuple is for clippy, which objects to `let _name = value;`.
                code.extend(quote!(#(#attrs)* let (#pat,) = (#whole,);));
            } else {
                code.extend(quote!(let mut #whole = #whole; #(#attrs)* let #pat = #whole;));
            }
            // For `#[inject] mut out: impl Write`, the body sees the real type. If that is a
            // `&mut`, rustc would call the `mut` unused.
            if let Pat::Ident(PatIdent { mutability: Some(_), by_ref: None, ident, .. }) = &**pat
                && param.is_injected
                && mentions(ty, "impl")
            {
                code.extend(quote!(let _ = &mut #ident;));
            }
        }
        code
    }

    /// Takes `__opened` apart, with `patterns` for the arguments, and `mutability` for the
    /// receiver.
    fn bind_opened(
        &self,
        patterns: impl Iterator<Item: ToTokens>,
        mutability: Option<Token![mut]>,
    ) -> TokenStream {
        let opened = names::local("opened");
        let arguments = quote!((#(#patterns,)*));
        match &self.receiver {
            ReceiverBinding::None => quote!(let (_, #arguments) = #opened;),
            ReceiverBinding::Captured { token } => {
                let this = names::local("this");
                // With a plain `self = ..`, a body that ignores `self` would get
                // `unused_assignments`.
                quote!(let (#this, #arguments) = #opened; *&mut #token = #this;)
            }
            ReceiverBinding::Renamed { token, .. } => {
                let name = self_renaming::stand_in(token.span);
                quote!(let (#mutability #name, #arguments) = #opened;)
            }
        }
    }

    /// An expression that splits `__injected` into its first element and the rest.
    fn next_injected(&self, span: Span) -> TokenStream {
        let support = relocate(&self.support, span);
        let list = local_at("injected", span);
        quote_spanned!(list.span()=> #support::next_injected(#list))
    }
}
