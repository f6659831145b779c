//! Leads one call to the entry point for its number of arguments, or for keywords.
//!
//! ```text
//! x.f(a, b)    →  x.f_with_2_arguments(TICKET, CHOOSE, a, b).call()
//! T::f(k = v)  →  T::f_with_keywords(bind1(PLAN, CHOOSE, v, ())).call()
//! f(a)         →  <f>::call_with_1_argument(TICKET, CHOOSE, a).call()
//! ```
//!
//! The runtime's `selection` explains the two arguments in front.

use super::callee::Callee;
use super::open_types::{default_of_number, is_inferred_from_parameter, may_have_open_type};
use super::spelling::{
    MAX_ARITY, bucket, entry_name, key, list, list_ending_in, marks, turbofish_name,
};
use crate::model::names;
use crate::syntax::spans::{call_site_at, relocate};
use crate::syntax::tokens::{mentions, ungroup};
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{AngleBracketedGenericArguments, Attribute, Error, Expr, GenericArgument, Meta, Path};

/// The longest way through the runtime's lists of steps.
const STAGES: usize = 9;

/// The steps that go before those, where the type of an argument may be open.
const STAGES_FOR_OPEN_TYPES: usize = 2;

/// The arguments of a call.
pub struct Arguments<'a> {
    private: TokenStream,
    /// The names of the last values.
    keywords: Vec<&'a Ident>,
    values: Vec<&'a Expr>,
}

/// The argument for a parameter that [`super::pack_params`] made. Errors about all of `args` point `at`.
pub fn bind(runtime: &Path, args: &[Expr], at: Span) -> syn::Result<TokenStream> {
    bind_where(&[], runtime, args, at)
}

