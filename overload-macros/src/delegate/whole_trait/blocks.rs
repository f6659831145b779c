//! `#[delegate(target, all)]` on an impl of a trait.

use super::instance::{Instance, MissingArgument};
use super::members::{self, Destination};
use super::request::request;
use crate::delegate::fill::Filler;
use crate::delegate::options::BlockOptions;
use crate::model::{Block, Context};
use proc_macro2::{Ident, Span, TokenStream};
use syn::{Error, ItemImpl, ItemTrait};

/// Hands `block` to the macro of its trait.
pub fn request_for_block(
    context: &Context,
    all: &Ident,
    options: &TokenStream,
    block: &Block<ItemImpl>,
) -> syn::Result<TokenStream> {
    let Some((path, _)) = &block.head.trait_ else {
        let message = "`all` forwards the methods of a trait: write `impl Trait for ..`, \
                       or leave `all` out and list the methods";
        return Err(Error::new(all.span(), message));
    };
    Ok(request(context, path, options, block))
}

/// Completes `block` with the methods of the trait `declaration`.
pub fn implement(
    context: &mut Context,
    declaration: &Block<ItemTrait>,
    options: TokenStream,
    mut block: Block<ItemImpl>,
) -> syn::Result<TokenStream> {
    let BlockOptions { target, all } = BlockOptions::parse(options)?;
    let place = all.map_or_else(Span::call_site, |all| all.span());
    let instance =
        Instance::new(&declaration.head, &mut block.head, MissingArgument::Refuse, place);
    // Without the impl, rustc does not report the missing argument again, nor each missing method.
    let Some(instance) = context.check(instance) else { return Ok(TokenStream::new()) };
    let written_count = block.functions().count();
    members::add_methods(context, declaration, &instance, Destination::Target(&target), &mut block);
    Ok(Filler::for_all(&target, written_count).fill_block(context, block))
}
