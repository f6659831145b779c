//! `#[overload(dyn path::f, precedence = 1)]` with each part optional, and `#[primary]`.

use crate::calls::Definition;
use crate::model::{Context, Function, attributes};
use proc_macro2::TokenStream;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, LitInt, Meta, Path, Token};

/// The runtime has a step for each precedence up to this, and down to its negative.
const MOST_PRECEDENCE: i8 = 10;

const USAGE: &str = "expected the set to join, as in `#[overload(area)]` or `#[overload(dyn \
                     area)]`, or `precedence = 1`; types are read from the signature";

#[derive(Clone, Default)]
pub struct Options {
    pub dynamic: Option<Token![dyn]>,
    /// The set to join.
    pub set: Option<Path>,
    pub precedence: Option<(LitInt, i8)>,
    /// Says that an `impl` is of an overloaded trait, though its functions look like operators.
    pub of_trait: Option<Token![trait]>,
}

impl Parse for Options {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        let mut options =
            Self { of_trait: input.parse()?, dynamic: input.parse()?, ..Self::default() };
        let start = input.span();
        if !input.is_empty() && !input.peek(Token![,]) && !input.peek2(Token![=]) {
            options.set = Some(Path::parse_mod_style(input).map_err(|_| Error::new(start, USAGE))?);
        }
        input.parse::<Option<Token![,]>>()?;
        if input.peek2(Token![=])
            && input.parse::<syn::Ident>().is_ok_and(|key| key == "precedence")
        {
            input.parse::<Token![=]>()?;
            let number: LitInt = input.parse()?;
            let range = -MOST_PRECEDENCE..=MOST_PRECEDENCE;
            let Some(value) = number.base10_parse().ok().filter(|value| range.contains(value))
            else {
                let message =
                    format!("a precedence is between -{MOST_PRECEDENCE} and {MOST_PRECEDENCE}");
                return Err(Error::new(number.span(), message));
            };
            options.precedence = Some((number, value));
        }
        if input.is_empty() { Ok(options) } else { Err(Error::new(start, USAGE)) }
    }
}

impl Options {
    /// Removes a member's own `#[overload]`, and returns its options.
    pub fn take(context: &mut Context, member: &mut Function) -> Option<Self> {
        let attr = attributes::take(&mut member.attrs, "overload").pop()?;
        Some(match attr.meta {
            Meta::Path(_) => Self::default(),
            _ => context.check(attr.parse_args()).unwrap_or_default(),
        })
    }

    /// The same for a method, which has no use for a set's name or for `dyn`.
    pub fn take_from_method(context: &mut Context, method: &mut Function) -> Self {
        let options = Self::take(context, method).unwrap_or_default();
        options.refuse_on_impl(context);
        options
    }

    pub fn refuse_on_impl(&self, context: &mut Context) {
        if let Some(dynamic) = self.dynamic {
            let message = "`dyn` is for free functions; to choose a method at run time, use \
                           `#[singledispatch]` or `#[multidispatch]`";
            context.error(dynamic, message);
        } else if let Some(set) = &self.set {
            let message = "methods join no set by name: write `#[overload]` alone, on the one \
                           `impl` block that holds all the overloads";
            context.error(set, message);
        }
    }

    pub fn refuse_precedence(&self, context: &mut Context) {
        if let Some((number, _)) = &self.precedence {
            let message = "a precedence ranks one function among its overloads for `call!`; \
                           write `#[overload(precedence = ..)]` on that function";
            context.error(number, message);
        }
    }
}

/// One overload, and what its attributes say of it.
#[derive(Clone)]
pub struct Overload {
    pub definition: Definition,
    pub primary: Option<Attribute>,
    pub precedence: i8,
    /// Whether `apply` can choose it.
    pub is_dynamic: bool,
}

impl Overload {
    /// `define` is [`Definition::with_body`], unless a body may be missing.
    pub fn new(
        context: &mut Context,
        options: &Options,
        mut function: Function,
        define: fn(&mut Context, Function) -> Definition,
    ) -> Self {
        let primary = attributes::take(&mut function.attrs, "primary").pop();
        if let Some(mark) = primary.as_ref().filter(|mark| !matches!(mark.meta, Meta::Path(_))) {
            context.error(mark, "`#[primary]` takes no arguments");
        }
        Self {
            definition: define(context, function),
            primary,
            precedence: options.precedence.as_ref().map_or(0, |(_, value)| *value),
            is_dynamic: options.dynamic.is_some(),
        }
    }

    pub fn function(&self) -> &Function {
        &self.definition.function
    }
}

/// Moves the primary overload to the front, and says whether there is one.
pub fn put_primary_first(context: &mut Context, overloads: &mut [Overload]) -> bool {
    let Some(first) = overloads.iter().position(|each| each.primary.is_some()) else {
        return false;
    };
    overloads[..=first].rotate_right(1);
    for mark in overloads[1..].iter_mut().filter_map(|each| each.primary.take()) {
        context.error(mark, "only one overload can be primary, as it takes the plain name");
    }
    true
}

/// The visibility of the most visible of `functions`, marked as generated.
pub fn widest_visibility<'a>(functions: impl Iterator<Item = &'a Function>) -> TokenStream {
    most_visible(functions).map(Function::generated_visibility).unwrap_or_default()
}

pub fn most_visible<'a>(functions: impl Iterator<Item = &'a Function>) -> Option<&'a Function> {
    functions.max_by_key(|each| match &each.vis {
        syn::Visibility::Public(_) => 3,
        syn::Visibility::Restricted(within) if within.path.is_ident("crate") => 2,
        syn::Visibility::Restricted(_) => 1,
        syn::Visibility::Inherited => 0,
    })
}