/// Where an argument has a `#[cfg]`, the result is two arguments, of which rustc keeps one.
fn bind_where(
    conditions: &[TokenStream],
    runtime: &Path,
    args: &[Expr],
    at: Span,
) -> syn::Result<TokenStream> {
    for (position, arg) in args.iter().enumerate() {
        let mut tokens = arg.to_token_stream().into_iter();
        let Ok(attrs) = Attribute::parse_outer.parse2(tokens.by_ref().take(2).collect()) else {
            continue;
        };
        let Some(Meta::List(cfg)) = attrs.first().map(|attr| &attr.meta) else { continue };
        if cfg.path.is_ident("cfg") {
            let (mut on, mut off, condition) = (args.to_vec(), args.to_vec(), &cfg.tokens);
            on[position] = syn::parse2(tokens.collect())?;
            off.remove(position);
            let with = |more| [conditions, &[more]].concat();
            let on = bind_where(&with(condition.clone()), runtime, &on, at)?;
            let off = bind_where(&with(quote!(not(#condition))), runtime, &off, at)?;
            return Ok(quote!(#on, #off));
        }
    }
    let arguments = Arguments::new(runtime, args)?;
    let values = arguments.values.iter().map(ToTokens::to_token_stream).collect();
    // With one span throughout, rustc reports a missing argument once.
    let span = arguments.at(at).0;
    let marker = quote_spanned!(span=> ::core::marker::PhantomData);
    let choose = quote_spanned!(span=> ::core::mem::drop);
    let bound = arguments.bind(at, &marker, &choose, values);
    Ok(quote!(#(#[cfg(#conditions)])* #bound))
}

pub fn is_keyword(arg: &Expr) -> bool {
    matches!(ungroup(arg), Expr::Assign(_))
}

impl<'a> Arguments<'a> {
    pub fn new(
        runtime: &impl ToTokens,
        args: impl IntoIterator<Item = &'a Expr>,
    ) -> syn::Result<Self> {
        let (mut keywords, mut values) = (Vec::<&Ident>::new(), Vec::new());
        for arg in args {
            let Expr::Assign(assign) = ungroup(arg) else {
                if !keywords.is_empty() {
                    let message = "a positional argument follows a keyword; move it forward, or \
                                   write `name = value`";
                    return Err(Error::new_spanned(arg, message));
                }
                values.push(arg);
                continue;
            };
            let name = match ungroup(&assign.left) {
                Expr::Path(path) => path.path.get_ident(),
                _ => None,
            };
            let name = name.ok_or_else(|| {
                Error::new_spanned(&assign.left, "a keyword is the bare name of a parameter")
            })?;
            if keywords.iter().any(|earlier| key(earlier) == key(name)) {
                let message = format!("the argument `{}` is given twice", name.unraw());
                return Err(Error::new(name.span(), message));
            }
            keywords.push(name);
            values.push(&assign.right);
        }
        Ok(Self { private: quote!(#runtime::__private::overload), keywords, values })
    }

    /// The call of `callee` with these arguments, which stood in parentheses at `parens`.
    pub fn pass_to(
        &self,
        callee: Callee,
        turbofish: Option<AngleBracketedGenericArguments>,
        parens: Span,
    ) -> TokenStream {
        let arity = self.keywords.is_empty().then_some(self.values.len());
        let mut generics: Vec<_> = turbofish.into_iter().flat_map(|list| list.args).collect();
        let is_counted = |it: &GenericArgument| !matches!(it, GenericArgument::Lifetime(_));
        let count = generics.iter().filter(|it| is_counted(it)).count();
        let mut marker = quote!(::core::marker::PhantomData);
        let (function, name, parens) = match callee {
            Callee::Associated(before, name) | Callee::Method(before, name) => {
                let entry = entry_name(&name, arity, count);
                // The entry point of a set has a generic for each argument, and one more.
                let inferred = vec![quote!(_); arity.unwrap_or(1) + 1];
                let turbofish = (count > 0).then(|| quote!(::<#(#generics,)* #(#inferred),*>));
                (quote!(#before #entry #turbofish), name.span(), parens)
            }
            Callee::Free(path) => {
                let span = path.clone().into_iter().last().map_or(path.span(), |last| last.span());
                // With one span for the whole path, rustc reports an unmet bound only once.
                let (path, private) = (relocate(&path, span), &self.private);
                let entry = entry_name(&format_ident!("call", span = span), arity, 0);
                let import = match arity.is_some_and(|arity| arity > MAX_ARITY) {
                    true => self.refuse_so_many(&entry),
                    false => quote!(use #private::EntryPoints as _;),
                };
                // The arguments stay outside the block, which would end their temporaries.
                let member = |member| quote_spanned!(span=> ({ #import <#path>::#member }));
                if count > 0 {
                    generics.retain(is_counted);
                    let name = turbofish_name(count, span);
                    let function = member(quote!(#name::<#(#generics),*>));
                    marker = quote_spanned!(span=> #function());
                }
                (member(entry.to_token_stream()), span, span)
            }
        };
        let (span, private) = self.at(name);
        let choose = self.choosing_closure(name);
        let values = (0..self.values.len()).map(|position| self.reborrowed(position)).collect();
        let args = if arity.is_some() {
            let shape = list_ending_in(self.kinds(), quote!(#private::Named<()>));
            let values: Vec<TokenStream> = values;
            quote_spanned!(span=> #private::shape_marker::<#shape, _, _, _>(#private::inference_default(), #marker), #choose, #(#values),*)
        } else {
            self.bind(parens, &marker, &choose, values)
        };
        let (args, end) = (quote_spanned!(parens=> (#args)), Ident::new("call", name));
        quote_spanned!(parens=> #function #args.#end())
    }

    /// The closure that never runs, in which rustc takes the runtime's `steps`.
    fn choosing_closure(&self, place: Span) -> TokenStream {
        let (span, private) = self.at(place);
        let mut steps = TokenStream::new();
        let mut count = STAGES;
        if self.values.iter().any(|value| default_of_number(value).is_some()) {
            let defaults = self.replacements(default_of_number);
            steps.extend(quote_spanned!(span=> .__with_numbers::<#defaults>()));
        }
        if self.values.iter().any(|value| may_have_open_type(value)) {
            let assumed = self.replacements(|value| match is_inferred_from_parameter(value) {
                true => Some(quote!(#private::Inferred)),
                false => default_of_number(value),
            });
            steps.extend(quote_spanned! {span=>
                .__with_open_types(::core::marker::PhantomData::<#assumed>, #private::inference_default())
            });
            count += STAGES_FOR_OPEN_TYPES;
        }
        steps.extend(vec![quote_spanned!(span=> .__take_step()); count]);
        let question = names::local_at("question", place);
        let never = names::local_at("never", place);
        quote_spanned! {span=>
            |#question| {
                let #never = ::core::marker::PhantomData;
                #private::begin_dead_code(#never);
                let _ = #question #steps;
                #private::end_dead_code(#never);
            }
        }
    }

    /// The list for the runtime's `Replaces`, with the type that `replace` gives each argument.
    fn replacements(&self, replace: impl Fn(&Expr) -> Option<TokenStream>) -> TokenStream {
        let types = self.values.iter().map(|value| replace(value).into_iter());
        list(types.map(|ty| quote!((#(#ty,)*))))
    }

    /// Stands in for the entry point of a set, which has none for so many arguments.
    fn refuse_so_many(&self, entry: &Ident) -> TokenStream {
        let private = &self.private;
        let params = self.values.iter().map(|_| quote!(_: impl ::core::marker::Sized));
        quote! {
            #[allow(clippy::too_many_arguments)]
            trait __Entry {
                fn #entry(
                    _: #private::ShapeMarker<#private::NoChoice>, _: fn(#private::NoChoice), #(#params),*
                ) -> #private::Returns<#private::Never> where Self: #private::TakesSoMany {
                    ::core::unreachable!()
                }
            }
            impl<T> __Entry for T {}
        }
    }

    /// Generated code that errors show at `place`, and the runtime's module there.
    fn at(&self, place: Span) -> (Span, TokenStream) {
        let span = call_site_at(place);
        (span, relocate(&self.private, span))
    }

    /// The one argument of an entry point for keywords.
    fn bind(
        &self,
        place: Span,
        marker: &TokenStream,
        choose: &TokenStream,
        mut values: Vec<TokenStream>,
    ) -> TokenStream {
        let (span, private) = self.at(place);
        let mut kinds = self.kinds();
        let named = kinds.split_off(kinds.len() - self.keywords.len());
        let positional = list(kinds);
        let mut plan = quote_spanned!(span=> #private::plan::<#positional, _, _, _>(#private::inference_default(), #marker));
        for (name, kind) in self.keywords.iter().zip(named).rev() {
            let (span, private) = self.at(name.span());
            let (mut label, bucket) = ((*name).clone(), bucket(key(name)));
            let [first, second] = marks(key(name));
            let key = Literal::u64_unsuffixed(key(name));
            label.set_span(span);
            let argument =
                quote!((#private::Key<#key, #bucket, #kind>, #private::Marks<#first, #second>));
            plan = quote_spanned! {span=>
                #private::keyword({ enum #label {} #private::Label::<#label, #key, #argument>::NEW }, #plan)
            };
        }
        let more = list(values.split_off(values.len().min(MAX_ARITY)));
        let bind = format_ident!("bind{}", values.len(), span = span);
        quote_spanned!(span=> #private::#bind(#plan, #choose, #(#values,)* #more))
    }

    /// What the runtime's `coercion` calls the kind of each argument.
    fn kinds(&self) -> Vec<TokenStream> {
        let (private, values) = (&self.private, &self.values);
        let has_closure = values.iter().any(|value| closure_arity(value).is_some());
        let kind = |(position, value): (usize, &&Expr)| match closure_arity(value) {
            Some(arity) if position < MAX_ARITY => quote!(#private::Closure<#arity>),
            _ if has_closure || values[position + 1..].iter().any(|it| uses_expected_type(it)) => {
                quote!(#private::Early)
            }
            _ => quote!(#private::Value),
        };
        values.iter().enumerate().map(kind).collect()
    }

    /// The argument at `position`. A variable is passed so that a `&mut` in it is not moved.
    fn reborrowed(&self, position: usize) -> TokenStream {
        let value = self.values[position];
        // rustc lets a later argument read a `&mut` only if the call itself reborrows it.
        let is_read_later = |root: &Ident| {
            self.values[position + 1..].iter().any(|it| mentions(it, &root.to_string()))
        };
        if variable(value).is_none_or(is_read_later) {
            return value.to_token_stream();
        }
        let (span, private) = self.at(value.span());
        // A field may be packed, and a name may be that of a function.
        let raw = matches!(ungroup(value), Expr::Field(_)).then(|| quote!(raw const));
        quote_spanned! {span=>
            (if false { #private::TypeOf::place(&#raw #value) } else { #private::TypeOf::SAME }).pass(#value)
        }
    }
}

/// The variable that `value` is, or is a field of.
fn variable(value: &Expr) -> Option<&Ident> {
    match ungroup(value) {
        Expr::Field(field) => variable(&field.base),
        Expr::Path(path) => {
            path.path.get_ident().filter(|name| !name.to_string().contains(char::is_uppercase))
        }
        _ => None,
    }
}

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
