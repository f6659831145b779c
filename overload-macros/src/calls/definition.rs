//! A function as the user wrote it, with its `#[default]` and `#[variadic]` parameters.

use super::callable::{self, Callable, ParamNeed, tail_length};
use super::generic_defaults::{self, Fixed};
use super::spelling::long_signature;
use crate::model::{Body, Context, Function, attributes, names, reading};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Attribute, Expr, FnArg, Meta, Pat, PatType, Type, Visibility, parse_quote};

/// Each subset of the defaults that fix a type needs a function of its own.
const MOST_GENERIC_DEFAULTS: usize = 5;

#[derive(Clone)]
pub struct Definition {
    /// Less `#[default]` and `#[variadic]`.
    pub function: Function,
    pub needs: Vec<ParamNeed>,
    /// What rustdoc writes before the name in a call without `self`, as in `Money::`.
    pub path: String,
    /// The `async` that an attribute such as `#[tokio::main]` will remove. `function` lacks it.
    blocked: Option<syn::Token![async]>,
}

impl Definition {
    pub fn new(context: &mut Context, mut function: Function) -> Self {
        let mut needs = take_needs(context, function.params_mut());
        if let Some(tail) = needs.iter().position(|need| matches!(need, ParamNeed::Variadic))
            && returns_tail(&function, tail)
        {
            let message = "the result cannot borrow the slice of a variadic parameter, which ends \
                           with the call; take a `Vec<T>`, or return an owned value";
            context.error(function.output(), message);
            needs[tail] = ParamNeed::Required;
        }
        let code = defaults(&needs);
        let uses: TokenStream =
            function.params().map(|param| reading::mark_as_used(&param.pat, &code)).collect();
        if let Some(body) = function.body.as_mut().filter(|_| !uses.is_empty()) {
            body.prepend(uses);
        }
        let blocks = function.attrs.iter().any(|attr| attributes::is(attr, "main"));
        let blocked = function.sig.asyncness.take_if(|_| blocks);
        Self { function, needs, path: String::new(), blocked }
    }

