//! `#[automock]`, of mockall, on a trait or an `impl` that has an attribute of ours.
//!
//! A mock must have the user's names, as in `expect_send`. So mockall gets an *outline* of the block,
//! with nothing of ours inside, and an attribute below then puts the real block back:
//!
//! ```text
//! #[overload] #[automock] trait Mailer { fn send(&self, #[default(3)] tries: u8); }
//! // becomes
//! #[automock]
//! #[after_mock({ #[overload(trait)] } {} { #[overload] trait Mailer { /* as written */ } })]
//! trait Mailer { fn send(&self, tries: u8); }
//! ```
//!
//! The mock's impl of the trait needs `#[overload]` too. mockall copies a trait's attributes to that
//! impl, but also to fields and statements, where rustc refuses a macro. Only one that is called
//! `async_trait` goes to the impl alone, so the runtime exports `after_mock` under that name.

use crate::model::{Block, Body, Function, Item, Member, attributes, order};
use crate::syntax::tokens::mentions;
use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, FnArg, Path};

pub fn is_mocked(item: &Item) -> bool {
    attributes::find(item.block_attrs(), "automock").is_some()
}

/// What is mocked.
#[derive(Clone, Copy, PartialEq)]
enum Mocked {
    Trait,
    TraitImpl,
    InherentImpl,
}

/// The outline of `item` under its `#[automock]`. `pending` is our attribute that has yet to expand.
pub fn outline(runtime: &Path, pending: Option<Attribute>, mut item: Item) -> TokenStream {
    let Some(attrs) = item.block_attrs_mut() else { return item.into_token_stream() };
    let automock = attributes::take(attrs, "automock");
    attrs.splice(..0, pending);
    let real = item.to_token_stream();

    let mut builder = OutlineBuilder::new(&item);
    let for_mock = builder.attributes_for_mock(runtime, item.block_attrs());
    match &mut item {
        Item::Trait(block) => builder.outline_block(block),
        Item::Impl(block) => builder.outline_block(block),
        _ => {}
    }
    if let Some(attrs) = item.block_attrs_mut() {
        // mockall knows these two macros. The others will expand on the real block.
        attrs.retain(|attr| {
            !attributes::may_be_macro(attr)
                || attributes::is(attr, "async_trait")
                || mentions(attr.path(), "trait_variant")
        });
    }
    let OutlineBuilder { stubs, errors, .. } = builder;
    quote! {
        #(#automock)*
        #[#runtime::__private::neighbours::async_trait({ #for_mock } { #stubs } { #real })]
        #item
        #errors
    }
}

struct OutlineBuilder {
    mocked: Mocked,
    has_overloads: bool,
    /// The overloads that could not be mocked. Without them, the mock's impl would be a second error.
    stubs: TokenStream,
    errors: TokenStream,
}

impl OutlineBuilder {
    fn new(item: &Item) -> Self {
        let mocked = match item {
            Item::Impl(block) if block.head.trait_.is_some() => Mocked::TraitImpl,
            Item::Impl(_) => Mocked::InherentImpl,
            _ => Mocked::Trait,
        };
        let has_overloads = attributes::find(item.block_attrs(), "overload").is_some();
        Self { mocked, has_overloads, stubs: TokenStream::new(), errors: TokenStream::new() }
    }

