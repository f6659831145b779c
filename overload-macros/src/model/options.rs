//! Parsing the options between the parentheses of an attribute.

use proc_macro2::Ident;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Token};

/// Calls `parse_one` for each option of a list with commas. The list may end in one.
pub fn parse_each(
    input: ParseStream,
    parse_one: &mut dyn FnMut(ParseStream) -> syn::Result<()>,
) -> syn::Result<()> {
    while !input.is_empty() {
        parse_one(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
    }
    Ok(())
}

/// Parses the `= value` that follows `key`. Anything else gives the error `usage`, at `key`.
/// It stops where a `T` ends, and leaves what follows to the caller.
pub fn parse_value<T: Parse>(input: ParseStream, key: &Ident, usage: &str) -> syn::Result<T> {
    let value = input.parse::<Token![=]>().and_then(|_| input.parse());
    value.map_err(|_| Error::new(key.span(), usage))
}

/// Stores the `value` of the option `key`, which may be given once. `if_repeated` is the message for a
/// second one, where there is better advice than "is given twice".
pub fn set_once<T>(
    slot: &mut Option<T>,
    key: &Ident,
    value: T,
    if_repeated: Option<&str>,
) -> syn::Result<()> {
    if slot.replace(value).is_none() {
        return Ok(());
    }
    let message = if_repeated.map_or_else(|| format!("`{key}` is given twice"), str::to_owned);
    Err(Error::new(key.span(), message))
}
