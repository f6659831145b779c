//! Entry points that one function has to itself. They keep its signature, so arguments are
//! coerced and inferred as in a call of the function.

use super::callable::{Callable, param_types};
use super::definition::Definition;
use super::rustdoc;
use super::slots::{self, Labels, Slots};
use super::spelling::{entry_name, long_signature, nameable, private, turbofish_name};
use crate::model::{Body, Context, Function, attributes, names};
use crate::syntax::generics::{name_of, unbounded};
use crate::syntax::print::display;
use crate::syntax::spans::call_site_at;
use crate::syntax::types;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{
    Attribute, FnArg, GenericParam, Generics, Meta, Pat, PatType, ReturnType, Signature, Type,
    Visibility, parse_quote,
};

/// Where a function stands.
#[derive(Clone, Copy, PartialEq)]
pub enum FunctionKind {
    Free,
    /// In an inherent `impl` block, of which nothing else is known.
    Member,
}

/// Emits a function that has no other overloads, and perhaps `#[default]` parameters. The plain
/// call takes the required parameters; `call!` takes any number, and keywords. All keep the
/// declared types and `#[track_caller]`. Without defaults, the function itself is left as it is.
///
/// For [`FunctionKind::Member`] the output is associated functions. For [`FunctionKind::Free`] it is the
/// function and an `impl` of a type of the same name, which **the caller declares**.
pub fn single(context: &mut Context, function: Function, place: FunctionKind) -> TokenStream {
    let definition = Definition::with_body(context, function);
    let own = PlainFunction::new(context, &definition, place);
    if let Some(tail) = own.callables[0].tail() {
        let message =
            "only `#[overload]` on a free function or on a whole block makes a parameter variadic";
        context.error(definition.function.params().nth(tail), message);
    }
    own.with_entries(context, place)
}

/// A function that keeps the plain name for itself.
pub struct PlainFunction {
    /// What has that name.
    pub plain: TokenStream,
    /// What holds the body and the defaults: members of the block, or of a free function's type.
    pub hidden: Vec<Function>,
    pub callables: Vec<Callable>,
    /// What goes before the name of a callable's callee.
    pub scope: TokenStream,
}

impl PlainFunction {
    pub fn new(context: &mut Context, definition: &Definition, place: FunctionKind) -> Self {
        Self::documented(context, definition, place, &rustdoc::how_to_call(definition, None))
    }

