//! The sync and the async function that a decorator becomes.

use super::call_uses::{self, Followed, Form, Need, Obstacle};
use super::check::call_types;
use super::options::{Options, lent};
use crate::calls::{self, PackedParams, slots::Labels};
use crate::decorator::protocol::{
    added_type_parameters, async_member, async_sibling, shape, support,
};
use crate::model::reading::reads;
use crate::model::{Body, Context, Function, attributes, names};
use crate::syntax::print::display;
use crate::syntax::spans::call_site_at;
use crate::syntax::tokens::mentions;
use crate::syntax::types;
use crate::syntax::types::EachLifetime;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{
    FnArg, GenericArgument, GenericParam, Generics, Lifetime, PathArguments, Type, WherePredicate,
    parse_quote,
};

pub struct Forms<'a> {
    support: TokenStream,
    options: &'a Options,
    /// These name a missing argument in an error.
    labels: Labels,
}

impl<'a> Forms<'a> {
    pub fn new(context: &Context, function: &Function, options: &'a Options) -> Self {
        // A plain `sync` decorator may stand in an `impl` without saying so.
        let is_free = !options.is_associated && (options.sync.is_none() || options.refuses_futures);
        let form = if function.is_async() { "async" } else { "sync" };
        let module = format_ident!("__{form}_{}", function.name());
        let declared = Labels::Declared { outer: TokenStream::new(), module, names: Vec::new() };
        let labels = if is_free { declared } else { Labels::Spelled };
        Self { support: support(context), options, labels }
    }

