//! `#[singledispatch]` or `#[multidispatch]` on an `impl` block, which lets the attributes inside
//! know its type and its generics. See `tests/expansions/dispatch_in_impl.expanded.rs`.
//!
//! A method is submitted to the registry from a static, and a static cannot be generic. So in a
//! generic block the methods are *closed*: the declaration lists them itself, and no other can join.
//!
//! Trusted: the instances of a generic `impl` have different thunk types, and must not share one
//! table. `is_generic` must hold for every such block.

use super::declaration::{self, Location};
use super::method::{Registered, Scope};
use crate::dispatch::front::block::{self, BlockContents, OwnAttribute, Registration};
use crate::dispatch::front::declaration_options::{Arity, DeclarationOptions};
use crate::dispatch::front::dispatcher_path::DispatcherPath;
use crate::dispatch::paths::Paths;
use crate::model::{Block, Context, Function, Item, Member, attributes, order};
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, ItemImpl, Type, parse_quote};

struct BlockExpander<'a> {
    context: &'a mut Context,
    paths: Paths,
    head: &'a ItemImpl,
    options: DeclarationOptions,
    contents: &'a BlockContents,
    /// The methods of a generic block, each with the name of its dispatcher.
    closed_methods: Vec<(Ident, Registered)>,
    /// The associated items that the dispatchers need.
    hidden: TokenStream,
    /// The items that the dispatchers need beside the block.
    impls: TokenStream,
}

pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    mut block: Block<ItemImpl>,
) -> TokenStream {
    let paths = Paths::new(&context.runtime);
    let contents = BlockContents::read(context, &block.members, Some(&block.head.self_ty));
    if contents.registrations.is_empty()
        && contents.malformed.is_empty()
        && contents.dispatchers.is_empty()
    {
        let arity = options.arity;
        let message = format!(
            "nothing in this block is dispatched: put `#[{arity}]` on a function inside it too"
        );
        context.error(block.head.impl_token, message);
    }
    let mut expander = BlockExpander {
        context,
        paths,
        head: &block.head,
        options,
        contents: &contents,
        closed_methods: Vec::new(),
        hidden: TokenStream::new(),
        impls: TokenStream::new(),
    };
    // The methods come first, as a declaration lists those that are closed.
    for (index, member) in block.members.iter_mut().enumerate() {
        let Member::Function(function) = member else { continue };
        if contents.is_malformed(index) {
            *member = as_plain_rust(function);
            continue;
        }
        let registered = expander.register_all(index, (**function).clone());
        *member = expander.context.check(registered).unwrap_or_else(|| as_plain_rust(function));
    }
    for &index in &contents.dispatchers {
        let Member::Function(function) = &block.members[index] else { continue };
        let declared = expander.declare((**function).clone());
        block.members[index] =
            expander.context.check(declared).unwrap_or_else(|| as_plain_rust(function));
    }
    let BlockExpander { hidden, impls, .. } = expander;
    let block = block::with_hidden_items(block, hidden);
    quote!(#block #impls)
}

/// What stands in for a function that has an error, so that its callers get no further ones.
fn as_plain_rust(function: &Function) -> Member {
    let mut plain = function.clone();
    for attr in plain.attrs.iter_mut().filter(|attr| order::is_dispatch(attr)) {
        *attr = attributes::covered(attr);
    }
    Member::Other(Vec::new(), Item::Function(plain).into_plain_rust())
}

impl BlockExpander<'_> {
    /// `impl Parser<'_>` is generic too.
    fn is_generic(&self) -> bool {
        !self.head.generics.params.is_empty() || mentions(&self.head.self_ty, "_")
    }

    /// How a registration names the block's type. `Self` is out of scope in a static.
    fn owner(&self) -> Type {
        if self.is_generic() { parse_quote!(Self) } else { (*self.head.self_ty).clone() }
    }

    /// What stands before the name of a function of the block, where `owner` is its type.
    fn prefix(&self, owner: &dyn ToTokens) -> TokenStream {
        match &self.head.trait_ {
            Some((path, _)) => quote!(<#owner as #path>::),
            None => quote!(<#owner>::),
        }
    }

    /// Expands each `#[register]` of `function`, which is the member at `index`.
    fn register_all(&mut self, index: usize, mut function: Function) -> syn::Result<Member> {
        for attr in function.attrs.iter_mut().filter(|attr| block::is_pending_register(attr)) {
            *attr = attributes::covered(attr);
        }
        for registration in &self.contents.registrations {
            if registration.member == index {
                function = self.register(registration, function)?;
            }
        }
        Ok(Member::Function(Box::new(function)))
    }

    fn register(
        &mut self,
        registration: &Registration,
        function: Function,
    ) -> syn::Result<Function> {
        let mut options = registration.options.clone();
        options.dispatcher = self.resolve_dispatcher(registration)?;
        let closed_in = registration.own_dispatcher.as_ref().filter(|_| self.is_generic());
        let mask = closed_in.and_then(|name| self.mask_of(name));
        let generic_block = mask.map(|mask| (&self.head.generics, mask));
        let mut registered = Registered::new(&self.paths, options, function, generic_block)?;
        registered.silence_signature_lints();
        if let Some(dispatcher) = closed_in {
            let function = registered.function.clone();
            self.closed_methods.push((dispatcher.clone(), registered));
            return Ok(function);
        }
        let owner = self.owner();
        let scope =
            Scope { prefix: self.prefix(&owner), self_type: Some(&owner), is_closed: false };
        Ok(registered.with_registration_inside(&self.paths, &scope))
    }

    /// The path of a method's dispatcher, as its registration can name it.
    fn resolve_dispatcher(&self, registration: &Registration) -> syn::Result<DispatcherPath> {
        if let Some(name) = &registration.own_dispatcher {
            return Ok(DispatcherPath::Member { owner: self.owner(), name: name.clone() });
        }
        let written = &registration.options.dispatcher;
        if self.is_generic() {
            let message =
                "in a generic `impl`, a method and its dispatcher stand in the same block";
            return Err(Error::new_spanned(written, message));
        }
        Ok(match written {
            DispatcherPath::Member { owner, name } if mentions(owner, "Self") => {
                DispatcherPath::Member { owner: self.owner(), name: name.clone() }
            }
            _ => written.clone(),
        })
    }

    /// One bit for each dispatched parameter of the block's dispatcher `name`.
    fn mask_of(&self, name: &Ident) -> Option<u64> {
        let function = self.contents.unregistered_function(name)?;
        let own_attribute = function.attrs.iter().find(|attr| order::is_declaration(attr));
        let arity = own_attribute.map_or(self.options.arity, Arity::of);
        Some(declaration::mask_of(arity, function))
    }

    /// Expands a dispatcher, and returns what takes its place.
    fn declare(&mut self, mut function: Function) -> syn::Result<Member> {
        let mut options = self.options.clone();
        let mut covered = Vec::new();
        if let Some(own) = OwnAttribute::take(self.context, &mut function) {
            options = own.options(&self.options)?;
            covered.push(attributes::covered(&own.attr));
            let above = &mut function.attrs[..own.position];
            let imports = order::mark_from_above(&self.context.runtime, above);
            if let Some(body) = &mut function.body {
                body.prepend(imports);
            }
        }
        // `?Send` on the block is meant for its async dispatchers, and no error on the others.
        options.is_local &= function.is_async();

        let prefix = self.prefix(&quote!(Self));
        let name = &function.sig.ident;
        let location = Location::Block {
            owner: &self.head.self_ty,
            generics: &self.head.generics,
            prefix: &prefix,
            is_of_trait: self.head.trait_.is_some(),
            closed_methods: self.is_generic().then(|| self.add_closed_methods(name, &prefix)),
        };
        let expansion = declaration::expand(self.context, options, function, &location)?;
        self.hidden.extend(expansion.hidden);
        self.impls.extend(expansion.impls);
        Ok(Member::Other(covered, expansion.public_function))
    }

    /// The statements that add the closed methods of `dispatcher` to its descriptor.
    fn add_closed_methods(&self, dispatcher: &Ident, prefix: &TokenStream) -> TokenStream {
        let scope = Scope { prefix: prefix.clone(), self_type: None, is_closed: true };
        let methods = self.closed_methods.iter().filter(|(name, _)| name == dispatcher);
        methods.map(|(_, method)| method.registration(&self.paths, &scope)).collect()
    }
}
