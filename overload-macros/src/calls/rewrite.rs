//! `call!`: finds the calls of a chain that it covers.

use super::arguments::{Arguments, is_keyword};
use super::callee::{Callee, split_path};
use crate::syntax::tokens::ungroup;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Error, Expr, Token};

pub fn call(input: TokenStream) -> TokenStream {
    rewrite_call("call", input, &|callee| callee)
}

/// Expands the macro `name`, whose `input` is `($crate)` and then an expression.
///
/// The expression is a chain of calls, fields, indexes, `.await` and `?`. Each call in it that has
/// keywords is led to an entry point, or else the last call. `redirect` can change what the last
/// of those calls names.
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
        let (runtime, by_keyword) = (runtime.stream(), has_keywords(&mut chain));
        let rewriter = Rewriter { runtime, by_keyword, usage: &usage };
        rewriter.chain(&mut chain, Some(redirect))?;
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
    /// `redirect` is `None` once the last call to rewrite has been passed.
    fn chain(
        &self,
        link: &mut Expr,
        redirect: Option<&dyn Fn(Callee) -> Callee>,
    ) -> syn::Result<()> {
        let is_wanted = match self.by_keyword {
            true => link_has_keywords(link),
            false => redirect.is_some() && arguments(link).is_some(),
        };
        let still_wanted = redirect.filter(|_| !is_wanted);
        match before(link) {
            Some(earlier) => self.chain(earlier, still_wanted)?,
            None if still_wanted.is_some() => return Err(Error::new_spanned(link, self.usage)),
            None => {}
        }
        if is_wanted {
            *link = Expr::Verbatim(self.call(link, redirect.unwrap_or(&|callee| callee))?);
        }
        Ok(())
    }

    fn call(&self, call: &Expr, redirect: &dyn Fn(Callee) -> Callee) -> syn::Result<TokenStream> {
        let (callee, turbofish, parens, args) = match call {
            Expr::MethodCall(call) => {
                let (receiver, dot) = (&call.receiver, call.dot_token);
                // Printed as a whole, so that syn adds the parentheses that the receiver needs.
                let receiver = match &**receiver {
                    Expr::Group(group) => quote!((#group)),
                    other => other.to_token_stream(),
                };
                let callee = Callee::Method(quote!(#receiver #dot), call.method.clone());
                (callee, call.turbofish.clone(), call.paren_token, &call.args)
            }
            Expr::Call(call) => {
                let Expr::Path(path) = ungroup(&call.func) else {
                    return Err(Error::new_spanned(&call.func, self.usage));
                };
                let (callee, turbofish) = split_path(path.clone());
                (callee, turbofish, call.paren_token, &call.args)
            }
            _ => return Err(Error::new_spanned(call, self.usage)),
        };
        let arguments = Arguments::new(&self.runtime, args)?;
        Ok(arguments.pass_to(redirect(callee), turbofish, parens.span.join()))
    }
}
