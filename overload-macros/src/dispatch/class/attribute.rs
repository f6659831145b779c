//! `#[class]`: emits the item, and after it what its kind of item needs.

use super::options::ClassOptions;
use super::{lifetime_free, structs, traits, variants};
use crate::dispatch::paths::Paths;
use crate::model::{Block, Context, Item, attributes};
use crate::syntax::generics::names_of;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, ItemEnum, ItemImpl, ItemStruct, ItemTrait, Path};

pub fn class(context: &mut Context, options: TokenStream, item: Item) -> syn::Result<TokenStream> {
    // After a mistake in the options, the item still gets its witness or its `Deref`, so that its
    // impls and its users compile. Only the registration is left out.
    let options = context.check(syn::parse2::<ClassOptions>(options));
    let misplaced =
        item.error("`#[class]` goes on a trait, an impl of a trait, a struct or an enum");
    match item {
        Item::Trait(block) => Ok(expand_trait(context, options, block)),
        Item::Impl(block) => {
            let (trait_path, _) = block.head.trait_.clone().ok_or(misplaced)?;
            Ok(expand_impl(context, options, block, &trait_path))
        }
        Item::Struct(item) => expand_struct(context, options, item),
        Item::Other(tokens) => {
            let parsed = syn::parse2(tokens).map_err(|_| misplaced)?;
            Ok(expand_enum(context, options, parsed))
        }
        Item::Function(_) | Item::Mod(_) => Err(misplaced),
    }
}

fn expand_trait(
    context: &mut Context,
    options: Option<ClassOptions>,
    mut block: Block<ItemTrait>,
) -> TokenStream {
    let paths = Paths::new(&context.runtime);
    traits::require_witness(&mut block);
    let registration =
        options.and_then(|options| context.check(traits::register_trait(&paths, &options, &block)));
    emit(&block, &registration, attributes::allow_deprecated(&block.head.attrs))
}

fn expand_impl(
    context: &mut Context,
    options: Option<ClassOptions>,
    mut block: Block<ItemImpl>,
    trait_path: &Path,
) -> TokenStream {
    let paths = Paths::new(&context.runtime);
    traits::supply_witness(&mut block, trait_path);
    let registration = options.and_then(|options| {
        context.check(traits::register_impl(&paths, &options, &block, trait_path))
    });
    emit(&block, &registration, attributes::allow_deprecated(&block.head.attrs))
}

fn expand_struct(
    context: &mut Context,
    options: Option<ClassOptions>,
    mut item: ItemStruct,
) -> syn::Result<TokenStream> {
    let paths = Paths::new(&context.runtime);
    let bases = structs::take_bases(&mut item)?;
    lifetime_free::add_derive(&context.runtime, &mut item.attrs, &item.generics);
    let deref_impls = structs::deref_impls(&item, &bases);
    let registration = options.and_then(|options| {
        context.check(structs::register_struct(&paths, &options, &item, &bases))
    });
    let field_attrs = item.fields.iter().flat_map(|field| &field.attrs);
    let allowance = attributes::allow_deprecated(item.attrs.iter().chain(field_attrs));
    Ok(emit(&item, &quote!(#deref_impls #registration), allowance))
}

fn expand_enum(
    context: &mut Context,
    options: Option<ClassOptions>,
    mut item: ItemEnum,
) -> TokenStream {
    lifetime_free::add_derive(&context.runtime, &mut item.attrs, &item.generics);
    let paths = Paths::new(&context.runtime);
    let registration = options.and_then(|options| {
        // Dispatch by variants needs no registration, so a generic enum need not list its types.
        if options.lists.is_empty() && names_of(&item.generics).next().is_some() {
            return Some(TokenStream::new());
        }
        context.check(structs::register_type(&paths, &options, &item.ident, &item.generics, &[]))
    });
    let additions = registration.map(|registration| {
        let impls = variants::impls(&paths, &item);
        quote!(#impls #registration)
    });
    emit(&item, &additions, attributes::allow_deprecated(&item.attrs))
}

/// An attribute covers only one item, so the `additions` share a constant if they need an `allowance`.
fn emit(
    item: &dyn ToTokens,
    additions: &dyn ToTokens,
    allowance: Option<Attribute>,
) -> TokenStream {
    match allowance {
        Some(allowance) => quote!(#item #allowance const _: () = { #additions };),
        None => quote!(#item #additions),
    }
}
