//! The entry points of `call!` that only one callable is behind.
//!
//! They keep its parameters' types, so arguments are coerced and inferred as in a plain call. For
//! the method `fn f(&self, a: u8, #[default(1)] b: u16) -> R`:
//!
//! ```text
//! fn f_with_1_argument(&self, _: ShapeMarker<NoChoice, ()>, _: fn(NoChoice), a: u8) -> Returns<R> {
//!     Returns::new(Self::defaults_f(self, a, None))
//! }
//! fn f_with_2_arguments(&self, _: .., _: .., a: u8, b: u16) -> Returns<R> { .. }
//! fn f_with_keywords(&self, arguments: Arguments<SLOTS, (), (a, b)>) -> Returns<R> {
//!     Returns::new(Self::defaults_f(self, arguments.0.0.0.0, arguments.0.1.0.0.0))
//! }
//! ```
//!
//! `call!` cannot see that there is nothing to choose, so it passes its shape marker and its
//! choosing closure all the same, in that order, before the arguments.

use super::forwarders::{doc_hidden, forwarder, inherited_attributes, shortened};
use super::slots::{Labels, Slots};
use super::turbofish::turbofish_marker;
use crate::calls::functions::callable::Callable;
use crate::calls::spelling::{entry_name, nameable, private};
use crate::model::{Context, Function, names};
use crate::syntax::tokens::regroup;
use crate::syntax::types;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use syn::{FnArg, GenericParam, Pat, PatType, ReturnType, Signature, Type, parse_quote};

/// Where a function stands.
#[derive(Clone, Copy, PartialEq)]
pub enum FunctionKind {
    /// Its entry points are `call_with_..`, on a type of the function's name.
    Free,
    /// In an inherent `impl` block, of which nothing else is known. Its entry points stand beside
    /// it.
    Member,
}

/// Makes the entry points.
pub struct DirectEntries<'a> {
    pub context: &'a Context,
    /// What goes before the name of a callable's callee.
    pub scope: &'a TokenStream,
    pub place: FunctionKind,
}

