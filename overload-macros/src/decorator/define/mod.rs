//! `#[decorator]`: gives a decorator the wrapped body as a hidden parameter, and an async form.
//!
//! ```text
//! #[decorator]
//! fn d<S, A, R>(call: Call<S, A, R>, x: u8) -> R { call.proceed() }
//! // becomes, in outline
//! fn d<S, A, R, Shape, Body: FnMut(Once<S, A>) -> R>(parts: (Call<S, A, R>, Shape, Body), x: u8) -> R {
//!     let call = BoundCall { parts };
//!     call.proceed()
//! }
//! enum d {}
//! impl d {
//!     async fn for_async_fn<S, A, R, Shape, Body, Run>(parts: .., x: u8) -> R { call.proceed().await }
//! }
//! ```

mod call_uses;

use super::protocol::{WRAPPED_DECORATOR, async_member, async_sibling, support};
use crate::model::{Body, Context, Function, Item, attributes, names, types};
use call_uses::{Followed, Form, Need, Obstacle};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::parse::Parser;
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Pat, PathArguments, ReturnType, Stmt, Type, parse_quote};

const SIGNATURE: &str = "`fn name<S, A, R>(call: Call<S, A, R>) -> R`";

struct Options {
    sync: Option<syn::Path>,
    is_associated: bool,
    need: Need,
}

