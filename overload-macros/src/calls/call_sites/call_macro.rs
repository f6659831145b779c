//! `call!`: finds the calls of a chain that it covers.
//!
//! A *chain* is an expression such as `a.f(x)?.g(y).await`, and each call, field, index, `.await`
//! and `?` in it is a *link*. syn holds the last link outermost.

use super::arguments::{Arguments, is_keyword};
use super::callee::{Callee, split_path};
use super::entry_call::entry_call;
use crate::syntax::tokens::ungroup;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Token};

/// Expands `call!`.
pub fn call(input: TokenStream) -> TokenStream {
    rewrite_call("call", input, &|callee| callee)
}

/// Expands the macro `name`, whose `input` is `($crate)` and then an expression.
///
/// Each call in the chain that has keywords is led to an entry point, or else the last call.
/// `redirect` can change what the last of those calls names, as `try_call!` does.
pub fn rewrite_call(
    name: &str,
    input: TokenStream,
    redirect: &dyn Fn(Callee) -> Callee,
) -> TokenStream {
    let usage = format!("`{name}!` takes a call: `{name}!(f(a, key = b))` or `{name}!(x.f(a))`");
    let parser = |input: ParseStream| {
        let TokenTree::Group(runtime) = input.parse()? else { return Err(input.error(&usage)) };
        if input.is_empty() {
            return Err(Error::new(Span::call_site(), &usage));
        }
        let mut chain: Expr = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        if !input.is_empty() {
            return Err(input.error(&usage));
        }
        let by_keyword = has_keywords(&mut chain);
        let rewriter = Rewriter { runtime: runtime.stream(), by_keyword, usage: &usage };
        rewriter.rewrite_chain(&mut chain, Some(redirect))?;
        Ok(chain.into_token_stream())
    };
    parser.parse2(input).unwrap_or_else(|error| {
        let errors = error.into_compile_error();
        quote!({ #errors })
    })
}

/// The part of a chain that comes before its last link.
fn before(link: &mut Expr) -> Option<&mut Expr> {
    match link {
        Expr::MethodCall(link) => Some(&mut link.receiver),
        Expr::Await(link) => Some(&mut link.base),
        Expr::Try(link) => Some(&mut link.expr),
        Expr::Field(link) => Some(&mut link.base),
        Expr::Index(link) => Some(&mut link.expr),
        Expr::Paren(link) => Some(&mut link.expr),
        Expr::Group(link) => Some(&mut link.expr),
        _ => None,
    }
}

/// The arguments, if `link` is a call.
fn arguments(link: &Expr) -> Option<&Punctuated<Expr, Token![,]>> {
    match link {
        Expr::Call(call) => Some(&call.args),
        Expr::MethodCall(call) => Some(&call.args),
        _ => None,
    }
}

fn link_has_keywords(link: &Expr) -> bool {
    arguments(link).is_some_and(|args| args.iter().any(is_keyword))
}

fn has_keywords(chain: &mut Expr) -> bool {
    link_has_keywords(chain) || before(chain).is_some_and(has_keywords)
}

struct Rewriter<'a> {
    runtime: TokenStream,
    /// Whether the chain has keywords, which then mark the calls to rewrite.
    by_keyword: bool,
    usage: &'a str,
}

impl Rewriter<'_> {
    /// Rewrites `link` and those before it. `redirect` is `None` if a later call has been
    /// rewritten.
    fn rewrite_chain(
        &self,
        link: &mut Expr,
        redirect: Option<&dyn Fn(Callee) -> Callee>,
    ) -> syn::Result<()> {
        let is_covered = if self.by_keyword {
            link_has_keywords(link)
        } else {
            redirect.is_some() && arguments(link).is_some()
        };
        let unused_redirect = if is_covered { None } else { redirect };
        match before(link) {
            Some(earlier) => self.rewrite_chain(earlier, unused_redirect)?,
            // The chain starts here, and had no call.
            None if unused_redirect.is_some() => return Err(Error::new_spanned(link, self.usage)),
            None => {}
        }
        if is_covered {
            let redirect = redirect.unwrap_or(&|callee| callee);
            *link = Expr::Verbatim(self.rewrite_link(link, redirect)?);
        }
        Ok(())
    }

    /// The call of the entry point that replaces `call`.
    fn rewrite_link(
        &self,
        call: &Expr,
        redirect: &dyn Fn(Callee) -> Callee,
    ) -> syn::Result<TokenStream> {
        match call {
            Expr::MethodCall(call) => {
                let dot = call.dot_token;
                // A receiver from `$x:expr` may be `a + b`, which needs parentheses before the dot.
                let receiver = match &*call.receiver {
                    Expr::Group(group) => quote!((#group)),
                    other => other.to_token_stream(),
                };
                let callee = Callee::Method(quote!(#receiver #dot), call.method.clone());
                let arguments = Arguments::new(&self.runtime, &call.args)?;
                let parens = call.paren_token.span.join();
                Ok(entry_call(redirect(callee), call.turbofish.clone(), &arguments, parens))
            }
            Expr::Call(call) => {
                let Expr::Path(path) = ungroup(&call.func) else {
                    return Err(Error::new_spanned(&call.func, self.usage));
                };
                let (callee, turbofish) = split_path(path.clone());
                let arguments = Arguments::new(&self.runtime, &call.args)?;
                let parens = call.paren_token.span.join();
                Ok(entry_call(redirect(callee), turbofish, &arguments, parens))
            }
            _ => Err(Error::new_spanned(call, self.usage)),
        }
    }
}