    /// Those of `attrs` that each impl of the trait needs.
    fn attributes_for_mock(&self, runtime: &Path, attrs: &[Attribute]) -> TokenStream {
        let mut needed = attributes::find(attrs, "class").to_token_stream();
        if self.has_overloads && self.mocked == Mocked::Trait {
            needed.extend(quote!(#[#runtime::overload(trait, crate = #runtime)]));
        } else {
            attributes::find(attrs, "overload").to_tokens(&mut needed);
        }
        needed
    }

    fn outline_block<Head>(&mut self, block: &mut Block<Head>) {
        let mut functions: Vec<Function> = block.functions().cloned().collect();
        block.members.retain(|member| matches!(member, Member::Other(..)));
        for member in &mut block.members {
            if let Member::Other(attrs, _) = member {
                attrs.retain(|attr| !attributes::is_ours(attr));
            }
        }
        // A dispatcher's method may stand in the impl of a trait without being a member of that.
        if self.mocked == Mocked::TraitImpl {
            functions.retain(|function| attributes::find(&function.attrs, "register").is_none());
        }
        while let Some(first) = functions.first() {
            let name = first.name();
            let namesakes = functions.extract_if(.., |function| function.name() == name).collect();
            if let Some(function) = self.choose(namesakes) {
                block.members.push(Member::Function(Box::new(self.outline_function(function))));
            }
        }
    }

    /// The one of `overloads` to mock. Those that a trait provides keep their bodies.
    fn choose(&mut self, mut overloads: Vec<Function>) -> Option<Function> {
        if overloads.len() == 1 || !self.has_overloads {
            return overloads.pop();
        }
        let is_primary = |it: &Function| attributes::find(&it.attrs, "primary").is_some();
        if self.mocked == Mocked::Trait && overloads.iter().any(|it| it.body.is_none()) {
            overloads.retain(|it| it.body.is_none());
        } else if self.mocked == Mocked::Trait
            || (self.mocked == Mocked::InherentImpl && overloads.iter().any(is_primary))
        {
            overloads.retain(is_primary);
        }

        if let Some(second) = overloads.get(1) {
            let name = second.name();
            let cure = match self.mocked {
                Mocked::Trait => "give all but one of them a body",
                Mocked::TraitImpl => "mock the trait",
                Mocked::InherentImpl => "mark one of them `#[primary]`",
            };
            let message = format!(
                "`#[automock]` has one `expect_{name}`, so it can mock only one overload of `{name}`: \
                 {cure}, or use `mock!` with a name for each, and call those from an `#[overload] impl` \
                 for the mock"
            );
            self.errors.extend(Error::new_spanned(&second.sig.ident, message).into_compile_error());
            for other in overloads.split_off(1) {
                let sig = self.outline_function(other).sig;
                self.stubs.extend(quote!(#[allow(unused)] #sig { ::core::unreachable!() }));
            }
        }
        overloads.pop()
    }

    /// `function` as plain Rust, with the signature that the mock's method must have.
    fn outline_function(&self, mut function: Function) -> Function {
        order::show_callers_signature(&mut function);
        // mockall copies no attribute to the mock's inherent methods, so they get no entry points, and
        // must take the arguments of the plain call.
        if self.mocked == Mocked::InherentImpl {
            let inputs = std::mem::take(&mut function.sig.inputs).into_iter();
            function.sig.inputs = inputs.take_while(|input| !is_optional(input)).collect();
        }
        function.attrs.retain(|attr| !attributes::is_ours(attr));
        function.strip_helper_attributes();
        if function.body.is_some() || self.mocked != Mocked::Trait {
            function.body = Some(Body::new(TokenStream::new()));
        }
        function
    }
}

fn is_optional(input: &FnArg) -> bool {
    let FnArg::Typed(param) = input else { return false };
    param.attrs.iter().any(|it| attributes::is(it, "default") || attributes::is(it, "variadic"))
}

/// The attribute `after_mock({ attributes for the mock } { stubs } { the real block })`.
pub fn after_mock(options: TokenStream, input: TokenStream) -> TokenStream {
    let parts: Vec<TokenTree> = options.into_iter().collect();
    let [TokenTree::Group(for_mock), TokenTree::Group(stubs), TokenTree::Group(real)] = &parts[..]
    else {
        return input;
    };
    let mut block = match Item::parse(input.clone()) {
        Ok(Item::Trait(_)) => return real.stream(),
        Ok(Item::Impl(block)) => block,
        _ => return input,
    };
    if let Ok(Item::Impl(written)) = Item::parse(real.stream())
        && written.head.self_ty.to_token_stream().to_string()
            == block.head.self_ty.to_token_stream().to_string()
    {
        return real.stream();
    }
    block.append(stubs.stream());
    // With mockall's own braces, the attributes would take themselves for copies, and do nothing.
    block.braces = Span::call_site();
    let for_mock = for_mock.stream();
    quote!(#for_mock #block)
}

/// What to emit if mockall has written `input`, and has copied our attribute `name` to it.
///
/// That happens where `#[automock]` expands first. From an inherent `impl` the attribute reaches only
/// the mock's struct, and all is well. From a trait or a method it also reaches places where rustc
/// refuses it, and one module, which gets an error that says what to do.
pub fn copied_to_mock(name: &str, input: &TokenStream) -> Option<TokenStream> {
    if !is_written_by_automock(input) {
        return None;
    }
    Some(match Item::parse(input.clone()) {
        Ok(Item::Struct(mut item)) => {
            for field in &mut item.fields {
                field.attrs.retain(|attr| !attributes::is_ours(attr));
            }
            item.into_token_stream()
        }
        Ok(Item::Impl(mut block)) => {
            block.functions_mut().for_each(Function::strip_helper_attributes);
            block.into_token_stream()
        }
        Ok(Item::Mod(block)) => {
            let cure = if block.head.ident.to_string().starts_with("__mock_") {
                format!("write `#[{name}]` above it")
            } else {
                "write `#[overload]` above it, which keeps our attributes from the mock".to_owned()
            };
            let message = format!("`#[automock]` has copied this attribute into the mock: {cure}");
            let error = Error::new(Span::call_site(), message).into_compile_error();
            quote!(#block #error)
        }
        _ => input.clone(),
    })
}

/// The tokens that an attribute macro makes up have that attribute as their source text.
fn is_written_by_automock(input: &TokenStream) -> bool {
    let span = match input.clone().into_iter().last() {
        Some(TokenTree::Group(group)) => group.span_open(),
        Some(token) => token.span(),
        None => return false,
    };
    let Some(text) = span.source_text() else { return false };
    let path = text.trim_start_matches("#[").split(['(', ']']).next().unwrap_or_default();
    path.rsplit("::").next().map(str::trim) == Some("automock")
}
