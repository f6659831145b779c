//! Puts the parts of a declaration's expansion together.

use super::dispatched;
use super::model::{Declaration, Home};
use crate::calls::{self, FunctionKind};
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::lints::signature_lints;
use crate::dispatch::paths::Paths;
use crate::model::{Context, Function, attributes, names};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Error, Visibility, parse_quote};

pub struct Declared {
    pub interface: TokenStream,
    /// Items for a free function, and associated items for any other.
    pub hidden: TokenStream,
    /// Items that stand beside the function, or beside its `impl` block.
    pub impls: TokenStream,
}

pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    mut function: Function,
    home: &Home,
) -> syn::Result<Declared> {
    let paths = Paths::new(&context.runtime);
    let dispatched = dispatched::check(&paths, options, &mut function)?;
    if let (Home::Block { is_of_trait: true, .. }, Some(mark)) = (home, function.first_default()) {
        return Err(Error::new_spanned(mark, "a method of a trait cannot have defaults"));
    }
    let name = function.sig.ident.clone();
    let target = match home {
        Home::Free => DispatcherPath::Free(parse_quote!(#name)),
        _ => DispatcherPath::Member { owner: parse_quote!(Self), name: name.clone() },
    };
    // As in Python, a decorator below the attribute wraps only the function that it stands on.
    let has_fallback = function.body.is_some();
    let is_below = |attr: &mut Attribute| has_fallback && attributes::is(attr, "wraps");
    let decorators = function.attrs.extract_if(.., is_below).collect();

    let declaration = Declaration { paths, options, function, dispatched, home, target };
    if options.converts && !declaration.dispatched.iter().any(|it| declaration.converts(it.index)) {
        let message = "`convert` has nothing to convert here: a conversion makes a temporary, so it serves no `&mut`, nothing that the result borrows from, and no type parameter that the signature names twice";
        return Err(Error::new(declaration.function.sig.paren_token.span.join(), message));
    }
    let fallback = fallback(&declaration.function, decorators);
    let items = declaration.hidden_items(fallback.as_ref());
    let twin = calls::single(context, declaration.trying(), FunctionKind::Member);
    let shortcut = declaration.by_shortcut();
    let members = quote!(#items #twin #shortcut #fallback);
    let (runtime, vis) = (&declaration.paths.runtime, &declaration.function.vis);
    let hidden = match home {
        Home::Free => {
            quote!(#runtime::__in_an_impl_put_the_attribute_on_the_block_too!(#vis #name { #members });)
        }
        Home::Member => {
            quote!(#runtime::__in_a_trait_impl_put_the_attribute_on_the_block_too! { #members })
        }
        Home::Block { .. } => members,
    };
    let interface = match home {
        Home::Free => calls::single(context, declaration.interface(), FunctionKind::Free),
        Home::Block { is_of_trait: true, .. } => declaration.interface().into_token_stream(),
        _ => calls::single(context, declaration.interface(), FunctionKind::Member),
    };
    Ok(Declared { interface, hidden, impls: declaration.preparations(fallback.as_ref()) })
}

/// The declaration's body, as a hidden function.
fn fallback(declared: &Function, decorators: Vec<Attribute>) -> Option<Function> {
    declared.body.as_ref()?;
    let mut fallback = declared.clone();
    fallback.take_param_attributes("default");
    let is_lint = |attr: &Attribute| {
        ["allow", "warn", "deny", "forbid"].iter().any(|level| attr.path().is_ident(level))
    };
    // Sharing leaves it the docs, behind a `cfg_attr`, only if a decorator may read them.
    fallback.attrs.extend(decorators.iter().cloned());
    fallback.attrs = attributes::share(&fallback.attrs).implementation;
    fallback.attrs.retain(|attr| is_lint(attr) || attributes::is(attr, "cfg_attr"));
    fallback.attrs.extend(decorators.into_iter().chain([signature_lints()]));
    fallback.vis = Visibility::Inherited;
    fallback.sig.ident = names::hidden("fallback", &fallback.sig.ident);
    Some(fallback)
}
