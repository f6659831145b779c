//! How the dispatcher's arguments become a method's, and the method's result the dispatcher's.

use super::declaration::{Mode, Position};
use super::set::{Entry, Set};
use crate::model::{Function, names};
use crate::syntax::guesses::WITHOUT_ASSOCIATED_TYPES;
use crate::syntax::spans::{call_site_at, respan};
use crate::syntax::tokens::mentions;
use crate::syntax::types::{EachLifetime, Substitute};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::spanned::Spanned;
use syn::visit_mut::{self, VisitMut};
use syn::{Lifetime, Path, Type, TypeParamBound, TypePath, parse_quote};

/// What hidden functions call the parameter at `index` after `self`.
pub fn argument(index: usize) -> Ident {
    names::local(&format!("arg{index}"))
}

/// `value`, of type `ty`, as a shared reference.
pub fn looked_at(value: impl ToTokens, ty: &Type) -> TokenStream {
    if Mode::of(ty).0 == Mode::Owned { quote!(&#value) } else { quote!(&*#value) }
}

/// `value`, of type `ty`, such that a reference can be used again afterwards.
pub fn reborrowed(value: impl ToTokens, ty: &Type) -> TokenStream {
    if Mode::of(ty).0 == Mode::Exclusive { quote!(&mut *#value) } else { quote!(#value) }
}

/// The type of [`looked_at`].
pub fn shared_type(ty: &Type) -> Type {
    match Mode::of(ty).1 {
        ty @ (Type::ImplTrait(_) | Type::TraitObject(_)) => parse_quote!(&(#ty)),
        _ if Mode::of(ty).0 == Mode::Shared => ty.clone(),
        ty => parse_quote!(&#ty),
    }
}

/// The arguments of `function` from `self` on, given what to do with each value and its type.
pub fn each_argument(
    function: &Function,
    values: &[Ident],
    pass: impl Fn(TokenStream, &Type) -> TokenStream,
) -> Vec<TokenStream> {
    let this = function.receiver().zip(function.receiver_type());
    let this = this.map(|(receiver, ty)| pass(receiver.self_token.to_token_stream(), &ty));
    let others = values.iter().zip(function.params());
    this.into_iter().chain(others.map(|(value, param)| pass(quote!(#value), &param.ty))).collect()
}

/// One entry, as it is called from a function with the declared parameters.
pub struct Call<'a> {
    pub set: &'a Set<'a>,
    pub entry: &'a Entry,
}

impl Call<'_> {
    /// The call of the guard, where each argument is [`looked_at`] already.
    pub fn guard(&self) -> TokenStream {
        let function = &self.set.declaration.function;
        let this = function.receiver().map(|receiver| receiver.self_token).into_iter();
        let args = (0..function.params().count()).map(|index| self.view(index, quote!(&*)));
        let name = self.set.hidden(&format!("when{}", self.entry.method));
        let (path, generics) = (self.set.home.path(&name), self.generic_arguments());
        quote!(#path::<#(#generics),*>(#(&#this,)* #(#args),*))
    }

    /// The call of a primary or `around` method, which gets the arguments for good.
    pub fn handing_over(&self) -> TokenStream {
        let declared = &self.set.declaration.function;
        let this = declared.receiver().map(|receiver| receiver.self_token.to_token_stream());
        let args = (0..declared.params().count()).map(|index| self.pass(index));
        let call = self.invoke(this.into_iter().chain(args).collect());
        let place = match &self.method().sig.output {
            syn::ReturnType::Type(_, ty) => ty.span(),
            syn::ReturnType::Default => self.method().sig.ident.span(),
        };
        let declared = declared.output();
        match self.specialize(&declared) {
            Some(special) => self.retype(call, &special, &declared, place),
            None => call,
        }
    }

    /// The arguments of a `before` or `after` method, and for each whether it is a clone.
    pub fn lent(&self) -> Vec<(TokenStream, bool)> {
        let declared = &self.set.declaration.function;
        let clone = |value: TokenStream, place: Span| {
            (respan(quote!(::core::clone::Clone::clone(#value)), place), true)
        };
        let this = declared.receiver().zip(declared.receiver_type()).map(|(receiver, ty)| {
            let this = receiver.self_token;
            match Mode::of(&ty).0 {
                Mode::Owned => clone(quote!(&#this), self.method().sig.ident.span()),
                _ => (reborrowed(this, &ty), false),
            }
        });
        let args = self.method().params().enumerate().map(|(index, param)| {
            let is_lent = |at: &Position| at.is_lent_to(&self.set.methods[self.entry.method]);
            match Mode::of(self.declared_type(self.source(index))).0 {
                _ if self.position_of(index).is_some_and(is_lent) => {
                    (self.view(index, quote!(&)), false)
                }
                Mode::Owned => clone(self.view(index, quote!(&)), param.ty.span()),
                _ => (self.pass(index), false),
            }
        });
        this.into_iter().chain(args).collect()
    }

    pub fn invoke(&self, args: Vec<TokenStream>) -> TokenStream {
        let (mut name, mut generics) = (self.method().sig.ident.clone(), self.generic_arguments());
        let method = &self.set.methods[self.entry.method];
        if self.is_rehoused() {
            name = names::hidden("going", &name);
            let wholes = (0..self.entry.classes.len()).filter(|&it| self.takes_a_part(it));
            generics.extend(wholes.map(|_| quote!(_)));
            generics.extend(
                method.options.symmetric.iter().map(|_| self.entry.is_swapped.into_token_stream()),
            );
        }
        let (path, place) = (self.set.home.path(&name), name.span());
        let args = parenthesized(quote!(#(#args),*), place);
        let path = respan(quote!(#path::<#(#generics),*>), place);
        self.method().complete_call(quote!(#path #args))
    }

    /// Whether the method's body is in a hidden function, which gets more than the method declares.
    pub fn is_rehoused(&self) -> bool {
        let method = &self.set.methods[self.entry.method];
        let takes_a_part = (0..self.entry.classes.len()).any(|it| self.takes_a_part(it));
        method.next_call.is_some() && (takes_a_part || method.options.symmetric.is_some())
    }

    /// Whether the method sees less of the argument at `position` than its next method may need:
    /// a payload, or a trait object.
    pub fn takes_a_part(&self, position: usize) -> bool {
        let at = &self.set.declaration.positions[position];
        let class = self
            .position_of(self.source(at.index))
            .unwrap_or(at)
            .class_in(&self.set.methods[self.entry.method]);
        let is_payload = at.parameter.is_none() && self.entry.classes[position].is_some();
        is_payload || matches!(class, Type::TraitObject(_))
    }

    fn method(&self) -> &Function {
        &self.set.methods[self.entry.method].function
    }

    fn position_of(&self, index: usize) -> Option<&Position> {
        self.set.declaration.positions.iter().find(|position| position.index == index)
    }

    fn declared_type(&self, index: usize) -> &Type {
        &self.set.declaration.function.params().nth(index).expect("the parameters were counted").ty
    }

    /// The dispatcher's parameter that the method's at `index` gets, and the other way round.
    fn source(&self, index: usize) -> usize {
        match &self.set.declaration.positions[..] {
            [one, other] if self.entry.is_swapped && index == one.index => other.index,
            [one, other] if self.entry.is_swapped && index == other.index => one.index,
            _ => index,
        }
    }

    fn generic_arguments(&self) -> Vec<TokenStream> {
        let lists = &self.set.methods[self.entry.method].options.lists;
        let argument = |name: &Ident| match name {
            _ if lists.occur_in(name) => {
                self.entry.instance.apply(&parse_quote!(#name)).into_token_stream()
            }
            _ if self.set.declaration.passes_through(name) => quote!(#name),
            _ => quote!(_),
        };
        self.method().generic_arguments().into_iter().map(argument).collect()
    }

    /// The method's argument at `index` as a shared reference, which `borrow` makes of a value.
    fn view(&self, index: usize, borrow: TokenStream) -> TokenStream {
        let (source, value) = (self.source(index), argument(self.source(index)));
        let (value, ty) = (quote!(#borrow #value), shared_type(self.declared_type(source)));
        self.payload(index, &value, Mode::Shared).unwrap_or_else(|| self.convert(index, value, &ty))
    }

    /// The method's argument at `index`.
    fn pass(&self, index: usize) -> TokenStream {
        let ty = self.declared_type(self.source(index));
        let value = reborrowed(argument(self.source(index)), ty);
        let mode = Mode::of(self.set.methods[self.entry.method].parameter(index)).0;
        let payload = self.payload(index, &value, mode).filter(|_| !self.is_rehoused());
        payload.unwrap_or_else(|| self.convert(index, value, ty))
    }

    fn payload(&self, index: usize, whole: &TokenStream, mode: Mode) -> Option<TokenStream> {
        let is_source = |it: &Position| it.index == self.source(index) && it.parameter.is_none();
        let position = self.set.declaration.positions.iter().position(is_source)?;
        let holds = self.set.holds(position, self.entry.classes[position]?);
        let get = if mode == Mode::Exclusive { quote!(get_mut) } else { quote!(get) };
        let private = &self.set.home.private;
        Some(quote!(#private::still_held(#holds::#get(#whole))))
    }

    fn convert(&self, index: usize, value: TokenStream, declared: &Type) -> TokenStream {
        let place = self.set.methods[self.entry.method].parameter(index).span();
        let value = respan(value, place);
        match self.specialize(declared) {
            Some(special) => self.retype(value, declared, &special, place),
            None => value,
        }
    }

    /// `ty` with the entry's classes for the type parameters, if it names one that has a class.
    fn specialize(&self, ty: &Type) -> Option<Type> {
        let mut special = None;
        for (position, at) in self.set.declaration.positions.iter().enumerate() {
            let (Some(name), Some(class)) = (&at.parameter, self.entry.classes[position]) else {
                continue;
            };
            if mentions(ty, &name.to_string()) {
                let with = self.set.classes[position][class].as_static();
                let special = special.get_or_insert_with(|| ty.clone());
                Qualify { name, bounds: self.set.declaration.bounds(name) }.visit_type_mut(special);
                Substitute { name: &name.to_string(), with: &with }.visit_type_mut(special);
            }
        }
        special
    }

    /// Casts `value` between two spellings of one type. The runtime's `retype` explains how.
    fn retype(&self, value: TokenStream, from: &Type, to: &Type, place: Span) -> TokenStream {
        let private = &self.set.home.private;
        let args = parenthesized(value, place);
        let ((from, lifetimes), (to, _)) = (over_all_lifetimes(from), over_all_lifetimes(to));
        let (function, same) = (quote!(for<#(#lifetimes),*> fn(#from)), names::local("same"));
        let cast = quote!(#private::retype::<#function -> #from, #function -> #to>(|#same| #same));
        let cast = respan(cast, place);
        quote!(#cast #args)
    }
}

/// The arguments of a call that errors show at `place`.
fn parenthesized(args: TokenStream, place: Span) -> Group {
    let mut group = Group::new(Delimiter::Parenthesis, args);
    group.set_span(call_site_at(place));
    group
}

/// `ty` with a new name for each lifetime but `'static`, and those names.
fn over_all_lifetimes(ty: &Type) -> (Type, Vec<Lifetime>) {
    let (mut ty, mut fresh) = (ty.clone(), Vec::new());
    let mut rename = |lifetime: &mut Lifetime| {
        if lifetime.ident != "static" {
            *lifetime = Lifetime::new(&format!("'__cast{}", fresh.len()), Span::call_site());
            fresh.push(lifetime.clone());
        }
    };
    EachLifetime(&mut rename).visit_type_mut(&mut ty);
    (ty, fresh)
}

/// Turns `T::Item` into `<T as Iterator>::Item`, as only that is valid with a class for `T`. Where
/// several bounds could be meant, rustc asks the user.
struct Qualify<'a> {
    name: &'a Ident,
    bounds: Vec<TypeParamBound>,
}

impl VisitMut for Qualify<'_> {
    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}

    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        visit_mut::visit_type_path_mut(self, ty);
        let traits = self.bounds.iter().filter_map(|bound| match bound {
            TypeParamBound::Trait(bound) => Some(&bound.path),
            _ => None,
        });
        let is_plain = |path: &Path| {
            path.segments
                .last()
                .is_some_and(|last| WITHOUT_ASSOCIATED_TYPES.iter().any(|it| last.ident == it))
        };
        let (traits, segments) =
            (Vec::from_iter(traits.filter(|it| !is_plain(it))), Vec::from_iter(&ty.path.segments));
        if let (None, [only], [head, item]) = (&ty.qself, &traits[..], &segments[..])
            && head.ident == *self.name
            && let Ok(qualified) = syn::parse2(quote!(<#head as #only>::#item))
        {
            *ty = qualified;
        }
    }
}
