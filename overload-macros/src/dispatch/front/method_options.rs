//! The options of `#[register]` and of `add_method!`.
//!
//! To add one, give [`MethodOptions`] a field and [`KEYWORDS`] a row. rustc then points at the one
//! place in each back end that takes the options apart: `open/method/site.rs` and
//! `sealed/model/method.rs`.

use super::dispatcher_path::DispatcherPath;
use super::type_lists::TypeLists;
use crate::model::options::{parse_each, parse_value, set_once};
use crate::model::{Function, order, reading};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Expr, Token};

/// `f, T = [A, B], precedence = 1, before`
#[derive(Clone)]
pub struct MethodOptions {
    pub dispatcher: DispatcherPath,
    /// `T = [A, B]`
    pub lists: TypeLists,
    /// `precedence = N`
    pub precedence: Option<Expr>,
    /// `before`, `after` or `around`
    pub role: Role,
    /// `when = condition`
    pub guard: Option<Expr>,
    /// The word `symmetric`, which errors point at.
    pub symmetric: Option<Ident>,
}

/// An option that starts with a fixed word.
struct Keyword {
    name: &'static str,
    /// What follows `name =`, as the error for an unknown option shows it. `None` for a bare word.
    value: Option<&'static str>,
    /// Stores the option. It gets the word, and the input after that.
    parse: fn(&mut MethodOptions, &Ident, ParseStream) -> syn::Result<()>,
}

const KEYWORDS: &[Keyword] = &[
    Keyword {
        name: "when",
        value: Some("condition"),
        parse: |options, key, input| {
            let usage = "`when` takes a condition on the parameters: `when = *n > 0`";
            let if_repeated = "`when` is given twice; join the conditions with `&&`";
            set_once(&mut options.guard, key, parse_value(input, key, usage)?, Some(if_repeated))
        },
    },
    Keyword {
        name: "symmetric",
        value: None,
        parse: |options, key, _| set_once(&mut options.symmetric, key, key.clone(), None),
    },
    Keyword {
        name: "precedence",
        value: Some("N"),
        parse: |options, key, input| {
            let usage = "`precedence` takes a number: `precedence = 1`";
            set_once(&mut options.precedence, key, parse_value(input, key, usage)?, None)
        },
    },
    Keyword {
        name: "before",
        value: None,
        parse: |options, key, _| options.set_role(key, Role::Before),
    },
    Keyword {
        name: "after",
        value: None,
        parse: |options, key, _| options.set_role(key, Role::After),
    },
    Keyword {
        name: "around",
        value: None,
        parse: |options, key, _| options.set_role(key, Role::Around),
    },
];

/// When a method runs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Primary,
    Before,
    After,
    Around,
    /// The body of the declaration. No option gives this role.
    Fallback,
}

impl Role {
    /// The variant of the runtime's `MethodRole`.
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

impl MethodOptions {
    /// The options of a method that names its dispatcher and nothing more.
    pub fn new(dispatcher: DispatcherPath) -> Self {
        Self {
            dispatcher,
            lists: TypeLists::default(),
            precedence: None,
            role: Role::Primary,
            guard: None,
            symmetric: None,
        }
    }

    /// Parses the name of the dispatcher, which comes before all options.
    pub fn parse_dispatcher(input: ParseStream) -> syn::Result<Self> {
        let message = "expected the dispatcher's name: `f` or `Type::f`";
        input.parse().map(Self::new).map_err(|error| Error::new(error.span(), message))
    }

    /// Whether a keyword comes next. `add_method!` tells its options from its closure by this.
    pub fn comes_next(input: ParseStream) -> bool {
        Keyword::peek(input).is_some()
    }

    /// Parses one option, without the comma after it.
    pub fn parse_option(&mut self, input: ParseStream) -> syn::Result<()> {
        let keyword = Keyword::peek(input);
        // `when = [1, 2].contains(n)` starts as a list of types does.
        let takes_value = keyword.is_some_and(|keyword| keyword.value.is_some());
        if TypeLists::comes_next(input) && !takes_value {
            return self.lists.parse_one(input);
        }
        let key: Ident = input.parse().map_err(|error| unknown_option(error.span()))?;
        let keyword = keyword.ok_or_else(|| unknown_option(key.span()))?;
        (keyword.parse)(self, &key, input)
    }

    fn set_role(&mut self, key: &Ident, role: Role) -> syn::Result<()> {
        if self.role != Role::Primary {
            let message = "a method has one of `before`, `after` and `around`";
            return Err(Error::new(key.span(), message));
        }
        self.role = role;
        Ok(())
    }

    /// The guard is compiled apart from the body, so rustc would call a parameter unused that only
    /// the guard reads. This adds a use of each to the body.
    pub fn use_what_the_guard_reads(&self, function: &mut Function) {
        let Some(guard) = &self.guard else { return };
        let guard = guard.to_token_stream();
        let uses =
            order::params_of_body(function).map(|param| reading::mark_as_used(&param.pat, &guard));
        let uses: TokenStream = uses.collect();
        if let Some(body) = &mut function.body {
            body.prepend(uses);
        }
    }

    /// The precedence as an expression, which is `0` where none is written.
    pub fn precedence(&self) -> TokenStream {
        self.precedence.as_ref().map_or(quote!(0), ToTokens::to_token_stream)
    }
}

impl Parse for MethodOptions {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.is_empty() {
            return Err(Error::new(Span::call_site(), "name the dispatcher: `#[register(f)]`"));
        }
        let mut options = Self::parse_dispatcher(input)?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        parse_each(input, &mut |input| options.parse_option(input))?;
        Ok(options)
    }
}

impl Keyword {
    fn peek(input: ParseStream) -> Option<&'static Self> {
        let (word, _) = input.cursor().ident()?;
        KEYWORDS.iter().find(|keyword| word == keyword.name)
    }
}

/// The error that lists every option.
fn unknown_option(span: Span) -> Error {
    let mut message = "expected `T = [A, B]`".to_owned();
    for (index, Keyword { name, value, .. }) in KEYWORDS.iter().enumerate() {
        message += if index + 1 == KEYWORDS.len() { " or " } else { ", " };
        message += &match value {
            Some(value) => format!("`{name} = {value}`"),
            None => format!("`{name}`"),
        };
    }
    Error::new(span, message + "; a method's types are those of its parameters")
}
