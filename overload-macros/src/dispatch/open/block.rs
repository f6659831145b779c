//! `#[singledispatch]` or `#[multidispatch]` on an `impl` block, which lets the attributes inside
//! know its type and its generics.

use super::declaration::{self, Home};
use super::method::{Registered, Scope};
use crate::dispatch::front::declaration_options::{Arity, DeclarationOptions};
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::paths::Paths;
use crate::model::{Block, Context, Function, Item, Member, attributes, order};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, ItemImpl, parse_quote};

struct Expansion<'a> {
    context: &'a mut Context,
    paths: Paths,
    head: ItemImpl,
    /// The functions of the block that have no `#[register]`, and which parameters each would dispatch.
    possible_dispatchers: Vec<(Ident, u64)>,
    /// The names of those that a `#[register]` of the block points at.
    targeted: Vec<Ident>,
    /// The methods of a generic block, with their dispatchers' names.
    closed_methods: Vec<(Ident, Registered)>,
    /// The items that the dispatchers need beside the block.
    impls: TokenStream,
    found_any: bool,
}

pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    mut block: Block<ItemImpl>,
) -> TokenStream {
    let is_method =
        |function: &Function| function.attrs.iter().any(|it| attributes::is(it, "register"));
    let others = block.functions().filter(|function| !is_method(function));
    let mut expansion = Expansion {
        paths: Paths::new(&context.runtime),
        context,
        head: block.head.clone(),
        possible_dispatchers: others
            .map(|it| (it.sig.ident.clone(), declaration::mask_of(arity_of(it, options), it)))
            .collect(),
        targeted: Vec::new(),
        closed_methods: Vec::new(),
        impls: TokenStream::new(),
        found_any: false,
    };
    let mut hidden = TokenStream::new();
    for member in &mut block.members {
        expansion.rewrite(member, Expansion::register);
    }
    for member in &mut block.members {
        expansion.rewrite(member, |it, function| it.declare(options, function, &mut hidden));
    }
    if !expansion.found_any {
        let arity = options.arity;
        let message = format!(
            "nothing in this block is dispatched: put `#[{arity}]` on a function inside it too"
        );
        expansion.context.error(block.head.impl_token, message);
    }
    let impls = expansion.impls;
    if hidden.is_empty() || block.head.trait_.is_none() {
        block.append(hidden);
        return quote!(#block #impls);
    }
    let (generics, _, bounds) = block.head.generics.split_for_impl();
    let owner = &block.head.self_ty;
    quote!(#block impl #generics #owner #bounds { #hidden } #impls)
}

/// That of the function's own attribute, or else the block's.
fn arity_of(function: &Function, block: DeclarationOptions) -> Arity {
    match function.attrs.iter().find(|attr| order::is_declaration(attr)) {
        Some(attr) if attributes::is(attr, "singledispatch") => Arity::Single,
        Some(_) => Arity::Multiple,
        None => block.arity,
    }
}

impl Expansion<'_> {
    fn is_generic(&self) -> bool {
        !self.head.generics.params.is_empty() || mentions(&self.head.self_ty, "_")
    }

    /// What stands before the name of a function of the block, where `owner` is its type.
    fn prefix(&self, owner: &dyn ToTokens) -> TokenStream {
        match &self.head.trait_ {
            Some((path, _)) => quote!(<#owner as #path>::),
            None => quote!(<#owner>::),
        }
    }

    /// Replaces a function with what `expand` makes of it, or after an error with plain Rust.
    fn rewrite(
        &mut self,
        member: &mut Member,
        expand: impl FnOnce(&mut Self, Function) -> syn::Result<Member>,
    ) {
        let Member::Function(function) = member else { return };
        let mut plain = (**function).clone();
        let expanded = expand(self, plain.clone());
        *member = self.context.check(expanded).unwrap_or_else(|| {
            for attr in plain.attrs.iter_mut().filter(|attr| order::is_dispatch(attr)) {
                *attr = attributes::covered(attr);
            }
            Member::Other(Vec::new(), Item::Function(plain).into_plain_rust())
        });
    }

    /// The function of this block that `target` names.
    fn own_dispatcher(&self, target: &DispatcherPath) -> Option<(Ident, u64)> {
        let own = target.name_within(Some(&self.head.self_ty))?;
        self.possible_dispatchers.iter().find(|(name, _)| name == own).cloned()
    }

    fn register(&mut self, mut function: Function) -> syn::Result<Member> {
        let is_register = |attr: &syn::Attribute| {
            attributes::is(attr, "register") && !attributes::is_covered(&attributes::options(attr))
        };
        while let Some(attr) = function.attrs.iter_mut().find(|attr| is_register(attr)) {
            self.found_any = true;
            let mut options: MethodOptions =
                syn::parse2(self.context.take_runtime(attributes::options(attr)))?;
            *attr = attributes::covered(attr);
            let (own, mask) = self.own_dispatcher(&options.dispatcher).unzip();
            self.targeted.extend(own.clone());
            let owner =
                if self.is_generic() { parse_quote!(Self) } else { (*self.head.self_ty).clone() };
            match (&own, &mut options.dispatcher) {
                (Some(name), target) => {
                    *target = DispatcherPath::Member { owner: owner.clone(), name: name.clone() }
                }
                (None, target) if self.is_generic() => {
                    let message =
                        "in a generic `impl`, a method and its dispatcher stand in the same block";
                    return Err(Error::new_spanned(target, message));
                }
                (None, DispatcherPath::Member { owner: written, .. })
                    if mentions(written, "Self") =>
                {
                    *written = owner.clone();
                }
                (None, _) => {}
            }
            let block = mask.filter(|_| self.is_generic()).map(|mask| (&self.head.generics, mask));
            let mut registered = Registered::new(&self.paths, options, function, block)?;
            registered.silence_signature_lints();
            if let Some(name) = own.filter(|_| self.is_generic()) {
                function = registered.function.clone();
                self.closed_methods.push((name, registered));
            } else {
                let scope = Scope {
                    prefix: self.prefix(&owner),
                    self_type: Some(&owner),
                    is_closed: false,
                };
                function = registered.with_registration_inside(&self.paths, &scope);
            }
        }
        Ok(Member::Function(Box::new(function)))
    }

    fn declare(
        &mut self,
        mut options: DeclarationOptions,
        mut function: Function,
        hidden: &mut TokenStream,
    ) -> syn::Result<Member> {
        let name = function.sig.ident.clone();
        let mut marker = None;
        if let Some(place) = function.attrs.iter().position(order::is_declaration) {
            let (arity, attr) = (arity_of(&function, options), function.attrs.remove(place));
            let own = DeclarationOptions::parse(
                arity,
                self.context.take_runtime(attributes::options(&attr)),
            )?;
            options = DeclarationOptions {
                is_local: own.is_local || options.is_local,
                converts: own.converts || options.converts,
                ..own
            };
            marker = Some(attributes::covered(&attr));
            let imports =
                order::mark_from_above(&self.context.runtime, &mut function.attrs[..place]);
            function.body.iter_mut().for_each(|body| body.prepend(imports.clone()));
        } else if function.body.is_some() && !self.targeted.contains(&name) {
            return Ok(Member::Function(Box::new(function)));
        }
        self.found_any = true;
        options.is_local &= function.is_async();

        let (paths, prefix) = (&self.paths, self.prefix(&quote!(Self)));
        let scope = Scope { prefix: prefix.clone(), self_type: None, is_closed: true };
        let own = self.closed_methods.iter().filter(|(dispatcher, _)| *dispatcher == name);
        let methods = own.map(|(_, method)| method.registration(paths, &scope)).collect();
        let home = Home::Block {
            owner: &self.head.self_ty,
            generics: &self.head.generics,
            prefix: &prefix,
            is_of_trait: self.head.trait_.is_some(),
            methods: self.is_generic().then_some(methods),
        };
        let declared = declaration::expand(self.context, options, function, &home)?;
        hidden.extend(declared.hidden);
        self.impls.extend(declared.impls);
        Ok(Member::Other(Vec::from_iter(marker), declared.interface))
    }
}
