//! The clippy lints that dispatch turns off.

use syn::{Attribute, parse_quote};

/// For a method. The declaration dictates its signature, so the user could not follow advice on that.
pub fn signature_lints() -> Attribute {
    parse_quote! {
        #[allow(
            clippy::boxed_local, clippy::borrowed_box, clippy::needless_pass_by_value,
            clippy::ptr_arg, clippy::trivially_copy_pass_by_ref, clippy::unnecessary_wraps,
            clippy::unused_async, clippy::unused_self, clippy::used_underscore_binding,
            clippy::redundant_allocation, clippy::unnecessary_literal_bound,
            clippy::ref_option, clippy::box_collection,
        )]
    }
}

/// For a hidden function. It repeats a signature that clippy has seen where the user wrote it, so each
/// warning would come twice.
pub fn allow_clippy() -> Attribute {
    parse_quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)])
}

/// `allowance` for clippy alone. rustc would look up each lint's name, several times over. Use it where
/// nothing reads the attribute again.
pub fn only_for_clippy(allowance: &Attribute) -> Attribute {
    let meta = &allowance.meta;
    parse_quote!(#[cfg_attr(clippy, #meta)])
}
