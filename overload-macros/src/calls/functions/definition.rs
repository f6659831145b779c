//! A function as the user wrote it, with its `#[default]` and `#[variadic]` parameters.

use super::adapter::Adapter;
use super::callable::{self, Callable, tail_length};
use super::generic_defaults::{self, Fixed};
use super::needs::{ParamNeed, code_of_defaults, placeholder, tail_item, take_needs};
use crate::model::{Body, Context, Function, attributes, names, order, reading};
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream};
use syn::{Attribute, FnArg, Type, Visibility, parse_quote};

/// Each subset of the defaults that fix a type needs an adapter of its own, so their number
/// doubles.
const MOST_GENERIC_DEFAULTS: usize = 5;

#[derive(Clone)]
pub struct Definition {
    /// The function, without `#[default]` and `#[variadic]`.
    pub function: Function,
    pub needs: Vec<ParamNeed>,
    /// What rustdoc writes before the name in a call without `self`, as in `Money::`.
    pub path: String,
    /// The `async` that an attribute such as `#[tokio::main]` will remove. `function` lacks it.
    removed_async: Option<syn::Token![async]>,
}

impl Definition {
    pub fn new(context: &mut Context, mut function: Function) -> Self {
        let mut needs = take_needs(context, function.params_mut());
        if let Some(tail) = needs.iter().position(ParamNeed::is_variadic)
            && returns_tail(&function, tail)
        {
            let message = "the result cannot borrow the slice of a variadic parameter, which ends \
                           with the call; take a `Vec<T>`, or return an owned value";
            context.error(function.output(), message);
            needs[tail] = ParamNeed::Required;
        }
        // The defaults move to the adapter, so a parameter that only they read would seem unused.
        let defaults = code_of_defaults(&needs);
        let uses: TokenStream = order::params_of_body(&function)
            .map(|param| reading::mark_as_used(&param.pat, &defaults))
            .collect();
        if let Some(body) = &mut function.body
            && !uses.is_empty()
        {
            body.prepend(uses);
        }
        let has_main_attribute = function.attrs.iter().any(|attr| attributes::is(attr, "main"));
        let removed_async = function.sig.asyncness.take_if(|_| has_main_attribute);
        Self { function, needs, path: String::new(), removed_async }
    }

