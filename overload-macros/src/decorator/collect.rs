//! `#[collect]`, which adds a function to a `Registry`.
//!
//! ```text
//! #[collect(ROUTES, route("/"))] fn index() { .. }
//! // becomes the function as it is, and
//! const _: () = {
//!     static __WRAPPED_FUNCTION: Site = ..;
//!     submit!(Collected { site: .., maker: &Maker::new(&ROUTES, || route(index, "/")), .. });
//! };
//! ```

use super::protocol::support;
use super::site;
use crate::model::{Context, Function, Item, attributes, order};
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::ungroup;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::spanned::Spanned;
use syn::{Error, Expr, ExprCall, ExprMethodCall, Token, parse_quote};

const USAGE: &str = "expected `#[collect(REGISTRY)]`, or `#[collect(REGISTRY, maker(arguments))]`";

pub fn collect(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let mut function = match item {
        Item::Function(function) if !function.is_surely_associated() => function,
        other => {
            let message =
                "`#[collect]` goes on a free function; for a method, write one that calls it";
            return Err(other.error(message));
        }
    };
    let runtime = &context.runtime;
    // The name of an overload means its whole set. `#[overload]` gives the attributes below it a
    // function that stands for the one overload.
    if attributes::find(&function.attrs, "overload").is_some() {
        function.attrs.push(parse_quote!(#[#runtime::collect(crate = #runtime, #options)]));
        return Ok(function.into_token_stream());
    }

    let options = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(options);
    let mut options = options.map_err(|error| Error::new(error.span(), USAGE))?.into_iter();
    let registry = options.next().ok_or_else(|| Error::new(Span::call_site(), USAGE))?;
    if !matches!(ungroup(&registry), Expr::Path(_) | Expr::Field(_) | Expr::Index(_)) {
        let message = "name the registry first, as in `#[collect(REGISTRY, maker(arguments))]`";
        return Err(Error::new_spanned(registry, message));
    }
    let entry = entry(&function, options.next().as_ref())?;
    if let Some(excess) = options.next() {
        return Err(Error::new_spanned(excess, USAGE));
    }

    let support = support(context);
    let mut for_callers = function.clone();
    order::show_callers_signature(&mut for_callers);
    let declaration = site::declare(&support, &for_callers);
    let site = site::name();
    let attributes_below = function.attrs.iter().filter(|attr| attributes::is(attr, "collect"));
    let attributes_below = attributes_below.count();
    let allow_deprecated = attributes::allow_deprecated(&function.attrs);
    let registry = quote_spanned!(call_site_at(registry.span())=> &#registry);
    Ok(quote! {
        #function
        #runtime::__collect_goes_on_a_free_function! {
            #allow_deprecated
            const _: () = {
                #declaration
                #support::submit!(#support::Collected {
                    site: &#site,
                    attributes_below: #attributes_below,
                    maker: &#support::Maker::new(#registry, || #entry),
                });
            };
        }
    })
}

/// The expression that gives the entry of `function`.
fn entry(function: &Function, maker: Option<&Expr>) -> syn::Result<TokenStream> {
    let name = &function.sig.ident;
    let Some(maker) = maker else { return Ok(name.to_token_stream()) };
    let mut call = ungroup(maker).clone();
    match &mut call {
        Expr::Call(ExprCall { args, .. }) | Expr::MethodCall(ExprMethodCall { args, .. }) => {
            // Rust would take a keyword for an assignment, and complain of an unknown variable.
            if let Some(keyword) = args.iter().find(|arg| matches!(arg, Expr::Assign(_))) {
                let message =
                    "a maker is an ordinary function, and takes its arguments by position";
                return Err(Error::new_spanned(keyword, message));
            }
            args.insert(0, parse_quote!(#name));
            Ok(call.into_token_stream())
        }
        Expr::Path(path) => Ok(quote_spanned!(call_site_at(path.span())=> #path(#name))),
        _ => {
            let message = "expected a function that makes the entry, as in `route(\"/\")`; it gets \
                           the collected function as its first argument";
            Err(Error::new_spanned(maker, message))
        }
    }
}