impl DirectEntries<'_> {
    /// The entry points for `arity` arguments by position.
    pub fn positional(&self, callable: &Callable, arity: usize) -> Vec<Function> {
        let (mut sig, call) = shortened(self.context, callable, arity, self.scope);
        let private = private(self.context);
        let turbofish = self.turbofish(callable);
        let shape_marker =
            input(quote!(_), quote!(#private::ShapeMarker<#private::NoChoice, #turbofish>));
        let choosing_closure = input(quote!(_), quote!(fn(#private::NoChoice)));
        let receivers = usize::from(sig.receiver().is_some());
        sig.inputs.insert(receivers, shape_marker);
        sig.inputs.insert(receivers + 1, choosing_closure);
        self.entries(callable, sig, Some(arity), &call)
    }

    /// The entry points for a call with keywords.
    pub fn by_keyword(&self, callable: &Callable, labels: &mut Labels) -> Vec<Function> {
        let (mut sig, this, _) = callable.forwarding(self.context, callable.name());
        sig.constness = None;
        let private = private(self.context);
        let turbofish = self.turbofish(callable);
        let arguments = names::local("arguments");
        let field = syn::Index::from(0);
        // rustc itself coerces each argument, so the way of taking it is `()`.
        let params = callable.function.params().map(|param| (&*param.ty, quote!(())));
        let Slots { ty, values } =
            Slots::new(&private, callable, params, quote!(#arguments.#field), labels);
        let receivers = usize::from(this.is_some());
        sig.inputs = sig.inputs.into_iter().take(receivers).collect();
        let keywords = labels.keywords(&private, callable.function.params());
        let packed = quote!(#private::Arguments<#ty, #turbofish, #keywords>);
        sig.inputs.push(input(quote!(#arguments), packed));
        let call = callable.call(self.scope, this.map(ToTokens::into_token_stream), values);
        self.entries(callable, sig, None, &call)
    }

    /// The entry point for a number of arguments that a method does not take, which says so.
    pub fn refusal(&self, callable: &Callable, arity: usize) -> Function {
        let private = private(self.context);
        let name = entry_name(callable.name(), Some(arity), 0);
        let receiver = callable.function.forwarding().sig.receiver().cloned().into_iter();
        let lifetimes = callable.function.sig.generics.lifetimes().map(|param| &param.lifetime);
        let types: Vec<Ident> = (0..arity).map(|position| format_ident!("__A{position}")).collect();
        let taken = callable.arities();
        let least = taken.start;
        let most = taken.end - 1;
        // Without the `for<..>`, rustc would report the false bound here, and not at the call.
        let sig = parse_quote! {
            fn #name<#(#lifetimes,)* #(#types),*>(
                #(#receiver,)*
                _: #private::ShapeMarker<#private::NoChoice>,
                _: fn(#private::NoChoice),
                #(_: #types),*
            ) -> #private::Returns<#private::Never>
            where
                for<'__any> &'__any (): #private::TakesBetween<#least, #most, #arity>,
        };
        forwarder(callable, vec![doc_hidden()], sig, quote!(::core::unreachable!()))
    }

    /// A free function gets its turbofish through a marker, and a member in its own entry point.
    fn turbofish(&self, callable: &Callable) -> TokenStream {
        match self.place {
            FunctionKind::Free => turbofish_marker(self.context, &callable.explicit_generics()),
            FunctionKind::Member => quote!(()),
        }
    }

    /// The entry point with the parameters of `sig`, and for a generic member a second one, which
    /// takes a turbofish. `arity` is `None` for keywords.
    fn entries(
        &self,
        callable: &Callable,
        mut sig: Signature,
        arity: Option<usize>,
        call: &TokenStream,
    ) -> Vec<Function> {
        sig.abi = None;
        let body = self.wrap_result(callable, &mut sig, call);
        let base = match self.place {
            FunctionKind::Free => format_ident!("call"),
            FunctionKind::Member => sig.ident.clone(),
        };
        let mut attrs = inherited_attributes(callable, &[]);
        attrs.insert(0, doc_hidden());
        let entry = |mut sig: Signature, turbofish_length: usize| {
            sig.ident = entry_name(&base, arity, turbofish_length);
            forwarder(callable, attrs.clone(), sig, body.clone())
        };
        let mut entries = vec![entry(sig.clone(), 0)];
        if self.place == FunctionKind::Member && callable.turbofish_length() > 0 {
            self.add_unused_generics(&mut sig, arity);
            entries.push(entry(sig, callable.turbofish_length()));
        }
        entries
    }

    /// `call!` ends in `.call()`, so the result needs a wrapper with that method. Puts that into
    /// `sig`, and returns the body.
    fn wrap_result(
        &self,
        callable: &Callable,
        sig: &mut Signature,
        call: &TokenStream,
    ) -> TokenStream {
        let private = private(self.context);
        let wrapper =
            if callable.has_attribute("must_use") { quote!(MustUse) } else { quote!(Returns) };
        let result = match &sig.output {
            ReturnType::Type(_, ty) => (**ty).clone(),
            ReturnType::Default => Type::Verbatim(quote!(())),
        };
        let named = nameable(self.context, &result);
        let wrapped = Type::Verbatim(quote!(#private::#wrapper<#named>));
        sig.output = ReturnType::Type(Default::default(), Box::new(wrapped));
        // Wrapping a call that never returns would raise `unreachable_code`.
        if types::is_never(&result) { call.clone() } else { quote!(#private::#wrapper::new(#call)) }
    }

    /// A set's entry point has a generic for each argument and one more, so `call!` adds as many
    /// `_` to a turbofish. These generics take them.
    fn add_unused_generics(&self, sig: &mut Signature, arity: Option<usize>) {
        let private = private(self.context);
        let count = arity.unwrap_or(1) + 1;
        let unused: Vec<Ident> =
            (0..count).map(|number| format_ident!("__Unused{number}")).collect();
        for name in &unused {
            sig.generics.params.push(GenericParam::Type(name.clone().into()));
        }
        let bound = parse_quote!((): #(#private::Unused<#unused>)+*);
        sig.generics.make_where_clause().predicates.push(bound);
        if let ReturnType::Type(_, result) = &mut sig.output {
            **result = Type::Verbatim(also_capturing(result.to_token_stream(), &unused));
        }
    }
}

/// Adds `generics` to each `use<..>`, which must list all the types in scope.
fn also_capturing(tokens: TokenStream, generics: &[Ident]) -> TokenStream {
    let mut output = TokenStream::new();
    let mut is_in_use = false;
    let mut needs_comma = false;
    for mut token in tokens {
        match &token {
            TokenTree::Group(group) => {
                token = regroup(group, also_capturing(group.stream(), generics))
            }
            TokenTree::Ident(word) => {
                is_in_use |= word == "use";
                needs_comma = true;
            }
            TokenTree::Punct(mark) if is_in_use && mark.as_char() == '>' => {
                let comma = needs_comma.then(|| quote!(,));
                output.extend(quote!(#comma #(#generics),*));
                is_in_use = false;
            }
            _ => needs_comma = false,
        }
        output.extend([token]);
    }
    output
}

/// The parameter `pattern: ty`, made without parsing.
fn input(pattern: TokenStream, ty: TokenStream) -> FnArg {
    FnArg::Typed(PatType {
        attrs: Vec::new(),
        pat: Box::new(Pat::Verbatim(pattern)),
        colon_token: Default::default(),
        ty: Box::new(Type::Verbatim(ty)),
    })
}