    /// One form of the decorator, without the user's attributes.
    pub fn form(&mut self, context: &mut Context, written: &Function, form: Form) -> Function {
        let support = &self.support;
        let mut function = Function { attrs: Vec::new(), ..written.clone() };
        let Some(mut body) = function.body.take() else { return function };
        function.set_output(written.output());
        let inner_attrs = body.take_inner_attributes();
        // The types in `Call<..>` are repeated in bounds, where they need names.
        types::name_elided_lifetimes(&mut function.sig);
        if written.params().next().is_some_and(|call| mentions(&call.ty, "impl")) {
            types::name_impl_traits(&mut function.sig);
        }
        if self.options.is_standard {
            ShapeOfKeys("KeyFor").visit_signature_mut(&mut function.sig);
        }
        ShapeOfKeys("CacheKey").visit_generics_mut(&mut function.sig.generics);

        let Some(call) = function.params().next().cloned() else { return function };
        let call_type = &call.ty;
        let Some(Ok(seen)) = call_types(call_type).map(<[Type; 3]>::try_from) else {
            return function;
        };
        let [this, args, result] = &seen;
        let followed = call_uses::follow(
            &context.runtime,
            self.options.injects.is_some(),
            names::binding(&call.pat),
            body.tokens,
            form,
        );
        let (needs, is_async) = (self.needs(&followed, written, args), form != Form::Sync);
        let (supplied, parts) = (self.supplied(is_async), names::local("parts"));
        let given = match is_async {
            true => {
                quote!(PendingCall<#call_type, __Shape, __Held, #needs, __Body, [#supplied; 1]>)
            }
            false => quote!(SyncPendingCall<#call_type, __Shape, __Held, #needs, __Body>),
        };
        let PackedParams { param, statements } =
            gather_own_parameters(context, &function, call_type, &mut self.labels);
        let receiver = function.receiver().into_iter();
        function.sig.inputs = parse_quote!(#(#receiver,)* #parts: #support::#given, #param);

        add_placeholders(support, &mut function, is_async);
        let generics = &mut function.sig.generics;
        let lasting = (self.options.sends && !seen.iter().any(|ty| may_borrow(ty, generics)))
            .then(|| quote!('static));
        let sent = self.options.sends.then(|| quote!(+ ::core::marker::Send + #lasting));
        let sync_input = quote!(#support::SyncInput<__Held, #this, #args, #result, __Shape>);
        let (input, output, holds) = match is_async {
            true => (
                quote!(#support::Input<__Held, #this, #args, __Shape>),
                quote!(__FutureToAwait),
                quote!(#support::HoldsCall<#call_type>),
            ),
            false => (sync_input.clone(), result.to_token_stream(), quote!(::core::marker::Sized)),
        };
        generics.params.push(parse_quote!(__Shape: #lasting));
        generics.params.push(parse_quote!(__Held: #holds #sent));
        generics
            .params
            .push(parse_quote!(__Body: ::core::ops::FnMut(#input, #supplied) -> (#output) #sent));
        if is_async {
            generics.params.push(
                parse_quote!(__FutureToAwait: ::core::future::Future<Output = #result> #sent),
            );
            function.sig.asyncness.get_or_insert_default();
        }

        let (attrs, pattern) = (&call.attrs, &call.pat);
        body.tokens = followed.tokens;
        let mut code = body.nested();
        let bind = quote! {
            #(#attrs)* let #pattern = #support::BoundCall(#parts, { struct __Owner; __Owner });
        };
        // The call drops before the other parameters, unless a default has to read it.
        code = match names::binding(pattern).is_some_and(|call| reads(&statements, call)) {
            true => quote!({ #bind #statements #code }),
            false => quote!({ #statements #bind #code }),
        };
        if form == Form::Twin {
            let supplied = self.supplied(false);
            let obstacle = followed
                .obstacle
                .or(self.options.injects_inner_borrow().then_some(Obstacle::InnerBorrow));
            code = self.finish_twin(
                &mut function,
                written,
                &quote!(fn(#sync_input, #supplied) -> #result),
                obstacle,
                code,
            );
        }
        function.body = Some(Body { braces: body.braces, tokens: quote!(#(#inner_attrs)* #code) });
        function
    }

    fn needs(&self, followed: &Followed, function: &Function, args: &Type) -> TokenStream {
        // What another decorator needs is out of sight, but `A: Clone` is a sign of repeating.
        let clones_args = function
            .sig
            .generics
            .type_params()
            .any(|param| param.ident == display(args) && mentions(&param.bounds, "Clone"));
        let implied = if followed.hands_on && clones_args { Need::Repeat } else { Need::Once };
        let reuse = match self.options.need.max(followed.need).max(implied) {
            Need::Once => quote!(Once),
            Need::Keep => quote!(Keep),
            Need::Repeat => quote!(Repeat),
        };
        let (support, refuses_futures) = (&self.support, self.options.refuses_futures);
        let reach = match mentions(&function.sig.output, "impl") {
            _ if self.options.sends => quote!(Sent),
            _ if self.options.is_standard => quote!(Stays<#support::Standard>),
            true => quote!(Hidden),
            false => quote!(Stays),
        };
        quote!(#support::Needs<#support::#reuse, #support::#reach, #refuses_futures>)
    }

    /// The form in which the body gets what the decorator injects. A sync body takes it for any
    /// lifetime; an async one takes a reference as a loan.
    fn supplied(&self, is_async: bool) -> TokenStream {
        let support = &self.support;
        let Some(ty) = &self.options.injects else { return quote!(#support::Nothing) };
        match lent(ty).filter(|_| is_async) {
            Some((true, target)) => quote!(#support::Supplied<#support::ErasedMut<#target>, ()>),
            Some((false, target)) => quote!(#support::Supplied<#support::ErasedRef<#target>, ()>),
            None => {
                let shape = shape(support, ty, &[]);
                quote!(#support::Supplied<#ty, (#shape,)>)
            }
        }
    }

    fn finish_twin(
        &self,
        twin: &mut Function,
        written: &Function,
        sync_body: &TokenStream,
        obstacle: Option<Obstacle>,
        mut code: TokenStream,
    ) -> TokenStream {
        let support = &self.support;
        // Clippy has its say on the form that the user wrote.
        twin.attrs.push(parse_quote!(#[allow(clippy::all, clippy::pedantic, clippy::nursery)]));
        if let Some(obstacle) = obstacle {
            let reason = match obstacle {
                Obstacle::Closure => quote!(ProceedsOutsideClosures),
                Obstacle::OutOfSight => quote!(ProceedsInSight),
                Obstacle::Static => quote!(DeclaresNoStatic),
                Obstacle::InnerBorrow => quote!(InjectsNoInnerBorrow),
            };
            let predicates = &mut twin.sig.generics.make_where_clause().predicates;
            predicates.push(parse_quote!(__Shape: #support::#reason));
            if let Some(FnArg::Receiver(receiver)) = twin.sig.inputs.first_mut() {
                // Without the user's body, `mut self` would be an unused `mut`.
                receiver.mutability = None;
            }
            code = quote!(::core::unreachable!());
        }

        // Mentions the sync form, which `dead_code` then reports only if neither is used.
        let own = twin.params().last().map(|param| &param.pat);
        let owner = self.options.is_associated.then(|| quote!(Self::));
        let this = twin.receiver().map(|receiver| receiver.self_token).into_iter();
        let generics = sync_generic_arguments(twin);
        let mut name = twin.sig.ident.clone();
        name.set_span(Span::call_site());
        let pretend = quote!(#support::Returns::TYPE.pretend());
        let mut mention =
            quote!(#owner #name::<#(#generics,)* #sync_body>(#(#this,)* #pretend, #own));
        if obstacle.is_none() && mentions(&twin.sig.output, "impl") {
            // The two forms hide different types.
            mention = quote!({ let _ = #mention; #pretend });
        }
        let allow = attributes::allow_deprecated(&written.attrs);
        quote!(if false { #allow return #mention; } #code)
    }

    pub fn declare_labels(&self) -> Option<TokenStream> {
        let Labels::Declared { module, names, .. } = &self.labels else { return None };
        let support = &self.support;
        (!names.is_empty()).then(|| {
            quote!(#support::__in_an_impl_give_the_decorator_the_option_associated! {
                mod #module { #(pub enum #names {})* }
            })
        })
    }

    /// Puts the async form where `#[wraps]` looks for it. If `is_written`, it is the user's own.
    pub fn place_async_form(&self, mut form: Function, is_written: bool) -> TokenStream {
        let mut name = form.sig.ident.clone();
        let user_span = name.span();
        if !is_written {
            // Lints about the name are reported once, on the sync form.
            name.set_span(call_site_at(user_span));
            form.vis = syn::parse2(form.generated_visibility()).unwrap_or(form.vis);
        }
        if self.options.is_associated {
            form.sig.ident = async_sibling(&name);
            return quote!(#[doc(hidden)] #form);
        }
        form.sig.ident = async_member(call_site_at(user_span));
        // A name that is marked as generated need not be in camel case.
        name.set_span(form.sig.ident.span());
        let vis = &form.vis;
        let docs: Vec<_> = form.attrs.iter().filter(|attr| attr.path().is_ident("doc")).collect();
        let head = if docs.is_empty() { quote!(#[doc(hidden)]) } else { quote!(#(#docs)*) };
        let condition = (!is_written).then(|| quote!(#[cfg(not(doc))]));
        let support = &self.support;
        quote! {
            #condition #support::__in_an_impl_give_the_decorator_the_option_associated! {
                #head #vis enum #name {}
                #[doc(hidden)] impl #name { #form }
            }
        }
    }
}

const PLACEHOLDER: &str = "__Placeholder";

/// Gives the namesake of a standard decorator the type parameters that `#[wraps]` adds to a turbofish.
fn add_placeholders(support: &TokenStream, function: &mut Function, is_async: bool) {
    let count = function.generic_arguments().len();
    let places = added_type_parameters(&function.sig.ident, count, is_async);
    if places.is_empty() {
        return;
    }
    let generics = &mut function.sig.generics;
    let mut params = Vec::from_iter(std::mem::take(&mut generics.params));
    params.sort_by_key(|param| !matches!(param, GenericParam::Lifetime(_)));
    let lifetimes = params.len() - count;
    let names: Vec<Ident> = places.iter().map(|at| format_ident!("{PLACEHOLDER}{at}")).collect();
    for (place, name) in places.iter().zip(&names) {
        params.insert(lifetimes + place, parse_quote!(#name));
    }
    generics.params = params.into_iter().collect();
    let inferred = parse_quote!((): #support::Placeholders<(#(#names,)*)>);
    generics.make_where_clause().predicates.push(inferred);
}

/// The generic arguments of the sync form before its body, as its async `twin` names them.
fn sync_generic_arguments(twin: &Function) -> Vec<&Ident> {
    let is_placeholder = |name: &Ident| name.to_string().starts_with(PLACEHOLDER);
    let mut arguments = twin.generic_arguments();
    arguments.retain(|name| *name != "__Body" && *name != "__FutureToAwait");
    let own = arguments.iter().take_while(|name| **name != "__Shape");
    let count = own.filter(|name| !is_placeholder(name)).count();
    if added_type_parameters(&twin.sig.ident, count, false).is_empty() {
        arguments.retain(|name| !is_placeholder(name));
    }
    arguments
}

/// The parameters after the call, as one.
fn gather_own_parameters(
    context: &mut Context,
    function: &Function,
    call: &Type,
    labels: &mut Labels,
) -> PackedParams {
    // The wrapped function fixes the types in the call, so no default does.
    let mut generics = function.sig.generics.clone();
    let is_open = |param: &GenericParam| !matches!(param, GenericParam::Type(it) if mentions(call, &it.ident.to_string()));
    generics.params = generics.params.into_iter().filter(is_open).collect();
    // Elided again, so that a default may borrow from another parameter.
    let mut elide = |lifetime: &mut Lifetime| {
        let name = lifetime.ident.to_string();
        if name.starts_with("__") && !mentions(&function.sig.output, &name) {
            lifetime.ident = Ident::new("_", lifetime.ident.span());
        }
    };
    let mut params = Vec::from_iter(function.params().skip(1).cloned());
    for param in params.iter_mut().filter(|param| !mentions(&param.ty, "impl")) {
        EachLifetime(&mut elide).visit_type_mut(&mut param.ty);
    }
    calls::pack_params(context, &params, &generics, labels)
}

/// Whether `ty` shows a lifetime, or a type parameter that is not bounded by `'static`.
fn may_borrow(ty: &Type, generics: &Generics) -> bool {
    let lasts = |bounds: &dyn ToTokens| mentions(&bounds, "static");
    let predicates = || generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    types::borrows(ty)
        || generics.type_params().any(|param| {
            let name = param.ident.to_string();
            let is_bounded_apart = predicates().any(|predicate| {
                matches!(predicate, WherePredicate::Type(it)
                    if display(&it.bounded_ty) == name && lasts(&it.bounds))
            });
            mentions(ty, &name) && !lasts(&param.bounds) && !is_bounded_apart
        })
}

/// Tells each bound on a cache's key the shape of the arguments, without which no impl could treat
/// `&str` and `String` differently.
struct ShapeOfKeys(&'static str);

impl VisitMut for ShapeOfKeys {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        visit_mut::visit_trait_bound_mut(self, bound);
        let last = bound.path.segments.last_mut();
        let Some(last) = last.filter(|last| last.ident == self.0) else {
            return;
        };
        match &mut last.arguments {
            PathArguments::AngleBracketed(list) => {
                let types =
                    list.args.iter().take_while(|it| matches!(it, GenericArgument::Type(_)));
                list.args.insert(types.count(), parse_quote!(__Shape));
            }
            none => *none = PathArguments::AngleBracketed(parse_quote!(<__Shape>)),
        }
    }
}
