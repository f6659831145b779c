//! `call!`: leads a call to the entry point for its number of arguments, or for keywords.
//!
//! ```text
//! call!(x.f(a, b))   →  x.f_with_2_arguments(a, b)
//! call!(T::f(k = v)) →  T::f_with_keywords(bind(..))
//! call!(f(a))        →  <f>::call_with_1_argument(a)
//! ```

use super::callee::{Callee, split_path};
use super::entry_points::entry_name;
use super::keywords::{key, list};
use super::spelling::relocate;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Expr, Token, token};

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
        let private = quote!(#runtime::__private::overload);
        let rewriter = Rewriter { private, by_keyword, usage: &usage };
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
    arguments(link).is_some_and(|args| args.iter().any(|arg| matches!(bare(arg), Expr::Assign(_))))
}

fn has_keywords(chain: &mut Expr) -> bool {
    link_has_keywords(chain) || before(chain).is_some_and(has_keywords)
}

/// `expr` without the invisible groups that `macro_rules!` adds.
fn bare(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => bare(&group.expr),
        _ => expr,
    }
}

struct Rewriter<'a> {
    private: TokenStream,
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
        let (callee, turbofish, mut parens, args) = match call {
            Expr::MethodCall(call) => {
                let (receiver, dot) = (&call.receiver, call.dot_token);
                // Printed as a whole, so that syn adds the parentheses that the receiver needs.
                let receiver = match &**receiver {
                    Expr::Group(group) => quote!((#group)),
                    other => other.to_token_stream(),
                };
                let callee = Callee::Method(quote!(#receiver #dot), call.method.clone());
                (callee, call.turbofish.to_token_stream(), call.paren_token, &call.args)
            }
            Expr::Call(call) => {
                let Expr::Path(path) = bare(&call.func) else {
                    return Err(Error::new_spanned(&call.func, self.usage));
                };
                let (callee, turbofish) = split_path(path.clone());
                (callee, turbofish, call.paren_token, &call.args)
            }
            _ => return Err(Error::new_spanned(call, self.usage)),
        };
        let (arity, values) = match link_has_keywords(call) {
            true => (None, self.bind(args, parens)?),
            false => (Some(args.len()), args.to_token_stream()),
        };
        let mut tokens = match redirect(callee) {
            Callee::Associated(before, name) | Callee::Method(before, name) => {
                let entry = entry_name(&name, arity);
                quote!(#before #entry #turbofish)
            }
            Callee::Free(path) => {
                let last = path.clone().into_iter().last();
                let (private, span) = (&self.private, last.map_or(path.span(), |last| last.span()));
                // With one span for the whole path, rustc reports an unmet bound only once.
                let path = relocate(&path, span);
                parens = token::Paren(span);
                let entry = entry_name(&format_ident!("call", span = span), arity);
                let entry = quote_spanned!(span=> <#path>::#entry #turbofish);
                // The arguments stay outside the block, which would end their temporaries.
                let import = quote!(use #private::Entry as _;);
                quote_spanned!(span=> ({ #import #entry }))
            }
        };
        parens.surround(&mut tokens, |tokens| tokens.extend(values));
        Ok(tokens)
    }

    /// The one argument of an entry point for keywords.
    fn bind(
        &self,
        args: &Punctuated<Expr, Token![,]>,
        parens: token::Paren,
    ) -> syn::Result<TokenStream> {
        let (mut positional, mut keywords, mut values) =
            (Vec::new(), Vec::<&Ident>::new(), Vec::new());
        for arg in args {
            let Expr::Assign(assign) = bare(arg) else {
                if !keywords.is_empty() {
                    let message = "a positional argument follows a keyword; move it forward, or \
                                   write `name = value`";
                    return Err(Error::new_spanned(arg, message));
                }
                positional.push(arg);
                continue;
            };
            let name = match bare(&assign.left) {
                Expr::Path(path) => path.path.get_ident(),
                _ => None,
            };
            let name = name.ok_or_else(|| {
                Error::new_spanned(&assign.left, "a keyword is the bare name of a parameter")
            })?;
            if keywords.iter().any(|earlier| key(earlier).to_string() == key(name).to_string()) {
                let message = format!("the argument `{}` is given twice", name.unraw());
                return Err(Error::new(name.span(), message));
            }
            keywords.push(name);
            values.push(&assign.right);
        }

        let at = |place: Span| {
            let span = Span::call_site().located_at(place);
            (span, relocate(&self.private, span))
        };
        let (span, private) = at(parens.span.join());
        let shape = list(positional.iter().map(|_| quote!(_)));
        let mut plan = quote_spanned!(span=> #private::plan::<_, #shape>());
        for name in keywords.into_iter().rev() {
            let (span, private) = at(name.span());
            let (key, mut label) = (key(name), name.clone());
            label.set_span(span);
            plan = quote_spanned! {span=>
                #private::keyword({ enum #label {} #private::Key::<#label, #key>::NEW }, #plan)
            };
        }
        let (positional, values) = (list(positional), list(values));
        Ok(quote_spanned!(span=> #private::bind(#plan, #positional, #values)))
    }
}
