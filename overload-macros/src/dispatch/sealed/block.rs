//! Expands each dispatcher of a sealed module or `impl`, and puts the item together.

use super::emit::{self, Expansion};
use super::model::{Declaration, Dispatcher, Method, Scope};
use crate::dispatch::front::block::{self, BlockContents, OwnAttribute, Registration};
use crate::dispatch::front::declaration::{Placement, take_fallback_decorators};
use crate::dispatch::front::declaration_options::DeclarationOptions;
use crate::dispatch::front::next_calls::first_call;
use crate::dispatch::front::receiver;
use crate::model::{Context, Function, Item, Member, attributes};
use crate::syntax::print::display;
use crate::syntax::tokens::mentions;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Attribute, Error, ItemUse};

struct BlockExpander<'a> {
    context: &'a mut Context,
    scope: &'a Scope,
    options: DeclarationOptions,
    contents: &'a BlockContents,
    members: &'a mut Vec<Member>,
    /// The attributes that were consumed, one for each path.
    covered: Vec<Attribute>,
    /// What the item gains, and an impl of a trait has no room for.
    hidden: TokenStream,
}

/// Expands the module or the `impl` that has the option `sealed`.
pub fn expand(
    context: &mut Context,
    options: DeclarationOptions,
    mut item: Item,
) -> syn::Result<TokenStream> {
    let (head, members) = match &mut item {
        Item::Mod(block) => (None, &mut block.members),
        Item::Impl(block) => (Some(block.head.clone()), &mut block.members),
        _ => {
            let message = "`sealed` goes on a module or an `impl` that holds the dispatcher and all its methods";
            return Err(item.error(message));
        }
    };
    let scope = Scope::new(&context.runtime, head);
    let contents = BlockContents::read(context, members, scope.self_type());
    let mut expander = BlockExpander {
        context,
        scope: &scope,
        options: options.clone(),
        contents: &contents,
        members,
        covered: Vec::new(),
        hidden: TokenStream::new(),
    };
    let dispatchers = expander.dispatchers();
    if dispatchers.is_empty() {
        let arity = options.arity;
        let message = format!("nothing in here is dispatched: put `#[{arity}]` on a function too");
        return Err(item.error(message));
    }
    expander.consume_registrations();
    let broken = expander.declare_all(&dispatchers);
    expander.place_remaining_functions(&broken);

    let covered = expander.uses_of_covered_attributes();
    let hidden = expander.hidden;
    Ok(match item {
        Item::Impl(block) => {
            let block = block::with_hidden_items(block, hidden);
            quote!(#block #covered)
        }
        Item::Mod(mut block) => {
            block.append(quote!(#hidden #covered));
            block.into_token_stream()
        }
        other => other.into_token_stream(),
    })
}

impl BlockExpander<'_> {
    fn function(&self, member: usize) -> Option<&Function> {
        match &self.members[member] {
            Member::Function(function) => Some(function),
            Member::Other(..) => None,
        }
    }

    /// The members that are sealed dispatchers. A function with `#[register]` is none.
    fn dispatchers(&self) -> Vec<usize> {
        let is_sealed = |member: &usize| {
            let name = self.function(*member).map(|function| &function.sig.ident);
            name.is_some_and(|name| self.contents.unregistered_function(name).is_some())
        };
        self.contents.dispatchers.iter().copied().filter(is_sealed).collect()
    }

    /// The registrations of `member` for the item's own dispatchers.
    fn own_registrations(&self, member: usize) -> impl Iterator<Item = &Registration> {
        self.contents.registrations.iter().filter(move |registration| {
            registration.member == member && registration.own_dispatcher.is_some()
        })
    }

    /// Removes each `#[register]` for a dispatcher of this item. Any other is left to open dispatch.
    fn consume_registrations(&mut self) {
        for malformed in &self.contents.malformed {
            cover(&mut self.covered, &malformed.attr);
        }
        for (index, member) in self.members.iter_mut().enumerate() {
            let Member::Function(function) = member else { continue };
            function.attrs.retain(|attr| !block::is_pending_register(attr));
            let mut is_method = false;
            for registration in &self.contents.registrations {
                if registration.member != index {
                    continue;
                }
                if registration.own_dispatcher.is_none() {
                    function.attrs.insert(0, registration.attr.clone());
                    continue;
                }
                cover(&mut self.covered, &registration.attr);
                registration.options.use_what_the_guard_reads(function);
                is_method = true;
            }
            if is_method {
                emit::add_method_attributes(function);
            }
        }
    }

    /// Puts the public function in the place of each dispatcher. Returns the members that an error has
    /// left unexpanded.
    fn declare_all(&mut self, dispatchers: &[usize]) -> Vec<usize> {
        let contents = self.contents;
        let mut broken: Vec<usize> =
            contents.malformed.iter().map(|malformed| malformed.member).collect();
        for &member in dispatchers {
            let Some(mut function) = self.function(member).cloned() else { continue };
            let expansion = self.declare(&mut function);
            match self.context.check(expansion) {
                // With a malformed `#[register]` a method is missing, and its gap would be a second error.
                Some(Expansion { public_function, hidden }) if contents.malformed.is_empty() => {
                    self.members[member] = Member::Other(Vec::new(), public_function);
                    self.hidden.extend(hidden);
                }
                _ => {
                    let methods = contents.methods_of(&function.sig.ident);
                    broken.extend(methods.map(|registration| registration.member));
                    broken.push(member);
                    self.members[member] = Member::Function(Box::new(function));
                }
            }
        }
        broken
    }

    /// Expands the dispatcher `function`, and removes the attributes that this consumes from it.
    fn declare(&mut self, function: &mut Function) -> syn::Result<Expansion> {
        let mut options = self.options.clone();
        let mut decorators = Vec::new();
        if let Some(own) = OwnAttribute::take(self.context, function) {
            cover(&mut self.covered, &own.attr);
            options = own.options(&self.options)?;
            if let Some(rule) = options.conversion {
                let message = format!(
                    "a sealed dispatcher cannot `{rule}`, as conversions come from any crate: move it out of this item"
                );
                return Err(Error::new_spanned(own.tokens, message));
            }
            decorators = take_fallback_decorators(function, own.position);
        }
        receiver::into_parameter(function);
        let methods = self.methods_of(function)?;
        let declaration = Declaration::new(self.scope, options, function.clone(), &methods)?;
        let dispatcher = Dispatcher::new(self.scope, declaration, methods)?;
        emit::expand(self.context, &dispatcher, decorators)
    }

    fn methods_of(&self, declared: &Function) -> syn::Result<Vec<Method>> {
        let mut methods = Vec::new();
        for Registration { options, member, .. } in self.contents.methods_of(&declared.sig.ident) {
            let Some(function) = self.function(*member) else { continue };
            if function.sig.ident == declared.sig.ident {
                let name = declared.name();
                let message = format!("the dispatcher has this name: call the method `{name}_..`");
                return Err(Error::new_spanned(&function.sig.ident, message));
            }
            let method = Method::new(options.clone(), function.clone(), declared)?;
            if let Some(call) = method.next_call
                && (self.own_registrations(*member).count() > 1
                    || attributes::find(&function.attrs, "register").is_some())
            {
                let message = "with several `#[register]`s it is unclear where this goes on: write a function for each";
                return Err(Error::new(call, message));
            }
            methods.push(method);
        }
        Ok(methods)
    }

    /// Emits each method, and each member that is `broken`, where it belongs.
    fn place_remaining_functions(&mut self, broken: &[usize]) {
        let methods: Vec<usize> = (0..self.members.len())
            .filter(|&member| self.own_registrations(member).next().is_some())
            .collect();
        for &member in broken.iter().chain(&methods) {
            let Some(function) = self.function(member).cloned() else { continue };
            let is_method = methods.contains(&member) || self.contents.is_malformed(member);
            let has_name_of_dispatcher =
                is_method && self.contents.methods_of(&function.sig.ident).next().is_some();
            let mut tokens = if has_name_of_dispatcher {
                // This error has been reported, and rustc would add that the name is taken.
                TokenStream::new()
            } else if broken.contains(&member) {
                block::as_plain_rust(function)
            } else if first_call(&function).is_some() {
                // `emit::next` has emitted it.
                TokenStream::new()
            } else {
                function.into_token_stream()
            };
            if is_method && self.scope.placement() == Placement::TraitImpl {
                self.hidden.extend(std::mem::take(&mut tokens));
            }
            self.members[member] = Member::Other(Vec::new(), tokens);
        }
    }

    /// An empty item under each consumed attribute. Without it, the user's import of that attribute
    /// would be unused.
    fn uses_of_covered_attributes(&self) -> TokenStream {
        if self.scope.head.is_some() {
            let covered = &self.covered;
            return quote!(#(#covered const _: () = ();)*);
        }
        let mut covered = self.covered.clone();
        covered.retain(|attr| may_import(self.members, attr));
        if covered.is_empty() {
            return TokenStream::new();
        }
        // A module need not import the attributes that it leaves to us, and its `use super::*` may
        // lack them. Where both of these globs have one, rustc counts the first as used.
        let private = &self.scope.private;
        quote! {
            const _: () = {
                use self::*;
                use #private::*;
                #(#covered const _: () = ();)*
            };
        }
    }
}

/// Adds `attr` to `covered`, with nothing left to do, unless one with its path is there.
fn cover(covered: &mut Vec<Attribute>, attr: &Attribute) {
    let path = display(attr.path());
    if covered.iter().all(|other| display(other.path()) != path) {
        covered.push(attributes::covered(attr));
    }
}

/// Whether a `use` among `members` may be there for `attr`.
fn may_import(members: &[Member], attr: &Attribute) -> bool {
    let Some(first) = attr.path().segments.first() else { return false };
    members.iter().any(|member| {
        let Member::Other(_, tokens) = member else { return false };
        let is_use = syn::parse2::<ItemUse>(tokens.clone()).is_ok();
        is_use && (mentions(tokens, &first.ident.to_string()) || tokens.to_string().contains('*'))
    })
}