pub fn decorator(
    context: &mut Context,
    options: TokenStream,
    item: Item,
) -> syn::Result<TokenStream> {
    let Item::Function(mut function) = item else {
        return Err(
            item.error(format!("`#[decorator]` goes on a function or a method: {SIGNATURE}"))
        );
    };
    let options = parse_options(context, options);
    if let Err(error) = check(&mut function, &options) {
        context.check::<()>(Err(error));
        // The body would only repeat the mistake: a plain `Call` cannot proceed.
        function.body = None;
        attributes::take(&mut function.attrs, "wraps");
        return Ok(Item::Function(function).into_plain_rust());
    }
    let is_associated = is_associated(&function, &options);
    let definition = Definition { support: support(context), need: options.need, is_associated };

    if function.is_async() {
        let mut asynchronous = definition.form(&function, Form::Async);
        asynchronous.attrs.extend(function.attrs.iter().cloned());
        // rustdoc shows this form as a type, since a sync function may have its name.
        if !attributes::doc_lines(&function.attrs).is_empty() {
            let text = format!("\n```text\n{}\n```", types::display(&function.sig));
            asynchronous.attrs.push(parse_quote!(#[doc = #text]));
        }
        return Ok(definition.place_async_form(asynchronous, true));
    }
    let documented = Function { body: Some(Body::new(quote!(loop {}))), ..function.clone() };
    let mut output = quote!(#[cfg(doc)] #documented);
    if options.sync.is_none() && !is_associated {
        output.extend(hoist_statics(&mut function));
    }
    let mut sync = definition.form(&function, Form::Sync);
    sync.attrs.extend(function.attrs.iter().cloned());
    output.extend(quote!(#[cfg(not(doc))] #sync));
    if options.sync.is_none() {
        let mut twin = definition.form(&function, Form::Twin);
        // An allowance would make this form count as used, and with it the one that it mentions.
        let shared = attributes::share(&function.attrs).implementation.into_iter();
        twin.attrs.extend(shared.filter(|attr| types::display(&attr.meta) != "allow(dead_code)"));
        twin.attrs.extend(
            function.attrs.iter().filter(|attr| attributes::is(attr, "deprecated")).cloned(),
        );
        output.extend(definition.place_async_form(twin, false));
    }
    Ok(output)
}

fn parse_options(context: &mut Context, tokens: TokenStream) -> Options {
    let mut options = Options { sync: None, is_associated: false, need: Need::Once };
    let parser = syn::meta::parser(|option| {
        match option.path.get_ident().map(ToString::to_string).as_deref() {
            Some("sync") => options.sync = Some(option.path),
            Some("associated") => options.is_associated = true,
            Some("keeps_this") => options.need = options.need.max(Need::Keep),
            Some("repeats") => options.need = Need::Repeat,
            Some("async") => {
                let message = "for async functions only, write `#[decorator] async fn`";
                return Err(Error::new_spanned(option.path, message));
            }
            _ => {
                let message = "expected `sync`, `associated`, `repeats` or `keeps_this`; a \
                               decorator's own arguments are its parameters after the `Call`";
                return Err(Error::new_spanned(option.path, message));
            }
        }
        Ok(())
    });
    context.check(parser.parse2(tokens));
    options
}

fn check(function: &mut Function, options: &Options) -> syn::Result<()> {
    let refuse = |culprit: &dyn ToTokens, message: &str| Err(Error::new_spanned(culprit, message));
    let sig = &function.sig;
    if let Some(attr) = function.attrs.iter().find(|attr| attributes::is(attr, "wraps")) {
        return refuse(attr, WRAPPED_DECORATOR);
    }
    if let (Some(sync), true) = (&options.sync, function.is_async()) {
        return refuse(sync, "an `async fn` serves async functions only: remove `sync` or `async`");
    }
    if let Some(constness) = &sig.constness {
        return refuse(constness, "a decorator runs at run time: remove `const`");
    }
    if let syn::Safety::Unsafe(unsafety) = &sig.safety {
        return refuse(
            unsafety,
            "`#[wraps]` has no place for an `unsafe` block: make the decorator a safe function",
        );
    }
    if function.body.is_none() {
        return refuse(
            &sig.ident,
            "a decorator needs a body; `{ call.proceed() }` does nothing extra",
        );
    }
    if let Some(default) = function.first_default() {
        let message = "a decorator's parameter cannot have a default: write a second decorator \
                       that calls this one, as in `retry(call, 3)`";
        return refuse(default, message);
    }
    let takes_call =
        format!("a decorator takes the call that it wraps first, by value: {SIGNATURE}");
    let Some(call) = function.params().next() else { return refuse(&sig.ident, &takes_call) };
    let result = match call_types(&call.ty).as_deref() {
        Some([_, _, result]) => result.clone(),
        _ if types::type_arguments(&call.ty, "Call").is_some() => {
            let message = "`Call` takes three types, those of the receiver, the tuple of arguments \
                           and the result: `Call<S, A, R>`";
            return refuse(&call.ty, message);
        }
        _ => return refuse(&call.ty, &takes_call),
    };
    if !matches!(
        &*call.pat,
        Pat::Wild(_) | Pat::Ident(syn::PatIdent { by_ref: None, subpat: None, .. })
    ) {
        return refuse(&call.pat, "give the `Call` a plain name, and read it with `call.args()`");
    }
    if let (Some(name), Some(body)) = (names::binding(&call.pat), &function.body) {
        call_uses::check(name, body.tokens.clone())?;
        // In an `impl`, or after a `use`, the same name means another decorator.
        let names_itself =
            !is_associated(function, options) && !types::mentions(&body.tokens, "use");
        let callees = call_uses::follow(Some(name), body.tokens.clone(), Form::Sync).callees;
        if let Some(own) = callees.iter().find(|callee| names_itself && **callee == sig.ident) {
            return refuse(
                own,
                "a decorator cannot call itself: repeat `call.attempt()` in a loop",
            );
        }
    }
    // Only where the two surely differ: either may be an alias.
    let (declared, result) = (types::display(&function.output()), types::display(&result));
    let is_parameter = sig.generics.type_params().any(|param| param.ident == result);
    let is_missing = matches!(sig.output, ReturnType::Default);
    if declared != result && (is_missing || is_parameter) {
        let message =
            format!("a decorator returns what the wrapped function does: write `-> {result}`");
        return refuse(if is_missing { &sig.ident } else { &sig.output }, &message);
    }
    Ok(())
}

/// The types in `Call<S, A, R>`, under whatever name it was imported.
fn call_types(ty: &Type) -> Option<Vec<Type>> {
    let Type::Path(path) = types::bare(ty) else { return None };
    let name = path.path.segments.last()?.ident.to_string();
    Some(types::type_arguments(ty, &name)?.into_iter().cloned().collect())
}

fn is_associated(function: &Function, options: &Options) -> bool {
    options.is_associated || function.receiver().is_some() || mentions_self_type(function)
}

/// A macro is not told whether it stands in an `impl`, but `Self` gives that away.
fn mentions_self_type(function: &Function) -> bool {
    // In a body, it may belong to a nested item.
    let in_body =
        |word| function.body.as_ref().is_some_and(|body| types::mentions(&body.tokens, word));
    types::mentions(&function.sig, "Self")
        || in_body("Self") && !["impl", "trait", "struct", "enum"].into_iter().any(in_body)
}

/// Moves each `static` of the body out, so that the two forms share it.
fn hoist_statics(function: &mut Function) -> TokenStream {
    let mut hoisted = TokenStream::new();
    let Some(body) = function.body.as_mut().filter(|body| types::mentions(&body.tokens, "static"))
    else {
        return hoisted;
    };
    let Ok(mut statements) = syn::Block::parse_within.parse2(body.tokens.clone()) else {
        return hoisted;
    };
    // Outside, a `static` would no longer see the other items of the body.
    let mut items = statements.iter().filter(|statement| matches!(statement, Stmt::Item(_)));
    let (Some(Stmt::Item(syn::Item::Static(_))), None) = (items.next(), items.next()) else {
        return hoisted;
    };
    for statement in &mut statements {
        if let Stmt::Item(syn::Item::Static(item)) = statement {
            let name = item.ident.clone();
            let hidden = format_ident!(
                "__overload_{}_{}",
                function.sig.ident,
                name,
                span = Span::call_site()
            );
            item.ident = hidden.clone();
            let conditions = item.attrs.iter().filter(|attr| attr.path().is_ident("cfg"));
            hoisted.extend(quote!(#[allow(non_upper_case_globals)] #item));
            *statement = parse_quote!(#(#conditions)* use #hidden as #name;);
        }
    }
    body.tokens = quote!(#(#statements)*);
    hoisted
}

struct Definition {
    support: TokenStream,
    need: Need,
    is_associated: bool,
}

impl Definition {
    /// One form of the decorator, without the user's attributes.
    fn form(&self, written: &Function, form: Form) -> Function {
        let support = &self.support;
        let mut function = Function { attrs: Vec::new(), ..written.clone() };
        let Some(mut body) = function.body.take() else { return function };
        let inner_attrs = body.take_inner_attributes();
        // The types in `Call<..>` are repeated in a bound, where they need names.
        types::name_elided_lifetimes(&mut function.sig);
        if written.params().next().is_some_and(|call| types::mentions(&call.ty, "impl")) {
            types::name_impl_traits(&mut function.sig);
        }
        ShapeOfKeys.visit_generics_mut(&mut function.sig.generics);

        let parts = names::local("parts");
        let Some(param) = function.params_mut().next() else { return function };
        let call = param.clone();
        let call_type = &call.ty;
        *param = parse_quote!(#parts: (#call_type, ::core::marker::PhantomData<__Shape>, __Body));
        let Some([this, args, result]) =
            call_types(call_type).and_then(|types| <[Type; 3]>::try_from(types).ok())
        else {
            return function;
        };

        let followed = call_uses::follow(names::binding(&call.pat), body.tokens, form);
        let input = match self.need(&followed, written, &args) {
            Need::Once => quote!(#support::Once<#this, #args, __Shape>),
            Need::Keep => quote!(#support::Keep<#this, #args, __Shape>),
            Need::Repeat => quote!(#support::Repeat<#this, #args, __Shape>),
        };
        let is_async = form != Form::Sync;
        let output = if is_async { quote!(__FutureToAwait) } else { result.to_token_stream() };
        let generics = &mut function.sig.generics.params;
        generics.push(parse_quote!(__Shape));
        generics.push(parse_quote!(__Body: ::core::ops::FnMut(#input) -> #output));
        if is_async {
            generics.push(parse_quote!(__FutureToAwait: ::core::future::Future<Output = #result>));
            function.sig.asyncness.get_or_insert_default();
        }

        let (attrs, pattern) = (&call.attrs, &call.pat);
        let bound = quote! {
            #support::BoundCall::<_, _, _, _, _, #input, #is_async> {
                parts: #parts,
                input: ::core::marker::PhantomData,
            }
        };
        body.tokens = followed.tokens;
        let mut code = body.nested();
        code = quote!({ #(#attrs)* let #pattern = #bound; #code });
        if form == Form::Twin {
            code = self.finish_twin(&mut function, &bound, followed.obstacle, code);
        }
        function.body = Some(Body { braces: body.braces, tokens: quote!(#(#inner_attrs)* #code) });
        function
    }

    fn need(&self, followed: &Followed, function: &Function, args: &Type) -> Need {
        // What another decorator needs is out of sight, but `A: Clone` is a sign of repeating.
        let clones_args = function.sig.generics.type_params().any(|param| {
            param.ident == types::display(args) && types::mentions(&param.bounds, "Clone")
        });
        let implied = if followed.hands_on && clones_args { Need::Repeat } else { Need::Once };
        self.need.max(followed.need).max(implied)
    }

    fn finish_twin(
        &self,
        twin: &mut Function,
        bound: &TokenStream,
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
            };
            twin.sig
                .generics
                .make_where_clause()
                .predicates
                .push(parse_quote!(__Shape: #support::#reason));
            twin.attrs.push(parse_quote!(#[allow(unused)]));
            code = quote!(::core::unreachable!());
        }

        // Mentions the sync form, which `dead_code` then reports only if neither is used.
        let (mut extras, mut patterns) = (Vec::new(), TokenStream::new());
        for param in twin.params_mut().skip(1) {
            let name = names::local(&format!("extra{}", extras.len()));
            let (attrs, pattern) = (std::mem::take(&mut param.attrs), &param.pat);
            patterns.extend(quote!(let mut #name = #name; #(#attrs)* let #pattern = #name;));
            *param.pat = Pat::Verbatim(name.to_token_stream());
            extras.push(name);
        }
        let owner = self.is_associated.then(|| quote!(Self::));
        let this = twin.receiver().map(|receiver| receiver.self_token).into_iter();
        let generics = twin.generic_arguments();
        let generics = &generics[..generics.len() - 2];
        let mut name = twin.sig.ident.clone();
        name.set_span(Span::call_site());
        quote! {
            if false {
                #[allow(deprecated)]
                return #owner #name::<#(#generics,)* _>(#(#this,)* #bound.pretend_sync(), #(#extras),*);
            }
            #patterns #code
        }
    }

    /// Puts the async form where `#[wraps]` looks for it. If `is_written`, it is the user's own.
    fn place_async_form(&self, mut form: Function, is_written: bool) -> TokenStream {
        let mut name = form.sig.ident.clone();
        let user_span = name.span();
        if !is_written {
            // Lints about the name are reported once, on the sync form.
            name.set_span(Span::call_site().located_at(user_span));
            form.vis = syn::parse2(form.generated_visibility()).unwrap_or(form.vis);
        }
        if self.is_associated {
            form.sig.ident = async_sibling(&name);
            return quote!(#[doc(hidden)] #form);
        }
        form.sig.ident = async_member(Span::call_site().located_at(user_span));
        let vis = &form.vis;
        let docs: Vec<_> = form.attrs.iter().filter(|attr| attr.path().is_ident("doc")).collect();
        let head = if docs.is_empty() { quote!(#[doc(hidden)]) } else { quote!(#(#docs)*) };
        let condition = (!is_written).then(|| quote!(#[cfg(not(doc))]));
        let support = &self.support;
        quote! {
            #condition #support::__in_an_impl_give_the_decorator_the_option_associated! {
                #head #[allow(non_camel_case_types)] #vis enum #name {}
                #[doc(hidden)] impl #name { #form }
            }
        }
    }
}

/// Tells each `CacheKey` bound the shape of the arguments, without which no impl could treat `&str`
/// and `String` differently.
struct ShapeOfKeys;

impl VisitMut for ShapeOfKeys {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        visit_mut::visit_trait_bound_mut(self, bound);
        let Some(last) = bound.path.segments.last_mut().filter(|last| last.ident == "CacheKey")
        else {
            return;
        };
        match &mut last.arguments {
            PathArguments::AngleBracketed(list) => list.args.insert(0, parse_quote!(__Shape)),
            none => *none = PathArguments::AngleBracketed(parse_quote!(<__Shape>)),
        }
    }
}