    /// Like [`Self::new`], where a body is required.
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
        function.sig.asyncness = function.sig.asyncness.or(self.removed_async);
        function
    }

    pub fn name(&self) -> &Ident {
        &self.function.sig.ident
    }

    /// How many parameters come before the first that a call may leave out.
    pub fn required(&self) -> usize {
        self.needs.iter().take_while(|need| need.is_required()).count()
    }

    /// Whether it is a plain function, whose calls give each parameter.
    pub fn is_plain(&self) -> bool {
        self.required() == self.needs.len()
    }

    /// The attributes called one of `names` that callers see.
    pub fn interface(&self, names: &[&str]) -> Vec<Attribute> {
        callable::interface(&self.function.attrs, names)
    }

    /// The function itself as a callable. The caller emits it under the name `callee`.
    pub fn callable(&self, callee: &Ident) -> Callable {
        let function = Function { body: None, ..self.function.clone() };
        Callable {
            function,
            needs: self.needs.clone(),
            gap: None,
            takes_whole_tail: false,
            callee: callee.clone(),
            leading_argument: None,
        }
    }

    /// The members of an `impl` or a trait that implement the function, and the callables among
    /// them.
    ///
    /// The first member has the body, under the name `holder`. The others are adapters: one for
    /// each subset of the defaults that fix a type, starting with the one that leaves them all out.
    /// Each has a second form if a keyword can take a whole variadic tail.
    pub fn implement(
        &self,
        context: &mut Context,
        holder: &Ident,
    ) -> (Vec<Function>, Vec<Callable>) {
        let mut body = self.written();
        body.attrs = attributes::share(&body.attrs).implementation;
        for param in body.params_mut() {
            param.attrs.retain(|attr| !attributes::is_binding(attr));
        }
        body.vis = Visibility::Inherited;
        body.sig.ident = holder.clone();
        let mut members = vec![body];
        if self.is_plain() {
            return (members, vec![self.callable(holder)]);
        }
        let written = &self.function;
        let needs = &self.needs;
        let fixing = self.fixing_positions(context);
        let mut callables = Vec::new();
        // Bit `n` of `subset` says that the call gives the parameter at `fixing[n]`.
        for subset in 0..1_usize << fixing.len() {
            let absent_bits = (0..fixing.len()).filter(|bit| (subset >> bit) & 1 == 0);
            let absent: Vec<usize> = absent_bits.map(|bit| fixing[bit]).collect();
            let Some(fixed) = Fixed::new(context, written, needs, &fixing, &absent) else {
                continue;
            };
            let role =
                if subset == 0 { "defaults".to_owned() } else { format!("defaults{subset}") };
            let callee = names::hidden(&role, holder);
            let mut forms = vec![self.adapted(&fixed, &fixing, Tail::Items, callee)];
            if self.has_named_tail() {
                let callee = names::hidden(&format!("tail{subset}"), holder);
                forms.push(self.adapted(&fixed, &fixing, Tail::Whole, callee));
            }
            for callable in forms {
                let adapter =
                    Adapter { written, needs, holder, callable: &callable, fixed: &fixed };
                members.push(adapter.generate(context));
                callables.push(callable);
            }
        }
        (members, callables)
    }

    /// The positions of the parameters whose default fixes a type, up to the limit.
    fn fixing_positions(&self, context: &mut Context) -> Vec<usize> {
        let mut positions = generic_defaults::positions(&self.function, &self.needs);
        if let Some(excess) = positions.get(MOST_GENERIC_DEFAULTS) {
            let message =
                format!("at most {MOST_GENERIC_DEFAULTS} generic parameters can have a default");
            context.error(self.function.params().nth(*excess), message);
            positions.truncate(MOST_GENERIC_DEFAULTS);
        }
        positions
    }

    fn has_named_tail(&self) -> bool {
        let mut params = self.function.params().zip(&self.needs);
        params.any(|(param, need)| need.is_variadic() && names::binding(&param.pat).is_some())
    }

    /// The callable for an adapter named `callee`. It lacks the parameters that `fixed` has values
    /// for, and requires the others at the positions `fixing`.
    fn adapted(&self, fixed: &Fixed, fixing: &[usize], tail: Tail, callee: Ident) -> Callable {
        let mut function = Function { body: None, ..fixed.function.clone() };
        let takes_whole_tail = tail == Tail::Whole;
        let length = tail_length();
        let mut needs = Vec::new();
        let mut gap = None;
        let mut written_needs = self.needs.iter().enumerate();
        for mut input in std::mem::take(&mut function.sig.inputs) {
            if let FnArg::Typed(param) = &mut input {
                let Some((position, need)) = written_needs.next() else { continue };
                if fixed.default_at(position).is_some() {
                    gap.get_or_insert(needs.len());
                    continue;
                }
                if need.is_variadic() && takes_whole_tail {
                    gap.get_or_insert(needs.len());
                    needs.push(ParamNeed::Required);
                } else if fixing.contains(&position) {
                    needs.push(ParamNeed::Required);
                } else {
                    if need.is_variadic()
                        && let Some(item) = tail_item(&param.ty)
                    {
                        *param.ty = parse_quote!([#item; #length]);
                    }
                    needs.push(need.clone());
                }
            }
            function.sig.inputs.push(input);
        }
        if needs.iter().any(ParamNeed::is_variadic) {
            let param = parse_quote!(const #length: ::core::primitive::usize);
            function.sig.generics.params.push(param);
        }
        Callable { function, needs, gap, takes_whole_tail, callee, leading_argument: None }
    }
}

/// How an adapter takes a variadic parameter.
#[derive(Clone, Copy, PartialEq)]
enum Tail {
    /// As an array of the positional arguments.
    Items,
    /// As the slice or vector itself, by keyword.
    Whole,
}

/// Whether the result names the lifetime of the slice at `tail`.
fn returns_tail(function: &Function, tail: usize) -> bool {
    let mut named = function.clone();
    types::name_elided_lifetimes(&mut named.sig);
    let Some(param) = named.params().nth(tail) else { return false };
    let Type::Reference(slice) = types::bare(&param.ty) else { return false };
    let Some(lifetime) = &slice.lifetime else { return false };
    mentions(&named.sig.output, &lifetime.ident.to_string())
}
