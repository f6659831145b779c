//! What stands between the parentheses of the dispatch attributes.

use super::declaration::Arity;
use super::lists::Lists;
use super::target::Target;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Attribute, Error, Expr, Token, parse_quote};

/// `attr` with nothing left to do. It stays so that the user's import of it counts as used.
pub fn covered(attr: &Attribute) -> Attribute {
    let path = attr.path();
    parse_quote!(#[#path(__covered)])
}

pub fn is_covered(options: &TokenStream) -> bool {
    options.to_string() == "__covered"
}

/// The options of `attr`, as its macro would get them.
pub fn of(attr: &Attribute) -> TokenStream {
    attr.meta.require_list().map(|list| list.tokens.clone()).unwrap_or_default()
}

#[derive(Clone, Copy)]
pub struct Declaring {
    pub arity: Arity,
    /// `?Send`: the futures of an async dispatcher need not be `Send`.
    pub is_local: bool,
}

impl Declaring {
    pub fn parse(arity: Arity, options: TokenStream) -> syn::Result<Self> {
        let local = |input: ParseStream| {
            input.parse::<Token![?]>()?;
            Ok(input.parse::<Ident>()? == "Send")
        };
        let is_local = local.parse2(options.clone()).unwrap_or(false);
        if is_local || options.is_empty() {
            return Ok(Self { arity, is_local });
        }
        let message = format!(
            "`#[{arity}]` takes only `?Send` and `crate = path`; a method names its types in its own signature: `#[register(f)] fn m(value: &i64)`"
        );
        Err(Error::new_spanned(options, message))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Primary,
    Before,
    After,
    Around,
    Fallback,
}

impl Role {
    /// The variant of `MethodRole`.
    pub fn variant(self) -> Ident {
        let name = match self {
            Self::Primary => "Primary",
            Self::Before => "Before",
            Self::After => "After",
            Self::Around => "Around",
            Self::Fallback => "Fallback",
        };
        Ident::new(name, Span::call_site())
    }
}

/// `f, T = [A, B], precedence = 1, before`
#[derive(Clone)]
pub struct Registering {
    pub target: Target,
    pub lists: Lists,
    pub precedence: Option<Expr>,
    pub role: Role,
}

impl Registering {
    pub fn parse_target(input: ParseStream) -> syn::Result<Self> {
        let target = input.parse().map_err(|error| {
            Error::new(error.span(), "expected the dispatcher's name: `f` or `Type::f`")
        })?;
        Ok(Self { target, lists: Lists::default(), precedence: None, role: Role::Primary })
    }

    pub fn parse_option(&mut self, input: ParseStream) -> syn::Result<()> {
        let unknown = |span| {
            let message = "expected `T = [A, B]`, `precedence = N`, `before`, `after` or `around`; a method's types are those of its parameters";
            Error::new(span, message)
        };
        if Lists::comes_next(input) {
            return self.lists.parse_one(input);
        }
        let key: Ident = input.parse().map_err(|error| unknown(error.span()))?;
        let role = match key.to_string().as_str() {
            "before" => Role::Before,
            "after" => Role::After,
            "around" => Role::Around,
            "precedence" if self.precedence.is_some() => {
                return Err(Error::new(key.span(), "`precedence` is given twice"));
            }
            "precedence" => {
                let value = input.parse::<Token![=]>().and_then(|_| input.parse());
                let message = "`precedence` takes a number: `precedence = 1`";
                self.precedence = Some(value.map_err(|_| Error::new(key.span(), message))?);
                return Ok(());
            }
            _ => return Err(unknown(key.span())),
        };
        if std::mem::replace(&mut self.role, role) != Role::Primary {
            let message = "a method has one of `before`, `after` and `around`";
            return Err(Error::new(key.span(), message));
        }
        Ok(())
    }

    pub fn precedence(&self) -> TokenStream {
        self.precedence.as_ref().map_or(quote!(0), |value| quote!(#value))
    }
}

impl Parse for Registering {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.is_empty() {
            return Err(Error::new(Span::call_site(), "name the dispatcher: `#[register(f)]`"));
        }
        let mut options = Self::parse_target(input)?;
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if !input.is_empty() {
                options.parse_option(input)?;
            }
        }
        Ok(options)
    }
}
