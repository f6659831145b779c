//! Writes the body of one forwarded function.
//!
//! ```text
//! self.0.push(byte)                  // in an inherent `impl`
//! PartialEq::eq(&self.0, &other.0)   // in a trait impl
//! ```
//!
//! A trait's function is called by its path, as a method call could find an inherent namesake.

use super::arms::{self, Arms, Join};
use super::deref_search::DerefSearch;
use super::returns::Conversion;
use super::target::{Target, is_self_value};
use super::turbofish::turbofish;
use super::wrapper::{Passing, SelfResult, Wrapper, is_reference, is_self_type, without_reference};
use crate::model::{Function, attributes, names};
use crate::syntax::spans::call_site_at;
use crate::syntax::types;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::visit_mut::VisitMut;
use syn::{
    Error, Expr, ExprMatch, GenericArgument, Member, Path, PathArguments, Type, parse_quote,
};

/// A variant of an enum that forwards a trait, and its one field.
pub struct Variant {
    pub name: Ident,
    pub field: Member,
}

/// What all the functions of one `#[delegate]` share.
#[derive(Clone, Copy)]
pub struct Forwarder<'a> {
    pub target: &'a Target,
    pub wrapper: &'a Wrapper,
    pub search: Option<&'a DerefSearch>,
    /// The path of the runtime's support for `#[delegate]`.
    pub private: &'a TokenStream,
    /// Whether the attribute is on the block. On one method, the target `*self` is taken as
    /// written: it may mean an inherent method of the same name.
    pub is_for_block: bool,
    /// The target's method, if it has another name than the function.
    pub callee: Option<&'a Ident>,
    /// For `#[delegate(Trait)]` on an enum: the variant of each arm of the target.
    pub variants: &'a [Variant],
}

