//! Puts the parts of a declaration's expansion together.

use super::model::{Declaration, Location};
use crate::dispatch::front::declaration::take_fallback_decorators;
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::dispatch::lints::{only_for_clippy, signature_lints};
use crate::dispatch::paths::Paths;
use crate::model::{Context, Function, attributes};
use crate::syntax::spans::relocate;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Attribute;
use syn::spanned::Spanned;

pub struct Expansion {
    /// What takes the place of the declaration.
    pub public_function: TokenStream,
    /// Items for a free function, and associated items for any other.
    pub hidden: TokenStream,
    /// Items that stand beside the function, or beside its `impl` block.
    pub impls: TokenStream,
}

pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    mut function: Function,
    location: &Location,
) -> syn::Result<Expansion> {
    // A decorator that stood above the attribute has another name by now: see `model::order`.
    let decorators = take_fallback_decorators(&mut function, 0);
    let variadic_marks = function.take_param_attributes("variadic");
    let declaration = Declaration::new(Paths::new(&context.runtime), options, function, location)?;
    declaration.check_swap()?;

    let fallback = fallback(&declaration, decorators);
    let handle_items = declaration.handle_items(fallback.as_ref());
    let try_entries = declaration.try_entries(context);
    let worker = declaration.worker();
    let swap_functions = declaration.swap_functions();
    let members = quote!(#handle_items #try_entries #worker #swap_functions #fallback);
    let mut public_function = declaration.public_function();
    // This is a warning and no error, since released programs may have the attribute.
    if let Some(mark) = variadic_marks.iter().flatten().next()
        && let Some(body) = &mut public_function.body
    {
        let span = mark.path().span();
        let private = relocate(&declaration.paths.private, span);
        body.prepend(quote_spanned!(span=> const _: () = #private::VARIADIC_HAS_NO_EFFECT;));
    }
    Ok(Expansion {
        public_function: declaration.interface().with_keyword_calls(context, public_function),
        hidden: place_members(&declaration, members),
        impls: declaration.preparations(fallback.as_ref()),
    })
}

fn fallback(declaration: &Declaration, decorators: Vec<Attribute>) -> Option<Function> {
    let mut fallback = declaration.interface().fallback(decorators)?;
    if let Some(swap) = &declaration.options.swap {
        swap.mark_as_used(&mut fallback);
    }
    // These stay with the public function alone. The table calls the fallback as any other method.
    fallback
        .attrs
        .retain(|attr| !attributes::is(attr, "cold") && !attributes::is(attr, "target_feature"));
    fallback.attrs.push(only_for_clippy(&signature_lints()));
    Some(fallback)
}

/// Gives the associated items `members` a type to belong to.
///
/// An attribute on a function alone has guessed where that stands. If it guessed wrong, rustc's error
/// names the macro around the members, and so that name says what to do.
fn place_members(declaration: &Declaration, members: TokenStream) -> TokenStream {
    let runtime = &declaration.paths.runtime;
    let vis = &declaration.function.vis;
    let name = &declaration.function.sig.ident;
    match declaration.location {
        Location::Free => {
            quote!(#runtime::__in_an_impl_put_the_attribute_on_the_block_too!(#vis #name { #members });)
        }
        Location::UnseenImpl => {
            quote!(#runtime::__in_a_trait_impl_put_the_attribute_on_the_block_too! { #members })
        }
        Location::Block { .. } => members,
    }
}