    /// The same, where a body is required.
    pub fn with_body(context: &mut Context, mut function: Function) -> Self {
        if function.body.is_none() {
            context.error(&function.sig, "an overload needs a body");
            function.attrs.push(parse_quote!(#[allow(unused_variables)]));
            function.body = Some(Body::new(placeholder()));
        }
        Self::new(context, function)
    }

    /// The function that has the user's body.
    pub fn written(&self) -> Function {
        let mut function = self.function.clone();
        function.sig.asyncness = function.sig.asyncness.or(self.blocked);
        function
    }

    pub fn name(&self) -> &Ident {
        &self.function.sig.ident
    }

    /// How many parameters come before the first that a call may leave out.
    pub fn required(&self) -> usize {
        self.needs.iter().take_while(|need| matches!(need, ParamNeed::Required)).count()
    }

    /// Whether it is a plain function, whose calls give each parameter.
    pub fn is_plain(&self) -> bool {
        self.required() == self.needs.len()
    }

    /// The attributes called one of `names` that callers see.
    pub fn interface(&self, names: &[&str]) -> Vec<Attribute> {
        callable::interface(&self.function.attrs, names)
    }

    /// The function itself, which someone else emits under the name `callee`.
    pub fn callable(&self, callee: &Ident) -> Callable {
        let function = Function { body: None, ..self.function.clone() };
        Callable {
            function,
            needs: self.needs.clone(),
            gap: None,
            takes_whole_tail: false,
            callee: callee.clone(),
        }
    }

    /// The members of an `impl` or a trait that hold the body, under the name `holder`, and the
    /// defaults. There is a callable for each subset of the defaults that fix a type; the first
    /// leaves them all out. Each has a second one if a keyword can take a whole variadic tail.
    pub fn implement(
        &self,
        context: &mut Context,
        holder: &Ident,
    ) -> (Vec<Function>, Vec<Callable>) {
        let mut body = self.written();
        body.attrs = attributes::share(&body.attrs).implementation;
        body.vis = Visibility::Inherited;
        body.sig.ident = holder.clone();
        let mut members = vec![body];
        if self.is_plain() {
            return (members, vec![self.callable(holder)]);
        }
        let mut fixing = generic_defaults::positions(&self.function, &self.needs);
        if let Some(excess) = fixing.get(MOST_GENERIC_DEFAULTS) {
            let message =
                format!("at most {MOST_GENERIC_DEFAULTS} generic parameters can have a default");
            context.error(self.function.params().nth(*excess), message);
            fixing.truncate(MOST_GENERIC_DEFAULTS);
        }
        let mut callables = Vec::new();
        for given in 0..1_usize << fixing.len() {
            let is_absent = |(bit, _): &(usize, &usize)| given >> bit & 1 == 0;
            let absent: Vec<usize> =
                fixing.iter().enumerate().filter(is_absent).map(|(_, at)| *at).collect();
            let Some(fixed) = Fixed::new(context, &self.function, &self.needs, &fixing, &absent)
            else {
                continue;
            };
            let role = if given == 0 { "defaults".to_owned() } else { format!("defaults{given}") };
            let spread = self.without(&fixed, &fixing, false, names::hidden(&role, holder));
            let whole = self.has_named_tail().then(|| {
                self.without(&fixed, &fixing, true, names::hidden(&format!("tail{given}"), holder))
            });
            for callable in [spread].into_iter().chain(whole) {
                members.push(self.adapter(context, &callable, &fixed, holder));
                callables.push(callable);
            }
        }
        (members, callables)
    }

    fn has_named_tail(&self) -> bool {
        let mut params = self.function.params().zip(&self.needs);
        params.any(|(it, need)| {
            matches!(need, ParamNeed::Variadic) && names::binding(&it.pat).is_some()
        })
    }

    /// The callable that lacks the parameters which `fixed` has values for.
    fn without(
        &self,
        fixed: &Fixed,
        fixing: &[usize],
        takes_whole_tail: bool,
        callee: Ident,
    ) -> Callable {
        let mut function = Function { body: None, ..fixed.function.clone() };
        let (mut needs, mut gap) = (Vec::new(), None);
        let mut all = self.needs.iter().enumerate();
        let mut keep = |mut input: FnArg| {
            let FnArg::Typed(param) = &mut input else { return Some(input) };
            let (position, need) = all.next()?;
            if fixed.value(position).is_some() {
                gap.get_or_insert(needs.len());
                return None;
            }
            if takes_whole_tail && matches!(need, ParamNeed::Variadic) {
                gap.get_or_insert(needs.len());
                needs.push(ParamNeed::Required);
                return Some(input);
            }
            if let (ParamNeed::Variadic, Some(item)) = (need, tail_item(&param.ty)) {
                let length = tail_length();
                *param.ty = parse_quote!([#item; #length]);
            }
            needs.push(if fixing.contains(&position) { ParamNeed::Required } else { need.clone() });
            Some(input)
        };
        function.sig.inputs = function.sig.inputs.into_iter().filter_map(&mut keep).collect();
        if needs.iter().any(|need| matches!(need, ParamNeed::Variadic)) {
            let length = tail_length();
            function
                .sig
                .generics
                .params
                .push(parse_quote!(const #length: ::core::primitive::usize));
        }
        Callable { function, needs, gap, takes_whole_tail, callee }
    }

    /// ```text
    /// fn f(a: u8, #[default(a)] b: u8)
    /// // gets
    /// fn defaults_f(a: u8, given: Option<u8>) { let b: u8 = match given { .., None => a }; f(a, b) }
    /// ```
    fn adapter(
        &self,
        context: &Context,
        callable: &Callable,
        fixed: &Fixed,
        holder: &Ident,
    ) -> Function {
        let (mut sig, this, _) = callable.forwarding(context, &callable.callee);
        sig.abi = None;
        let (option, code) = (quote!(::core::option::Option), defaults(&self.needs));
        // `#[target_feature]` makes the adapter `unsafe`, but the user's defaults are safe code.
        let guards_defaults = callable.is_unsafe() && !self.function.is_unsafe();
        let (mut statements, mut args, mut lends_tail) = (TokenStream::new(), Vec::new(), false);
        let mut inputs = sig.inputs.iter_mut().skip(this.iter().len()).zip(&callable.needs);
        for (position, written) in self.function.params().enumerate() {
            // Under the user's own token, so that the later defaults can name it. Clippy objects
            // to each use of a `_name`, so that is kept only where a default reads it.
            let is_kept = |name: &&Ident| {
                !name.to_string().starts_with('_')
                    || !reading::names_read(&written.pat, &code).is_empty()
            };
            let fresh = || names::argument(&written.pat, position, &self.function.sig.inputs);
            let arg = names::binding(&written.pat).filter(is_kept).cloned().unwrap_or_else(fresh);
            let given = names::local(&format!("given{position}"));
            args.push(arg.to_token_stream());
            if let Some((value, is_closure)) = fixed.value(position) {
                // In the call itself, the bound tells rustc a closure's signature.
                match is_closure && !guards_defaults {
                    true => args[position] = value.clone(),
                    false => statements.extend(quote!(let #arg = #value;)),
                }
            } else if let Some((FnArg::Typed(input), need)) = inputs.next() {
                let ty = &input.ty;
                let annotation = (!mentions(ty, "impl")).then(|| quote!(: #ty));
                statements.extend(match need {
                    ParamNeed::Required => TokenStream::new(),
                    ParamNeed::Default(default) => quote! {
                        let #arg #annotation = match #given {
                            #option::None => #default,
                            #option::Some(#given) => #given,
                        };
                    },
                    ParamNeed::Variadic
                        if matches!(types::bare(&written.ty), Type::Reference(_)) =>
                    {
                        lends_tail = true;
                        quote!(let #arg: &[_] = &#given;)
                    }
                    ParamNeed::Variadic => quote!(let #arg = ::core::convert::From::from(#given);),
                });
                if let ParamNeed::Default(_) = need {
                    *input.ty = Type::Verbatim(quote!(#option<#ty>));
                }
                let name = if matches!(need, ParamNeed::Required) { &arg } else { &given };
                *input.pat = Pat::Verbatim(name.to_token_stream());
            }
            statements.extend(reading::bind_parts(&written.pat, &arg, &code));
        }
        drop(inputs);
        let (turbofish, this) = (&fixed.turbofish, this.into_iter());
        let mut call = quote!(Self::#holder::<#(#turbofish),*>(#(#this,)* #(#args),*));
        if callable.is_unsafe() {
            call = quote!((unsafe { #call }));
        }
        // The future borrows the tail, so one that owns the tail goes around it.
        if lends_tail && self.function.is_async() {
            (sig.asyncness, sig.output) =
                (Some(Default::default()), callable.function.sig.output.clone());
            call = quote!(#call.await);
        }
        let mut attrs = self.interface(&["allow", "track_caller"]);
        attrs.extend(long_signature(args.len()));
        attrs.extend(guards_defaults.then(|| parse_quote!(#[deny(unsafe_op_in_unsafe_fn)])));
        attrs.push(parse_quote!(#[inline]));
        let body = Some(Body::new(quote!(#statements #call)));
        Function { attrs, vis: Visibility::Inherited, sig, body }
    }
}

/// Removes `#[default]` and `#[variadic]` from each parameter, and says what they ask.
pub fn take_needs<'a>(
    context: &mut Context,
    params: impl Iterator<Item = &'a mut PatType>,
) -> Vec<ParamNeed> {
    let mut needs = Vec::new();
    for param in params {
        let mut marks = attributes::take(&mut param.attrs, "variadic");
        marks.extend(attributes::take(&mut param.attrs, "default"));
        if let [first, second, ..] = &marks[..] {
            let message = match attributes::is(first, "variadic") {
                true => "a variadic parameter may be empty already, and takes no other attribute",
                false => "this parameter already has a default",
            };
            context.error(second, message);
        }
        let has_tail = needs.iter().any(|need| matches!(need, ParamNeed::Variadic));
        needs.push(match marks.first() {
            Some(mark) if attributes::is(mark, "default") => {
                ParamNeed::Default(default_value(context, mark))
            }
            Some(mark) if has_tail => {
                context.error(mark, "only one parameter can take the remaining arguments");
                ParamNeed::Default(placeholder())
            }
            Some(_) if tail_item(&param.ty).is_none() => {
                context.error(&param.ty, "a variadic parameter is a `&[T]` or a `Vec<T>`");
                ParamNeed::Default(placeholder())
            }
            Some(_) => ParamNeed::Variadic,
            None if has_tail || needs.iter().all(|need| matches!(need, ParamNeed::Required)) => {
                ParamNeed::Required
            }
            None => {
                let message = "a parameter without a default follows one with a default; \
                               move it forward, or give it `#[default(..)]`";
                context.error(&param.pat, message);
                ParamNeed::Default(placeholder())
            }
        });
    }
    needs
}

/// All the code of the defaults.
fn defaults(needs: &[ParamNeed]) -> TokenStream {
    let value = |need: &ParamNeed| {
        if let ParamNeed::Default(value) = need { Some(value.clone()) } else { None }
    };
    needs.iter().filter_map(value).collect()
}

/// The `T` of `&[T]` or `Vec<T>`.
fn tail_item(ty: &Type) -> Option<Type> {
    match types::bare(ty) {
        Type::Reference(reference) if reference.mutability.is_none() => {
            let Type::Slice(slice) = types::bare(&reference.elem) else { return None };
            Some((*slice.elem).clone())
        }
        _ => types::argument_of(ty, "Vec").cloned(),
    }
}

/// Whether the result names the lifetime of the slice at `tail`.
fn returns_tail(function: &Function, tail: usize) -> bool {
    let mut named = function.clone();
    types::name_elided_lifetimes(&mut named.sig);
    let Some(Type::Reference(slice)) = named.params().nth(tail).map(|it| types::bare(&it.ty))
    else {
        return false;
    };
    slice.lifetime.as_ref().is_some_and(|it| mentions(&named.sig.output, &it.ident.to_string()))
}

/// Stands for a value that is missing, beside the error that says so.
fn placeholder() -> TokenStream {
    quote!(::core::unreachable!())
}

fn default_value(context: &mut Context, mark: &Attribute) -> TokenStream {
    match &mark.meta {
        Meta::Path(path) => quote_spanned!(path.span()=> ::core::default::Default::default()),
        Meta::List(list) if syn::parse2::<Expr>(list.tokens.clone()).is_ok() => list.tokens.clone(),
        _ => {
            let message = "write `#[default(value)]`, or `#[default]` for `Default::default()`";
            context.error(mark, message);
            placeholder()
        }
    }
}