impl Forwarder<'_> {
    /// The body of `function`. Also removes its `#[returns]`, and turns each pattern among its
    /// parameters into a name.
    pub fn body(&self, function: &mut Function) -> syn::Result<TokenStream> {
        let conversion = Conversion::take(function)?;
        let output = function.output();
        let self_result = SelfResult::of(&output);
        let goes_in_variant = !self.variants.is_empty() && self_result.is_some();
        self.check(function, conversion.is_some() || goes_in_variant)?;

        let param_names = name_parameters(function);
        let this = function.receiver().map(|receiver| Ident::from(receiver.self_token));
        let function = &*function;
        let private = self.private;
        let call_on = |target: &Target, arm: usize| {
            let call = Forwarder { target, ..*self }.call(function, this.as_ref(), &param_names);
            let call = function.complete_call(call);
            match (&conversion, self.variants.get(arm).zip(self_result)) {
                (Some(conversion), _) => {
                    conversion.apply(&call, this.as_ref(), self.target, private)
                }
                (None, Some((variant, result))) => variant.wrap(&call, result),
                (None, None) => call,
            }
        };

        let value = match (&this, self.match_with_calls_in_arms(function)) {
            (Some(this), Some(mut matched)) => {
                let pinning = self.open_receiver(function, &mut matched);
                let call = |target: Target, arm: usize| {
                    let target = pinning.map_or(target.clone(), |passing| target.pinned(passing));
                    let call = call_on(&target, arm);
                    if conversion.is_some() { quote!({ #call }) } else { call }
                };
                let join = match Join::of_result(function) {
                    _ if conversion.is_some() => Join::Nothing,
                    // An inherent method's callers may rely on a future that is `Unpin`.
                    Join::Futures if self.wrapper.implements.is_none() => Join::Nothing,
                    join => join,
                };
                let arms = Arms {
                    this,
                    passing: self.passing_of_places(function),
                    is_for_enum: !self.variants.is_empty(),
                    join,
                    private,
                    call: &call,
                };
                arms.forward(matched)
            }
            _ => call_on(self.target, 0),
        };
        let import = self.target.is_temporary().then(|| quote!(use #private::Reborrow as _;));
        Ok(quote!(#import #value))
    }

    /// The target, if it is a `match` that need not be one value. It must be where another wrapper
    /// among the arguments is replaced by its target, as that one may hold any variant.
    fn match_with_calls_in_arms(&self, function: &Function) -> Option<ExprMatch> {
        let matched = self.target.as_match()?;
        let takes_wrapper =
            function.params().any(|param| self.wrapper.passing(&param.ty).is_some());
        (!takes_wrapper && !arms::asks_for_one_type(matched)).then(|| matched.clone())
    }

    /// How an arm takes a place in `self` that is not `Copy`.
    fn passing_of_places(&self, function: &Function) -> Passing {
        // A `const fn` could not call the trait methods that tell whether a place is `Copy`.
        let receiver = function.receiver_type().filter(|_| function.sig.constness.is_none());
        let Some(ty) = receiver else { return Passing::Value };
        if types::argument_of(&ty, "Box").is_some() {
            return Passing::Value;
        }
        let passing = self.wrapper.passing(&ty).or_else(|| self.wrapper.pinned_passing(&ty));
        passing.unwrap_or(Passing::Shared)
    }

    /// Lets `match self` see through a `Box` or a `Pin`. Returns how the arms must be pinned again.
    fn open_receiver(&self, function: &Function, matched: &mut ExprMatch) -> Option<Passing> {
        let ty = function.receiver_type().filter(|_| is_self_value(&matched.expr))?;
        let pinning = self.wrapper.pinned_passing(&ty);
        let this = &matched.expr;
        let mut opened = match pinning {
            Some(Passing::Mutable) => quote!(::core::pin::Pin::get_mut(#this)),
            Some(_) => quote!(::core::pin::Pin::get_ref(#this)),
            None if types::argument_of(&ty, "Box").is_some() => quote!(*#this),
            None => quote!(#this),
        };
        // A reference to an enum without variants is not empty.
        if matched.arms.is_empty() && self.wrapper.reference_to_self(&ty).is_some() {
            opened = quote!(*#opened);
        }
        *matched.expr = Expr::Verbatim(opened);
        pinning
    }

    fn check(&self, function: &Function, has_conversion: bool) -> syn::Result<()> {
        let name = &function.sig.ident;
        let output = function.output();

        // Without `self`, rustc must infer whose function of the trait is meant: from a wrapper
        // among the arguments, or from the type that `#[returns]` takes. A `Self` result without
        // `#[returns]` is let through here, for the better error below.
        let takes_wrapper =
            function.params().any(|param| self.wrapper.passing(&param.ty).is_some());
        let can_infer_target = self.wrapper.implements.is_some()
            && (has_conversion || takes_wrapper || is_self_type(&output));
        if function.receiver().is_none() && !can_infer_target {
            let message = format!(
                "`{name}` has no `self`, so there is no target to forward it to: \
                 add `&self`, or give it a body"
            );
            return Err(Error::new(name.span(), message));
        }

        if is_self_type(without_reference(&output)) && !has_conversion {
            let advice = if is_reference(&output) {
                "add `#[returns(self)]` to return this wrapper instead"
            } else {
                "add `#[returns(Self)]` to wrap its result"
            };
            let message = format!(
                "the target's `{name}` does not return the wrapper: {advice} \
                 (if it does, write the wrapper's name for `Self`)"
            );
            return Err(Error::new_spanned(output, message));
        }
        Ok(())
    }

    /// The call of the target's function. `this` is the `self` of `function`.
    fn call(
        &self,
        function: &Function,
        this: Option<&Ident>,
        param_names: &[Ident],
    ) -> TokenStream {
        let name = self.callee.unwrap_or(&function.sig.ident);
        let span = call_site_at(name.span());
        let turbofish = turbofish(function, self.wrapper, span);
        let receiver = this.zip(function.receiver_type());
        // An `#[outer]` parameter is for the decorators, unless the target's trait method needs it too.
        let forwarded = function.params().zip(param_names).filter(|(param, _)| {
            self.wrapper.implements.is_some() || attributes::find(&param.attrs, "outer").is_none()
        });
        let arguments = forwarded.map(|(param, name)| {
            self.target_as_argument(name, &param.ty).unwrap_or_else(|| name.to_token_stream())
        });

        if let Some(implemented) = &self.wrapper.implements {
            let path = self.trait_path(implemented, span);
            let receiver = receiver.map(|(this, ty)| {
                let argument = self.target_as_argument(this, &ty);
                argument.unwrap_or_else(|| self.target_as_pointer(this, &ty))
            });
            let arguments = receiver.into_iter().chain(arguments);
            quote_spanned!(span=> #path::#name #turbofish(#(#arguments),*))
        } else {
            // A method call borrows its receiver as needed, but does not pin it.
            let receiver = receiver.map(|(this, ty)| {
                let pinned = self.pinned_target(this, &ty);
                pinned.unwrap_or_else(|| self.target_for(&ty).with_owner(this.clone()))
            });
            quote_spanned!(span=> #receiver.#name #turbofish(#(#arguments),*))
        }
    }

    /// The target, for a wrapper that is passed as `ty`. [`Target::through_wrapper`] says when that
    /// differs from what the user wrote.
    fn target_for(&self, ty: &Type) -> Target {
        if self.is_for_block
            && let Some(passing) = self.wrapper.reference_to_self(ty)
            && let Some(pointee) = self.target.through_wrapper(passing)
        {
            return pointee;
        }
        self.target.clone()
    }

    /// If the argument `name` of the type `ty` is a wrapper: its target, passed in the same way.
    /// `other: &Self` gives `&other.0`.
    fn target_as_argument(&self, name: &Ident, ty: &Type) -> Option<TokenStream> {
        let Some(passing) = self.wrapper.passing(ty) else { return self.pinned_target(name, ty) };
        let target = self.target_for(ty);
        let value = target.with_owner(name.clone());

        // For `self` in `impl IntoIterator for &Wrapper`, a place in the wrapper is borrowed. But a
        // target such as `self.0.iter()` already is the value to pass.
        let is_ready_value = !is_reference(ty) && !target.is_place_in_self();
        // If the target is still `*self`, `Self` is a reference, and `&*self` would be `Self`
        // again.
        let would_recurse = self.is_for_block && target.is_deref_of_self();
        if passing == Passing::Value || is_ready_value || would_recurse {
            return Some(value);
        }

        let reference = borrow(&target, &value, passing);
        match self.search {
            Some(search) if is_reference(ty) => {
                Some(search.follow(&reference, passing, target.span()))
            }
            _ => Some(reference),
        }
    }

    /// If the argument `name` of the type `ty` is a pinned wrapper: its target, pinned, as in
    /// `Pin::new(&mut Pin::get_mut(self).0)`. That is safe code, which rustc allows for `Unpin`
    /// types.
    fn pinned_target(&self, name: &Ident, ty: &Type) -> Option<TokenStream> {
        let passing = self.wrapper.pinned_passing(ty)?;
        let target = self.target_for(ty);
        if !target.is_place_in_self() {
            return None;
        }
        let span = target.span();
        let pin = quote_spanned!(span=> ::core::pin::Pin);
        let unpinned = if passing == Passing::Mutable {
            quote_spanned!(span=> #pin::get_mut(#name))
        } else {
            quote_spanned!(span=> #pin::get_ref(#name))
        };
        let place = target.with_owner(Group::new(Delimiter::Parenthesis, unpinned));
        let mutability = (passing == Passing::Mutable).then(|| quote_spanned!(span=> mut));
        Some(quote_spanned!(span=> #pin::new(&#mutability #place)))
    }

    /// The target, for a `self` of the type `ty`, which is some pointer. For `Box<Self>`, a target
    /// that is no box is put in one.
    fn target_as_pointer(&self, this: &Ident, ty: &Type) -> TokenStream {
        let target = self.target.with_owner(this.clone());
        if !types::argument_of(ty, "Box").is_some_and(is_self_type) {
            return target;
        }
        // The user's own path names `Box`, as this crate may have no `alloc`.
        let mut any_box = ty.clone();
        types::Substitute { name: "Self", with: &parse_quote!(_) }.visit_type_mut(&mut any_box);
        let private = self.private;
        let value = names::local("target");
        let pair = quote!(#private::type_pair(::core::marker::PhantomData::<#any_box>, &#value));
        quote!(match #target { #value => #pair.__convert(#value, <#any_box>::new) })
    }

    /// The trait as an expression names it: `Add<&Money>` becomes `Add::<_>`. The target's impl has
    /// its own type where the wrapper's has the wrapper, so that argument is left to inference.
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
}

impl Variant {
    /// Puts the value in the result of `call` into this variant.
    fn wrap(&self, call: &TokenStream, result: SelfResult) -> TokenStream {
        let Self { name, field } = self;
        let value = names::local("result");
        match result {
            SelfResult::Bare => quote!(Self::#name { #field: #call }),
            SelfResult::Mapped => quote!(#call.map(|#value| Self::#name { #field: #value })),
        }
    }
}

/// Borrows `value`, which is `target` on some wrapper.
///
/// A temporary may be a reference already, and a `&` before it would end with the function. The
/// runtime's `Reborrow` keeps such a reference, with its whole lifetime.
fn borrow(target: &Target, value: &TokenStream, passing: Passing) -> TokenStream {
    let span = target.span();
    match passing {
        Passing::Value => value.clone(),
        Passing::Shared if target.is_temporary() => quote_spanned!(span=> #value.__shared()),
        Passing::Mutable if target.is_temporary() => quote_spanned!(span=> #value.__mutable()),
        Passing::Shared => quote_spanned!(span=> &#value),
        Passing::Mutable => quote_spanned!(span=> &mut #value),
    }
}

/// Puts a plain name in place of each parameter's pattern, and returns the names. The user's own
/// names and attributes stay, as another attribute macro may still need them.
fn name_parameters(function: &mut Function) -> Vec<Ident> {
    let written_params = function.sig.inputs.clone();
    let mut param_names = Vec::new();
    for (position, param) in function.params_mut().enumerate() {
        let name = match names::binding(&param.pat) {
            // Clippy would object to the use of the user's own `_name`.
            Some(name) if !name.to_string().starts_with('_') => name.clone(),
            _ => names::argument(&param.pat, position, &written_params),
        };
        *param.pat = parse_quote!(#name);
        param_names.push(name);
    }
    param_names
}
