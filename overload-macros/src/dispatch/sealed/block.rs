//! Finds the dispatchers and the methods of a sealed module or `impl`, and puts the item together.

use super::declaration::Declaration;
use super::home::{self, Home};
use super::method::Method;
use super::set::Set;
use super::{interface, stages};
use crate::dispatch::front::declaration_options::{Arity, DeclarationOptions};
use crate::dispatch::front::method_options::MethodOptions;
use crate::dispatch::front::next_calls::first_call;
use crate::model::{Context, Function, Item, Member, attributes, order};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Error, ItemUse};

/// A `#[register]` that points at a function of the item.
struct Registration {
    dispatcher: Ident,
    options: MethodOptions,
    /// The place of its function among the members.
    member: usize,
}

struct Expansion<'a> {
    context: &'a mut Context,
    home: &'a Home,
    members: &'a mut Vec<Member>,
    registrations: Vec<Registration>,
    /// The attributes that have been dealt with, one for each path.
    covered: Vec<Attribute>,
    /// What the item gains, and an impl of a trait has no room for.
    inherent: TokenStream,
}

/// Expands the module or the `impl` that has the option `sealed`.
pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    mut item: Item,
) -> syn::Result<TokenStream> {
    let arity = options.arity;
    let nothing =
        item.error(format!("nothing in here is dispatched: put `#[{arity}]` on a function too"));
    let (head, members) = match &mut item {
        Item::Mod(block) => (None, &mut block.members),
        Item::Impl(block) => (Some(block.head.clone()), &mut block.members),
        _ => {
            let message = "`sealed` goes on a module or an `impl` that holds the dispatcher and all its methods";
            return Err(item.error(message));
        }
    };
    let home = Home::new(&context.runtime, head);
    let (registrations, covered, inherent) = Default::default();
    let mut expansion =
        Expansion { context, home: &home, members, registrations, covered, inherent };
    if !expansion.run(arity) {
        return Err(nothing);
    }
    let Expansion { mut covered, inherent, members, .. } = expansion;
    covered.retain(|attr| home.head.is_some() || may_import(members, attr));
    let covered = quote!(#(#covered const _: () = ();)*);
    Ok(match item {
        Item::Impl(block) if block.head.trait_.is_some() => {
            let ((generics, _, bounds), owner) =
                (block.head.generics.split_for_impl(), &block.head.self_ty);
            quote!(#block impl #generics #owner #bounds { #inherent } #covered)
        }
        Item::Impl(mut block) => {
            block.append(inherent);
            quote!(#block #covered)
        }
        Item::Mod(mut block) => {
            block.append(quote!(#inherent #covered));
            block.into_token_stream()
        }
        other => other.into_token_stream(),
    })
}

impl Expansion<'_> {
    /// Returns whether there was a dispatcher.
    fn run(&mut self, arity: Arity) -> bool {
        let mut dispatchers = Vec::new();
        for member in &*self.members {
            if let Member::Function(function) = member
                && !function.attrs.iter().any(|attr| attributes::is(attr, "register"))
            {
                dispatchers.push(function.sig.ident.clone());
            }
        }
        let mut unreadable = Vec::new();
        for member in 0..self.members.len() {
            if !self.register(member, &dispatchers) {
                unreadable.push(member);
            }
        }
        let mut found_any = false;
        let mut broken = unreadable.clone();
        for member in 0..self.members.len() {
            let Some(function) =
                self.function(member).filter(|it| dispatchers.contains(&it.sig.ident))
            else {
                continue;
            };
            let own = self.registrations.iter().filter(|it| it.dispatcher == function.sig.ident);
            let own: Vec<usize> = own.map(|registration| registration.member).collect();
            if own.is_empty()
                && function.body.is_some()
                && !function.attrs.iter().any(order::is_declaration)
            {
                continue;
            }
            found_any = true;
            // With a method missing, a gap would be reported that is none.
            let expanded = self.declare(member, arity);
            match self.context.check(expanded).filter(|_| unreadable.is_empty()) {
                Some([interface, hidden]) => {
                    self.members[member] = Member::Other(Vec::new(), interface);
                    self.inherent.extend(hidden);
                }
                None => broken.extend(own.into_iter().chain([member])),
            }
        }
        let methods: Vec<usize> = self.registrations.iter().map(|it| it.member).collect();
        for member in broken.iter().chain(&methods) {
            self.settle(
                *member,
                methods.contains(member) || unreadable.contains(member),
                broken.contains(member),
            );
        }
        found_any
    }

    fn function(&self, member: usize) -> Option<&Function> {
        match &self.members[member] {
            Member::Function(function) => Some(function),
            Member::Other(..) => None,
        }
    }

    /// Keeps `attr`, with nothing left to do, so that the user's import of it counts as used.
    fn cover(covered: &mut Vec<Attribute>, attr: &Attribute) {
        let path = display(attr.path());
        if covered.iter().all(|it| display(it.path()) != path) {
            covered.push(attributes::covered(attr));
        }
    }

    /// Takes from a member each `#[register]` for one of `dispatchers`; the others are left to open
    /// dispatch. Returns whether all could be read.
    fn register(&mut self, member: usize, dispatchers: &[Ident]) -> bool {
        let Member::Function(function) = &mut self.members[member] else { return true };
        let mut is_readable = true;
        for attr in attributes::take(&mut function.attrs, "register") {
            let options =
                syn::parse2::<MethodOptions>(self.context.take_runtime(attributes::options(&attr)));
            let Some(options) = self.context.check(options) else {
                Self::cover(&mut self.covered, &attr);
                is_readable = false;
                continue;
            };
            let Some(dispatcher) = options
                .dispatcher
                .name_within(self.home.head.as_ref().map(|head| &*head.self_ty))
                .filter(|it| dispatchers.contains(it))
            else {
                function.attrs.insert(0, attr);
                continue;
            };
            Self::cover(&mut self.covered, &attr);
            options.use_what_the_guard_reads(function);
            if self.registrations.last().is_none_or(|last| last.member != member) {
                home::mark_as_method(function);
            }
            self.registrations.push(Registration {
                dispatcher: dispatcher.clone(),
                options,
                member,
            });
        }
        is_readable
    }

    /// What stands in the place of the dispatcher at `member`, and its hidden items.
    fn declare(&mut self, member: usize, mut arity: Arity) -> syn::Result<[TokenStream; 2]> {
        let Member::Function(function) = &mut self.members[member] else { unreachable!() };
        let mut below = Vec::new();
        if let Some(place) = function.attrs.iter().position(order::is_declaration) {
            let attr = function.attrs.remove(place);
            Self::cover(&mut self.covered, &attr);
            arity = if attributes::is(&attr, "singledispatch") {
                Arity::Single
            } else {
                Arity::Multiple
            };
            let own = self.context.take_runtime(attributes::options(&attr));
            if DeclarationOptions::parse(arity, own.clone())?.converts {
                let message = "a sealed dispatcher cannot `convert`, as conversions come from any crate: move it out of this item";
                return Err(Error::new_spanned(own, message));
            }
            // As in Python, a decorator below the attribute wraps only the function that it stands on.
            if function.body.is_some() {
                below.extend(
                    function.attrs.extract_if(place.., |attr| attributes::is(attr, "wraps")),
                );
            }
        }
        let (function, mut methods) = ((**function).clone(), Vec::new());
        for Registration { options, member, .. } in
            self.registrations.iter().filter(|it| it.dispatcher == function.sig.ident)
        {
            let Some(written) = self.function(*member) else { continue };
            if written.sig.ident == function.sig.ident {
                let message = format!(
                    "the dispatcher has this name: call the method `{}_..`",
                    function.name()
                );
                return Err(Error::new_spanned(&written.sig.ident, message));
            }
            let method = Method::new(options.clone(), written.clone(), &function)?;
            let is_shared = || {
                self.registrations.iter().filter(|other| other.member == *member).count() > 1
                    || written.attrs.iter().any(|attr| attributes::is(attr, "register"))
            };
            if let Some(call) = method.next_call.filter(|_| is_shared()) {
                let message = "with several `#[register]`s it is unclear where this goes on: write a function for each";
                return Err(Error::new(call, message));
            }
            methods.push(method);
        }
        let declaration = Declaration::new(self.home, arity, function, &methods)?;
        let set = Set::new(self.home, declaration, methods)?;
        let (stages, [interface, hidden]) =
            (stages::expand(&set, below)?, interface::expand(self.context, &set));
        Ok([interface, quote!(#stages #hidden)])
    }

    /// Puts a method, or a function with an error, where it belongs and as it should be there.
    fn settle(&mut self, member: usize, is_method: bool, is_broken: bool) {
        let Some(mut function) = self.function(member).cloned() else { return };
        let calls_next_method = first_call(&function).is_some();
        let is_namesake =
            is_method && self.registrations.iter().any(|it| it.dispatcher == function.sig.ident);
        let mut tokens = match (is_broken, calls_next_method) {
            _ if is_namesake => TokenStream::new(),
            // The dispatcher has emitted it.
            (false, true) => TokenStream::new(),
            (false, false) => function.into_token_stream(),
            (true, _) => {
                function.body.take_if(|_| calls_next_method);
                Item::Function(function).into_plain_rust()
            }
        };
        if is_method && self.home.implemented_trait().is_some() {
            self.inherent.extend(std::mem::take(&mut tokens));
        }
        self.members[member] = Member::Other(Vec::new(), tokens);
    }
}

/// Whether a `use` among `members` may be there for `attr`. A module need not import what it leaves to us.
fn may_import(members: &[Member], attr: &Attribute) -> bool {
    let name =
        attr.path().segments.first().map(|first| first.ident.to_string()).unwrap_or_default();
    members.iter().any(|member| {
        matches!(member, Member::Other(_, tokens) if syn::parse2::<ItemUse>(tokens.clone()).is_ok()
            && (mentions(tokens, &name) || tokens.to_string().contains('*')))
    })
}
