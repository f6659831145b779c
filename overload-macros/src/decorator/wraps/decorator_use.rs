//! Parses one decorator in `#[wraps(...)]`: `name`, `name(a, key = b)` or `value.method(a)`, each
//! with an optional `-> Type`.

use crate::model::wraps_list::{COMMAS, Listed};
use crate::syntax::spans::mixed_site_at;
use crate::syntax::tokens::ungroup;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::punctuated::Punctuated;
use syn::{
    Error, Expr, ExprAssign, ExprField, ExprPath, Member, PathArguments, PathSegment, Type,
    parse_quote,
};

/// One decorator, as `#[wraps]` lists it.
pub struct DecoratorUse {
    pub callee: DecoratorCallee,
    pub args: Vec<DecoratorArgument>,
    /// The type after `->`: the decorator's result, where that is not the result of what it wraps.
    pub arrow: Option<Type>,
}

/// What stands before the arguments.
#[derive(Clone)]
pub enum DecoratorCallee {
    /// `name`, `module::name` or `Type::name`.
    Path(ExprPath),
    /// `owner.method`.
    Method { owner: Box<Expr>, method: PathSegment },
}

/// `value` or `keyword = value`.
pub struct DecoratorArgument {
    pub keyword: Option<Ident>,
    pub value: Expr,
}

impl DecoratorUse {
    pub fn parse(listed: &Listed) -> syn::Result<Self> {
        let written: Expr =
            syn::parse2(listed.tokens.clone()).map_err(|error| Error::new(error.span(), COMMAS))?;
        let (callee, args) = match ungroup(&written).clone() {
            Expr::Call(call) => (DecoratorCallee::parse(*call.func)?, call.args),
            Expr::MethodCall(call) => {
                let arguments =
                    call.turbofish.map_or(PathArguments::None, PathArguments::AngleBracketed);
                let method = PathSegment { ident: call.method, arguments };
                (DecoratorCallee::Method { owner: call.receiver, method }, call.args)
            }
            other => (DecoratorCallee::parse(other)?, Punctuated::new()),
        };
        let args = args.into_iter().map(DecoratorArgument::parse).collect::<syn::Result<_>>()?;
        Ok(Self { callee, args, arrow: listed.arrow.clone() })
    }

    fn ident(&self) -> Option<&Ident> {
        match &self.callee {
            DecoratorCallee::Path(path) => path.path.segments.last().map(|last| &last.ident),
            DecoratorCallee::Method { method, .. } => Some(&method.ident),
        }
    }

    /// The decorator's name, without its path or owner.
    pub fn name(&self) -> String {
        self.ident().map(ToString::to_string).unwrap_or_default()
    }

    /// A span for generated code whose errors should point at this decorator. It has mixed-site
    /// hygiene, so the user's code cannot name a variable with it.
    pub fn span(&self) -> Span {
        mixed_site_at(self.ident().map_or_else(Span::call_site, Ident::span))
    }

    /// The user's expressions in this use, any of which may read a parameter of the wrapped
    /// function.
    pub fn expressions(&self) -> TokenStream {
        let values = self.args.iter().map(|arg| &arg.value);
        match &self.callee {
            DecoratorCallee::Path(_) => quote!(#(#values),*),
            DecoratorCallee::Method { owner, .. } => quote!(#owner, #(#values),*),
        }
    }
}

impl DecoratorCallee {
    fn parse(written: Expr) -> syn::Result<Self> {
        let message = match ungroup(&written).clone() {
            Expr::Path(path) => return Ok(Self::Path(path)),
            Expr::Field(ExprField { base, member: Member::Named(name), .. }) => {
                return Ok(Self::Method { owner: base, method: name.into() });
            }
            Expr::Closure(_) => {
                "a closure cannot be a decorator: write a function with `#[decorator]` on it, and \
                 name that here"
            }
            Expr::Lit(_) => "name the decorator without quotes: `#[wraps(logged)]`",
            _ => "expected a decorator: `name`, `name(arguments)` or `value.method(arguments)`",
        };
        Err(Error::new_spanned(written, message))
    }
}

impl DecoratorArgument {
    fn parse(written: Expr) -> syn::Result<Self> {
        let Expr::Assign(assign) = ungroup(&written) else {
            return Ok(Self { keyword: None, value: written });
        };
        let keyword = syn::parse2(assign.left.to_token_stream())
            .map_err(|_| Error::new_spanned(&assign.left, "expected the name of a parameter"))?;
        Ok(Self { keyword: Some(keyword), value: (*assign.right).clone() })
    }

    pub fn has_keyword(&self, name: &str) -> bool {
        self.keyword.as_ref().is_some_and(|keyword| keyword == name)
    }

    /// This argument as it is written in a call, with another `value`.
    pub fn with_value(&self, value: Expr) -> Expr {
        let Some(keyword) = &self.keyword else { return value };
        Expr::Assign(ExprAssign {
            attrs: Vec::new(),
            left: parse_quote!(#keyword),
            eq_token: Default::default(),
            right: Box::new(value),
        })
    }
}
