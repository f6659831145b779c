//! The call of one candidate: how the dispatcher's arguments become the method's, and the method's
//! result the dispatcher's.
//!
//! ```text
//! self::circle::<>(still_held(<Shape as Holds<Circle, _>>::get(arg0)), arg1)   // a payload
//! self::of_flag::<>(retype::<..>(|same| same)(arg0))                           // a type parameter
//! ```
//!
//! Trusted: it must give `retype` the very type that the dispatcher declares for each value.

use super::arguments::{argument, parenthesized, reborrowed, receiver, shared_type};
use super::retype::Direction;
use super::variants::payload_getter;
use crate::dispatch::sealed::model::{
    Candidate, Dispatched, Dispatcher, Method, PassMode, sole_name,
};
use crate::model::names;
use crate::syntax::spans::respan;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::{ReturnType, Type, parse_quote};

/// One candidate, as it is called from a hidden function with the declared parameters.
pub struct Call<'a> {
    pub dispatcher: &'a Dispatcher<'a>,
    pub candidate: &'a Candidate,
}

/// An argument of a `before` or `after` method, which must leave the primary method its own.
pub enum SideArgument {
    Borrowed(TokenStream),
    Cloned(TokenStream),
}

impl Call<'_> {
    /// The call of the guard, where each argument is a shared reference already.
    pub fn guard(&self) -> TokenStream {
        let declared = self.dispatcher.declared();
        let this = declared.receiver().map(|receiver| receiver.self_token).into_iter();
        let args = (0..declared.params().count()).map(|index| self.view(index, &quote!(&*)));
        let path = self.dispatcher.scope.path(&self.dispatcher.guard_name(self.candidate.method));
        let generics = self.generic_arguments();
        quote!(#path::<#(#generics),*>(#(&#this,)* #(#args),*))
    }

    /// The call of a primary or `around` method, which takes the arguments and gives the result.
    pub fn with_all_arguments(&self) -> TokenStream {
        let declared = self.dispatcher.declared();
        let this = declared.receiver().map(|receiver| receiver.self_token.to_token_stream());
        let args = (0..declared.params().count()).map(|index| self.pass(index));
        let call = self.with(this.into_iter().chain(args).collect());

        let sig = &self.method().function.sig;
        let place = match &sig.output {
            ReturnType::Type(_, ty) => ty.span(),
            ReturnType::Default => sig.ident.span(),
        };
        self.dispatcher.retype(
            self.candidate,
            call,
            &declared.output(),
            Direction::FromMethod,
            place,
        )
    }

    /// The arguments of a `before` or `after` method, `self` included.
    pub fn side_arguments(&self) -> Vec<SideArgument> {
        let method = self.method();
        let clone = |reference: TokenStream, place: Span| {
            SideArgument::Cloned(respan(quote!(::core::clone::Clone::clone(#reference)), place))
        };
        let mut args = Vec::new();
        if let Some((this, ty)) = receiver(self.dispatcher.declared()) {
            args.push(match PassMode::of(&ty) {
                PassMode::Owned => clone(quote!(&#this), method.function.sig.ident.span()),
                _ => SideArgument::Borrowed(reborrowed(this, &ty)),
            });
        }
        for (index, param) in method.function.params().enumerate() {
            let is_lent =
                self.dispatched_at(index).is_some_and(|dispatched| dispatched.is_lent_to(method));
            args.push(match PassMode::of(self.source_type(index)) {
                _ if is_lent => SideArgument::Borrowed(self.view(index, &quote!(&))),
                PassMode::Owned => clone(self.view(index, &quote!(&)), param.ty.span()),
                _ => SideArgument::Borrowed(self.pass(index)),
            });
        }
        args
    }

    /// The call of the method with `args`.
    pub fn with(&self, args: Vec<TokenStream>) -> TokenStream {
        let method = self.method();
        let mut name = method.function.sig.ident.clone();
        let mut generics = self.generic_arguments();
        if self.has_moved_body() {
            // `next_signature` adds these generic parameters.
            name = moved_body_name(&name);
            generics.extend(self.partial_positions().map(|_| quote!(_)));
            if method.is_symmetric() {
                generics.push(self.candidate.is_swapped.into_token_stream());
            }
        }
        let path = self.dispatcher.scope.path(&name);
        let path = respan(quote!(#path::<#(#generics),*>), name.span());
        let args = parenthesized(quote!(#(#args),*), name.span());
        method.function.complete_call(quote!(#path #args))
    }

    /// Whether the method's body is in a hidden function, because its `next_method!` needs more than
    /// its signature has: a whole argument, or the order of the arguments.
    pub fn has_moved_body(&self) -> bool {
        let method = self.method();
        method.next_call.is_some()
            && (self.partial_positions().next().is_some() || method.is_symmetric())
    }

    /// The positions where the method sees less of the argument than its next method may need: a
    /// payload, or a trait object.
    pub fn partial_positions(&self) -> impl Iterator<Item = usize> {
        (0..self.candidate.classes.len()).filter(|&position| {
            let dispatched = &self.dispatcher.dispatched()[position];
            let is_payload = dispatched.is_enum() && self.candidate.classes[position].is_some();
            let in_method = self.dispatched_at(self.source(dispatched.index)).unwrap_or(dispatched);
            let is_object = matches!(in_method.class_in(self.method()), Type::TraitObject(_));
            is_payload || (is_object && !dispatched.is_nested())
        })
    }

    /// Each nested type parameter, with what the method writes for it. rustc may have no argument to
    /// infer the one from the other.
    pub fn nested_classes(&self) -> impl Iterator<Item = (&Ident, &Type)> {
        let all = self.dispatcher.dispatched();
        all.iter().enumerate().filter_map(move |(position, dispatched)| {
            let in_method = if self.candidate.is_swapped { &all[1 - position] } else { dispatched };
            Some((dispatched.type_parameter.as_ref()?, in_method.nested_class_in(self.method())?))
        })
    }

    fn method(&self) -> &Method {
        self.dispatcher.method_of(self.candidate)
    }

    fn dispatched_at(&self, index: usize) -> Option<&Dispatched> {
        let position = self.dispatcher.declaration.position_of(index)?;
        Some(&self.dispatcher.dispatched()[position])
    }

    /// The index of the dispatcher's parameter that the method's at `index` gets, and the other way
    /// round. The two differ only in the swapped order of a `symmetric` method.
    fn source(&self, index: usize) -> usize {
        match self.dispatcher.dispatched() {
            [first, second] if self.candidate.is_swapped && index == first.index => second.index,
            [first, second] if self.candidate.is_swapped && index == second.index => first.index,
            _ => index,
        }
    }

    /// The declared type of the argument that the method's parameter at `index` gets.
    fn source_type(&self, index: usize) -> &Type {
        self.dispatcher.declaration.parameter_type(self.source(index))
    }

    fn generic_arguments(&self) -> Vec<TokenStream> {
        let method = self.method();
        let argument = |name: &Ident| {
            if method.options.lists.occur_in(name) {
                self.candidate.instance.apply(&parse_quote!(#name)).into_token_stream()
            } else if let Some((type_parameter, _)) =
                self.nested_classes().find(|(_, class)| sole_name(class) == Some(name))
            {
                quote!(#type_parameter)
            } else if self.dispatcher.declaration.passes_through(name) {
                quote!(#name)
            } else {
                quote!(_)
            }
        };
        method.function.generic_arguments().into_iter().map(argument).collect()
    }

    /// The method's argument at `index` as a shared reference. `borrow` makes one of the dispatcher's.
    fn view(&self, index: usize, borrow: &TokenStream) -> TokenStream {
        let name = argument(self.source(index));
        let value = quote!(#borrow #name);
        match self.payload(index, &value, PassMode::Shared) {
            // Where the payload is a reference, a guard takes that, and only a borrow coerces to it.
            Some(payload) if PassMode::of(self.source_type(index)) == PassMode::Owned => {
                quote!(&*#payload)
            }
            Some(payload) => payload,
            None => self.cast(index, value, &shared_type(self.source_type(index))),
        }
    }

    /// The method's argument at `index`.
    fn pass(&self, index: usize) -> TokenStream {
        let ty = self.source_type(index);
        let value = reborrowed(argument(self.source(index)), ty);
        // A payload that is passed by value may itself be a reference.
        let mode = match PassMode::of(ty) {
            PassMode::Owned => PassMode::Owned,
            _ => PassMode::of(self.method().parameter_type(index)),
        };
        match self.payload(index, &value, mode) {
            // A moved body takes the enum itself.
            Some(payload) if !self.has_moved_body() => payload,
            _ => self.cast(index, value, ty),
        }
    }

    /// The payload of `whole`, if that is an enum and the method's parameter at `index` takes one.
    fn payload(&self, index: usize, whole: &TokenStream, mode: PassMode) -> Option<TokenStream> {
        let position = self.dispatcher.declaration.position_of(self.source(index))?;
        if !self.dispatcher.dispatched()[position].is_enum() {
            return None;
        }
        let private = &self.dispatcher.scope.private;
        let holds = self.dispatcher.holds(position, self.candidate.classes[position]?);
        if mode == PassMode::Owned {
            return Some(quote!(#holds::take(#whole).0));
        }
        let get = payload_getter(mode);
        Some(quote!(#private::still_held(#holds::#get(#whole))))
    }

    /// `value`, of the type `declared`, as the method's parameter at `index`, where its errors show.
    fn cast(&self, index: usize, value: TokenStream, declared: &Type) -> TokenStream {
        let place = self.method().parameter_type(index).span();
        let value = respan(value, place);
        self.dispatcher.retype(self.candidate, value, declared, Direction::ToMethod, place)
    }
}

/// The name of the hidden function that holds the body of the method `name`.
pub fn moved_body_name(name: &Ident) -> Ident {
    names::hidden("going", name)
}
