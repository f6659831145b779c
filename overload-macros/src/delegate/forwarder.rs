//! The body of one forwarded function.

use super::deref_search::Search;
use super::returns::Returns;
use super::target::Target;
use super::wrapper::{Passing, Wrapper, is_self, split_reference};
use crate::model::{Function, names};
use crate::syntax::spans::call_site_at;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::{self, VisitMut};
use syn::{Error, Expr, GenericArgument, Path, PathArguments, Type, TypePath, parse_quote};

/// What all the functions of one `#[delegate]` share.
pub struct Forwarder<'a> {
    pub target: &'a Target,
    pub wrapper: &'a Wrapper,
    pub search: Option<&'a Search>,
    pub private: &'a TokenStream,
    /// Whether the attribute is on the block. That of one method may mean an inherent namesake.
    pub is_for_block: bool,
}

impl Forwarder<'_> {
    /// Also removes `#[returns]`, and turns each pattern among the parameters into a name.
    pub fn body(&self, function: &mut Function) -> syn::Result<TokenStream> {
        let returns = Returns::take(function)?;
        self.check(function, returns.is_some())?;
        let names = name_parameters(function);
        let arguments = function.params().zip(&names).map(|(param, name)| {
            self.hand_on(name, &param.ty).unwrap_or_else(|| name.to_token_stream())
        });
        let this = function.receiver().map(|receiver| Ident::from(receiver.self_token));
        let receiver = this.as_ref().zip(function.receiver_type());

        let name = &function.sig.ident;
        let span = call_site_at(name.span());
        let generics = function.generic_arguments();
        let turbofish = (!generics.is_empty() && self.needs_turbofish(function))
            .then(|| quote_spanned!(span=> ::<#(#generics),*>));
        let call = if let Some(path) = &self.wrapper.implements {
            let receiver = receiver.map(|(this, ty)| {
                self.hand_on(this, &ty).unwrap_or_else(|| self.target.on(&this.clone().into()))
            });
            let (path, arguments) =
                (self.trait_path(path, span), receiver.into_iter().chain(arguments));
            quote_spanned!(span=> #path::#name #turbofish(#(#arguments),*))
        } else {
            let receiver = receiver.map(|(this, ty)| {
                self.pinned(this, &ty)
                    .unwrap_or_else(|| self.target_of(&ty).on(&this.clone().into()))
            });
            quote_spanned!(span=> #receiver.#name #turbofish(#(#arguments),*))
        };

        let call = function.complete_call(call);
        let private = self.private;
        let import = self.target.is_temporary().then(|| quote!(use #private::Reborrow as _;));
        let value = match returns {
            Some(returns) => returns.convert(&call, this.as_ref(), self.target, private),
            None => call,
        };
        Ok(quote!(#import #value))
    }

    fn check(&self, function: &Function, converts: bool) -> syn::Result<()> {
        let (name, output) = (&function.sig.ident, function.output());
        // Without `self`, a trait's function finds the target's type from another wrapper among
        // the arguments, or from what `#[returns]` takes.
        let takes_wrapper =
            function.params().any(|param| self.wrapper.passing(&param.ty).is_some());
        let can_infer =
            self.wrapper.implements.is_some() && (converts || takes_wrapper || is_self(&output));
        if function.receiver().is_none() && !can_infer {
            let message = format!(
                "`{name}` has no `self`, so there is no target to forward it to: \
                 add `&self`, or give it a body"
            );
            return Err(Error::new(name.span(), message));
        }
        let (reference, returned) = split_reference(&output);
        if is_self(returned) && !converts {
            let advice = match reference {
                None => "add `#[returns(Self)]` to wrap its result",
                Some(_) => "add `#[returns(self)]` to return this wrapper instead",
            };
            let message = format!(
                "the target's `{name}` does not return the wrapper: {advice} \
                 (if it does, write the wrapper's name for `Self`)"
            );
            return Err(Error::new_spanned(output, message));
        }
        Ok(())
    }

    /// The target, for a wrapper that is passed as `ty`. Through a `&self`, `*self` is the wrapper, whose
    /// method would call itself. So it stands for what the wrapper points to.
    fn target_of(&self, ty: &Type) -> Target {
        let passing = self.wrapper.reference_to_self(ty).filter(|_| self.is_for_block);
        let behind = passing.and_then(|passing| self.target.behind_wrapper(passing));
        behind.unwrap_or_else(|| self.target.clone())
    }

    /// The target of the argument `name`, passed as that was. `None` unless it is a wrapper.
    fn hand_on(&self, name: &Ident, ty: &Type) -> Option<TokenStream> {
        let Some(passing) = self.wrapper.passing(ty) else { return self.pinned(name, ty) };
        let target = self.target_of(ty);
        let value = target.on(&name.clone().into());
        let span = target.span();
        // `self` in `impl IntoIterator for &Wrapper`: a part is borrowed, a value is handed on.
        let is_reference = split_reference(ty).0.is_some();
        let reference = match (passing, target.is_temporary()) {
            (Passing::Value, _) => return Some(value),
            _ if !is_reference && !target.is_part() => return Some(value),
            // `Self` is a reference here, and `&*self` would be `Self` again.
            _ if self.is_for_block && target.is_pointee_of_self() => return Some(value),
            (Passing::Shared, false) => quote_spanned!(span=> &#value),
            (Passing::Mutable, false) => quote_spanned!(span=> &mut #value),
            (Passing::Shared, true) => quote_spanned!(span=> #value.__shared()),
            (Passing::Mutable, true) => quote_spanned!(span=> #value.__mutable()),
        };
        Some(match self.search {
            Some(search) if is_reference => search.follow(&reference, passing, span),
            _ => reference,
        })
    }

    /// Pins a part of a pinned wrapper, which is safe for `Unpin` types and refused for others.
    fn pinned(&self, name: &Ident, ty: &Type) -> Option<TokenStream> {
        let target = self.target_of(ty);
        let passing = self.wrapper.pinned(ty).filter(|_| target.is_part())?;
        let span = target.span();
        let pin = quote_spanned!(span=> ::core::pin::Pin);
        let (unpin, borrow) = match passing {
            Passing::Mutable => (quote_spanned!(span=> get_mut), quote_spanned!(span=> &mut)),
            _ => (quote_spanned!(span=> get_ref), quote_spanned!(span=> &)),
        };
        let owner = Group::new(Delimiter::Parenthesis, quote_spanned!(span=> #pin::#unpin(#name)));
        let target = target.on(&owner.into());
        Some(quote_spanned!(span=> #pin::new(#borrow #target)))
    }

    /// The trait as an expression names it. Where the wrapper is an argument, the target's type is.
    fn trait_path(&self, path: &Path, span: Span) -> Path {
        let mut path = path.clone();
        for segment in &mut path.segments {
            let PathArguments::AngleBracketed(list) = &mut segment.arguments else { continue };
            list.colon2_token = Some(syn::Token![::](span));
            for argument in &mut list.args {
                if let GenericArgument::Type(ty) = argument
                    && self.wrapper.passing(ty).is_some()
                {
                    *ty = parse_quote!(_);
                }
            }
        }
        path
    }

    /// A trait's function has our generics. An inherent one may have others, so it gets ours only
    /// if it could not infer them.
    fn needs_turbofish(&self, function: &Function) -> bool {
        let mut open = Uninferred(function.generic_arguments());
        function.params().for_each(|param| open.visit_type_mut(&mut param.ty.clone()));
        open.visit_type_mut(&mut function.output());
        self.wrapper.implements.is_some() || !open.0.is_empty()
    }
}

/// The generic parameters that no type seen so far fixes.
struct Uninferred<'a>(Vec<&'a Ident>);

impl VisitMut for Uninferred<'_> {
    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        // `<T as Trait>::Item` does not fix `T`.
        if ty.qself.is_none() {
            self.0.retain(|name| !ty.path.is_ident(*name));
            visit_mut::visit_type_path_mut(self, ty);
        }
    }

    fn visit_type_impl_trait_mut(&mut self, _: &mut syn::TypeImplTrait) {}

    fn visit_expr_mut(&mut self, length: &mut Expr) {
        if let Expr::Path(length) = length {
            self.0.retain(|name| !length.path.is_ident(*name));
        }
    }
}

/// Keeps the user's own names and attributes, which another attribute may still need.
fn name_parameters(function: &mut Function) -> Vec<Ident> {
    let all = function.sig.inputs.clone();
    let params = function.params_mut().enumerate();
    let named = params.map(|(position, param)| {
        let name = match names::binding(&param.pat) {
            Some(name) if !name.to_string().starts_with('_') => name.clone(),
            _ => names::argument(&param.pat, position, &all),
        };
        *param.pat = parse_quote!(#name);
        name
    });
    named.collect()
}