    /// `note` follows the function's documentation.
    pub fn documented(
        context: &mut Context,
        definition: &Definition,
        place: FunctionKind,
        note: &TokenStream,
    ) -> Self {
        let name = definition.name();
        let scope = match place {
            FunctionKind::Member => quote!(Self::),
            FunctionKind::Free if definition.is_plain() => TokenStream::new(),
            FunctionKind::Free => quote!(#name::),
        };
        if definition.is_plain() {
            let mut plain = definition.written();
            plain.attrs.extend(rustdoc::only_for_rustdoc(note));
            let (plain, callables) = (plain.into_token_stream(), vec![definition.callable(name)]);
            return Self { plain, hidden: Vec::new(), callables, scope };
        }
        let (hidden, callables) = definition.implement(context, &names::hidden("body", name));
        let attrs = attributes::share(&definition.function.attrs).interface;
        let real = plain(context, &callables[0], definition.required(), &scope);
        let shown = rustdoc::stub(definition, note);
        let plain = match rustdoc::needs_real_function(definition) {
            true => quote!(#(#attrs)* #note #real),
            false => quote!(#[cfg(not(doc))] #(#attrs)* #note #real #[cfg(doc)] #shown),
        };
        Self { plain, hidden, callables, scope }
    }

    /// All that [`single`] emits.
    pub fn with_entries(&self, context: &Context, place: FunctionKind) -> TokenStream {
        let Self { plain, hidden, callables, scope } = self;
        let function = &callables[0].function;
        let mut labels = match place {
            FunctionKind::Free => Labels::declared(&function.sig),
            FunctionKind::Member => Labels::Spelled,
        };
        let direct = DirectEntries { context, scope, place };
        let mut entries = Vec::new();
        for callable in callables.iter().filter(|callable| callable.tail().is_none()) {
            entries.extend(callable.arities().flat_map(|arity| direct.positional(callable, arity)));
        }
        // This one takes every parameter.
        let whole = callables.last().filter(|it| slots::has_names(it) && it.tail().is_none());
        entries.extend(whole.into_iter().flat_map(|it| direct.by_keyword(it, &mut labels)));
        if place == FunctionKind::Member {
            return quote!(#(#hidden)* #plain #(#entries)*);
        }
        let (name, lints) = (&function.sig.ident, attributes::allow_deprecated(&function.attrs));
        let turbofish = turbofish_functions(context, callables.iter());
        quote! {
            #plain
            #lints
            const _: () = { #labels impl #name { #(#hidden)* #turbofish #(#entries)* } };
        }
    }
}

/// The function for the plain call, which takes the first `arity` parameters.
fn plain(context: &Context, callable: &Callable, arity: usize, scope: &TokenStream) -> Function {
    let (mut sig, call) = shortened(context, callable, arity, scope);
    if callable.arities().contains(&arity) {
        let fixed = callable.fix_tail_length(arity);
        return generated_function(callable, Vec::new(), sig, quote!(#fixed #call));
    }
    // A keyword is required, so every plain call is refused.
    let private = private(context);
    sig.generics.params.push(parse_quote!(__Call: #private::NeedsKeyword));
    sig.generics.make_where_clause().predicates.push(parse_quote!((): #private::Unused<__Call>));
    generated_function(callable, Vec::new(), sig, quote!(::core::unreachable!()))
}

/// The same for a method of a set, with the attributes that it takes over from `callable`.
pub fn plain_method(context: &Context, callable: &Callable, arity: usize) -> Function {
    let mut function = plain(context, callable, arity, &quote!(Self::));
    function.attrs.extend(caller_attributes(callable, &["must_use"]));
    function
}

/// The signature of `callable` with its first `arity` parameters, and the call that hands them on.
fn shortened(
    context: &Context,
    callable: &Callable,
    arity: usize,
    scope: &TokenStream,
) -> (Signature, TokenStream) {
    let mut callable = callable.clone();
    // The result may borrow from a parameter that is left out.
    let is_short = arity < callable.needs.len() && callable.function.receiver().is_none();
    if is_short && types::elides_lifetime(&callable.function.output()) {
        types::name_elided_lifetimes(&mut callable.function.sig);
    }
    let (mut sig, this, args) = callable.forwarding(context, callable.name());
    sig.generics = callable.explicit_generics();
    let mut params = param_types(&callable.function);
    if let Some(tail) = callable.tail() {
        let (ty, mut alone): (_, Signature) = (&params[tail], parse_quote!(fn f()));
        alone.inputs.push(parse_quote!(_: #ty));
        types::name_impl_traits(&mut alone);
        sig.generics.params.extend(alone.generics.params);
        if let FnArg::Typed(named) = &alone.inputs[0] {
            params[tail] = (*named.ty).clone();
        }
    }
    sig.inputs = sig.inputs.into_iter().take(arity + this.iter().len()).collect();
    let this = this.map(ToTokens::into_token_stream);
    (sig, callable.call(scope, this, callable.fill_typed(&args[..arity], &params)))
}

fn generated_function(
    callable: &Callable,
    mut attrs: Vec<Attribute>,
    sig: Signature,
    body: TokenStream,
) -> Function {
    attrs.extend(long_signature(sig.inputs.len()));
    attrs.push(attribute(Meta::Path(format_ident!("inline").into())));
    // As `Function::generated_visibility`, without parsing it again.
    let mut vis = callable.function.vis.clone();
    if let Visibility::Public(keyword)
    | Visibility::Restricted(syn::VisRestricted { pub_token: keyword, .. }) = &mut vis
    {
        keyword.span = call_site_at(keyword.span);
    }
    Function { attrs, vis, sig, body: Some(Body::new(body)) }
}

/// Far quicker than `parse_quote!`, as the macros run unoptimised.
fn attribute(meta: Meta) -> Attribute {
    let (pound_token, bracket_token) = Default::default();
    Attribute { pound_token, style: syn::AttrStyle::Outer, bracket_token, meta }
}

fn doc_hidden() -> Attribute {
    let (path, delimiter) = (format_ident!("doc"), syn::MacroDelimiter::Paren(Default::default()));
    attribute(Meta::List(syn::MetaList { path: path.into(), delimiter, tokens: quote!(hidden) }))
}

/// What a function that stands for `callable` takes over from it.
fn caller_attributes(callable: &Callable, also: &[&str]) -> Vec<Attribute> {
    let mut attrs = callable.interface(&[&["deprecated", "track_caller", "allow"], also].concat());
    attrs.extend(callable.has_attribute("deprecated").then(|| parse_quote!(#[allow(deprecated)])));
    attrs
}

/// Makes the entry points of `call!` that only one callable is behind.
pub struct DirectEntries<'a> {
    pub context: &'a Context,
    pub scope: &'a TokenStream,
    pub place: FunctionKind,
}

impl DirectEntries<'_> {
    pub fn positional(&self, callable: &Callable, arity: usize) -> Vec<Function> {
        let (mut sig, call) = shortened(self.context, callable, arity, self.scope);
        let (private, marker) = (private(self.context), self.marker(callable));
        let at = usize::from(sig.receiver().is_some());
        sig.inputs.insert(at, input(quote!(_), quote!(fn(#private::NoChoice))));
        sig.inputs.insert(
            at,
            input(quote!(_), quote!(#private::ShapeMarker<#private::NoChoice, #marker>)),
        );
        self.entries(callable, sig, Some(arity), &call)
    }

    pub fn by_keyword(&self, callable: &Callable, labels: &mut Labels) -> Vec<Function> {
        let (mut sig, this, _) = callable.forwarding(self.context, callable.name());
        sig.constness = None;
        let params = callable.function.params().map(|param| (&*param.ty, quote!(())));
        let (private, marker) = (private(self.context), self.marker(callable));
        let (all, field) = (names::local("arguments"), syn::Index::from(0));
        let Slots { ty, values } =
            Slots::new(&private, callable, params, quote!(#all.#field), labels);
        sig.inputs = sig.inputs.into_iter().take(this.iter().len()).collect();
        sig.inputs.push(input(all.to_token_stream(), quote!(#private::Arguments<#ty, #marker>)));
        let call = callable.call(self.scope, this.map(ToTokens::into_token_stream), values);
        self.entries(callable, sig, None, &call)
    }

    /// The entry point for a number of arguments that a method does not take, which says so.
    pub fn refusal(&self, callable: &Callable, arity: usize) -> Function {
        let (private, taken) = (private(self.context), callable.arities());
        let (name, receiver) = (
            entry_name(callable.name(), Some(arity), 0),
            callable.function.forwarding().sig.receiver().cloned().into_iter(),
        );
        let lifetimes = callable.function.sig.generics.lifetimes().map(|it| &it.lifetime);
        let types: Vec<_> = (0..arity).map(|at| format_ident!("__A{at}")).collect();
        let (least, most) = (taken.start, taken.end - 1);
        let sig = parse_quote! {
            fn #name<#(#lifetimes,)* #(#types),*>(
                #(#receiver,)* _: #private::ShapeMarker<#private::NoChoice>, _: fn(#private::NoChoice), #(_: #types),*
            ) -> #private::Returns<#private::Never>
            where
                for<'__any> &'__any (): #private::TakesBetween<#least, #most, #arity>,
        };
        generated_function(callable, vec![doc_hidden()], sig, quote!(::core::unreachable!()))
    }

    /// A free function gets its turbofish through a marker, and a member in its own entry point.
    fn marker(&self, callable: &Callable) -> TokenStream {
        match self.place {
            FunctionKind::Free => turbofish_marker(self.context, &callable.explicit_generics()),
            FunctionKind::Member => quote!(()),
        }
    }

    fn entries(
        &self,
        callable: &Callable,
        mut sig: Signature,
        arity: Option<usize>,
        call: &TokenStream,
    ) -> Vec<Function> {
        let private = private(self.context);
        let wrapper =
            if callable.has_attribute("must_use") { quote!(MustUse) } else { quote!(Returns) };
        let result = match &sig.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => Type::Verbatim(quote!(())),
        };
        let body = if types::is_never(&result) {
            call.clone()
        } else {
            quote!(#private::#wrapper::new(#call))
        };
        let result = nameable(self.context, &result);
        let result = Type::Verbatim(quote!(#private::#wrapper<#result>));
        (sig.abi, sig.output) = (None, ReturnType::Type(Default::default(), Box::new(result)));
        let base = match self.place {
            FunctionKind::Free => format_ident!("call"),
            FunctionKind::Member => sig.ident.clone(),
        };
        let mut attrs = caller_attributes(callable, &[]);
        attrs.insert(0, doc_hidden());
        let entry = |mut sig: Signature, generics| {
            sig.ident = entry_name(&base, arity, generics);
            generated_function(callable, attrs.clone(), sig, body.clone())
        };
        let mut entries = vec![entry(sig.clone(), 0)];
        if self.place == FunctionKind::Member && callable.turbofish_length() > 0 {
            let unused: Vec<_> =
                (0..=arity.unwrap_or(1)).map(|at| format_ident!("__Unused{at}")).collect();
            sig.generics
                .params
                .extend(unused.iter().map(|name| GenericParam::Type(name.clone().into())));
            let bound = parse_quote!((): #(#private::Unused<#unused>)+*);
            sig.generics.make_where_clause().predicates.push(bound);
            if let ReturnType::Type(_, result) = &mut sig.output {
                **result = Type::Verbatim(also_capturing(result.to_token_stream(), &unused));
            }
            entries.push(entry(sig, callable.turbofish_length()));
        }
        entries
    }
}

/// Adds `generics` to each `use<..>`, which must list all the types in scope.
fn also_capturing(tokens: TokenStream, generics: &[Ident]) -> TokenStream {
    use proc_macro2::TokenTree;
    let (mut output, mut is_inside, mut needs_comma) = (TokenStream::new(), false, false);
    for token in tokens {
        match &token {
            TokenTree::Group(group) => {
                let inner = also_capturing(group.stream(), generics);
                output.extend([crate::syntax::tokens::regroup(group, inner)]);
                continue;
            }
            TokenTree::Ident(word) => (is_inside, needs_comma) = (is_inside || word == "use", true),
            TokenTree::Punct(mark) if is_inside && mark.as_char() == '>' => {
                let comma = needs_comma.then(|| quote!(,));
                output.extend(quote!(#comma #(#generics),*));
                is_inside = false;
            }
            _ => needs_comma = false,
        }
        output.extend([token]);
    }
    output
}

fn input(pattern: TokenStream, ty: TokenStream) -> FnArg {
    FnArg::Typed(PatType {
        attrs: Vec::new(),
        pat: Box::new(Pat::Verbatim(pattern)),
        colon_token: Default::default(),
        ty: Box::new(Type::Verbatim(ty)),
    })
}

/// A type that holds what a turbofish gives `generics`.
pub fn turbofish_marker(context: &Context, generics: &Generics) -> TokenStream {
    let markers = generics.params.iter().filter_map(|param| match param {
        GenericParam::Type(syn::TypeParam { ident, .. }) => Some(quote!(*const #ident)),
        GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
            const KINDS: &str = "bool char i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize";
            let text = display(ty);
            let kind = KINDS.split(' ').find(|kind| text.rsplit("::").next() == Some(kind))?;
            let (private, kind) = (private(context), Ident::new(kind, Span::call_site()));
            Some(quote!(#private::constant::#kind<#ident>))
        }
        GenericParam::Lifetime(_) => None,
    });
    quote!((#(#markers,)*))
}

/// `generics` as a turbofish sees them: without lifetimes or bounds.
pub fn turbofish_params(generics: &Generics) -> TokenStream {
    let params = generics.params.iter().filter(|it| name_of(it).is_some()).map(unbounded);
    quote!(#(#params,)*)
}

/// The members of a free function's type that stand for a turbofish with a constant, or a long
/// one. The runtime has those for a few types.
pub fn turbofish_functions<'a>(
    context: &Context,
    callables: impl Iterator<Item = &'a Callable>,
) -> TokenStream {
    let (mut functions, mut lengths) = (TokenStream::new(), Vec::new());
    for callable in callables {
        let (generics, length) = (callable.explicit_generics(), callable.turbofish_length());
        let is_const = callable.function.sig.constness.is_some() && length > 0;
        let is_unusual = is_const || length > 4 || generics.const_params().next().is_some();
        if is_unusual && !lengths.contains(&length) {
            lengths.push(length);
            let (name, params) =
                (turbofish_name(length, Span::call_site()), turbofish_params(&generics));
            let (marker, phantom) =
                (turbofish_marker(context, &generics), quote!(::core::marker::PhantomData));
            functions.extend(quote!(#[doc(hidden)] pub const fn #name<#params>() -> #phantom<#marker> { #phantom }));
        }
    }
    functions
}
