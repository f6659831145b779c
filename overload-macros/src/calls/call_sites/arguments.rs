//! The arguments of a call: which are keywords, of what kind each is, and how to pass it on.

use crate::calls::spelling::{MAX_ARITY, key};
use crate::syntax::spans::{call_site_at, relocate};
use crate::syntax::tokens::{mentions, ungroup};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;
use syn::{Error, Expr};

/// The arguments of a call.
pub struct Arguments<'a> {
    /// The path of the runtime's module.
    pub private: TokenStream,
    /// The names of the last values.
    pub keywords: Vec<&'a Ident>,
    /// All the values, in the order written, which is the order of evaluation.
    pub values: Vec<&'a Expr>,
}

/// Whether `arg` is `name = value`.
pub fn is_keyword(arg: &Expr) -> bool {
    matches!(ungroup(arg), Expr::Assign(_))
}

impl<'a> Arguments<'a> {
    pub fn new(
        runtime: &impl ToTokens,
        args: impl IntoIterator<Item = &'a Expr>,
    ) -> syn::Result<Self> {
        let mut keywords: Vec<&Ident> = Vec::new();
        let mut values = Vec::new();
        for arg in args {
            if let Expr::Assign(assign) = ungroup(arg) {
                let name = keyword_name(&assign.left)?;
                if keywords.iter().any(|earlier| key(earlier) == key(name)) {
                    let message = format!("the argument `{}` is given twice", name.unraw());
                    return Err(Error::new(name.span(), message));
                }
                keywords.push(name);
                values.push(&*assign.right);
            } else if keywords.is_empty() {
                values.push(arg);
            } else {
                let message = "a positional argument follows a keyword; move it forward, or \
                               write `name = value`";
                return Err(Error::new_spanned(arg, message));
            }
        }
        Ok(Self { private: quote!(#runtime::__private::overload), keywords, values })
    }

    /// The number of arguments, or `None` for a call with keywords.
    pub fn arity(&self) -> Option<usize> {
        self.keywords.is_empty().then_some(self.values.len())
    }

    /// A span for generated code that errors show at `place`, and the runtime's module with that
    /// span.
    pub fn located_at(&self, place: Span) -> (Span, TokenStream) {
        let span = call_site_at(place);
        (span, relocate(&self.private, span))
    }

    /// The kind of each argument, as the runtime's `binding/coercion.rs` names it.
    pub fn kinds(&self) -> Vec<TokenStream> {
        let private = &self.private;
        let has_closure = self.values.iter().any(|value| closure_arity(value).is_some());
        let mut kinds = Vec::new();
        for (position, value) in self.values.iter().enumerate() {
            let later = &self.values[position + 1..];
            // rustc reads a closure last only if it is an argument itself. One past the limit
            // stands in a list.
            kinds.push(match closure_arity(value) {
                Some(arity) if position < MAX_ARITY => quote!(#private::Closure<#arity>),
                _ if has_closure || later.iter().any(|value| uses_expected_type(value)) => {
                    quote!(#private::Early)
                }
                _ => quote!(#private::Value),
            });
        }
        kinds
    }

    /// The values, with each variable passed so that a `&mut` in it is not moved.
    pub fn reborrowed_values(&self) -> Vec<TokenStream> {
        (0..self.values.len()).map(|position| self.reborrowed(position)).collect()
    }

    /// The runtime's `binding/reborrow.rs` explains the code.
    fn reborrowed(&self, position: usize) -> TokenStream {
        let value = self.values[position];
        let Some(variable) = root_variable(value) else { return value.to_token_stream() };
        // rustc lets a later argument read a `&mut` only if the call itself reborrows it.
        let later = &self.values[position + 1..];
        if later.iter().any(|value| mentions(value, &variable.to_string())) {
            return value.to_token_stream();
        }
        let (span, private) = self.located_at(value.span());
        // A field may be packed, which forbids `&`. A name may be a function's, which forbids
        // `&raw`.
        let raw = matches!(ungroup(value), Expr::Field(_)).then(|| quote!(raw const));
        quote_spanned! {span=>
            (if false { #private::TypeOf::place(&#raw #value) } else { #private::TypeOf::SAME })
                .pass(#value)
        }
    }
}

/// The name on the left of `name = value`.
fn keyword_name(left: &Expr) -> syn::Result<&Ident> {
    if let Expr::Path(path) = ungroup(left)
        && let Some(name) = path.path.get_ident()
    {
        return Ok(name);
    }
    Err(Error::new_spanned(left, "a keyword is the bare name of a parameter"))
}

/// The variable that `value` is, or is a field of. A name with a capital is taken for a constant.
fn root_variable(value: &Expr) -> Option<&Ident> {
    match ungroup(value) {
        Expr::Field(field) => root_variable(&field.base),
        Expr::Path(path) => {
            path.path.get_ident().filter(|name| !name.to_string().contains(char::is_uppercase))
        }
        _ => None,
    }
}

/// The number of parameters, if `value` is a closure.
fn closure_arity(value: &Expr) -> Option<usize> {
    match ungroup(value) {
        Expr::Closure(closure) => Some(closure.inputs.len()),
        Expr::Paren(inner) => closure_arity(&inner.expr),
        _ => None,
    }
}

/// Whether the type that rustc expects of `value` may coerce or infer something inside it.
fn uses_expected_type(value: &Expr) -> bool {
    match ungroup(value) {
        Expr::Reference(inner) => uses_expected_type(&inner.expr),
        Expr::Call(call) => !call.args.is_empty(),
        Expr::Binary(_) | Expr::Field(_) | Expr::Index(_) | Expr::Lit(_) | Expr::Unary(_) => false,
        // A function becomes a pointer only where one is expected.
        Expr::Path(path) => path.path.get_ident().is_none(),
        _ => true,
    }
}
