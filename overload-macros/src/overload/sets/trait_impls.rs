//! An impl of an overloaded trait: gives each function the hidden name that the trait has for it.
//!
//! ```text
//! impl Sink for T { fn put(&mut self, text: &str) { .. } }
//! // becomes
//! impl Sink for T {
//!     fn __overload_2_put(&mut self, text: &str) { .. }
//!     fn overload_attribute_on_the_impl(&self) {}
//! }
//! ```
//!
//! `trait_macro.rs` shows how the trait's signatures get here. Overloads are matched by the text of
//! their types, and rustc then checks each function against the trait as usual.

use super::forwarding;
use super::signature_text::SignatureText;
use super::trait_macro::{self, DeclaredMethod};
use crate::model::{Block, Body, Function, Item, Member, attributes};
use crate::syntax::print::display;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Error, ItemImpl, ItemTrait};

/// The macro `overloaded_impl! { [trait ..] impl .. }`.
pub fn overloaded_impl(input: TokenStream) -> TokenStream {
    let Some((declaration, mut block)) = parse_input(input) else { return TokenStream::new() };
    let mut matcher = ImplMatcher::new(&declaration, &block);
    block.members.retain_mut(|member| match member {
        Member::Function(function) => matcher.rename_or_refuse(function),
        Member::Other(..) => true,
    });
    matcher.add_missing_methods(&mut block);
    let errors = matcher.errors.into_iter().map(Error::into_compile_error);
    quote!(#block #(#errors)*)
}

fn parse_input(input: TokenStream) -> Option<(Block<ItemTrait>, Block<ItemImpl>)> {
    let mut tokens = input.into_iter();
    let TokenTree::Group(brackets) = tokens.next()? else { return None };
    let Ok(Item::Trait(declaration)) = Item::parse(brackets.stream()) else { return None };
    let Ok(Item::Impl(block)) = Item::parse(tokens.collect()) else { return None };
    Some((declaration, block))
}

/// A method of the trait, with the impl's types in place of the trait's generics.
struct ExpectedMethod {
    declared: DeclaredMethod,
    param_texts: Vec<String>,
    is_implemented: bool,
}

/// Matches the functions of an impl with the methods of its trait.
struct ImplMatcher<'a> {
    trait_name: &'a Ident,
    /// The trait's name as the impl writes it, which may be an alias.
    trait_name_in_impl: String,
    /// Whether the impl has a generic that is `?Sized`.
    has_unsized_generic: bool,
    text: SignatureText,
    expected: Vec<ExpectedMethod>,
    /// The names of the functions that matched no overload.
    unmatched: Vec<String>,
    errors: Vec<Error>,
}

impl<'a> ImplMatcher<'a> {
    fn new(declaration: &'a Block<ItemTrait>, block: &Block<ItemImpl>) -> Self {
        let text = SignatureText::new(&declaration.head, block);
        let mut expected = Vec::new();
        for mut declared in declaration.functions().filter_map(DeclaredMethod::decode) {
            text.substitute_trait_generics(&mut declared.function);
            let param_texts = text.of_params(&declared.function);
            expected.push(ExpectedMethod { declared, param_texts, is_implemented: false });
        }
        let generics = &block.head.generics;
        let segment = block.head.trait_.as_ref().and_then(|(path, _)| path.segments.last());
        Self {
            trait_name: &declaration.head.ident,
            trait_name_in_impl: segment.map(|last| last.ident.to_string()).unwrap_or_default(),
            has_unsized_generic: display(generics).contains('?')
                || display(&generics.where_clause).contains('?'),
            text,
            expected,
            unmatched: Vec::new(),
            errors: Vec::new(),
        }
    }

    /// Gives `function` its hidden name. Returns `false` if it has an error and must be left out, as
    /// rustc would report it a second time.
    fn rename_or_refuse(&mut self, function: &mut Function) -> bool {
        self.remove_helper_attributes(function);
        let name = function.name();
        let param_texts = self.text.of_params(function);
        let mut overloads: Vec<&mut ExpectedMethod> = self.expected.iter_mut().collect();
        overloads.retain(|method| method.declared.function.name() == name);
        // The trait has no such name at all, which rustc explains well.
        if overloads.is_empty() {
            return true;
        }

        let is_alone = overloads.len() == 1;
        // `#[delegate]` gives the methods that it adds their hidden names.
        let by_name = overloads.iter().position(|method| {
            method.declared.is_renamed() && method.declared.name_in_impls == function.sig.ident
        });
        let by_types =
            overloads.iter().position(|method| is_alone || method.param_texts == param_texts);
        let found = by_name.or(by_types).map(|position| &mut overloads[position]);
        let Some(method) = found else {
            let signatures = list_signatures(overloads.iter().map(|method| &method.declared));
            let message = format!(
                "`{}` has no overload of `{name}` with these types; spell them as the trait \
                 does:{signatures}",
                self.trait_name
            );
            self.errors.push(Error::new_spanned(&function.sig, message));
            self.unmatched.push(name);
            return false;
        };
        if method.is_implemented {
            let message = "this overload is implemented twice";
            self.errors.push(Error::new_spanned(&function.sig, message));
            return false;
        }
        method.is_implemented = true;

        let mut hidden_name = method.declared.name_in_impls.clone();
        hidden_name.set_span(function.sig.ident.span());
        forwarding::rename(
            function,
            hidden_name,
            &self.trait_name_in_impl,
            self.has_unsized_generic,
        );
        true
    }

    fn remove_helper_attributes(&mut self, function: &mut Function) {
        attributes::take(&mut function.attrs, "primary");
        let mut misplaced = function.take_param_attributes("default");
        misplaced.extend(function.take_param_attributes("variadic"));
        if let Some(attribute) = misplaced.iter().flatten().next() {
            let name = self.trait_name;
            let message =
                format!("this belongs in the trait `{name}` alone, and holds for each impl");
            self.errors.push(Error::new_spanned(attribute, message));
        }
    }

    /// Reports the required overloads that `block` lacks, and adds the marker method. Each missing
    /// overload gets a stub, or rustc would report it again under its hidden name.
    fn add_missing_methods(&mut self, block: &mut Block<ItemImpl>) {
        let mut missing = Vec::new();
        for ExpectedMethod { declared, is_implemented, .. } in &self.expected {
            if !is_implemented && declared.is_renamed() && declared.function.body.is_none() {
                missing.push(declared);
            }
        }

        // Where a function of that name matched nothing, it was most likely meant for this overload.
        let is_unexplained =
            |method: &&DeclaredMethod| !self.unmatched.contains(&method.function.name());
        let signatures = list_signatures(missing.iter().copied().filter(is_unexplained));
        if !signatures.is_empty() {
            let ItemImpl { impl_token, self_ty, .. } = &block.head;
            let name = self.trait_name;
            let message = format!("this impl lacks overloads that `{name}` requires:{signatures}");
            self.errors.push(Error::new_spanned(quote!(#impl_token #self_ty), message));
        }

        for DeclaredMethod { function, name_in_impls } in missing {
            let mut stub = function.clone();
            stub.sig.ident = name_in_impls.clone();
            stub.body = Some(Body::new(quote!(::core::unreachable!())));
            block.append(quote!(#[allow(unused)] #stub));
        }
        if self.expected.iter().any(|method| method.declared.is_renamed()) {
            block.append(trait_macro::marker_method(quote!({})));
        }
    }
}

/// The signatures of `methods` for the end of a message, each on a line of its own.
fn list_signatures<'a>(methods: impl Iterator<Item = &'a DeclaredMethod>) -> String {
    methods.map(|method| format!("\n    {}", method.signature_text())).collect()
}
