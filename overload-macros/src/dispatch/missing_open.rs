//! What stands in for the open back end without the `dispatch` feature.
//!
//! It has the same entry points. Each reports the missing feature at the user's attribute, and emits
//! enough of the item that no other error follows.

use super::front::block::{as_plain_rust, is_pending_register, with_hidden_items};
use super::front::declaration_options::DeclarationOptions;
use crate::model::{Context, Item, Member, order};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Error;

/// The error at the attribute that is being expanded.
fn missing_feature(subject: &str) -> Error {
    let message = format!(
        "{subject} needs the feature `dispatch` of overload-runtime: turn it on in Cargo.toml"
    );
    Error::new(Span::call_site(), message)
}

/// Refuses `#[singledispatch]` or `#[multidispatch]` without `sealed`.
pub fn expand(
    _context: &mut Context,
    options: DeclarationOptions,
    item: Item,
) -> syn::Result<TokenStream> {
    let subject = format!("`#[{}]` without `sealed`", options.arity);
    let error = missing_feature(&subject).into_compile_error();
    let item = match item {
        Item::Impl(mut block) => {
            // A method with `#[register]` is no member of a trait that the block implements.
            let registered = block.members.extract_if(.., |member| is_registered(member));
            let registered: TokenStream = registered.map(plain_member).collect();
            make_plain(&mut block.members);
            with_hidden_items(block, registered)
        }
        Item::Mod(mut block) => {
            make_plain(&mut block.members);
            block.into_token_stream()
        }
        other => other.into_plain_rust(),
    };
    Ok(quote!(#item #error))
}

fn is_registered(member: &Member) -> bool {
    matches!(member, Member::Function(function) if function.attrs.iter().any(is_pending_register))
}

fn make_plain(members: &mut Vec<Member>) {
    for member in std::mem::take(members) {
        members.push(Member::Other(Vec::new(), plain_member(member)));
    }
}

/// `member` without its own attributes of dispatch, each of which would repeat the error.
fn plain_member(member: Member) -> TokenStream {
    let Member::Function(mut function) = member else { return member.into_token_stream() };
    function.attrs.retain(|attr| !order::is_dispatch(attr));
    as_plain_rust(*function)
}

pub mod method {
    use super::{as_plain_rust, missing_feature};
    use crate::dispatch::front::method_options::MethodOptions;
    use crate::dispatch::paths::Paths;
    use crate::model::Function;
    use proc_macro2::TokenStream;
    use quote::quote;

    /// Refuses a `#[register]` that no sealed item has consumed.
    pub fn expand_alone(
        _paths: &Paths,
        _options: MethodOptions,
        function: Function,
    ) -> syn::Result<TokenStream> {
        let subject = "`#[register]` outside the item of a sealed dispatcher";
        let error = missing_feature(subject).into_compile_error();
        let function = as_plain_rust(function);
        Ok(quote!(#function #error))
    }
}

/// Refuses `#[overload(dyn)]`. The set and each of its entries give the same error, which rustc shows once.
pub mod apply_table {
    use super::missing_feature;
    use crate::model::{Context, Function};
    use proc_macro2::TokenStream;
    use quote::{ToTokens, quote};
    use syn::Error;

    fn refusal() -> Error {
        missing_feature("`#[overload(dyn)]`")
    }

    pub fn set_members(context: &Context, first: &Function) -> TokenStream {
        let head = apply_head(&context.runtime, &first.vis);
        quote!(#head { ::core::unreachable!() })
    }

    /// With the error inside the result's type, rustc says nothing of what callers do with the result.
    pub fn apply_head(_runtime: &dyn ToTokens, vis: &dyn ToTokens) -> TokenStream {
        let error = refusal().into_compile_error();
        quote!(#vis fn apply(_: &[&dyn ::core::any::Any]) -> [(); #error])
    }

    pub fn entry(
        _context: &Context,
        _set: &dyn ToTokens,
        _function: &Function,
        _arity: usize,
        _precedence: i32,
        _call: impl FnOnce(&[TokenStream]) -> TokenStream,
    ) -> syn::Result<TokenStream> {
        Err(refusal())
    }
}
