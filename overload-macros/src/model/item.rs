//! The items that an attribute can stand on.

use super::attributes;
use super::function::{Body, Function};
use crate::syntax::tokens::mentions;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use std::fmt::Display;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, ItemImpl, ItemMod, ItemStruct, ItemTrait, Token};

/// An item, parsed only as far as the attributes need. Function bodies stay tokens.
#[derive(Clone)]
pub enum Item {
    Function(Function),
    Impl(Block<ItemImpl>),
    Trait(Block<ItemTrait>),
    Mod(Block<ItemMod>),
    Struct(ItemStruct),
    Other(TokenStream),
}

/// An `impl`, a `trait` or an inline `mod`.
#[derive(Clone)]
pub struct Block<Head> {
    /// The item with nothing between its braces.
    pub head: Head,
    pub inner_attrs: Vec<Attribute>,
    pub members: Vec<Member>,
    pub braces: Span,
}

/// An item between the braces of a [`Block`].
#[derive(Clone)]
pub enum Member {
    Function(Box<Function>),
    /// The attributes and the remaining tokens of anything else.
    Other(Vec<Attribute>, TokenStream),
}

impl Item {
    pub fn parse(input: TokenStream) -> syn::Result<Self> {
        if let Ok(function) = syn::parse2(input.clone()) {
            return Ok(Self::Function(function));
        }
        // syn would refuse a half-typed body, so it sees the item with empty braces.
        let mut tokens = flatten(input.clone());
        let Some(TokenTree::Group(braces)) = tokens.pop_if(|last| is_braces(last)) else {
            return Ok(syn::parse2(input.clone()).map_or(Self::Other(input), Self::Struct));
        };
        Ok(match syn::parse2(quote!(#(#tokens)* {}))? {
            syn::Item::Impl(head) => Self::Impl(Block::new(head, &braces)?),
            syn::Item::Trait(head) => Self::Trait(Block::new(head, &braces)?),
            syn::Item::Mod(head) => Self::Mod(Block::new(head, &braces)?),
            syn::Item::Struct(_) => Self::Struct(syn::parse2(input)?),
            _ => Self::Other(input),
        })
    }

    /// An error at the item's keyword, or at the attribute where it has none that we know.
    pub fn error(&self, message: impl Display) -> Error {
        let span = match self {
            Self::Function(function) => function.sig.fn_token.span,
            Self::Impl(block) => block.head.impl_token.span,
            Self::Trait(block) => block.head.trait_token.span,
            Self::Mod(block) => block.head.mod_token.span,
            Self::Struct(item) => item.struct_token.span,
            Self::Other(_) => Span::call_site(),
        };
        Error::new(span, message)
    }

    /// The attributes of an `impl` or a trait. Any other item shows none.
    pub fn block_attrs(&self) -> &[Attribute] {
        match self {
            Self::Impl(block) => &block.head.attrs,
            Self::Trait(block) => &block.head.attrs,
            _ => &[],
        }
    }

    pub fn block_attrs_mut(&mut self) -> Option<&mut Vec<Attribute>> {
        match self {
            Self::Impl(block) => Some(&mut block.head.attrs),
            Self::Trait(block) => Some(&mut block.head.attrs),
            _ => None,
        }
    }

    /// Removes a `#[delegate]` that has bodies to write.
    pub fn take_waiting_delegate(&mut self) -> Option<Attribute> {
        let (attrs, lacks_body) = match self {
            Self::Function(function) => (&mut function.attrs, function.body.is_none()),
            Self::Impl(block) => {
                let lacks_body = block.functions().any(|function| function.body.is_none());
                (&mut block.head.attrs, lacks_body)
            }
            _ => return None,
        };
        let position = attrs.iter().position(|attr| {
            attributes::is(attr, "delegate") && (lacks_body || mentions(attr, "all"))
        })?;
        Some(attrs.remove(position))
    }

    /// The item without what only our attributes understand, to emit beside an error.
    pub fn into_plain_rust(mut self) -> TokenStream {
        match &mut self {
            Self::Function(function) => make_plain(function),
            Self::Impl(block) => make_members_plain(&mut block.members),
            Self::Mod(block) => make_members_plain(&mut block.members),
            Self::Struct(item) => {
                for field in &mut item.fields {
                    attributes::strip_helpers(&mut field.attrs);
                }
            }
            Self::Trait(_) | Self::Other(_) => {}
        }
        self.into_token_stream()
    }
}

/// Makes `function` compile without our attribute, and without warnings that follow from the error.
fn make_plain(function: &mut Function) {
    function.strip_helper_attributes();
    function.attrs.push(syn::parse_quote!(#[allow(dead_code, unused_mut, unused_variables)]));
    function.body.get_or_insert_with(|| Body::new(quote!(::core::unreachable!())));
}

/// Of several overloads only the first stays, as rustc would report that their name is taken.
fn make_members_plain(members: &mut Vec<Member>) {
    let mut names = Vec::new();
    members.retain_mut(|member| {
        let Member::Function(function) = member else { return true };
        make_plain(function);
        let is_first = !names.contains(&function.sig.ident);
        names.push(function.sig.ident.clone());
        is_first
    });
}

/// The tokens of `input`, without the invisible groups that `macro_rules!` puts around an item.
fn flatten(input: TokenStream) -> Vec<TokenTree> {
    let mut tokens: Vec<TokenTree> = input.into_iter().collect();
    while let Some(TokenTree::Group(group)) = tokens.pop_if(|last| is_invisible_group(last)) {
        tokens.extend(group.stream());
    }
    tokens
}

fn is_invisible_group(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::None)
}

fn is_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

impl<Head> Block<Head> {
    fn new(head: Head, braces: &Group) -> syn::Result<Self> {
        let parser = |input: ParseStream| {
            let inner_attrs = Attribute::parse_inner(input)?;
            let mut members = Vec::new();
            while !input.is_empty() {
                members.push(input.parse()?);
            }
            Ok(Self { head, inner_attrs, members, braces: braces.span() })
        };
        parser.parse2(braces.stream())
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.members.iter().filter_map(|member| match member {
            Member::Function(function) => Some(&**function),
            Member::Other(..) => None,
        })
    }

    pub fn functions_mut(&mut self) -> impl Iterator<Item = &mut Function> {
        self.members.iter_mut().filter_map(|member| match member {
            Member::Function(function) => Some(&mut **function),
            Member::Other(..) => None,
        })
    }

    /// Adds generated members at the end.
    pub fn append(&mut self, members: TokenStream) {
        self.members.push(Member::Other(Vec::new(), members));
    }
}

impl Parse for Member {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if Function::comes_next(input) {
            return Ok(Self::Function(input.parse()?));
        }
        let attrs = Attribute::parse_outer(input)?;
        // `const N: u8;` and `type T;` in a trait are no items, but like them end at a semicolon.
        let tokens = if input.peek(Token![type]) || input.peek(Token![const]) {
            let mut tokens = TokenStream::new();
            while !input.peek(Token![;]) {
                tokens.extend([input.parse::<TokenTree>()?]);
            }
            input.parse::<Token![;]>()?.to_tokens(&mut tokens);
            tokens
        } else {
            input.parse::<syn::Item>()?.into_token_stream()
        };
        Ok(Self::Other(attrs, tokens))
    }
}

impl ToTokens for Member {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Function(function) => function.to_tokens(tokens),
            Self::Other(attrs, rest) => tokens.extend(quote!(#(#attrs)* #rest)),
        }
    }
}

impl<Head: ToTokens> ToTokens for Block<Head> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { head, inner_attrs, members, braces } = self;
        let mut head: Vec<TokenTree> = head.to_token_stream().into_iter().collect();
        // The last token of the head is its empty braces.
        head.pop();
        let mut body = Group::new(Delimiter::Brace, quote!(#(#inner_attrs)* #(#members)*));
        body.set_span(*braces);
        tokens.extend(quote!(#(#head)* #body));
    }
}

impl ToTokens for Item {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Function(function) => function.to_tokens(tokens),
            Self::Impl(block) => block.to_tokens(tokens),
            Self::Trait(block) => block.to_tokens(tokens),
            Self::Mod(block) => block.to_tokens(tokens),
            Self::Struct(item) => item.to_tokens(tokens),
            Self::Other(other) => other.to_tokens(tokens),
        }
    }
}
