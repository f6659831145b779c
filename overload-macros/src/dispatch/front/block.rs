//! An `impl` or a module with `#[singledispatch]` or `#[multidispatch]` on it: which of its functions
//! are dispatchers, and which are methods. A member is known by its index in the block.

use super::declaration_options::{Arity, DeclarationOptions};
use super::method_options::MethodOptions;
use super::next_calls::first_call;
use crate::model::{Block, Context, Function, Item, Member, attributes, order};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, ItemImpl, Type};

/// What a block holds. Finding that out changes nothing in the block.
pub struct BlockContents {
    /// Each `#[register]`, in the written order.
    pub registrations: Vec<Registration>,
    /// Each `#[register]` whose options do not parse. Its error has been reported.
    pub malformed: Vec<Malformed>,
    /// The members that declare a dispatcher.
    pub dispatchers: Vec<usize>,
    /// The functions without `#[register]`. Only those can be the dispatcher of one.
    unregistered: Vec<Function>,
}

/// One `#[register]`. A function may have several.
pub struct Registration {
    pub member: usize,
    pub attr: Attribute,
    pub options: MethodOptions,
    /// The name of its dispatcher, if that is a function of this block.
    pub own_dispatcher: Option<Ident>,
}

pub struct Malformed {
    pub member: usize,
    pub attr: Attribute,
}

impl BlockContents {
    /// `self_type` is the type of the `impl`, and `None` for a module.
    pub fn read(context: &mut Context, members: &[Member], self_type: Option<&Type>) -> Self {
        let unregistered = functions(members)
            .map(|(_, function)| function)
            .filter(|function| attributes::find(&function.attrs, "register").is_none());
        let mut contents = Self {
            registrations: Vec::new(),
            malformed: Vec::new(),
            dispatchers: Vec::new(),
            unregistered: unregistered.cloned().collect(),
        };
        for (member, function) in functions(members) {
            for attr in function.attrs.iter().filter(|attr| is_pending_register(attr)) {
                contents.read_register(context, member, attr.clone(), self_type);
            }
        }
        for (member, function) in functions(members) {
            let has_attribute = function.attrs.iter().any(order::is_declaration);
            let has_methods = contents.methods_of(&function.sig.ident).next().is_some();
            if has_attribute || has_methods || function.body.is_none() {
                contents.dispatchers.push(member);
            }
        }
        contents
    }

    fn read_register(
        &mut self,
        context: &mut Context,
        member: usize,
        attr: Attribute,
        self_type: Option<&Type>,
    ) {
        let tokens = context.take_runtime(attributes::options(&attr));
        let Some(options) = context.check(syn::parse2::<MethodOptions>(tokens)) else {
            self.malformed.push(Malformed { member, attr });
            return;
        };
        let name = options.dispatcher.name_within(self_type);
        let declared = name.and_then(|name| self.unregistered_function(name));
        let own_dispatcher = declared.map(|function| function.sig.ident.clone());
        self.registrations.push(Registration { member, attr, options, own_dispatcher });
    }

    /// The function of the block that is called `name` and has no `#[register]`.
    pub fn unregistered_function(&self, name: &Ident) -> Option<&Function> {
        self.unregistered.iter().find(|function| function.sig.ident == *name)
    }

    /// The registrations for the block's own dispatcher `name`.
    pub fn methods_of(&self, name: &Ident) -> impl Iterator<Item = &Registration> {
        let registrations = self.registrations.iter();
        registrations.filter(move |registration| registration.own_dispatcher.as_ref() == Some(name))
    }

    pub fn is_malformed(&self, member: usize) -> bool {
        self.malformed.iter().any(|malformed| malformed.member == member)
    }
}

fn functions(members: &[Member]) -> impl Iterator<Item = (usize, &Function)> {
    members.iter().enumerate().filter_map(|(index, member)| match member {
        Member::Function(function) => Some((index, &**function)),
        Member::Other(..) => None,
    })
}

/// Whether `attr` is a `#[register]` that no enclosing attribute has dealt with yet.
pub fn is_pending_register(attr: &Attribute) -> bool {
    attributes::is(attr, "register") && !attributes::is_covered(&attributes::options(attr))
}

/// The `#[singledispatch]` or `#[multidispatch]` on a function inside the block. It is optional.
pub struct OwnAttribute {
    pub attr: Attribute,
    /// Where it stood among the function's attributes.
    pub position: usize,
    /// Its options as written, without `crate = path`.
    pub tokens: TokenStream,
}

impl OwnAttribute {
    /// Removes the attribute from `function`.
    pub fn take(context: &mut Context, function: &mut Function) -> Option<Self> {
        let position = function.attrs.iter().position(order::is_declaration)?;
        let attr = function.attrs.remove(position);
        let tokens = context.take_runtime(attributes::options(&attr));
        Some(Self { attr, position, tokens })
    }

    /// The function's options. Its own arity holds, and a flag is set if it or the `block` has it.
    /// The block's `swap` is for those with several dispatched parameters and none of their own.
    pub fn options(&self, block: &DeclarationOptions) -> syn::Result<DeclarationOptions> {
        let own = DeclarationOptions::parse(Arity::of(&self.attr), self.tokens.clone())?;
        let inherited_swap = block.swap.clone().filter(|_| own.arity == Arity::Multiple);
        Ok(DeclarationOptions {
            arity: own.arity,
            is_local: own.is_local || block.is_local,
            is_sealed: own.is_sealed || block.is_sealed,
            borrowed: own.borrowed.or_else(|| block.borrowed.clone()),
            conversion: own.conversion.or(block.conversion),
            swap: own.swap.or(inherited_swap),
        })
    }
}

/// `block` with the associated items `hidden`. The impl of a trait has no room for them, so it gets
/// an inherent `impl` beside it.
pub fn with_hidden_items(mut block: Block<ItemImpl>, hidden: TokenStream) -> TokenStream {
    if hidden.is_empty() || block.head.trait_.is_none() {
        block.append(hidden);
        return block.into_token_stream();
    }
    let (generics, _, bounds) = block.head.generics.split_for_impl();
    let owner = &block.head.self_ty;
    quote!(#block impl #generics #owner #bounds { #hidden })
}

/// What stands in for a function of a dispatcher with an error, so that no further errors follow.
pub fn as_plain_rust(mut function: Function) -> TokenStream {
    // Outside a method, `next_method!` would be an error of its own.
    if first_call(&function).is_some() {
        function.body = None;
    }
    Item::Function(function).into_plain_rust()
}
