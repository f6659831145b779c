//! Compares what the macros make of each `tests/expansions/NAME.rs` with `NAME.expanded.rs`, so that
//! a change to a generator shows as a diff. To renew those files, run
//!
//! `EXPANSIONS=overwrite cargo test -p overload-macros expansions`

use crate::model::{Expander, expand};
use crate::{calls, decorator, delegate, dispatch, overload, slice};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::path::{Path, PathBuf};
use std::{env, fs};
use syn::parse::{ParseStream, Parser};
use syn::{Attribute, Item, Meta, Token};

const ATTRIBUTES: [(&str, Expander); 11] = [
    ("calls", calls::calls),
    ("class", dispatch::class),
    ("collect", decorator::collect),
    ("decorator", decorator::decorator),
    ("delegatable", delegate::delegatable),
    ("delegate", delegate::delegate),
    ("multidispatch", dispatch::multidispatch),
    ("overload", overload::overload),
    ("register", dispatch::register),
    ("singledispatch", dispatch::singledispatch),
    ("wraps", decorator::wraps),
];

#[test]
fn match_the_checked_in_files() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    // Only a published package has this file, and it comes without the expansions.
    if package.join("Cargo.toml.orig").exists() {
        return;
    }
    let inputs = inputs_in(&package.join("../tests/expansions"));
    assert!(!inputs.is_empty());

    let should_overwrite = env::var("EXPANSIONS").is_ok_and(|value| value == "overwrite");
    let mut outdated = Vec::new();
    for input in inputs {
        let expansion = formatted_expansion(&input);
        let file = input.with_extension("expanded.rs");
        let checked_in = fs::read_to_string(&file).unwrap_or_default().replace("\r\n", "\n");
        if should_overwrite {
            fs::write(&file, expansion).unwrap();
        } else if expansion != checked_in {
            outdated.push(input.file_name().unwrap().to_owned());
        }
    }
    assert!(
        outdated.is_empty(),
        "{outdated:?} in tests/expansions now expand differently. Run\n\
         `EXPANSIONS=overwrite cargo test -p overload-macros expansions`, and read `git diff`."
    );
}

fn inputs_in(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_input = |name: &str| name.ends_with(".rs") && !name.ends_with(".expanded.rs");
    files.filter(|file| is_input(&file.to_string_lossy())).collect()
}

fn formatted_expansion(input: &Path) -> String {
    let name = input.display();
    let tokens: TokenStream = fs::read_to_string(input).unwrap().parse().unwrap();
    let expansion = expand_all.parse2(tokens).unwrap_or_else(|error| panic!("{name}: {error}"));
    let text = format(&expansion).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(!text.contains("compile_error"), "{name} is refused:\n{text}");
    text
}

/// Lays `code` out, with `__private` for the whole path of that module.
fn format(code: &TokenStream) -> syn::Result<String> {
    let text = code.to_string().replace(":: overload_runtime :: __private", "__private");
    // prettyplease lays out the arguments of std's macros only, so `submit!` passes for `dbg!`.
    let file = syn::parse_file(&text.replace("submit !", "submit::dbg!"))?;
    Ok(prettyplease::unparse(&file).replace("submit::dbg!", "submit!"))
}

/// Expands our macros as rustc would: from the outside in, and again in what they emit.
/// The runtime's `macro_rules!` helpers, and whatever they are given, stay as they are.
fn expand_all(input: ParseStream) -> syn::Result<TokenStream> {
    let mut output = TokenStream::new();
    while !input.is_empty() {
        if let Some(expansion) = expand_attribute(input)? {
            output.extend(expand_all.parse2(expansion)?);
        } else if input.peek(syn::Ident) && input.peek2(Token![!]) && !input.peek2(Token![!=]) {
            output.extend(expand_macro_call(input)?);
        } else {
            match input.parse()? {
                TokenTree::Group(group) => {
                    let contents = expand_all.parse2(group.stream())?;
                    Group::new(group.delimiter(), contents).to_tokens(&mut output);
                }
                token => token.to_tokens(&mut output),
            }
        }
    }
    Ok(output)
}

/// If an item with one of our attributes comes next, takes it and expands the first of those.
fn expand_attribute(input: ParseStream) -> syn::Result<Option<TokenStream>> {
    let attributes = Attribute::parse_outer(&input.fork()).unwrap_or_default();
    let Some(position) = attributes.iter().position(|attribute| ours(attribute).is_some()) else {
        return Ok(None);
    };
    let mut attributes = Attribute::parse_outer(input)?;
    let attribute = attributes.remove(position);
    let (name, expander) = ours(&attribute).unwrap();
    let options = match attribute.meta {
        Meta::List(list) => list.tokens,
        _ => TokenStream::new(),
    };
    let item: Item = input.parse()?;
    Ok(Some(expand(name, expander, options, quote!(#(#attributes)* #item))))
}

fn ours(attribute: &Attribute) -> Option<(&'static str, Expander)> {
    let last = &attribute.path().segments.last()?.ident;
    ATTRIBUTES.into_iter().find(|(name, _)| last == name)
}

/// Takes `name!(..)` or `macro_rules! name {..}`. Ours get what the runtime's wrappers pass on.
fn expand_macro_call(input: ParseStream) -> syn::Result<TokenStream> {
    let name: Ident = input.parse()?;
    input.parse::<Token![!]>()?;
    let defined_name: Option<Ident> = input.parse()?;
    let group: Group = input.parse()?;
    let arguments = group.stream();
    Ok(match name.to_string().as_str() {
        "call" => calls::call(quote!((::overload_runtime) #arguments)),
        "delegated_impl" => delegate::delegated_impl(arguments),
        "overloaded_impl" => overload::overloaded_impl(arguments),
        "slice" => slice::slice(quote!(overload_runtime #arguments)),
        "try_call" => dispatch::function_like(quote!(#name (::overload_runtime) #arguments)),
        "add_method" => dispatch::function_like(quote!(#name overload_runtime #arguments)),
        "is_a" => {
            // It expands to items, which no semicolon may follow.
            input.parse::<Token![;]>()?;
            dispatch::function_like(quote!(#name overload_runtime #arguments))
        }
        _ => quote!(#name! #defined_name #group),
    })
}
