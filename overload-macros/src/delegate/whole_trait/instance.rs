//! Rewrites a trait's signatures for one impl of it.
//!
//! ```text
//! trait Map<K> { fn get<Q>(&self, key: &Q) -> Option<&K>; }
//! // in `impl<Q> Map<u8> for Wrapper<Q>` has
//! fn get<__Q>(&self, key: &__Q) -> Option<&u8>;
//! ```
//!
//! It works on tokens, as a name may also stand in an array's length or in a macro's arguments.

use crate::model::Function;
use crate::syntax::generics::{self, name_of};
use crate::syntax::spans::generated_tokens;
use crate::syntax::tokens::{is_punct, mentions, regroup};
use crate::syntax::{guesses, types};
use proc_macro2::{Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parse;
use syn::visit_mut::VisitMut;
use syn::{
    Error, GenericArgument, GenericParam, Generics, ItemImpl, ItemTrait, Lifetime, Path,
    PathArguments, Type, TypeParamBound, WherePredicate, parse_quote,
};

/// What to do about a type or const parameter of the trait that has no argument and no default.
#[derive(Clone, Copy, PartialEq)]
pub enum MissingArgument {
    Refuse,
    /// Implement the trait for every argument.
    MakeGeneric,
}

/// What the names in a trait's signatures become in one impl.
#[derive(Clone)]
pub struct Instance {
    /// Where errors in the signatures point.
    place: Span,
    replacements: Vec<Replacement>,
    /// The impl's generics, whose names a method may not use again.
    taken: Generics,
}

#[derive(Clone)]
struct Replacement {
    /// The name of a generic parameter. That of a lifetime starts with `'`.
    name: String,
    with: TokenStream,
    /// The trait that `T::Item` takes `Item` from. It must be named once `T` is a concrete type.
    bound: Option<Path>,
}

impl Instance {
    /// Also writes out in `head` each argument of the trait that is elided or left to its default.
    pub fn new(
        declared: &ItemTrait,
        head: &mut ItemImpl,
        missing: MissingArgument,
        place: Span,
    ) -> syn::Result<Self> {
        let mut instance = Self { place, replacements: Vec::new(), taken: Generics::default() };
        let last = head.trait_.as_mut().and_then(|(path, _)| path.segments.last_mut());
        let Some(last) = last else { return Ok(instance) };
        let given = match &last.arguments {
            PathArguments::AngleBracketed(list) => list.args.iter().cloned().collect(),
            _ => Vec::new(),
        };
        let is_lifetime =
            |argument: &GenericArgument| matches!(argument, GenericArgument::Lifetime(_));
        let (lifetimes, others): (Vec<_>, Vec<_>) = given.into_iter().partition(is_lifetime);
        let mut lifetimes = lifetimes.into_iter();
        let mut others = others.into_iter();

        let mut arguments = Vec::new();
        for param in &declared.generics.params {
            let mut argument = if name_of(param).is_none() {
                lifetimes.next().unwrap_or_else(|| parse_quote!('_))
            } else if let Some(argument) = others.next() {
                argument
            } else if let Some(default) = default_of(param) {
                instance.rewrite(&default)?
            } else if missing == MissingArgument::MakeGeneric {
                add_parameter(&mut head.generics, param)
            } else {
                let name = param_name(param);
                let message =
                    format!("`{}` needs an argument for its parameter `{name}`", last.ident);
                return Err(Error::new_spanned(last, message));
            };
            name_elided_lifetimes(&mut argument, &mut head.generics);
            instance.add(param, &argument, &declared.generics, &head.generics);
            arguments.push(argument);
        }
        // Surplus arguments stay, for rustc to report.
        arguments.extend(lifetimes.chain(others));
        if !arguments.is_empty() {
            last.arguments = PathArguments::AngleBracketed(parse_quote!(<#(#arguments),*>));
        }
        instance.taken = head.generics.clone();
        Ok(instance)
    }

    fn add(
        &mut self,
        param: &GenericParam,
        argument: &GenericArgument,
        of_trait: &Generics,
        of_impl: &Generics,
    ) {
        let with = match argument {
            // `&T` must not become `&dyn Read + Send`.
            GenericArgument::Type(Type::TraitObject(object)) => quote!((#object)),
            other => other.to_token_stream(),
        };
        let is_parameter = generics::names_of(of_impl).any(|name| *name == with.to_string());
        let bound = name_of(param).filter(|_| !is_parameter);
        let bound = bound.and_then(|name| bound_with_types(of_trait, name));
        self.replacements.push(Replacement { name: param_name(param), with, bound });
    }

    /// The signature of `function` in the impl, without a body.
    pub fn method(&self, function: &Function) -> syn::Result<Function> {
        self.within(&function.sig.generics).rewrite(&Function { body: None, ..function.clone() })
    }

    /// This instance for a member with the generics `own`, which it renames where the impl has
    /// their names.
    pub fn within(&self, own: &Generics) -> Self {
        let mut instance = self.clone();
        for param in &own.params {
            let name = param_name(param);
            let is_taken = self.taken.params.iter().any(|other| param_name(other) == name);
            let bare = name.trim_start_matches('\'');
            if is_taken || self.replacements.iter().any(|other| mentions(&other.with, bare)) {
                let with = renamed(param);
                instance.replacements.push(Replacement { name, with, bound: None });
            }
        }
        instance
    }

    /// A part of the trait as the impl must write it.
    pub fn rewrite<T: Parse>(&self, part: &dyn ToTokens) -> syn::Result<T> {
        syn::parse2(self.replace(generated_tokens(part.to_token_stream(), Some(self.place))))
    }

    fn replace(&self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut output: Vec<TokenTree> = Vec::new();
        for (position, token) in tokens.iter().enumerate() {
            let before = &tokens[..position];
            let after = &tokens[position + 1..];
            match token {
                TokenTree::Group(group) => {
                    output.push(regroup(group, self.replace(group.stream())))
                }
                TokenTree::Ident(name) if is_punct(before.last(), '\'') => {
                    match self.find(&format!("'{name}")) {
                        Some(replacement) => {
                            output.pop();
                            output.extend(replacement.with.clone());
                        }
                        None => output.push(token.clone()),
                    }
                }
                // The tokens now have this crate's edition, in which it is a keyword.
                TokenTree::Ident(name) if name == "gen" => {
                    output.push(Ident::new_raw("gen", name.span()).into());
                }
                TokenTree::Ident(name) if !is_member_name(before, after) => {
                    match self.find(&name.to_string()) {
                        Some(replacement) if starts_with_colons(after) => {
                            output.extend(self.head_of_path(replacement));
                        }
                        Some(replacement) => output.extend(replacement.with.clone()),
                        None => output.push(token.clone()),
                    }
                }
                _ => output.push(token.clone()),
            }
        }
        output.into_iter().collect()
    }

    fn find(&self, name: &str) -> Option<&Replacement> {
        self.replacements.iter().find(|replacement| replacement.name == name)
    }

    /// What stands for the `T` of `T::Item`.
    fn head_of_path(&self, replacement: &Replacement) -> TokenStream {
        let Replacement { name, with, bound } = replacement;
        let Some(bound) = bound else { return quote!(<#with>) };
        // The bound may have `T::Item` in it too, and would be replaced without end.
        let mut inner = self.clone();
        for other in inner.replacements.iter_mut().filter(|other| other.name == *name) {
            other.bound = None;
        }
        let bound = inner.replace(generated_tokens(bound.to_token_stream(), Some(self.place)));
        quote!(<#with as #bound>)
    }
}

/// Whether the name between `before` and `after` is the `Item` of `T::Item` or of `Item = u8`.
fn is_member_name(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let follows_colons =
        before.len().checked_sub(2).is_some_and(|start| starts_with_colons(&before[start..]));
    follows_colons || is_punct(after.first(), '=')
}

fn starts_with_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Punct(first), second, ..]
        if first.as_char() == ':' && first.spacing() == Spacing::Joint && is_punct(Some(second), ':'))
}

fn param_name(param: &GenericParam) -> String {
    generics::as_arguments([param].into_iter()).to_string().replace([',', ' '], "")
}

/// A name for `param` that the user has not chosen.
fn renamed(param: &GenericParam) -> TokenStream {
    match param {
        GenericParam::Lifetime(param) => {
            let name = format!("'__{}", param.lifetime.ident);
            Lifetime::new(&name, Span::call_site()).into_token_stream()
        }
        other => name_of(other)
            .map(|name| format_ident!("__{name}", span = Span::call_site()))
            .into_token_stream(),
    }
}

fn default_of(param: &GenericParam) -> Option<TokenStream> {
    match param {
        GenericParam::Type(param) => param.default.as_ref().map(|(_, ty)| ty.to_token_stream()),
        GenericParam::Const(param) => {
            param.default.as_ref().map(|(_, value)| value.to_token_stream())
        }
        GenericParam::Lifetime(_) => None,
    }
}

/// Gives an impl a parameter like the trait's `param`, and returns it as an argument.
fn add_parameter(generics: &mut Generics, param: &GenericParam) -> GenericArgument {
    let name = renamed(param);
    generics.params.push(match param {
        GenericParam::Const(syn::ConstParam { ty, .. }) => parse_quote!(const #name: #ty),
        GenericParam::Type(param) if param.bounds.iter().any(is_maybe_sized) => {
            parse_quote!(#name: ?::core::marker::Sized)
        }
        _ => parse_quote!(#name),
    });
    parse_quote!(#name)
}

/// Whether `bound` is `?Sized`.
pub fn is_maybe_sized(bound: &TypeParamBound) -> bool {
    is_punct(bound.to_token_stream().into_iter().next().as_ref(), '?')
}

/// Makes each lifetime that `argument` elides a parameter of the impl. In a method's signature, an
/// elided lifetime would be the method's own.
fn name_elided_lifetimes(argument: &mut GenericArgument, generics: &mut Generics) {
    let mut name = |lifetime: &mut Lifetime| {
        if lifetime.ident == "_" {
            let name = format!("'__elided{}", generics.params.len());
            *lifetime = Lifetime::new(&name, Span::call_site());
            generics.params.insert(0, parse_quote!(#lifetime));
        }
    };
    match argument {
        GenericArgument::Lifetime(lifetime) => name(lifetime),
        GenericArgument::Type(ty) => types::EachLifetime(&mut name).visit_type_mut(ty),
        _ => {}
    }
}

/// The first bound of the type parameter `name` that may have associated types, without the
/// `Item = u8` that `<T as Bound>` cannot have.
fn bound_with_types(generics: &Generics, name: &Ident) -> Option<Path> {
    let mut bounds = Vec::new();
    for param in generics.type_params().filter(|param| param.ident == *name) {
        bounds.extend(&param.bounds);
    }
    for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
        if let WherePredicate::Type(predicate) = predicate
            && *name == predicate.bounded_ty.to_token_stream().to_string()
        {
            bounds.extend(&predicate.bounds);
        }
    }
    let mut path = bounds.into_iter().find_map(|bound| {
        let TypeParamBound::Trait(bound) = bound else { return None };
        let has_none = guesses::is_one_of(&bound.path, &guesses::MARKERS)
            || guesses::is_one_of(&bound.path, &guesses::WITHOUT_ASSOCIATED_TYPES);
        (!has_none).then(|| bound.path.clone())
    })?;
    if let PathArguments::AngleBracketed(list) = &mut path.segments.last_mut()?.arguments {
        let arguments = std::mem::take(&mut list.args).into_iter();
        list.args = arguments
            .filter(|argument| !matches!(argument, GenericArgument::AssocType(_)))
            .collect();
    }
    Some(path)
}
